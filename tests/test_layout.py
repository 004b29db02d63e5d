"""The direction of imports, and the public surface."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import roman_census as rc

SOURCE = Path(__file__).resolve().parents[1] / "src" / "roman_census"
# A module imports only from its own entry and from later ones.
LAYERS = [
    "__main__",
    "cli",
    "paper",
    "class_members",
    "drawing",
    "sweeps",
    "optimum",
    "counting",
    "enumeration",
    "branching",
    "classes",
    "formats",
    "families",
    "function",
    "graph",
    "matrices",
    "limits",
    "files",
    "runtime",
    "text",
    "errors",
    "_native",
]


def imported_layers(file):
    package = ".".join(file.relative_to(SOURCE.parent).parts[:-1])
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names = [f"{base}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("roman_census."))


def test_imports_point_down():
    upward = [
        f"{file.relative_to(SOURCE)} imports {layer}"
        for file in set(SOURCE.rglob("*.py")) - {SOURCE / "__init__.py"}
        for layer in imported_layers(file)
        if LAYERS.index(layer) < LAYERS.index(Path(file.relative_to(SOURCE).parts[0]).stem)
    ]
    assert upward == []


def test_only_the_bindings_know_python():
    native = SOURCE.parents[1] / "native"
    knowing = [f for f in native.rglob("*.?pp") if "nanobind" in f.read_text(encoding="utf-8")]
    assert {file.parent.name for file in knowing} == {"bindings"}


def test_type_checkers_see_the_names_that_exist():
    tree = ast.parse((SOURCE / "__init__.py").read_text(encoding="utf-8"))
    declared = {node.asname for node in ast.walk(tree) if isinstance(node, ast.alias)} - {None}
    assert declared == set(rc.__all__)
    assert all(getattr(rc, name).__doc__ and callable(getattr(rc, name)) for name in rc.__all__)
