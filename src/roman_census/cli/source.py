"""The GRAPH argument, with the options that say how to read it."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import click

from ..families import family
from ..graph import Graph


@dataclass(frozen=True)
class GraphSource:
    name: str

    def one(self) -> Graph:
        """The graph; a source that holds several is an error."""
        return family(self.name)

    def each(self) -> Iterator[Graph]:
        """Every graph of the source, lazily."""
        yield self.one()


def graph_argument(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give `command` the GRAPH argument, which it receives as `source`."""

    @click.argument("graph")
    @functools.wraps(command)
    def with_source(graph: str, **options: Any) -> Any:
        return command(source=GraphSource(graph), **options)

    return with_source
