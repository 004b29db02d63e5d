from collections.abc import Callable, Sequence

MAX_ORDER: int

class Scan:
    """The counts of a block of graph6 and sparse6 lines, but for the lines that it leaves."""

    def __init__(self, text: bytes, simd: str, tick: Callable[[int], None] | None, /) -> None: ...
    @property
    def lines(self) -> int: ...
    def left(self) -> list[tuple[int, bytes]]:
        """Malformed, unusual and hard lines, each with the number of lines before it."""
    def tallies(self, limit: int, /) -> list[tuple[int, int, int, int, int, set[str]]]:
        """Order, graphs, total, maximum, ties, and the least `limit` extremal graphs."""
    def counts(self) -> list[bytes]:
        """A count a line, in pieces that the lines left would separate."""
    def picked(self, least: int, most: int, /) -> list[bytes]:
        """The lines whose count is in the range, in the same pieces."""

def sift(text: bytes, complemented: bool, name: str, connected: bool, /) -> bytes:
    """The graphs of `text`, or their complements, that are in a class, as graph6."""

def is_connected_member(around: Sequence[int], name: str, /) -> bool: ...
def graph6(around: Sequence[int], /) -> str: ...
def count_quickly(
    around: Sequence[int], simd: str, tick: Callable[[int], None] | None, /
) -> int | None:
    """The count of the graph with these neighbourhood masks, or None if that might take long."""
