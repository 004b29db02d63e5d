"""The components of a graph, which are counted apart."""

from collections.abc import Sequence
from typing import NamedTuple

from .._native.common import Topology
from ..graph import Constraints

_SMALL_ENOUGH_TO_COMPARE = 64


class Part(NamedTuple):
    """A connected graph under constraints, and the vertices of each component that equals it."""

    topology: Topology
    constraints: Constraints
    copies: list[Sequence[int]]


def split(topology: Topology, constraints: Constraints, *, merge_equal: bool = True) -> list[Part]:
    components = topology.components()
    if len(components) == 1:
        return [Part(topology, constraints, [components[0]])]
    twos, barred = map(set, constraints)
    parts: dict[object, Part] = {}
    for vertices in components:
        own = Constraints(_places(vertices, twos), _places(vertices, barred))
        induced = topology.induced(vertices)
        comparable = merge_equal and len(vertices) <= _SMALL_ENOUGH_TO_COMPARE
        key = (induced.endpoints(), own) if comparable else vertices[0]
        parts.setdefault(key, Part(induced, own, [])).copies.append(vertices)
    return list(parts.values())


def _places(vertices: list[int], among: set[int]) -> tuple[int, ...]:
    return tuple(i for i, v in enumerate(vertices) if v in among) if among else ()
