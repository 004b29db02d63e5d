"""Finding a rule system by name, or in a researcher's Python file."""

import re
import runpy
import traceback
from pathlib import Path

from ..errors import InputError
from .declaration import RuleSystem
from .rules import SYSTEMS


def system_in_file(argument: str) -> RuleSystem:
    """Run `FILE.py` or `FILE.py:NAME`, and return its one system, or the variable NAME."""
    match = re.fullmatch(r"(.+\.py)(?::(\w+))?", argument, re.DOTALL)
    if not match:
        known = ", ".join(SYSTEMS)
        raise InputError(f"unknown rule system {argument!r}; choose from {known}, or a .py file")
    path, name = match.groups()
    if not Path(path).is_file():
        raise InputError(f"{path}: no such file")
    try:
        variables = runpy.run_path(path)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}") from error
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise InputError(f"{place}: {type(error).__name__}: {error}") from error
    systems = {key: value for key, value in variables.items() if isinstance(value, RuleSystem)}
    if name in systems:
        return systems[name]
    if not systems:
        raise InputError(f"{path} defines no RuleSystem")
    if name or len(systems) > 1:
        raise InputError(f"write {path}:NAME, where NAME is one of {', '.join(systems)}")
    return systems.popitem()[1]
