import click

from ...counting import count
from ..source import GraphSource, graph_argument


@click.command("count")
@graph_argument
def command(source: GraphSource) -> None:
    """Count the minimal Roman dominating functions."""
    for graph in source.each():
        print(count(graph))
