"""Edge lists."""

from collections.abc import Iterator

from ..graph import Graph
from .building import KeyedGraph
from .document import Document


def read(document: Document) -> Iterator[Graph]:
    graph = KeyedGraph(document)
    for _, line in document.lines():
        if not line.startswith("#"):
            names = line.split()
            graph.edge(*names[:2]) if len(names) > 1 else graph.vertex(names[0])
    yield graph.graph()
