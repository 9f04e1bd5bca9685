"""
Removal of one prime at one order, in any algebra.

Row m ends in σᵐ(lc L), so it is singular where the prime divides that. A remover's poles at the
prime are no deeper than these valuations together, which is the precision that we need.
"""

from __future__ import annotations

from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic.fields.generic import split_off
from ..._arithmetic.ore import Operator
from .modular_filter import proves_independence
from .relations import Relations
from .term import Term


class Diagonal:
    """The multiplicity in h_n of a monic irreducible factor ``prime`` of σⁿ(lc L)."""

    def __init__(self, operator: Operator, prime: Polynomial, n: int) -> None:
        self._operator, self._prime, self._n = operator, prime, n
        valuations = [split_off(operator.row(m)[operator.order + m], prime)[0] for m in range(n + 1)]
        self._singular = [m for m, valuation in enumerate(valuations) if valuation]
        self._depth_below = sum(valuations[:-1])

    def _relations(self, copies: int) -> Relations:
        precision = self._depth_below + copies
        return Relations(self._operator, self._prime, precision, self._operator.order, self._singular)

    def is_independent(self) -> bool:
        """Try to prove cheaply that the multiplicity is zero."""
        return proves_independence(self._operator, self._prime, self._operator.order, self._singular)

    def copies(self, known: int, at_most: int) -> int:
        """Return the multiplicity, given that it is at least ``known``, and capped at ``at_most``."""
        if self.is_independent():
            return 0
        # One more copy is usually refused, and asking for just that takes the least precision.
        for wanted in (known + 1, at_most):
            if known < wanted <= at_most:
                known = self._depth_below + wanted - self._relations(wanted).least_valuation(self._n)
                if known < wanted:
                    break
        return min(known, at_most)

    def term(self, copies: int, rest: Polynomial) -> Term:
        """Return a remover whose leading coefficient is the part of 1/(prime^copies * rest) at the prime."""
        relations = self._relations(copies)
        cofactors, modulus = relations.relation(self._n), relations.modulus
        valuation, unit = split_off(cofactors[self._n], self._prime)
        power = self._prime ** (self._depth_below - valuation)
        arithmetic = self._operator.algebra.arithmetic
        scale = arithmetic.quotient_modulo_power(power, unit * rest, self._prime, self._depth_below + copies)
        return Term(0, {m: f * scale % modulus for m, f in cofactors.items()}, modulus)
