"""The figures of a census, which add up to the same whatever the order of their parts."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


def nth_root(count: int, order: int) -> float:
    return math.exp(math.log(count) / order) if order else 1.0


@dataclass(frozen=True)
class CensusRow:
    """What a census found among the graphs of one order."""

    order: int
    graphs: int
    """How many graphs were counted."""
    total: int
    """The sum of their numbers of minimal functions."""
    maximum: int
    """The largest of those numbers."""
    ties: int
    """How many of the graphs reach the maximum."""
    extremal: tuple[str, ...]
    """Those graphs as graph6, sorted, without repeats, and at most `extremal_limit` of them."""
    bound: float
    """The base b of the paper's upper bound O*(b^n) for the class."""

    @property
    def root(self) -> float:
        """The n-th root of the maximum."""
        return nth_root(self.maximum, self.order)


class Figures(NamedTuple):
    order: int
    graphs: int
    total: int
    maximum: int
    ties: int
    extremal: tuple[str, ...]


class Tally:
    def __init__(self, extremal_limit: int) -> None:
        self.extremal_limit = extremal_limit
        self._by_order: dict[int, Figures] = {}

    def maximum(self, order: int) -> int:
        return self._by_order[order].maximum if order in self._by_order else 0

    def add(self, parts: Iterable[Figures]) -> None:
        for new in parts:
            old = self._by_order.get(new.order, Figures(new.order, 0, 0, 0, 0, ()))
            maximum = max(old.maximum, new.maximum)
            leaders = [part for part in (old, new) if part.maximum == maximum]
            extremal = sorted({line for part in leaders for line in part.extremal})
            self._by_order[new.order] = Figures(
                new.order,
                old.graphs + new.graphs,
                old.total + new.total,
                maximum,
                sum(part.ties for part in leaders),
                tuple(extremal[: self.extremal_limit]),
            )

    def figures(self) -> list[Figures]:
        return sorted(self._by_order.values())

    def rows(self, bound: float) -> list[CensusRow]:
        return [CensusRow(*figures, bound) for figures in self.figures()]
