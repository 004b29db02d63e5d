"""Exact answers on Roman domination.

>>> import roman_census as rc
>>> rc.check(rc.family("path:3"), "020").is_minimal
True

The public interface is `__all__`, here and in `branching` and `drawing`. Each name is imported on
first use, so that a short command does not wait for NumPy, NetworkX or a solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .classes import GraphClassError as GraphClassError
    from .classes import Membership as Membership
    from .classes import Obstruction as Obstruction
    from .classes import classify as classify
    from .counting import count as count
    from .counting import sample as sample
    from .counting import weight_distribution as weight_distribution
    from .drawing import draw as draw
    from .drawing import gallery as gallery
    from .enumeration import minimal_function_batches as minimal_function_batches
    from .enumeration import minimal_functions as minimal_functions
    from .errors import InputError as InputError
    from .errors import InputNote as InputNote
    from .errors import InternalError as InternalError
    from .errors import LimitError as LimitError
    from .errors import RomanCensusError as RomanCensusError
    from .families import family as family
    from .formats import read_graph as read_graph
    from .formats import read_graphs as read_graphs
    from .formats import write_graph as write_graph
    from .function import RomanFunction as RomanFunction
    from .function import Verdict as Verdict
    from .function import check as check
    from .function import extend as extend
    from .graph import Graph as Graph
    from .limits import Limits as Limits
    from .optimum import Minimum as Minimum
    from .optimum import MinimumInterrupted as MinimumInterrupted
    from .optimum import NoFunctionError as NoFunctionError
    from .optimum import VariantVerdict as VariantVerdict
    from .optimum import check_variant as check_variant
    from .optimum import count_minimum as count_minimum
    from .optimum import minimum as minimum
    from .optimum import minimum_functions as minimum_functions
    from .optimum import roman_domination_number as roman_domination_number
    from .sweeps import CensusRow as CensusRow
    from .sweeps import SearchResult as SearchResult
    from .sweeps import census as census
    from .sweeps import pick as pick
    from .sweeps import search as search

    __version__: str

_EXPORTS = {
    "classes": ["GraphClassError", "Membership", "Obstruction", "classify"],
    "counting": ["count", "sample", "weight_distribution"],
    "drawing": ["draw", "gallery"],
    "enumeration": ["minimal_function_batches", "minimal_functions"],
    "errors": ["InputError", "InputNote", "InternalError", "LimitError", "RomanCensusError"],
    "families": ["family"],
    "formats": ["read_graph", "read_graphs", "write_graph"],
    "function": ["RomanFunction", "Verdict", "check", "extend"],
    "graph": ["Graph"],
    "limits": ["Limits"],
    "optimum": [
        "Minimum",
        "MinimumInterrupted",
        "NoFunctionError",
        "VariantVerdict",
        "check_variant",
        "count_minimum",
        "minimum",
        "minimum_functions",
        "roman_domination_number",
    ],
    "sweeps": ["CensusRow", "SearchResult", "census", "pick", "search"],
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version("roman-census")
        if name in ("branching", "drawing"):
            return import_module(f".{name}", __name__)
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)
        return value
