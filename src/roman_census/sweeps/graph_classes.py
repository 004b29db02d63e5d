"""The classes that can be swept and searched, and how nauty generates each."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..errors import require_choice


def _graphs(n: int) -> float:
    return math.exp2(n * (n - 1) / 2) / math.factorial(n)


def _two_sided(n: int) -> float:
    return 8 * math.exp2(n * n / 4) / math.pow(math.gamma(n / 2 + 1), 2)


def _chordal(n: int) -> float:
    return 20 * _two_sided(n)


def _trees(n: int) -> float:
    return float(0.535 * 2.956**n / n**2.5)


class GraphClass(NamedTuple):
    bound: float
    """The base b of the paper's upper bound O*(b^n) on the number of minimal functions."""
    rough_size: Callable[[int], float]
    """About how many graphs of an order the generator writes; it only sizes the shards."""
    flags: tuple[str, ...] = ()
    tool: str = "geng"
    largest_order: int = 32
    complemented: bool = False
    """The generator writes the complements of the members."""
    filtered: bool = False
    """The generator writes more than the members."""


CLASSES = {
    "all": GraphClass(1.9332, _graphs),
    "chordal": GraphClass(1.8940, _chordal, ("-T",)),
    "interval": GraphClass(1.7321, _chordal, ("-T",), filtered=True),
    "split": GraphClass(1.4656, _two_sided, ("-S",)),
    "cobipartite": GraphClass(1.4656, _two_sided, ("-b",), complemented=True),
    "bipartite": GraphClass(1.9332, _two_sided, ("-b",)),
    "tree": GraphClass(1.7321, _trees, tool="gentreeg", largest_order=128),
}


def class_named(name: str) -> GraphClass:
    require_choice("class", name, CLASSES)
    return CLASSES[name]
