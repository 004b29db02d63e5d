from collections import Counter

import pytest

import roman_census as rc
from roman_census.branching import rule_system, trace
from roman_census.branching.tracing import dot_lines

EXTREMAL = [
    ("split", "split-pairs:4"),
    ("cobipartite", "cobipartite-matching:5"),
    ("interval", "disjoint-edges:5"),
    ("forest", "spider:5"),
    ("chordal", "path:12"),
]


@pytest.mark.parametrize(("name", "family"), EXTREMAL)
def test_the_nodes_form_the_search_tree(name, family):
    graph = rc.family(family)
    nodes = list(trace(name, graph))
    assert [node.number for node in nodes] == list(range(len(nodes)))
    assert (nodes[0].parent, nodes[0].depth, nodes[0].measure) == (None, 0, graph.order)
    twos = {0: set()}
    for node in nodes[1:]:
        parent = nodes[node.parent]
        assert parent.rule and parent.depth == node.depth - 1 and parent.measure >= node.measure
        twos[node.number] = twos[parent.number] | set(node.twos)
        is_cut = node.rule is None and node.function is None
        assert is_cut == (rc.extend(graph, dict.fromkeys(twos[node.number], 2)) is None)
        assert node.function is None or node.function.twos == twos[node.number]
    functions = [node.function for node in nodes if node.function is not None]
    assert Counter(functions) == Counter(rc.minimal_functions(graph))


@pytest.mark.parametrize(("name", "family"), EXTREMAL[2:])
def test_the_leaves_keep_to_the_bound(name, family):
    graph = rc.family(family)
    leaves = sum(node.rule is None for node in trace(name, graph))
    assert leaves <= rule_system(name).bound ** graph.order + 1e-6


def test_names_stay_text_in_dot(tmp_path):
    graph = rc.Graph([('a"]; x -> y [label="', "b\\"), ("b\\", "&lt;\n")])
    file = tmp_path / "tree.dot"
    file.write_text("\n".join(dot_lines(graph, trace("forest", graph))))
    with pytest.warns(rc.InputNote):
        assert rc.read_graph(file).edges == [(0, child) for child in range(1, 5)]
    assert "&amp;lt;\\\\n" in file.read_text()
