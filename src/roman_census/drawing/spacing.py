"""From a layout to the page: discs that do not touch, and edges that go around other discs."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from ..runtime import Watch
from .layout import plane, typical_gap
from .scene import RADIUS
from .shapes import Points, scatter

_LEAST_GAP = 3.4 * RADIUS
_MOST_GAPS_OF_PAGE = 2.5  # A vertex has on average a square of at most this side to itself.
_NUDGING_ROUNDS = 400
_CLEARANCE = RADIUS + 2
_BULGES = [side * size * RADIUS for size in (1, 1.8, 2.8, 4) for side in (1, -1)]


def spaced(points: Points, gap: float) -> Points:
    """Scaled so that near vertices are typically `gap` apart; those too close are nudged."""
    if len(points) < 2:
        return points
    width, height = np.ptp(plane(points), axis=0)
    unit = max(
        typical_gap(points),
        math.sqrt(width * height / len(points)) / _MOST_GAPS_OF_PAGE,
        max(width, height) / len(points) / _MOST_GAPS_OF_PAGE,
    )
    points = points * (gap / unit)
    shake = scatter(len(points))
    for attempt in range(_NUDGING_ROUNDS):
        u, v = KDTree(plane(points)).query_pairs(_LEAST_GAP, output_type="ndarray").T
        if not len(u):
            return points
        if attempt == 0:  # Vertices on one spot or one line need a direction in which to part.
            crowded = np.union1d(u, v)
            points[crowded] += shake[crowded]
        apart = points[u] - points[v]
        push = 0.5 * apart * ((_LEAST_GAP + 1) / abs(apart) - 1).clip(0)
        np.add.at(points, u, push)
        np.add.at(points, v, -push)
    closest = KDTree(plane(points)).query(plane(points), [2])[0].min()
    return np.asarray(points * max(1, _LEAST_GAP / closest))


def bends(points: Points, edges: Sequence[tuple[int, int]], watch: Watch) -> list[complex | None]:
    """For each edge None, or the control point of a curve that clears more discs than it does.

    A straight edge behind a third vertex would read as two edges that are not there.
    """
    controls: list[complex | None] = []
    for u, v in edges:
        watch.report("routing edges", len(controls), len(edges))
        length = abs(points[v] - points[u])
        heading = (points[v] - points[u]) / length
        seen = (points - points[u]) / heading
        along = seen.real / length
        beside = (along > 1e-6) & (along < 1 - 1e-6) & (abs(seen.imag) < 6 * RADIUS)
        along, aside = along[beside], seen.imag[beside]
        bulge = 0.0
        if (abs(aside) < _CLEARANCE).any():
            bulges = np.array([0, *_BULGES])
            misses = abs(aside - 4 * along * (1 - along) * bulges[:, None])
            bulge = bulges[((_CLEARANCE - misses).clip(0) ** 2).sum(axis=1).round(3).argmin()]
        controls.append((points[u] + points[v]) / 2 + 2j * bulge * heading if bulge else None)
    return controls
