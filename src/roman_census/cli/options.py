"""Options and arguments that several commands share."""

import json
import os
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from ..errors import InputError
from ..function import Labelling
from ..graph import Constraints, Graph, Vertex, constraints_of
from ..runtime import MAX_THREADS

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
minimum_option = click.option(
    "--minimum", is_flag=True, help="Only the functions of the least weight."
)
threads_option = click.option(
    "--threads",
    type=click.IntRange(1, MAX_THREADS),
    metavar="N",
    help="Threads to use.  [default: one for each processor]",
)
time_limit_option = click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    metavar="SECONDS",
    help="Stop after this long, with status 3.",
)


def _size(_context: click.Context, _option: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    match = re.fullmatch(r"(\d{1,20}(?:\.\d+)?) ?([KMGT]?)(?:I?B)?", text.strip().upper())
    if not match or (size := int(float(match[1]) * 1024 ** " KMGT".index(match[2] or " "))) < 1:
        raise click.BadParameter(f"{text!r} is not a size such as 500M or 4G")
    return size


memory_limit_option = click.option(
    "--memory-limit",
    callback=_size,
    metavar="SIZE",
    help="Memory for tables, such as 500M or 4G.  [default: three quarters of what is free]",
)


def constraint_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for flag, verb in (("--not-twos", "must not"), ("--twos", "must")):
        text = f"Vertices that {verb} get 2, separated by commas. May be repeated."
        command = click.option(flag, multiple=True, metavar="VERTICES", help=text)(command)
    return command


def named_vertices(graph: Graph, values: Iterable[str]) -> list[Vertex]:
    """The vertices of a repeated option. A value that is one vertex's whole name is not split."""
    numbering = graph._numbering
    return [
        numbering.named(name)
        for value in values
        for name in ([value] if value in numbering.by_name else map(str.strip, value.split(",")))
    ]


def named_constraints(graph: Graph, twos: Iterable[str], not_twos: Iterable[str]) -> Constraints:
    return constraints_of(graph, named_vertices(graph, twos), named_vertices(graph, not_twos))


def parse_function(graph: Graph, argument: str) -> Labelling:
    """The argument F: digits, `Rome=2,Britain=1`, a JSON object, or a file that holds one."""
    inline = re.fullmatch(r"[0-9]*", argument) and len(argument) == graph.order
    if not inline and (argument == "-" or os.path.exists(argument)):
        data = sys.stdin.buffer.read() if argument == "-" else Path(argument).read_bytes()
        try:
            return _function_from(graph, data.decode(json.detect_encoding(data)).strip())
        except UnicodeDecodeError:
            raise InputError(f"{argument}: not text in UTF-8 or UTF-16") from None
        except InputError as error:
            raise InputError(f"{argument}: {error}") from None
    if not re.search(r"[={]|^[0-9]*$", argument):
        raise InputError(f"{argument!r} is not digits, pairs such as Rome=2,Gaul=1, or a file")
    return _function_from(graph, argument)


def _function_from(graph: Graph, text: str) -> Labelling:
    pairs: Iterable[tuple[str, Any]]
    if text.startswith("{") and text.endswith("}"):
        try:
            document = json.loads(text, object_pairs_hook=tuple)
        except (ValueError, RecursionError) as error:
            raise InputError(f"the function is not valid JSON: {error}") from None
        inner = dict(document).get("function")
        pairs = inner if isinstance(inner, tuple) else document
    elif "=" in text:
        pairs = _assignments(text)
    else:
        return re.sub(r"[\s,]", "", text)
    function: dict[Vertex, Any] = {}
    for name, label in pairs:
        if function.setdefault(graph._numbering.named(name), label) != label:
            raise InputError(f"vertex {name!r} is given two different labels")
    return function


def _assignments(text: str) -> Iterable[tuple[str, int | str]]:
    # A name may hold commas and equals signs, so a pair ends only at "=label" and a separator.
    *parts, rest = re.split(r"=[ \t]*([^\s=,;]+)[ \t]*(?:[,;\r\n]\s*|$)", text)
    if rest.strip():
        raise InputError(f"expected VERTEX=LABEL, not {rest.strip()!r:.60}")
    for name, label in zip(parts[::2], parts[1::2], strict=True):
        yield name.strip(), int(label) if re.fullmatch("[0-9]", label) else label
