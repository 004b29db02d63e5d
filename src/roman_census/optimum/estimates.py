"""A good function and a true lower bound, in little time on a graph of any size."""

import math
from functools import cache

from .._native.optimum import Rules, anneal, price_bound
from ..runtime import Watch
from .declaration import LABELS, NOTHING, Variant
from .piece import Piece
from .verification import weight_of

_MOST_SWEEPS, _MOST_ROUNDS = 4000, 400
_STEPS_WITHOUT_LIMIT = 4e8
"""Neighbours that annealing may visit when no time limit is set: a second or two."""


@cache
def _rules(variant: Variant) -> Rules:
    needs = [variant.needs.get(label, NOTHING) for label in LABELS]
    rows = [([need.hears.get(k, 0) for k in LABELS], need.least, need.most) for need in needs]
    return Rules(sorted(variant.needs), rows, variant.one_fills_in)


def estimate_at_once(piece: Piece) -> bytes:
    """A greedy function and a first bound, in a few passes that no time limit stops."""
    instance = piece.topology, _rules(piece.variant), piece.marks
    digits = anneal(*instance, 0, math.inf, _ignore)
    piece.learn(digits, price_bound(*instance, weight_of(digits), 0, math.inf, _ignore))
    return digits


def _ignore(_done: int) -> None:
    """Stands in for a progress report."""


def estimate(piece: Piece, watch: Watch, share: float = 1) -> None:
    """Raise the bound and lower the weight, in part of `share` of the time that is left."""
    instance = piece.topology, _rules(piece.variant), piece.marks
    known = weight_of(estimate_at_once(piece))
    steps = piece.topology.order + 2 * piece.topology.size
    affordable = int(_STEPS_WITHOUT_LIMIT / steps) if watch.time_limit == math.inf else _MOST_SWEEPS

    def seconds(part: float) -> float:
        return max(part * share * watch.remaining, 1e-9)

    rounds = min(affordable, _MOST_ROUNDS)
    tick = watch.ticker("finding a lower bound", rounds)
    piece.learn(bound=price_bound(*instance, known, rounds, seconds(0.2), tick))
    # The short run leaves something good behind if Ctrl-C cuts the long one off.
    most = min(affordable, _MOST_SWEEPS, 20 * piece.topology.order)
    for sweeps, part in ((most // 30, 0.1), (most, 0.7)):
        if not piece.is_solved:
            tick = watch.ticker("annealing", sweeps)
            piece.learn(anneal(*instance, sweeps, seconds(part), tick))
