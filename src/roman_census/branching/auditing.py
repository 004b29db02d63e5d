"""Checking a rule system against the definition, at every node of every search."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..classes import GraphClassError
from ..errors import InputError, LimitError
from ..graph import Graph, GraphLike, Vertex, as_graph
from ..runtime import Progress, Watch
from .declaration import Rule, RuleError, RuleSystem, Weights, drops_of, measure
from .measure import root, rounded_up, vector_text, with_weights
from .rules import as_system
from .state import Masks, members
from .tree import EMPTY, Step, Tree, UncoveredStateError

MAX_ORDER = 24
"""An audit holds every valid set of a graph."""
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Counterexample:
    """A search node at which a system fails: the graph, the 2s so far, and the current graph.

    `kind` is "stuck" (no rule applies), "lost" or "repeated" (a function is below no branch, or
    several), "invented" (an output is no minimal function), "vector" (the real drops fall short of
    the declared ones), "bound" (their number is above the system's) or "malformed". `rule` is the
    label of the rule at fault, or None. `left_to_right` orders an interval graph by right ends.
    """

    kind: str
    rule: str | None
    reason: str
    graph: Graph
    twos: tuple[Vertex, ...]
    active: tuple[Vertex, ...]
    dominated: tuple[Vertex, ...]
    barred: tuple[Vertex, ...]
    left_to_right: tuple[Vertex, ...]


@dataclass(frozen=True)
class Audit:
    """The outcome of an audit.

    `fired` has the number of nodes at which each rule applied, and `worst` the real drops with the
    largest branching number, for the rules that did. `counterexamples` has the smallest for each
    kind of failure and each rule, the smallest of all first.
    """

    graphs: int
    nodes: int
    failed_graphs: int
    fired: dict[str, int]
    worst: dict[str, tuple[float, ...]]
    counterexamples: tuple[Counterexample, ...]

    @property
    def ok(self) -> bool:
        return not self.counterexamples


def audit(
    system: str | RuleSystem,
    graphs: Iterable[GraphLike],
    weights: Weights | None = None,
    *,
    progress: Progress | None = None,
) -> Audit:
    """Check `system` on those of `graphs` that are in its class.

    At every node some rule must apply, its branches must partition the functions below the node,
    and the measure must drop by the declared vector, branch by branch. Every match of the rule is
    followed, so the outcome does not depend on how ties are broken.

    >>> import networkx as nx
    >>> paths = [nx.path_graph(n) for n in range(9)]
    >>> audit("chordal", paths).ok
    True
    >>> from roman_census.branching import rule_system
    >>> failure = audit(rule_system("chordal", as_printed=True), paths).counterexamples[0]
    >>> failure.kind, failure.graph.order
    ('stuck', 7)
    """
    if isinstance(graphs, str | Graph) or not isinstance(graphs, Iterable):
        raise InputError(f"an audit takes a collection of graphs, not {graphs!r:.60}")
    auditor = Auditor(with_weights(as_system(system), weights), Watch(progress=progress))
    for graph in map(as_graph, graphs):
        if graph.order > MAX_ORDER:
            raise LimitError(f"an audit takes at most {MAX_ORDER} vertices, not {graph.order:,}")
        try:
            tree = Tree(auditor.system, graph)
        except GraphClassError:
            continue
        auditor.examine(tree, _rankings(tree))
    if not auditor.graphs:
        raise InputError(f"nothing to audit: no graph is in the class {auditor.system.graph_class}")
    return auditor.outcome()


def _rankings(tree: Tree) -> list[Sequence[int]]:
    """An interval model is read from both ends, with ties broken both ways."""
    if not (model := tree.certificate.get("intervals")):
        return [tree.rank]
    orders = dict.fromkeys(
        tuple(sorted(vertices, key=end))
        for end in (lambda v: model[v][1], lambda v: -model[v][0])
        for vertices in (list(model), list(model)[::-1])
    )
    return [[order.index(v) for v in range(len(order))] for order in orders]


def _valid_sets(around: Sequence[int]) -> list[int]:
    """By the definition, sharing nothing with the driver's own test."""

    def valid(chosen: int) -> bool:
        once = twice = 0
        for v in members(chosen):
            twice |= once & around[v]
            once |= around[v]
        return all(around[v] & ~twice & ~chosen for v in members(chosen))

    found = [0]
    for v in range(len(around)):
        found += [chosen | 1 << v for chosen in found if valid(chosen | 1 << v)]
    return found


class _Node(NamedTuple):
    chosen: int
    masks: Masks
    functions: list[int]


class Auditor:
    """Gathers the findings on one graph after another."""

    def __init__(self, system: RuleSystem, watch: Watch) -> None:
        self.system, self.watch = system, watch
        self.graphs = self.nodes = self.failed_graphs = self.failures = 0
        self.fired = Counter({rule.label: 0 for rule in system.rules})
        self.worst: dict[str, tuple[float, ...]] = {}
        self.smallest: dict[tuple[str, str | None], Counterexample] = {}
        self.number = lru_cache(maxsize=4096)(root)

    def outcome(self) -> Audit:
        found = sorted(self.smallest.values(), key=lambda c: (c.graph.order, c.graph.size))
        worst = {label: self.worst[label] for label in self.fired if label in self.worst}
        fired = dict(self.fired)
        return Audit(self.graphs, self.nodes, self.failed_graphs, fired, worst, tuple(found))

    def examine(self, tree: Tree, rankings: Iterable[Sequence[int]]) -> None:
        failures = self.failures
        whole = _Node(0, tree.root, _valid_sets(tree.around))
        for tree.rank in rankings:
            self._search(tree, whole)
        self.graphs += 1
        self.failed_graphs += self.failures > failures

    def _search(self, tree: Tree, whole: _Node) -> None:
        pending = list(self._children(tree, whole, None, tuple(tree.opening())))
        seen: set[tuple[int, Masks]] = set()
        expansions: dict[Masks, tuple[Rule, list[tuple[Step, ...]]] | None] = {}
        while pending:
            node = pending.pop()
            if node[:2] in seen:
                continue
            seen.add(node[:2])
            if self.nodes % 256 == 0:
                self.watch.report(f"auditing order {tree.graph.order}: search nodes", self.nodes)
            self.nodes += 1
            if node.masks == EMPTY:
                if not node.functions:
                    twos = tree.listed(members(node.chosen))
                    self._fail(tree, node, "invented", None, f"the output {twos} is not minimal")
                continue
            if node.masks not in expansions:
                expansions[node.masks] = self._expansion(tree, node)
            if expansion := expansions[node.masks]:
                rule, matches = expansion
                self.fired[rule.label] += 1
                for steps in matches:
                    pending.extend(self._children(tree, node, rule.label, steps))

    def _expansion(self, tree: Tree, node: _Node) -> tuple[Rule, list[tuple[Step, ...]]] | None:
        try:
            rule, matches = tree.expand(node.masks, None)
        except UncoveredStateError:
            self._fail(tree, node, "stuck", None, "no rule applies")
            return None
        except RuleError as error:
            self._fail(tree, node, "malformed", None, str(error))
            return None
        matches = list(dict.fromkeys(matches))
        for steps in matches:
            self._check_drops(tree, node, rule, steps)
        return rule, matches

    def _check_drops(self, tree: Tree, node: _Node, rule: Rule, steps: Sequence[Step]) -> None:
        weights, bound = self.system.weights, self.system.bound
        before = measure(node.masks, weights)
        real = tuple([round(before - measure(step.below, weights), 12) for step in steps])
        declared = drops_of(rule, weights, len(steps))
        if self.number(real) > self.number(self.worst.setdefault(rule.label, real)):
            self.worst[rule.label] = real
        if len(real) != len(declared) or any(
            drop < least - _TOLERANCE for drop, least in zip(real, declared, strict=True)
        ):
            reason = f"the measure drops by {vector_text(real)}, not {vector_text(declared)}"
            self._fail(tree, node, "vector", rule.label, reason)
        if bound is not None and self.number(real) > bound + _TOLERANCE:
            reason = f"the drops {vector_text(real)} have the number {rounded_up(real)}"
            self._fail(tree, node, "bound", rule.label, reason)

    def _children(
        self, tree: Tree, node: _Node, label: str | None, steps: Sequence[Step]
    ) -> Iterator[_Node]:
        """The nodes that the driver would enter, once their functions have been accounted for."""
        shared_out: list[int] = []
        for _, twos, ruled_out, below in steps:
            decided = twos | ruled_out
            functions = [f for f in node.functions if f & decided == twos]
            shared_out += functions
            if functions or not self.system._tests_validity:
                yield _Node(node.chosen | twos, below, functions)
        if len(shared_out) == len(node.functions) == len(set(shared_out)):
            return
        times = Counter(shared_out)
        for function in node.functions:
            if times[function] != 1:
                where = f"{times[function]} branches" if times[function] else "no branch"
                reason = f"the function with the 2s {tree.listed(members(function))} is in {where}"
                self._fail(tree, node, "repeated" if times[function] else "lost", label, reason)

    def _fail(self, tree: Tree, node: _Node, kind: str, label: str | None, reason: str) -> None:
        self.failures += 1
        graph, known = tree.graph, self.smallest.get((kind, label))
        if known and (known.graph.order, known.graph.size) <= (graph.order, graph.size):
            return
        twos, active, dominated, barred = (
            tuple(graph.vertices[v] for v in members(mask)) for mask in (node.chosen, *node.masks)
        )
        line = sorted(tree.certificate.get("intervals", ()), key=tree.rank.__getitem__)
        in_line = tuple(graph.vertices[v] for v in line)
        self.smallest[kind, label] = Counterexample(
            kind, label, reason, graph, twos, active, dominated, barred, in_line
        )
