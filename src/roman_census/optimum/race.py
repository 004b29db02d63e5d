"""A component too wide for quick tables: HiGHS against whichever other exact method applies.

Nobody can predict the time of an integer program, so both run and the first proof counts.
"""

import copy
import math
import time
from contextlib import suppress

from .._native.optimum import Optima
from .._native.tables import Plan
from ..counting.resources import Resources
from ..runtime import Watch
from .piece import Piece
from .rival import Rival
from .tables import better_plan, fits, solve_by_tables
from .variants import ROMAN

_HEAD_START = 0.3
"""Seconds before HiGHS gets a process, which is about what starting one takes."""
_BRIEF_ORDER, _BRIEF_SECONDS = 40, 0.5
"""On so few vertices HiGHS is tried in this process first, for less than Ctrl-C may wait."""
_SEARCH_ORDER, _SEARCH_AREA = 1000, 20_000
"""Limits on the order, and on the order times the weight, past which the search seldom wins."""


class _CallOff(Exception):
    """Ends native work from its progress report."""


def race(piece: Piece, plan: Plan, resources: Resources) -> None:
    """Solve a piece that has a function already."""
    watch, start = resources.watch, time.monotonic()
    rival: Rival | None = None

    def report(stage: str, done: float, total: float | None) -> None:
        nonlocal rival
        if rival:
            rival.collect()
        elif time.monotonic() - start > _HEAD_START:
            rival = Rival(piece)
        if piece.is_solved:
            raise _CallOff
        watch.report(stage, done, total)

    polling = copy.copy(resources)
    polling.watch = Watch(progress=report)
    try:
        with suppress(_CallOff):
            _own_methods(piece, plan, polling, watch)
        first_gap = piece.gap
        while not piece.is_solved:
            watch.report("closing the gap with HiGHS", first_gap - piece.gap, first_gap)
            rival = rival or Rival(piece)
            rival.wait(0.05)
    finally:
        if rival:
            rival.close()


def _own_methods(piece: Piece, plan: Plan, resources: Resources, clock: Watch) -> None:
    def table_seconds() -> float:
        usable = plan.seconds < 2 * clock.remaining and fits(plan, resources)
        return plan.seconds if usable else math.inf

    order = piece.topology.order
    small = order <= _SEARCH_ORDER and order * (piece.bound + piece.gap) <= _SEARCH_AREA
    searchable = small and piece.variant is ROMAN
    if searchable:
        search(piece, resources.watch, min(_HEAD_START, table_seconds() / 4))
    elif order <= _BRIEF_ORDER:
        from .highs import run_highs

        run_highs(piece, max(min(_BRIEF_SECONDS, table_seconds(), clock.remaining), 0))
    if piece.is_solved:
        return
    plan = better_plan(piece, plan, resources)
    if searchable and table_seconds() / 4 > _HEAD_START:
        search(piece, resources.watch, table_seconds() / 4)
    if not piece.is_solved and table_seconds() < math.inf:
        solve_by_tables(piece, plan, resources)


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
