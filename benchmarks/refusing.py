"""Files just past the default limits, under a 1 GB cap: python benchmarks/refusing.py [FORMAT...]

Each must be refused by the name of its limit. The largest takes 4 GB of temporary space.
The peer is a bare Python loop that splits each line of the same file.
"""

import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import roman_census as rc

from harness import timed

LIMITS = rc.Limits()
BATCH = 100_000
# The start, a vertex, what separates vertices from edges, an edge, and the end.
TEMPLATES = {
    "gml": (
        "graph [\n",
        'node [ id {0} label "v{0}" ]\n',
        "",
        "edge [ source {} target {} ]\n",
        "]",
    ),
    "graphml": (
        "<graphml><graph>\n",
        '<node id="n{}"/>\n',
        "",
        '<edge source="n{}" target="n{}"/>\n',
        "</graph></graphml>",
    ),
    "json": (
        '{"nodes": [',
        '{{"id": {}}},\n',
        '-1], "links": [',
        '{{"source": {}, "target": {}}},\n',
        "[0, 1]]}",
    ),
    "dot": ("graph {\n", "v{};\n", "", "v{} -- v{};\n", "}"),
    "edgelist": ("", "{0} {0}\n", "", "{} {}\n", ""),
    "adjlist": ("", "{}\n", "", "{0} {1} {1}\n", ""),
}


def make(path, format, order, size):
    start, vertex, middle, edge, end = TEMPLATES[format]
    rng = random.Random(1)
    edges = "".join(edge.format(*rng.sample(range(order), 2)) for _ in range(BATCH))
    with path.open("w") as file:
        file.write(start)
        file.writelines(map(vertex.format, range(order)))
        file.write(middle)
        file.writelines([edges] * (size // BATCH))
        file.write(end)


def run(path, format, is_piped):
    """Seconds and the message, for reading the file under the cap."""
    command = [sys.executable, "-m", "roman_census", "check", "-" if is_piped else path, "none=2"]
    with path.open("rb") as file:
        start = time.perf_counter()
        done = subprocess.run(
            [*command, "--from", format],
            stdin=file,
            capture_output=True,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)),
        )
    return time.perf_counter() - start, done.stderr


def split_lines(path):
    with path.open() as file:
        for line in file:
            line.split()


def main(formats):
    sizes = {"vertices": (LIMITS.vertices + 1, 0), "edges": (BATCH, LIMITS.edges + BATCH)}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for format in formats:
            for limit, size in sizes.items():
                make(path, format, *size)
                peer, _ = timed(lambda: split_lines(path))
                print(f"{format}, too many {limit} in {path.stat().st_size / 1e6:,.0f} MB", end="")
                for way in ("file", "pipe"):
                    seconds, message = run(path, format, way == "pipe")
                    assert f"--max-{limit}" in message, message
                    print(f"; {way} {seconds:.1f} s, {seconds / peer:.1f}x the peer", end="")
                print(flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or list(TEMPLATES))
