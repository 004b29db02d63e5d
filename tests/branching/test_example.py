import json
import runpy
from pathlib import Path

import networkx as nx

import roman_census as rc
from roman_census import branching

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "three_forest_rules.py"


def test_the_example_runs(capsys):
    system = runpy.run_path(str(EXAMPLE), run_name="__main__")["SYSTEM"]
    assert capsys.readouterr().out.splitlines() == [
        "bound 1.8020^n with a barred vertex weighing 0.375",
        "audit of 80 forests: ok",
        "the path on 7 vertices has 34 minimal functions",
    ]
    tree = nx.random_labeled_tree(16, seed=1)
    assert set(branching.run(system, tree)) == set(rc.minimal_functions(tree))


def test_the_command_line_takes_the_example(cli):
    assert json.loads(cli("rules", "audit", EXAMPLE, "--order", 8, "--json").out)["ok"] is True
    assert cli("rules", "optimize", f"{EXAMPLE}:SYSTEM").out.endswith("bound: 1.8020^n\n")
    assert cli("rules", "trace", "path:4", "--algorithm", EXAMPLE).out.count("function") == 7
