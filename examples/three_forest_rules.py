"""A rule system of your own: three rules that list the minimal functions of any forest.

The paper needs thirteen rules to reach sqrt(3)^n. These three reach a weaker bound, which running
this file finds and checks. The command line takes it too:

    roman-census rules optimize three_forest_rules.py
    roman-census rules audit three_forest_rules.py --order 10
    roman-census rules trace path:4 --algorithm three_forest_rules.py
"""

from collections.abc import Iterator

from roman_census import branching
from roman_census.branching import Branch, Branching, RuleSystem, State, Weights, rule


@rule("a", vector=lambda w: (1 + w.barred, 1))
def barred_leaf(state: State) -> Iterator[Branching]:
    """A leaf that cannot be 2 is dominated by its one neighbour or not at all."""
    for leaf in state.leaves(state.barred):
        for parent in state.neighbors(leaf, state.undecided):
            yield Branch(twos=[parent]), Branch(barred=[parent])


@rule("b", vector=lambda w: (1 + w.barred, 1))
def leaf_on_barred(state: State) -> Iterator[Branching]:
    """A leaf on a barred vertex dominates it, or has nothing left to do."""
    for leaf in state.leaves(state.undecided):
        if state.neighbors(leaf, state.barred):
            yield Branch(twos=[leaf]), Branch(barred=[leaf])


@rule("c", vector=lambda w: (2, 2, 2 - w.barred))
def leaf_on_active(state: State) -> Iterator[Branching]:
    """A leaf with 2 needs its neighbour to itself, so at most one of the two gets 2."""
    for leaf in state.leaves(state.undecided):
        for parent in state.neighbors(leaf, state.active):
            yield (
                Branch(twos=[leaf], barred=state.closed_neighbors(parent)),
                Branch(twos=[parent], barred=[leaf]),
                Branch(barred=[leaf, parent]),
            )


SYSTEM = RuleSystem(
    "three forest rules",
    [barred_leaf, leaf_on_barred, leaf_on_active],
    graph_class="forest",
    weights=Weights(dominated=1, barred=0.5),
)

if __name__ == "__main__":
    import networkx as nx

    best = branching.optimize(SYSTEM)
    print(f"bound {best.bound}^n with a barred vertex weighing {best.weights.barred:.3f}")

    # An audit skips the graphs that are outside the system's class.
    outcome = branching.audit(SYSTEM, nx.graph_atlas_g(), best.weights)
    print(f"audit of {outcome.graphs} forests: {'ok' if outcome.ok else outcome.counterexamples}")

    functions = list(branching.run(SYSTEM, nx.path_graph(7)))
    print(f"the path on 7 vertices has {len(functions)} minimal functions")
