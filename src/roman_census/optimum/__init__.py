"""Minimum weight: the Roman domination number and its variants. docs/minimum.md has the method."""

from .least import Minimum, MinimumInterrupted, NoFunctionError, minimum, roman_domination_number
from .listing import count_minimum, minimum_functions
from .verification import VariantVerdict, check_variant

__all__ = [
    "Minimum",
    "MinimumInterrupted",
    "NoFunctionError",
    "VariantVerdict",
    "check_variant",
    "count_minimum",
    "minimum",
    "minimum_functions",
    "roman_domination_number",
]
