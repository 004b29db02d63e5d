"""The paper's Reduction Rules 1 to 4.

Each takes the three sets as masks and returns two: some vertices, and where each of these needs a
neighbour. One that has none there moves on: from active to barred, and otherwise out of the graph.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from .state import Masks

Reduction: TypeAlias = Callable[[int, int, int], tuple[int, int]]


def reduction_1(active: int, dominated: int, barred: int) -> tuple[int, int]:
    """A barred vertex that no neighbour can dominate gets 1."""
    return barred, active | dominated


def reduction_2(active: int, dominated: int, barred: int) -> tuple[int, int]:
    """A dominated vertex with nothing left to dominate gets 0."""
    return dominated, active | barred


def reduction_3(active: int, dominated: int, barred: int) -> tuple[int, int]:
    """An active vertex with nothing left to dominate is barred."""
    return active, active | barred


def reduction_4(active: int, dominated: int, barred: int) -> tuple[int, int]:
    """Rules 2 and 3 in one."""
    return active | dominated, active | barred


def reduced(
    reductions: Sequence[Reduction], around: Sequence[int], masks: Masks, suspects: int
) -> Masks:
    """Apply `reductions` until none applies. To begin with, only `suspects` can be affected."""
    active, dominated, barred = masks
    while suspects:
        disturbed = 0
        for reduction in reductions:
            among, needed = reduction(active, dominated, barred)
            among &= suspects
            moved = 0
            while among:
                v = among.bit_length() - 1
                among ^= 1 << v
                if not around[v] & needed:
                    moved |= 1 << v
                    disturbed |= around[v]
            if moved:
                barred = barred & ~moved | active & moved
                active &= ~moved
                dominated &= ~moved
                disturbed |= moved
        suspects = disturbed & (active | dominated | barred)
    return active, dominated, barred
