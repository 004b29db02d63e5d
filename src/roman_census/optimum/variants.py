"""The variants: for each, its definition as a verifier, and its declaration for the solvers."""

from ..errors import require_choice
from .declaration import NOTHING, Around, Need, Variant


def _roman(label: int, around: Around) -> str | None:
    if label == 0 and not around.twos:
        return "no neighbour with label 2"
    return None


def _double(label: int, around: Around) -> str | None:
    if label == 0 and not around.threes and around.twos < 2:
        return "neither a neighbour with label 3 nor two with label 2"
    if label == 1 and not around.twos and not around.threes:
        return "no neighbour with label 2 or 3"
    return None


def _italian(label: int, around: Around) -> str | None:
    if label == 0 and around.ones + 2 * around.twos < 2:
        return "the labels of its neighbours sum to less than 2"
    return None


def _total(label: int, around: Around) -> str | None:
    if label > 0 and not around.ones and not around.twos:
        return "no neighbour with a positive label"
    return _roman(label, around)


def _perfect(label: int, around: Around) -> str | None:
    if label == 0 and around.twos > 1:
        return "more than one neighbour with label 2"
    return _roman(label, around)


def _independent(label: int, around: Around) -> str | None:
    if label > 0 and (around.ones or around.twos):
        return "a neighbour with a positive label"
    return _roman(label, around)


_A_TWO = Need({2: 1}, least=1)
_COMPANY = Need({1: 1, 2: 1}, least=1)
_SOLITUDE = Need({1: 1, 2: 1}, most=0)

ROMAN = Variant("Roman", {0: _A_TWO, 1: NOTHING, 2: NOTHING}, _roman)

VARIANTS = {
    "roman": ROMAN,
    # The solvers need no 1s: a 1 can fall to 0 if its neighbouring 2 rises to 3.
    "double": Variant("double Roman", {0: Need({2: 1, 3: 2}, 2), 2: NOTHING, 3: NOTHING}, _double),
    "italian": Variant("Italian", {0: Need({1: 1, 2: 2}, 2), 1: NOTHING, 2: NOTHING}, _italian),
    "total": Variant("total Roman", {0: _A_TWO, 1: _COMPANY, 2: _COMPANY}, _total),
    "perfect": Variant("perfect Roman", {0: Need({2: 1}, 1, 1), 1: NOTHING, 2: NOTHING}, _perfect),
    "independent": Variant(
        "independent Roman", {0: _A_TWO, 1: _SOLITUDE, 2: _SOLITUDE}, _independent
    ),
}


def variant_named(name: str) -> Variant:
    require_choice("variant", name, VARIANTS)
    return VARIANTS[name]
