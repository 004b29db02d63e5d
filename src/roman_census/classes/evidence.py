"""What the recognisers share: obstructions, and two ways to find one."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from .._native.common import Topology
from ..graph import Vertex

_PHRASES = {
    "cycle": "the cycle {}",
    "odd cycle": "the odd cycle {}",
    "hole": "the chordless cycle {}",
    "2K2": "two edges with no edge between them, {}",
    "odd cycle in the complement": "an odd cycle of non-edges, {}",
    "asteroidal triple": "the asteroidal triple {}",
}


@dataclass(frozen=True)
class Obstruction:
    """A part of a graph that no graph of some class contains.

    `kind` is "cycle", "odd cycle", "hole" (a chordless cycle of four or more) or "odd cycle in the
    complement", with `vertices` in cyclic order; "2K2", with the ends of one edge and then those
    of the other; or "asteroidal triple", where `paths[i]` joins the two vertices other than
    `vertices[i]` and avoids its neighbours.
    """

    kind: str
    vertices: tuple[Vertex, ...]
    paths: tuple[tuple[Vertex, ...], ...] = ()

    def renamed(self, names: Sequence[Vertex]) -> "Obstruction":
        """The same obstruction with each index i replaced by `names[i]`."""
        vertices, *paths = (tuple(names[v] for v in part) for part in (self.vertices, *self.paths))
        return Obstruction(self.kind, vertices, tuple(paths))

    def __str__(self) -> str:
        names = [str(vertex) for vertex in self.vertices]
        if self.kind == "2K2":
            listed = "{} - {} and {} - {}".format(*names)
        else:
            listed = abridged(names, ", " if self.paths else " - ")
        return _PHRASES[self.kind].format(listed)


def abridged(names: Sequence[str], separator: str = ", ", most: int = 20) -> str:
    if len(names) <= most:
        return separator.join(names)
    return f"{separator.join([*names[: most - 1], '...', names[-1]])} ({len(names):,} vertices)"


def shortest_prefix(vertices: Sequence[int], fails: Callable[[list[int]], bool]) -> list[int]:
    """The shortest prefix of `vertices` that fails, given that longer ones do, the whole too."""
    high = 1
    while high < len(vertices) and not fails(list(vertices[:high])):
        high *= 4
    high = min(high, len(vertices))
    length = bisect_left(range(high), True, high // 4, key=lambda k: fails(list(vertices[:k])))
    return list(vertices[:length])


def shortest_path(topology: Topology, start: int, end: int, avoided: Collection[int]) -> list[int]:
    """A shortest path with no inner vertex in `avoided`. One must exist."""
    toward_end = {end: end}
    queue = [end]
    for v in queue:
        for u in topology.neighbors(v):
            if u not in toward_end and (u == start or u not in avoided):
                toward_end[u] = v
                queue.append(u)
        if start in toward_end:
            break
    path = [start]
    while path[-1] != end:
        path.append(toward_end[path[-1]])
    return path
