"""What shows only in a process of its own: signals, pipes, terminals and memory caps."""

import os
import pty
import resource
import select
import signal
import subprocess
import sys

import networkx as nx
import pytest

COMMAND = [sys.executable, "-m", "roman_census"]
PATIENCE = 60


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        assert select.select([terminal], [], [], PATIENCE)[0], seen
        seen += os.read(terminal, 4096)
    return seen


@pytest.mark.parametrize(
    ("arguments", "stage"),
    [
        ("count grid:9x9 --method walk --threads 3", b"walking"),
        ("count grid:30x30 --method walk --threads 2", b"walking"),
        ("count grid:11x11", b"filling tables"),
        ("list grid:9x9 --threads 2", b"listing"),
    ],
)
def test_long_work_shows_progress_and_hears_ctrl_c(arguments, stage):
    terminal, other_end = pty.openpty()
    with subprocess.Popen(
        COMMAND + arguments.split(),
        stdout=subprocess.DEVNULL,
        stderr=other_end,
        env={**os.environ, "TERM": "xterm", "TTY_INTERACTIVE": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            read_until(terminal, stage)
            process.send_signal(signal.SIGINT)
            assert process.wait(PATIENCE) == 130
        finally:
            process.kill()
            os.close(terminal)
            os.close(other_end)


def test_a_terminal_gets_names():
    terminal, other_end = pty.openpty()
    subprocess.run([*COMMAND, "list", "roman-empire", "--limit", "1"], stdout=other_end, check=True)
    assert b"Asia Minor" in read_until(terminal, b"\n")
    os.close(terminal)
    os.close(other_end)


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "list", "grid:9x9"], **pipes) as process:
        assert len(process.stdout.readline()) == 82
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (0, b"")


def run_capped(megabytes, *arguments, **options):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    return subprocess.run([*COMMAND, *arguments], preexec_fn=cap, capture_output=True, **options)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces an address-space cap")
def test_under_a_memory_cap():
    hopeless = nx.to_graph6_bytes(nx.gnp_random_graph(300, 0.05, seed=1))
    refused = run_capped(4000, "count", "-", input=hopeless)
    assert refused.returncode == 3 and b"width" in refused.stderr
    listed = run_capped(500, "list", "grid:400x250", "--limit", "1000")
    assert listed.returncode == 0 and len(set(listed.stdout.split())) == 1000


def test_a_small_count_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "count", "path:7"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert result.stdout == "34\n"
    assert not imported & {"numpy", "networkx", "rich", "gmpy2", "scipy", "highspy", "psutil"}
