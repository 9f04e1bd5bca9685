"""
Commutative arithmetic in K[x], by the fastest means for each kind of field K.

K is F(t_1, …, t_k), or a simple algebraic extension of that. The scalars F are QQ, a finite field, or a
number field with a monic integer polynomial. No other ring gets past ``_hosts.rings``.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .fields.generic import Arithmetic
from .fields.number_field import NumberFieldArithmetic
from .fields.parametric import ParametricArithmetic
from .fields.rational import RationalArithmetic
from .multivariate.flat import flat_ring
from .rows import Row

__all__ = ["Arithmetic", "RationalArithmetic", "Row", "arithmetic_of"]


def arithmetic_of(scalars: Parent, parameters: Sequence[str], variable: str) -> Arithmetic:
    """Return the arithmetic of ``scalars(parameters)[variable]``."""
    if parameters:
        return ParametricArithmetic(flat_ring(scalars, tuple(parameters), variable))
    kind = RationalArithmetic if scalars is QQ else Arithmetic if scalars.is_finite() else NumberFieldArithmetic
    return kind(PolynomialRing(scalars, variable))
