"""Every figure in docs/results.md, read from the page itself."""

import json
import re
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import pytest

import roman_census as rc

PAGE = (Path(__file__).resolve().parents[2] / "docs" / "results.md").read_text()
# The orders that take a few seconds at most; the page's commands give the others.
QUICK = {
    "all": 10,
    "chordal": 11,
    "interval": 11,
    "bipartite": 13,
    "split": 12,
    "cobipartite": 13,
    "tree": 21,
}


class Table(NamedTuple):
    command: list[str]
    graph_class: str
    rows: list[dict[str, str]]


def tables(kind):
    """The tables of the page, each of which follows its command in a block of its own."""
    found = []
    pattern = rf"```sh\nroman-census ({kind} .*)\n```\n\n```text\n([^\n]*)\n((?:.+\n)+?)```"
    for command, header, body in re.findall(pattern, PAGE):
        names = header.split()
        lines = [line.split(None, len(names) - 1) for line in body.splitlines()]
        rows = [dict(zip(names, cells, strict=True)) for cells in lines]
        found.append(Table(command.split(), command.split()[2], rows))
    assert sorted(table.graph_class for table in found) == sorted(QUICK)
    return found


CENSUSES, SEARCHES = tables("census"), tables("search")


def each(some):
    return pytest.mark.parametrize("table", some, ids=lambda t: f"{t.command[0]}-{t.graph_class}")


def best_of(row):
    return int(row.get("maximum") or row["count"]), (row.get("extremal") or row["graph6"]).split()


@each(CENSUSES + SEARCHES)
def test_each_graph_is_recounted_by_two_other_methods(table):
    for row in table.rows:
        count, lines = best_of(row)
        assert len(lines) == int(row.get("ties", 1))
        assert row["root"] == f"{count ** (1 / int(row['order'])):.4f}"
        for line in lines:
            graph = nx.from_graph6_bytes(line.encode())
            assert len(graph) == int(row["order"])
            # Large cliques are too wide for a decomposition.
            if (
                len(graph) > 13 and table.graph_class in ("split", "cobipartite")
            ) or graph.size() > 40:
                second = grown_sets(graph)
            else:
                second = rc.count(graph, method="decomposition", threads=1)
            assert rc.count(graph, method="walk", threads=1) == second == count
            name = table.graph_class.replace("tree", "forest")
            assert name == "all" or rc.classify(graph)[name].member
            assert nx.is_connected(graph) or {"search", "--connected"}.isdisjoint(table.command)


def grown_sets(graph):
    """The number of valid sets, by plain recursion on bit masks."""
    around = [sum(1 << u for u in graph[v]) for v in range(len(graph))]

    def grow(private, uncovered, candidates):
        children = []
        for v in candidates:
            closed = around[v] | 1 << v
            kept = [own & ~closed for own in private] + [around[v] & uncovered]
            if all(kept):
                children.append((v, kept, uncovered & ~closed))
        return 1 + sum(
            grow(kept, left, [v for v, _, _ in children[:i]])
            for i, (_, kept, left) in enumerate(children)
        )

    return grow([], -1, range(len(graph)))


def test_no_graph_beats_the_known_families():
    equal = set()
    for table in CENSUSES + SEARCHES:
        for row in table.rows:
            count, order = best_of(row)[0], int(row["order"])
            assert count**5 <= 16**order
            if table.graph_class != "all":
                assert count**2 <= 3**order
            if count**5 == 16**order or count**2 == 3**order:
                equal.add(order)
    assert equal == {2, 4, 5}


@pytest.mark.long
@each(CENSUSES)
def test_the_census_gives_the_table(table, cli):
    outcome = cli(*table.command, "--order", f"2..{QUICK[table.graph_class]}", "--json")
    rows = json.loads(outcome.out)
    assert len(rows) == QUICK[table.graph_class] - 1
    for row, printed in zip(rows, table.rows, strict=False):
        assert all(row[key] == printed[key] for key in ("graphs", "total", "maximum", "ties"))
        assert row["extremal"] == printed["extremal"].split()


@pytest.mark.long
@each(CENSUSES)
def test_the_search_finds_every_census_maximum(table):
    for row in table.rows:
        assert rc.search(table.graph_class, int(row["order"])).count == int(row["maximum"])


@pytest.mark.long
@each(SEARCHES)
def test_the_search_gives_the_table(table, cli):
    row = table.rows[2]
    command = [row["order"] if word == "N" else word for word in table.command]
    found = json.loads(cli(*command, "--seed", row["seed"], "--json").out)
    assert (found["count"], found["graph6"]) == (row["count"], row["graph6"])
