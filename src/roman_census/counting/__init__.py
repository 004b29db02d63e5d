"""Counting the minimal functions."""

from collections.abc import Iterable

from .._native.walk import Walk
from ..errors import require_choice
from ..graph import GraphLike, Vertex, as_graph, constraints_of
from ..runtime import simd, thread_count


def count(
    graph: GraphLike,
    *,
    method: str = "auto",
    threads: int | None = None,
    twos: Iterable[Vertex] = (),
    not_twos: Iterable[Vertex] = (),
) -> int:
    """The number of minimal Roman dominating functions."""
    graph = as_graph(graph)
    require_choice("method", method, ("auto", "walk"))
    walk = Walk(graph._topology, *constraints_of(graph, twos, not_twos), simd())
    return sum(walk.count(thread_count(threads), None))
