"""How large an input may be."""

from dataclasses import dataclass

from .errors import InputError


@dataclass(frozen=True)
class Limits:
    """Input past one of these is refused before memory is spent on it."""

    vertices: int = 20_000_000
    edges: int = 50_000_000

    def admit(self, place: str, *, vertices: int = 0, edges: int = 0) -> None:
        for what, wanted in (("vertices", vertices), ("edges", edges)):
            if wanted > (limit := getattr(self, what)):
                raise InputError(f"{place}: {wanted:,} {what} are over the limit of {limit:,}")
