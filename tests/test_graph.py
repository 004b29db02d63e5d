import pickle

import networkx as nx
import pytest

import roman_census as rc


def test_loops_and_repeats_are_dropped_with_one_note():
    with pytest.warns(rc.InputNote, match="dropped 1 loop and 2 repeated edges") as notes:
        graph = rc.Graph([("a", "a"), ("a", "b"), ("b", "a"), ("a", "b"), ("c", "b")])
    assert len(notes) == 1
    assert (graph.edges, graph.neighbors("b")) == ([("a", "b"), ("b", "c")], ["a", "c"])


def test_round_trips_leave_the_input_alone():
    source = nx.Graph([(1, "1"), ("1", (2, 3))])
    source.add_node("alone")
    before = source.copy()
    assert rc.count(source) == 4
    graph = rc.Graph(source.edges, source)
    assert nx.utils.graphs_equal(source, before)
    assert nx.utils.graphs_equal(graph.to_networkx(), source)
    assert pickle.loads(pickle.dumps(graph)) == graph


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (nx.DiGraph([(0, 1)]), r"to_undirected\(\)"),
        ("network.gml", "read_graph"),
        ({"ab": "c"}, "mapping"),
        (7, "expected a graph"),
        (["ab"], "edge 1"),
        ([(0, 1), (1, 2, 3)], "edge 2"),
        ([([], 1)], "hashable"),
    ],
)
def test_what_is_no_graph_is_refused(source, message):
    with pytest.raises(rc.InputError, match=message):
        rc.count(source)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("path:0", nx.empty_graph(0)),
        ("path:7", nx.path_graph(7)),
        ("cycle:5", nx.cycle_graph(5)),
        ("star:4", nx.star_graph(4)),
        ("complete:5", nx.complete_graph(5)),
        ("complete-bipartite:2x3", nx.complete_bipartite_graph(2, 3)),
        ("empty:3", nx.empty_graph(3)),
        ("grid:3x4", nx.grid_2d_graph(3, 4)),
        ("grid:0x4", nx.empty_graph(0)),
        ("hypercube:4", nx.hypercube_graph(4)),
        ("petersen", nx.petersen_graph()),
        ("disjoint-paths:2x3", nx.disjoint_union(nx.path_graph(3), nx.path_graph(3))),
    ],
)
def test_families_equal_those_of_networkx(name, expected):
    assert nx.is_isomorphic(rc.family(name).to_networkx(), expected)


def test_the_empire():
    assert rc.weight_distribution(rc.family("roman-empire")) == {4: 6, 5: 9, 6: 12, 7: 2, 8: 1}


@pytest.mark.parametrize(
    "name",
    [
        "path",
        "path:-1",
        "path:2x3",
        "cycle:2",
        "petersen:3",
        "grid:99999x99999",
        "hypercube:99",
        "pth:3",
    ],
)
def test_bad_families(name):
    with pytest.raises(rc.InputError):
        rc.family(name)
