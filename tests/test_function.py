import pickle
from itertools import product

import networkx as nx
import numpy as np
import pytest

import roman_census as rc
from roman_census.graph import as_graph

from oracles import atlas, dominating_labellings, minimal_labellings


def test_check_and_extend_equal_the_definition():
    for source in atlas(5):
        dominating, minimal = set(dominating_labellings(source)), minimal_labellings(source)
        graph = as_graph(source)
        for labels in product(range(3), repeat=len(graph)):
            verdict = rc.check(graph, dict(enumerate(labels)))
            assert verdict.is_dominating == (labels in dominating)
            assert verdict.is_minimal == (labels in minimal) == (not verdict.reasons)
            above = {g for g in minimal if all(map(int.__ge__, g, labels))}
            extension = rc.extend(graph, {v: label for v, label in enumerate(labels) if label})
            assert tuple(extension.values()) in above if above else extension is None


def test_reasons_name_the_vertices():
    labels = {"Gaul": 2, "Spain": 2, "Britain": 1, "Asia Minor": 1}
    assert rc.check(rc.family("roman-empire"), labels).reasons == (
        "Constantinople has label 0 but no neighbour with label 2",
        "Egypt has label 0 but no neighbour with label 2",
        "Britain has label 1 but its neighbour Spain has label 2",
        "Gaul has label 2 but no private neighbour",
    )


def test_extension_follows_a_long_chain():
    graph = rc.family("path:200000")
    assert rc.extend(graph, "2" + "1" * 199_999) is None
    assert rc.extend(graph, {0: 2}).weight == 200_000


@pytest.mark.parametrize("labels", ["020", [0, 2, 0], np.array([0, 2, 0], np.uint8), {1: 2}])
def test_forms_of_a_labelling(labels):
    assert rc.check(nx.path_graph(3), labels).is_minimal


@pytest.mark.parametrize(
    "labels", ["02", "030", "0x0", {1: 2.5}, {1: -1}, {1: "2"}, {7: 2}, 5, {0}]
)
def test_bad_labellings(labels):
    for function in (rc.check, rc.extend):
        with pytest.raises(rc.InputError):
            function(nx.path_graph(3), labels)


def test_function_is_an_immutable_hashable_mapping():
    f = rc.RomanFunction({"a": 2, 1: 0, (): 1})
    assert (f.weight, f.zeros, f.ones, f.twos) == (3, {1}, {()}, {"a"})
    assert f == {"a": 2, 1: 0, (): 1} and "b" not in f
    assert {f, rc.RomanFunction({(): 1, 1: 0, "a": 2}), pickle.loads(pickle.dumps(f))} == {f}
    with pytest.raises(TypeError):
        f["a"] = 1
    with pytest.raises(AttributeError):
        f.weight = 0
