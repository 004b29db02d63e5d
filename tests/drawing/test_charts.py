import math
from types import SimpleNamespace

import pytest

import roman_census as rc
from roman_census.drawing import charts, plot_census, plot_distribution


def test_small_counts_are_bars(picture):
    ax = picture(plot_distribution, {8: 115, 6: 10, 7: 0}).ax
    assert [(round(bar.get_center()[0]), bar.get_height()) for bar in ax.patches] == [
        (6, 10),
        (8, 115),
    ]
    assert (ax.get_title(), ax.get_xlabel()) == ("125 minimal functions", "weight")


def test_counts_past_a_float_are_plotted_by_their_logarithm(picture):
    ax = picture(plot_distribution, {0: 1, 1: 10**400, 2: 3 * 10**5000}, "twos").ax
    assert list(ax.lines[0].get_ydata()) == pytest.approx([0, 400, 5000 + math.log10(3)])
    assert r"\approx 3.000 \times 10^{5000}" in ax.get_title()


@pytest.mark.parametrize(
    ("total", "title"),
    [
        (10**15 - 1, "999,999,999,999,999 "),
        (12346 * 10**20, r"1.235 \times 10^{24}"),
        (10**30 - 1, r"1.000 \times 10^{30}"),
    ],
)
def test_the_total_is_exact_or_rounded_correctly(picture, total, title):
    assert title in picture(plot_distribution, {3: total}).ax.get_title()


def test_census_maxima_stand_against_the_bounds_of_their_class(picture):
    maxima = {5: 16, 0: 1, 2: 3, 2000: 3**1000}
    rows = [SimpleNamespace(order=n, maximum=m, bound=1.894) for n, m in maxima.items()]
    found, upper, family = picture(plot_census, rows).ax.lines
    assert list(found.get_xdata()) == [2, 5, 2000]
    assert list(found.get_ydata()) == pytest.approx([1.7321, 1.7411, 1.7321], abs=1e-4)
    assert [upper.get_ydata()[0], family.get_ydata()[0]] == pytest.approx([1.894, 1.7321], abs=1e-4)


def test_charts_are_saved_even_when_empty(tmp_path):
    charts.save_distribution_plot({}, "weight", tmp_path / "a.svg")
    charts.save_census_plot([], None, tmp_path / "b.pdf")
    assert "0 minimal functions" in (tmp_path / "a.svg").read_text()
    assert (tmp_path / "b.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: charts.require_plot_target("a.tikz"), "must end in one of .svg, .png, .pdf$"),
        (lambda: plot_distribution({1: 1}, "ones"), "weight, twos"),
        (lambda: plot_distribution({1: 0.5}), "a count must be an integer"),
        (lambda: plot_distribution([1, 2]), "expected a mapping"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(rc.InputError, match=words):
        call()
