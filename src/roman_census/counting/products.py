"""Products of many large integers."""

import heapq
from collections.abc import Sequence
from math import prod
from typing import Any

from ..runtime import Watch

_BITS_WORTH_GMP = 100_000


def balanced_product(factors: Sequence[tuple[Any, int]], watch: Watch | None = None) -> Any:
    """The product of the (base, exponent) pairs, as an int or a gmpy2 integer."""
    if sum((base - 1).bit_length() * exponent for base, exponent in factors) < _BITS_WORTH_GMP:
        return prod(base**exponent for base, exponent in factors)
    import gmpy2

    # Always the two smallest: a running product would take quadratic time.
    heap = sorted(gmpy2.mpz(base) ** exponent for base, exponent in factors)
    while len(heap) > 1:
        heapq.heappush(heap, heapq.heappop(heap) * heapq.heappop(heap))
        if watch:
            watch.report("multiplying", len(factors) - len(heap), len(factors))
    return heap[0]
