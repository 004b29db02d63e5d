"""A component too wide for quick tables: HiGHS against whichever other exact method applies.

Nobody can predict the time of an integer program, so both run and the first proof counts.
"""

import copy
import math
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from .._native.optimum import Optima
from .._native.tables import Plan
from ..counting.resources import Resources
from ..runtime import Watch
from .estimates import polish
from .piece import Piece
from .rival import Rival
from .tables import better_plan, fits, solve_by_tables
from .variants import ROMAN

_HEAD_START = 0.3
"""Seconds for a first try in this process, which is about what starting another takes."""
_BRIEF_STEPS = 4000
"""Up to so many vertices and edges, HiGHS keeps a short time limit well enough for Ctrl-C."""
_SEARCH_ORDER, _SEARCH_AREA = 1000, 20_000
"""Limits on the order, and on the order times the weight, past which the search seldom wins."""
_LIKELY_QUICK_ORDER = 50
"""Up to here the first try seldom fails, so no process is started beside it."""
_ALONE_ORDER, _ALONE_SECONDS = 20_000, 3
"""An easy program of this order is solved that soon, and need not share a processor till then."""


class _CallOff(Exception):
    """Ends native work from its progress report."""


@contextmanager
def early_rival(piece: Piece) -> Iterator[Rival | None]:
    """A large piece will need HiGHS, whose process can start while the piece is annealed."""
    if piece.topology.order <= _SEARCH_ORDER:
        yield None
    else:
        with closing(Rival(piece)) as rival:
            yield rival


class Race:
    """For a piece that has a function already. It closes `rival`, or the one that it starts."""

    def __init__(
        self, piece: Piece, plan: Plan, resources: Resources, rival: Rival | None = None
    ) -> None:
        self._piece, self._plan, self._clock = piece, plan, resources.watch
        self._rival = rival
        self._resources = copy.copy(resources)
        self._resources.watch = self._watch = Watch(progress=self._report)
        order = piece.topology.order
        small = order <= _SEARCH_ORDER and order * (piece.bound + piece.gap) <= _SEARCH_AREA
        self._is_searchable = small and piece.variant is ROMAN

    def run(self) -> None:
        piece = self._piece
        try:
            if not self._is_searchable and piece.topology.order > _LIKELY_QUICK_ORDER:
                self._rival = self._rival or Rival(piece)
            self._first_try()
            if piece.is_solved:
                return
            self._rival = self._rival or Rival(piece)
            tables_are_far = self._table_seconds() > 4 * _ALONE_SECONDS
            if tables_are_far and not self._is_searchable and piece.topology.order <= _ALONE_ORDER:
                self._wait_for(self._rival, min(_ALONE_SECONDS, self._clock.remaining / 5))
            with suppress(_CallOff):
                self._own_methods()
            self._wait_for(self._rival, math.inf)
        finally:
            if self._rival:
                self._rival.close()

    def _wait_for(self, rival: Rival, seconds: float) -> None:
        piece, first_gap, deadline = self._piece, self._piece.gap, time.monotonic() + seconds
        while not piece.is_solved and time.monotonic() < deadline:
            self._clock.report("closing the gap with HiGHS", first_gap - piece.gap, first_gap)
            rival.wait(0.05)

    def _report(self, stage: str, done: float, total: float | None) -> None:
        if self._rival:
            self._rival.collect()
        if self._piece.is_solved:
            raise _CallOff
        self._clock.report(stage, done, total)

    def _table_seconds(self) -> float:
        usable = self._plan.seconds < 2 * self._clock.remaining and fits(
            self._plan, self._resources
        )
        return self._plan.seconds if usable else math.inf

    def _first_try(self) -> None:
        piece = self._piece
        seconds = min(_HEAD_START, self._table_seconds() / 2, self._clock.remaining)
        if self._is_searchable:
            search(piece, self._watch, seconds)
        elif piece.topology.order + piece.topology.size <= _BRIEF_STEPS and seconds > 0:
            from .highs import run_highs

            run_highs(piece, seconds)

    def _own_methods(self) -> None:
        piece = self._piece
        if piece.is_solved:
            return
        if self._table_seconds() > 2:
            polish(piece, self._watch, 0.9 * self._clock.remaining)
        self._plan = better_plan(piece, self._plan, self._resources)
        if self._is_searchable and self._table_seconds() / 4 > _HEAD_START:
            search(piece, self._watch, self._table_seconds() / 4)
        if not piece.is_solved and self._table_seconds() < math.inf:
            solve_by_tables(piece, self._plan, self._resources)


def search(piece: Piece, watch: Watch, seconds: float = math.inf) -> None:
    """Ask branch and bound for a lighter function until there is none, or `seconds` are up."""
    deadline = time.monotonic() + seconds

    def tick(nodes: int) -> None:
        watch.report("searching for a lighter function", nodes)
        if time.monotonic() > deadline:
            raise _CallOff

    with suppress(_CallOff):
        while not piece.is_solved:
            weight = piece.bound + piece.gap
            lighter = Optima(piece.topology, piece.marks, weight - 1).next(tick)
            piece.learn(lighter or None, 0 if lighter else weight)
