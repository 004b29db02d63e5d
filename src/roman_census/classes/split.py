"""Split graphs, by their degrees alone (Hammer and Simeone, 1981)."""

from .._native.common import Topology
from .chordal import hole
from .evidence import Obstruction, shortest_prefix


def split_partition(topology: Topology) -> tuple[list[int], list[int]] | None:
    """A largest clique and an independent set that hold all vertices between them; or None."""
    degree = topology.degrees()
    ranked = sorted(range(topology.order), key=degree.__getitem__, reverse=True)
    size = sum(degree[v] >= rank for rank, v in enumerate(ranked))
    clique, independent = ranked[:size], ranked[size:]
    if sum(degree[v] for v in clique) != size * (size - 1) + sum(degree[v] for v in independent):
        return None
    return sorted(clique), sorted(independent)


def split_obstruction(topology: Topology) -> Obstruction:
    """An induced 2K2, 4-cycle or 5-cycle of a graph that is not split."""
    needed: list[int] = []

    def fails(more: list[int]) -> bool:
        return split_partition(topology.induced(needed + more)) is None

    candidates = list(range(topology.order))
    while not fails([]):
        candidates = shortest_prefix(candidates, fails)
        needed.append(candidates.pop())
    needed.sort()
    core = topology.induced(needed)
    found = hole(core) or Obstruction("2K2", tuple(v for edge in core.components() for v in edge))
    return found.renamed(needed)
