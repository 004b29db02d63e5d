"""Independent answers, written from the definitions, and the graphs to try them on."""

import csv
import random
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def reference_rows(name="reference/graphs.tsv"):
    """The rows of a shared table, or one skipped parameter where the folder is absent."""
    if not SHARED.is_dir():
        return [pytest.param(None, marks=needs_shared)]
    with open(SHARED / name, encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return [pytest.param(row, id=row["file"]) for row in rows]


def atlas(largest):
    """Every graph of up to `largest` vertices (at most 7), on 0..n-1."""
    return [graph for graph in nx.graph_atlas_g() if len(graph) <= largest]


def shuffled(graph, seed):
    """The same graph with its vertices renamed 0..n-1 at random."""
    names = dict(zip(graph, random.Random(seed).sample(range(len(graph)), len(graph)), strict=True))
    result = nx.empty_graph(len(graph))
    result.add_edges_from((names[u], names[v]) for u, v in graph.edges)
    return result


def dominating_labellings(graph):
    """All Roman dominating functions, as tuples in vertex order."""
    index = {v: i for i, v in enumerate(graph)}
    around = [[index[u] for u in graph[v]] for v in graph]
    return [
        f
        for f in product(range(3), repeat=len(graph))
        if all(label or any(f[u] == 2 for u in around[v]) for v, label in enumerate(f))
    ]


def minimal_labellings(graph):
    """Those of all 3^n labellings that dominate and are minimal in the pointwise order."""
    minimal = []
    for f in sorted(dominating_labellings(graph), key=sum):
        if not any(all(a <= b for a, b in zip(g, f, strict=True)) for g in minimal):
            minimal.append(f)
    return set(minimal)


def valid_sets(graph):
    """The sets in which each member has a private neighbour, grown by size."""
    around = {v: set(graph[v]) for v in graph}

    def valid(chosen):
        return all(around[v].difference(chosen, *(around[u] for u in chosen - {v})) for v in chosen)

    found = set()
    for size in range(len(graph) + 1):
        level = {chosen for chosen in map(frozenset, combinations(graph, size)) if valid(chosen)}
        if not level:
            break
        found |= level
    return found
