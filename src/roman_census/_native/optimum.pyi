from collections.abc import Callable, Sequence
from typing import TypeAlias

from .common import Topology

_Tick: TypeAlias = Callable[[int], object]

NEVER_TWO: int
DOMINATED: int
ALWAYS_TWO: int
"""The bits of a vertex's mark. A dominated vertex has a 2 beside it outside the kernel."""

def surroundings(graph: Topology, digits: bytes, /) -> bytes:
    """Two bits each, lowest first: a vertex's label, and its neighbouring 1s, 2s and 3s up to 3."""

def roman_kernel(
    graph: Topology, keep_all: bool, tick: _Tick, /
) -> tuple[list[int], Topology, bytes, bytes]:
    """The vertices left, their graph and marks, and ASCII digits for all, with 0 on those left."""

class Rules:
    def __init__(
        self,
        labels: Sequence[int],
        needs: Sequence[tuple[Sequence[int], int, int | None]],
        one_fills_in: bool,
        /,
    ) -> None: ...

def anneal(
    graph: Topology, rules: Rules, marks: bytes, sweeps: int, seconds: float, tick: _Tick, /
) -> bytes:
    """ASCII digits of a light function. With no sweeps it is a greedy choice."""

def price_bound(
    graph: Topology,
    rules: Rules,
    marks: bytes,
    known: int,
    rounds: int,
    seconds: float,
    tick: _Tick,
    /,
) -> int:
    """A lower bound on the weight. `known` is the weight of some function."""

class Optima:
    """Roman dominating functions of at most `weight`, among them all of the least weight."""

    def __init__(self, graph: Topology, marks: bytes, weight: int, /) -> None: ...
    def next(self, tick: _Tick, /) -> bytes:
        """ASCII digits; empty once all are met."""
