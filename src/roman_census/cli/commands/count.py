from typing import Any

import click

from ...counting.method import Statistic
from ...graph import Graph
from ...text import decimal
from ..console import print_json, terminal_progress
from ..counting import Settings, choices_of, counting_options
from ..options import json_option
from ..source import GraphSource, graph_argument


@click.command("count")
@graph_argument
@click.option(
    "--by",
    type=click.Choice(["weight", "twos"]),
    help="Count for each weight, or each number of 2s.",
)
@counting_options
@json_option
def command(source: GraphSource, settings: Settings, by: Statistic | None, as_json: bool) -> None:
    """Count the minimal Roman dominating functions, exactly.

    A file of several graphs gives one line for each.

    \b
    Example:
      roman-census count grid:8x8
      roman-census count roman-empire --by weight --not-twos Rome
    """
    for index, graph in enumerate(source.each()):
        answer = _answer(graph, settings, by)
        if as_json:
            print_json({"order": graph.order, "size": graph.size, **answer})
        elif by:
            rows = "".join(f"{value}\t{n}\n" for value, n in answer["distribution"].items())
            print("\n" * (index > 0) + rows, end="")
        else:
            print(answer["count"])


def _answer(graph: Graph, settings: Settings, by: Statistic | None) -> dict[str, Any]:
    with terminal_progress() as progress:
        request = settings.request(graph, by or "count", settings.resources(progress))
        answer: dict[str, Any] = {"method": request.method, "choices": choices_of(request)}
        if by is None:
            return {"count": decimal(request.count()), **answer}
        distribution = request.distribution(by)
    rows = {value: decimal(count) for value, count in distribution.items()}
    return {"count": decimal(sum(distribution.values())), **answer, "by": by, "distribution": rows}
