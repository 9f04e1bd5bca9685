"""Which shifts of a prime divide the trailing coefficient."""

from __future__ import annotations

from functools import cached_property

from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic.fields.powers import logarithm, natural_number
from ..._arithmetic.ore import Operator


class Dispersion:
    """
    A copy of p can go at order n, and no earlier, only if σⁿ(p) divides the trailing coefficient.

    See Chen, Jaroschek, Kauers and Singer (2013), and Koutschan and Zhang (2018) for q-shifts.
    The operator has δ = 0 and an affine σ.
    """

    def __init__(self, operator: Operator) -> None:
        self.operator, self._algebra = operator, operator.algebra

    @cached_property
    def _trailing_primes(self) -> list[Polynomial]:
        return [g for g, _ in self._algebra.arithmetic.factor(self.operator.trailing)]

    def divides(self, prime: Polynomial, j: int) -> bool:
        """Tell whether σʲ(prime) divides."""
        return self._algebra.sigma(prime, j).monic() in self._trailing_primes

    def matches(self, prime: Polynomial, n: int | None) -> dict[int, Polynomial]:
        """Return the monic σʲ(prime) that divide, by ascending j ≥ 1. Where they can recur without end, j ≤ n."""
        sigma = self._algebra.sigma
        if self._algebra.has_order_bound and not self._algebra.period:
            distances = {self._distance(prime, g) for g in self._trailing_primes if g.degree() == prime.degree()}
            candidates = sorted(j for j in distances if j)
        else:
            assert n is not None
            candidates = list(range(1, n + 1))
        return {j: g for j in candidates if (g := sigma(prime, j).monic()) in self._trailing_primes}

    def _distance(self, p: Polynomial, g: Polynomial) -> int | None:
        """Return the only j for which σʲ(p) can be a multiple of ``g``, judging by one coefficient."""
        algebra, d = self._algebra, p.degree()
        if algebra.slope == 1:
            return natural_number(algebra.arithmetic, (g[d - 1] - p[d - 1]) / (d * algebra.sigma_x[0]))
        value = g(algebra.fixed_point)
        return logarithm(algebra.arithmetic, p(algebra.fixed_point) / value, algebra.slope**d) if value else None
