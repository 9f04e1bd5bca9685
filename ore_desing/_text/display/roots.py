"""Singularities in the complex plane."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.categories.number_fields import NumberFields
from sage.rings.complex_mpfr import ComplexField
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.rational_field import QQ

from .plotting import plotting

_FRAME = {"frame": True, "axes": False, "gridlines": True, "axes_labels": ["Re", "Im"], "axes_labels_size": 1.2}
_TRUE = {"legend_label": "true", "color": "firebrick", "marker": "X", "size": 60, "zorder": 4}
_REMOVABLE = {"legend_label": "removable", "color": "white", "markeredgecolor": "steelblue", "size": 40, "zorder": 3}


def _roots(f: Polynomial) -> list[tuple[float, float]]:
    if not isinstance(f, Polynomial):  # a Laurent polynomial, or one in several variables
        if len(f.variables()) > 1:
            raise ValueError(f"the roots of {f} depend on a parameter; substitute a number for it to plot them")
        f = f.univariate_polynomial() if hasattr(f, "univariate_polynomial") else f.polynomial_construction()[0]
        return _roots(f)
    if f.parent().characteristic():
        raise ValueError(f"the roots of {f} are no complex numbers, since the characteristic is positive")
    # Clustered roots of a long factor are lost if its coefficients are rounded to doubles.
    field, constants = ComplexField(64 + 8 * f.degree()), f.base_ring().fraction_field()
    embed = field
    if isinstance(constants, PolynomialQuotientRing_generic) and constants.base_ring() is QQ:
        root = constants.modulus().roots(field, multiplicities=False)[0]
        embed = lambda c: c.lift()(root)  # noqa: E731
    elif constants in NumberFields() and not field.has_coerce_map_from(constants):
        embed = constants.embeddings(field)[0]
    try:
        approximation = field["z"]([embed(constants(c)) for c in f.list()])
    except (TypeError, ValueError):
        raise ValueError(f"the roots of {f} depend on a parameter; substitute a number for it to plot them") from None
    return [(float(z.real()), float(z.imag())) for z in approximation.roots(multiplicities=False)]


def plot(true: Sequence[Polynomial], removable: Sequence[Polynomial], options: dict[str, Any]) -> Any:
    """Return the roots of both kinds of factors."""
    plots = plotting()
    picture = plots.Graphics()
    for factors, style in ((true, _TRUE), (removable, _REMOVABLE)):
        if points := [z for f in factors for z in _roots(f)]:
            picture += plots.point(points, legend_color="black", **{**_FRAME, **style, **options})
    picture.set_legend_options(back_color="white", shadow=False, handlelength=1)
    return picture
