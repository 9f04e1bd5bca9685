"""Theorem 6 with the a_i as indeterminates, which are further parameters to the mathematics."""

from __future__ import annotations

from itertools import product

from sage.misc.misc_c import prod
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import RingElement

from ..._arithmetic.fields.generic import leading_term
from ..._hosts import host_of
from ..._hosts.rings import UnsupportedRingError
from ..._lclm import luck
from ..._lclm.ansatz import Ansatz
from .arguments import ORDER_LIMIT
from .operator_problem import Problem


class GenericAnsatz:
    """The ansatz for the user's operator ``L`` and the generic A of order n ≥ 1."""

    def __init__(self, L: RingElement, n: int) -> None:
        self._host = host = host_of(L)
        self._names = host.tower.fresh_names("a", range(n))
        self._problem = Problem(L, n, ORDER_LIMIT, indeterminates=self._names)
        constants = host.users_ring.base_ring()
        try:
            self._ring = PolynomialRing(constants, n, self._names)
        except OverflowError:
            raise UnsupportedRingError(f"Sage has no polynomials in a_0, a_1, ... over {constants}") from None

    def _ansatz(self, problem: Problem) -> Ansatz:
        return Ansatz(problem.primitive, [problem.host.indeterminate(name) for name in self._names])

    def lclm(self) -> RingElement:
        """Return the primitive lclm."""
        ring, host = PolynomialRing(self._ring, self._host.variable), self._problem.host
        lclm = self._ansatz(self._problem).lclm().coefficients
        coefficients = [host.write(f, ring) for f in lclm]
        terms = {(*e, i): c for i, f in coefficients[-1].dict().items() for e, c in f.dict().items()}
        scale = ~leading_term(terms)
        return host.element(self._host.parent_over(ring), [f * self._ring(scale) for f in coefficients])

    def conditions(self) -> dict[Polynomial, list[MPolynomial]]:
        """Return, for each factor p, polynomials that all vanish exactly if the multiplier meets σⁿ(p)."""
        n, conditions, multipliers = len(self._names), {}, {}
        for factor in Problem(self._problem.given, 0, None).factors():
            problem = self._problem.with_constants_of(factor.shown)
            if problem not in multipliers:
                index = luck.index_below(problem.polynomial_analysis, n)
                multipliers[problem] = luck.multiplier(self._ansatz(problem), index)
            arithmetic, image = problem.arithmetic, problem.algebra.sigma(problem.host.read(factor.shown)[0], n)
            ideals = (arithmetic.coefficients(multipliers[problem] % p) for p, _ in arithmetic.factor(image))
            written = (problem.host.write(prod(choice), self._ring) for choice in product(*ideals))
            monic = sorted(f * ~f.lc() for f in written if f)
            conditions[factor.shown] = [f for i, f in enumerate(monic) if f not in monic[:i]]
        return conditions
