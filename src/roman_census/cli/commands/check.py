import click

from ...function import check
from ...text import printable
from ..console import print_json
from ..options import json_option, parse_function
from ..source import GraphSource, graph_argument


@click.command("check")
@graph_argument
@click.argument("function", metavar="F")
@json_option
def command(source: GraphSource, function: str, as_json: bool) -> None:
    """Say whether F is a minimal Roman dominating function, and if not, why.

    F is one digit for each vertex, pairs such as Rome=2,Britain=1 (the other vertices get 0), or a
    file that holds either. The status is 0 for yes and 1 for no.

    \b
    Example:
      roman-census check roman-empire "Rome=2,Britain=1,Asia Minor=1"
    """
    graph = source.one()
    verdict = check(graph, parse_function(graph, function))
    if as_json:
        print_json(vars(verdict))
    else:
        if verdict.is_minimal:
            print("a minimal Roman dominating function")
        elif verdict.is_dominating:
            print("Roman dominating, but not minimal")
        else:
            print("not Roman dominating")
        for reason in verdict.reasons:
            print(f"  {printable(reason)}")
    click.get_current_context().exit(0 if verdict else 1)
