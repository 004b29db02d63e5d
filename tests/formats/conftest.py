import io
import warnings
from typing import NamedTuple

import pytest

import roman_census as rc


class Reading(NamedTuple):
    graph: rc.Graph
    notes: str

    def is_(self, edges, lone=""):
        """Whether the graph has exactly the edges "a-b b-c" and the further vertices "d e"."""
        pairs = {frozenset(edge.replace("_", " ").split("-")) for edge in edges.split()}
        vertices = {name for pair in pairs for name in pair} | set(lone.split())
        found = {frozenset(map(str, edge)) for edge in self.graph.edges}
        assert (found, sorted(map(str, self.graph))) == (pairs, sorted(vertices))
        return True


@pytest.fixture(scope="session")
def read():
    """Reads text or bytes as a file called `name`, and keeps the notes."""

    def call(content, name="input", **options):
        stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
        stream.name = name
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            graph = rc.read_graph(stream, **options)
        assert all(note.category is rc.InputNote for note in caught)
        return Reading(graph, "\n".join(str(note.message) for note in caught))

    return call
