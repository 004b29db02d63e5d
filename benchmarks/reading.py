"""Time and memory of reading one and ten million edges: python benchmarks/reading.py [FORMAT...]

Each file holds random edges on a fifth as many vertices, and is read in a process of its own.
Without arguments, three formats are measured; `all` takes about a quarter of an hour.
"""

import random
import subprocess
import sys
import tempfile
from array import array
from pathlib import Path

import roman_census as rc
from roman_census._native.common import Topology
from roman_census.graph import labelled

from harness import target

SIZES = (1_000_000, 10_000_000)
LINES = {
    "edgelist": ("", "{} {}\n"),
    "csv": ("source,target,km\n", "stop {},stop {},1.5\n"),
    "pace": ("p tw {order} {size}\n", "{} {}\n"),
}
WRITTEN = [
    *("dimacs", "mtx", "pajek", "metis", "sparse6", "adjlist"),
    *("gml", "graphml", "gexf", "dot", "json"),
]
MEASURE = """
import sys, time, warnings
from {module} import {function} as read
warnings.simplefilter("ignore")
start = time.process_time()
graph = read(sys.argv[1])
seconds = time.process_time() - start
status = open("/proc/self/status").read()
print(seconds, int(status.split("VmHWM:")[1].split()[0]) / 1024)
"""


def make(path, format, size):
    order, rng = size // 5, random.Random(1)
    if format in WRITTEN:
        ends = array("i", rng.choices(range(order), k=2 * size))
        first = format in ("dimacs", "mtx", "metis")
        rc.write_graph(labelled(range(first, order + first), Topology(order, ends)), path, format)
        return
    header, line = LINES[format]
    with path.open("w") as file:
        file.write(header.format(order=order, size=size))
        for _ in range(size // 10_000):
            file.write((line * 10_000).format(*rng.choices(range(1, order + 1), k=20_000)))


def measure(path, module="roman_census", function="read_graph"):
    """CPU seconds, and the peak memory of the process in MB."""
    program = MEASURE.format(module=module, function=function)
    output = subprocess.check_output([sys.executable, "-c", program, path])
    return tuple(map(float, output.split()))


def main(formats):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        for format in formats:
            figures = []
            for size in SIZES:
                make(path, format, size)
                figures.append(measure(path))
                print(f"{format}, {size:,} edges: {figures[-1][0]:.2f} s, {figures[-1][1]:.0f} MB")
                if format == "edgelist" and size == SIZES[0]:
                    peer = measure(path, "networkx", "read_edgelist")
                    target("edge list, speed over NetworkX", peer[0] / figures[0][0], at_least=1)
            (small_time, small_memory), (large_time, large_memory) = figures
            # Ten times the data also misses the processor's caches more often.
            target(f"{format}, time for ten times the edges", large_time / small_time, at_most=15)
            target(
                f"{format}, memory for ten times the edges", large_memory / small_memory, at_most=11
            )


if __name__ == "__main__":
    main([*LINES, *WRITTEN] if sys.argv[1:] == ["all"] else sys.argv[1:] or list(LINES))
