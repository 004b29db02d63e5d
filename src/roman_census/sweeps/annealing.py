"""A local search for connected graphs of a class with many minimal functions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, count, islice, pairwise
from random import Random

from .._native import sweep as native
from ..errors import InputError, InternalError, LimitError, require_integer
from ..graph import Graph
from ..runtime import Progress, Watch, simd
from .graph_classes import class_named
from .moves import Masks, changed, join, members
from .tally import nth_root

DEFAULT_STEPS = 100_000

# A temperature is the relative loss that is accepted with probability 1/e.
_HOT, _COLD = 0.04, 0.002
_FIRST_ROUND_STEPS_A_VERTEX, _ROUND_GROWTH = 100, 1.15


@dataclass(frozen=True)
class SearchResult:
    """The best graph found. Its count is a lower bound on the maximum, and no more."""

    graph_class: str
    order: int
    count: int
    graph6: str
    graph: Graph
    steps: int
    """The steps taken; with the same seed, this many steps give the same result again."""
    seed: int

    @property
    def root(self) -> float:
        """The n-th root of the count."""
        return nth_root(self.count, self.order)


def search(
    graph_class: str,
    order: int,
    *,
    seed: int = 0,
    steps: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> SearchResult:
    """Look for the connected graph of a class and order with the most minimal functions.

    Simulated annealing tries one move a step, and takes only those that stay in the class. It ends
    after `steps` steps or `time_limit` seconds, or after 100,000 steps if neither is given.
    The count found is a lower bound on the maximum; only `census` proves one.

    >>> search("bipartite", 8, steps=5000).count
    69
    """
    class_named(graph_class)
    order, seed = require_integer("the order", order, 1), require_integer("the seed", seed)
    if order > native.MAX_ORDER:
        raise InputError(f"the search goes up to order {native.MAX_ORDER}, not {order}")
    if steps is not None:
        steps = require_integer("steps", steps)
    elif time_limit is None:
        steps = DEFAULT_STEPS
    annealing = _Annealing(graph_class, order, Random(seed))
    taken = annealing.run(steps, Watch(time_limit, progress))
    graph = _as_graph(annealing.best)
    _verify(graph, graph_class, annealing.best_count, progress)
    line = native.graph6(annealing.best)
    return SearchResult(graph_class, order, annealing.best_count, line, graph, taken, seed)


class _Annealing:
    def __init__(self, graph_class: str, order: int, random: Random) -> None:
        self._class, self._random, self._simd = graph_class, random, simd()
        self._start = _simplest(graph_class, order)
        self.best, self.best_count = self._start, self._count(self._start, Watch(), 0, None)

    def run(self, steps: int | None, watch: Watch) -> int:
        """The number of steps finished."""
        taken = 0
        start = current = self.best, self.best_count
        try:
            for origin, temperature in islice(self._schedule(), steps):
                if origin:
                    current = start if origin == "start" else (self.best, self.best_count)
                watch.report("searching", taken, steps)
                graph = changed(current[0], self._random)
                if graph != current[0] and native.is_connected_member(graph, self._class):
                    functions = self._count(graph, watch, taken, steps)
                    if functions >= current[1] * self._random.random() ** temperature:
                        current = graph, functions
                    if functions > self.best_count:
                        self.best, self.best_count = current
                taken += 1
        except LimitError:
            if watch.remaining > 0:
                raise
        return taken

    def _schedule(self) -> Iterator[tuple[str, float]]:
        """Ever longer rounds of cooling, which begin afresh and from the best graph in turn."""
        length = float(_FIRST_ROUND_STEPS_A_VERTEX * len(self._start))
        for number in count():
            origin = "best" if number % 2 else "start"
            for step in range(int(length)):
                yield "" if step else origin, _HOT * math.pow(_COLD / _HOT, step / length)
            length *= _ROUND_GROWTH

    def _count(self, graph: Masks, watch: Watch, taken: int, steps: int | None) -> int:
        def tick(*_: object) -> None:
            watch.report("searching", taken, steps)

        if (functions := native.count_quickly(graph, self._simd, tick)) is not None:
            return functions
        from .. import counting

        return counting.count(_as_graph(graph), threads=1)


def _simplest(graph_class: str, order: int) -> Masks:
    """A connected member of the class: a path if that is one, else a clique."""
    graph = [0] * order
    dense = graph_class in ("split", "cobipartite")
    for u, v in combinations(range(order), 2) if dense else pairwise(range(order)):
        join(graph, u, v)
    return graph


def _as_graph(graph: Masks) -> Graph:
    edges = [(u, v) for v, around in enumerate(graph) for u in members(around) if u < v]
    return Graph(edges, range(len(graph)))


def _verify(graph: Graph, graph_class: str, functions: int, progress: Progress | None) -> None:
    """The winner is judged again, by the general recogniser and counter."""
    from .. import counting
    from ..classes import classify

    name = "forest" if graph_class == "tree" else graph_class
    is_member = name == "all" or classify(graph)[name].member
    if not is_member or counting.count(graph) != functions:
        raise InternalError(f"the graph with the edges {graph.edges} failed its second check")
