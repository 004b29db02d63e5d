from decimal import Decimal
from fractions import Fraction
from math import inf, nan, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roman_census as rc
from roman_census.branching import (
    RuleSystem,
    Weights,
    branching_number,
    optimize,
    rule,
    rule_system,
    table,
)
from roman_census.branching.measure import rounded_up

whole_vectors = st.lists(st.integers(1, 9), min_size=2, max_size=8)


def system_of(*vectors):
    return RuleSystem("test", [rule(i, vector=v)(lambda state: ()) for i, v in enumerate(vectors)])


@given(whole_vectors)
def test_the_number_is_the_largest_root_of_the_polynomial(vector):
    coefficients = [1] + [-vector.count(drop) for drop in range(1, 10)]
    assert branching_number(vector) == pytest.approx(max(np.roots(coefficients).real), rel=1e-9)


@given(whole_vectors)
def test_a_printed_bound_is_the_least_that_holds(vector):
    bound = Fraction(rounded_up(vector))
    assert sum(bound**-drop for drop in vector) <= 1
    assert sum((bound - Fraction(1, 10_000)) ** -drop for drop in vector) > 1


@pytest.mark.parametrize(
    ("vector", "printed"),
    [
        ((1, 1), "2.0000"),
        ((1, 0.9999999999999999), "2.0001"),
        ((0.5, 0.5, 0.5), "9.0000"),
        ((5,), "1.0000"),
        ((1e20, 1e20), "1.0001"),
        ((1e-300, 1e300), "1.0001"),
        ((1, 0), "Infinity"),
    ],
)
def test_rounding_at_the_edges(vector, printed):
    assert str(rounded_up(vector)) == printed


@pytest.mark.parametrize("vector", [[], [1, 0], [1, -1], [1, nan], [1, inf], "12", 3, [1e-9] * 2])
def test_a_senseless_vector_is_refused(vector):
    with pytest.raises(rc.InputError, match="branching"):
        branching_number(vector)


def test_each_system_meets_its_theorem():
    bounds = {"split": 1.4656, "cobipartite": 1.4656, "interval": 1.7321, "forest": 1.7321}
    for name, bound in {**bounds, "chordal": 1.894}.items():
        assert table(name).bound == Decimal(str(bound))
        assert table(name).number <= rule_system(name).bound + 1e-12


def test_rule_8_stays_below_its_row_at_any_degree():
    system = rule_system("interval")
    row, barred_start = table(system).rows[7], system.rules[7]
    for branches in [*range(2, 200), 10_000]:
        assert branching_number(barred_start.vector(system.weights, branches)) <= row.number


def test_the_best_chordal_weights_are_the_papers():
    best = optimize("chordal")
    assert (best.weights.dominated, best.weights.barred) == pytest.approx(
        (0.710134, 0.434799), 1e-5
    )
    assert best.number == pytest.approx(1.893931, abs=1e-6)
    assert best == table("chordal", best.weights)


@pytest.mark.parametrize("name", ["interval", "forest"])
def test_only_a_weight_that_matters_is_tuned(name):
    best = optimize(name)
    assert best.weights == Weights(1, 0.569765)
    assert best.number == pytest.approx(sqrt(3))


def test_constant_vectors_leave_nothing_to_tune():
    assert optimize("split") == table("split")


def test_an_optimum_at_a_kink_and_on_the_boundary_is_found():
    best = optimize(system_of(lambda w: (1 + w.dominated, 1 + min(4 * w.barred, 1 - w.barred))))
    assert (best.weights.dominated, best.weights.barred) == pytest.approx((1, 0.2), abs=1e-5)


def test_the_search_leaves_a_start_that_gives_no_bound():
    best = optimize(system_of(lambda w: (1, 1 - 3 * w.barred), lambda w: (1, w.barred)))
    assert best.weights.barred == pytest.approx(0.25, abs=1e-5)
