"""Forests, bipartite and cobipartite graphs: all read off a breadth-first search."""

from collections.abc import Iterable
from typing import NamedTuple

from .._native.common import Topology
from ..graph import index_edges
from .evidence import Obstruction


class _Layers(NamedTuple):
    order: list[int]
    parent: list[int]
    depth: list[int]

    def sides(self) -> tuple[list[int], list[int]]:
        even, odd = ([v for v, d in enumerate(self.depth) if d % 2 == side] for side in (0, 1))
        return even, odd

    def cycle(self, u: int, v: int) -> tuple[int, ...]:
        """The cycle that the edge uv closes in the search tree."""
        left, right = [u], [v]
        while left[-1] != right[-1]:
            deeper = left if self.depth[left[-1]] >= self.depth[right[-1]] else right
            deeper.append(self.parent[deeper[-1]])
        return (*reversed(left), *right[:-1])


def _layers(topology: Topology, complement: bool = False) -> _Layers:
    n = topology.order
    layers = _Layers([], [-1] * n, [0] * n)
    unseen = set(range(n))
    for root in range(n):
        if root not in unseen:
            continue
        unseen.remove(root)
        queue = [root]
        for v in queue:
            adjacent = unseen.intersection(topology.neighbors(v))
            reached: Iterable[int] = adjacent
            if complement:
                # A vertex stays unseen only at the price of an edge, so this too is linear.
                reached, unseen = unseen - adjacent, adjacent
            else:
                unseen -= adjacent
            for u in sorted(reached):
                layers.parent[u], layers.depth[u] = v, layers.depth[v] + 1
                queue.append(u)
        layers.order.extend(queue)
    return layers


def leaf_order(topology: Topology) -> list[int] | Obstruction:
    """An order in which each vertex has at most one later neighbour, or a cycle."""
    layers = _layers(topology)
    for u, v in index_edges(topology):
        if layers.parent[u] != v and layers.parent[v] != u:
            return Obstruction("cycle", layers.cycle(u, v))
    return layers.order[::-1]


def bipartition(topology: Topology) -> tuple[list[int], list[int]] | Obstruction:
    """Two independent sets that hold all vertices between them, or an odd cycle."""
    layers = _layers(topology)
    for u, v in index_edges(topology):
        if layers.depth[u] == layers.depth[v]:
            return Obstruction("odd cycle", layers.cycle(u, v))
    return layers.sides()


def cobipartition(topology: Topology) -> tuple[list[int], list[int]] | Obstruction:
    """Two cliques that hold all vertices between them, or an odd cycle of the complement."""
    layers = _layers(topology, complement=True)
    sides = layers.sides()
    for side in sides:
        members = set(side)
        for v in side:
            if strangers := members.difference(topology.neighbors(v), [v]):
                return Obstruction("odd cycle in the complement", layers.cycle(v, min(strangers)))
    return sides
