"""The singularity report: its fields, tables and plot."""

import sys

import operators
import pytest
from algebras import KINDS, generator, x
from sage.misc.latex import latex
from sage.rings.rational_field import QQ


def only_row(L, *arguments, **options):
    (row,) = L.singularity_report(*arguments, **options)
    return row


@pytest.mark.parametrize("name", KINDS)
def test_rows_agree_with_the_other_calls(name, host):
    kind = KINDS[name]
    for coefficients in operators.samples(kind, 1, seed=14):
        L, n = kind.operator(coefficients, host), None if kind.bounded else 2
        report = L.singularity_report(n)
        assert {row.factor: row.removal_orders for row in report} == L.removal_orders(n)
        for row in report:
            assert row.multiplicity == coefficients[-1].valuation(row.factor)
            assert row.remaining == L.essential_part(n).valuation(row.factor)
            assert row.reason in str(report)


def test_reasons_for_differential_operators():
    D, half = generator("d/dx"), QQ(1) / 2
    for L, exponents, reason in [
        (x**3 * D**3 - 3 * x**2 * D**2 - 2 * x * D + 10, [-1, 2, 5], "exponents -1, 2, 5"),
        (2 * x * D**2 + D, [0, half], "exponents 0, 1/2"),
        (x * D**2 - D + 1, [0, 2], "exponents 0, 2; a solution has a logarithm"),
        (x**2 * D - 1, [], "irregular; no exponents"),
        (x**2 * D**2 + x * D - 2, [], "exponents the roots of x^2 - 2"),
        ((x**2 + 1) * D - 6 * x, [3], "exponents 3"),
        ((x**2 + 1) * D - 1, [], "one exponent that depends on the root, among the roots of x^2 + 1/4"),
        (x * D**7 - D**6, [0, 1, 2, 3, 4, 5, 7], "exponents 0, ..., 5, 7"),
        (x * (D - 1), [0], "a factor of all coefficients"),
        (x * generator("euler") - 1, [], "divides the coefficient of the derivation; no exponents"),
    ]:
        row = only_row(L)
        assert (row.exponents, row.reason, row.matches) == (exponents, reason, None)


def test_reasons_for_recurrences():
    S = generator("shift")
    L = x * S - (x + 3)
    assert (only_row(L).matches, only_row(L).exponents) == ({3: x + 3}, None)
    assert only_row(L, side="trailing").matches == {-3: x}
    assert only_row(x * generator("2-shift") - 1).reason == "fixed by sigma, so never removable"
    assert only_row(x * generator("2-jackson") - 3).reason == "fixed by sigma; nonnegative integer exponents 2"


def test_a_long_factor_is_abbreviated_in_print_only():
    p = sum((i + 2) * x**i for i in range(100)) + x**100
    report = (p * generator("shift") - p(x + 1)).singularity_report()
    assert report[0].factor == p and report[0].matches == {1: p(x + 1)}
    assert "x^100 + ... (degree 100)" in str(report)
    assert max(len(text) for text in (str(report), repr(report[0]), report._repr_html_(), latex(report))) < 900


def test_tables():
    report = (x**2 * (2 * x + 1) * generator("shift") - (x + 3)).singularity_report()
    heading, _, *lines = str(report).splitlines()
    assert [line[heading.index("stays")] for line in lines] == ["1", "1"]
    assert report._repr_html_().count("<tr>") == 3
    assert r"\(x + \frac{1}{2}\) & 1 & - & 1" in latex(report)
    assert report._repr_latex_().startswith(r"$$\begin{array}")
    assert "no singularities" in str((generator("shift") - x).singularity_report())


@pytest.mark.plot
def test_the_plot_keeps_true_and_removable_roots_apart(tmp_path):
    report = ((x**2 + 1) * (x - 2) * generator("d/dx") - 2 * x * (x - 2) + (x**2 + 1)).singularity_report()
    picture = report.plot(title="roots", xmax=5)
    assert picture._extra_kwds["title"] == "roots"
    points = {g.options()["legend_label"]: sorted(zip(g.xdata, g.ydata)) for g in picture}
    assert points["true"] == [(2, 0)]
    assert sorted(round(y, 9) for _, y in points["removable"]) == [-1, 1]
    picture.save(str(tmp_path / "roots.png"))
    assert (tmp_path / "roots.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.plot
def test_roots_that_depend_on_a_parameter_cannot_be_plotted():
    kind = KINDS["q-shift"]
    with pytest.raises(ValueError, match="depend on a parameter"):
        kind.operator([1, kind.sigma - 1]).singularity_report().plot()


def test_without_graphics_the_message_says_how_to_get_them(monkeypatch):
    monkeypatch.setitem(sys.modules, "sage.plot.all", None)
    L = x * generator("d/dx") - 1
    for result in (L.singularity_report(), L.order_degree_curve(2)):
        with pytest.raises(ImportError, match="pip install passagemath-plot"):
            result.plot()
