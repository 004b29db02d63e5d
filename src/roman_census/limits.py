"""How large an input may be."""

from dataclasses import dataclass, fields

from .errors import InputError, require_integer

_MOST_INDICES = 2**31 - 1
_UNITS = {
    "vertices": "vertices",
    "edges": "edges",
    "line_length": "characters in one line or value",
    "nesting": "levels of nesting",
    "decompressed_size": "decompressed bytes",
}


@dataclass(frozen=True)
class Limits:
    """Input past one of these is refused before memory is spent on it.

    `edges` counts loops and repeats too. `line_length` bounds a line, or one value in the formats
    that have no lines (GML, DOT, JSON, XML). `decompressed_size` bounds the bytes of one graph.

    >>> Limits(edges=200_000_000).vertices
    20000000
    """

    vertices: int = 20_000_000
    edges: int = 50_000_000
    line_length: int = 100_000_000
    nesting: int = 200
    decompressed_size: int = 2_000_000_000

    def __post_init__(self) -> None:
        for field in fields(self):
            require_integer(f"the limit {field.name}", getattr(self, field.name))

    def admit(self, place: str, **amounts: int) -> None:
        """Raise InputError if an amount, named as its limit is, is over that limit."""
        for what, wanted in amounts.items():
            if wanted > (limit := getattr(self, what)):
                amount = f"{wanted:,}" if wanted < 10**30 else "more than 10^30"
                raise InputError(
                    f"{place}: {amount} {_UNITS[what]} are over the limit of {limit:,}; raise it "
                    f"with --max-{what.replace('_', '-')} (in Python, Limits({what}=...))"
                )
            if what == "vertices" and wanted > _MOST_INDICES:
                raise InputError(f"{place}: no limit admits over {_MOST_INDICES:,} vertices")
