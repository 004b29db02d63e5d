"""Exact answers on Roman domination.

>>> import roman_census as rc
>>> rc.check(rc.family("path:3"), "020").is_minimal
True

The names in `__all__` are the public interface. Each is imported on first use, so that a short
command does not wait for NumPy, NetworkX or a solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .errors import InputError as InputError

_EXPORTS = {
    "errors": ["InputError", "InputNote", "InternalError", "LimitError", "RomanCensusError"],
    "limits": ["Limits"],
    "graph": ["Graph"],
    "function": ["RomanFunction", "Verdict", "check", "extend"],
    "families": ["family"],
    "formats": ["read_graph", "read_graphs", "write_graph"],
    "classes": ["classify"],
    "enumeration": ["minimal_function_batches", "minimal_functions"],
    "counting": ["count", "sample", "weight_distribution"],
    "optimum": ["minimum", "roman_domination_number"],
    "sweeps": ["census", "search"],
    "drawing": ["draw"],
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version("roman-census")
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)
        return value
