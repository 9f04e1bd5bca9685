"""The pieces of a removing operator."""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.polynomial.polynomial_element import Polynomial

from .._arithmetic import Row


class Term(NamedTuple):
    """
    The operator ∂^shift · cofactors / divisor, whose product with L is polynomial.

    The cofactors have lower degree than the divisor. That keeps the product's degree below L's.
    """

    shift: int
    cofactors: Row
    divisor: Polynomial
