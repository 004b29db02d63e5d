class NameTable:
    """Distinct names, numbered in order of first appearance."""

    def __init__(self) -> None: ...
    def __len__(self) -> int: ...
    def index(self, name: str, /) -> int: ...
    def contains(self, name: str, /) -> bool: ...
    def scan(
        self, block: str, delimiter: str, source: int, target: int, most: int, heading: str, /
    ) -> bytes | None:
        """The int32 endpoints of a block of rows; None, and no change, if one is irregular."""
    def texts(self) -> list[str]: ...
    def integers(self) -> bytes | None:
        """The names as int64, if each is an integer in its usual spelling."""

def numbered_edges(block: str, prefix: str, order: int, values: int, /) -> bytes | None:
    """The int32 endpoints, from 0, of lines `prefix u v value...`; None if one is irregular."""
