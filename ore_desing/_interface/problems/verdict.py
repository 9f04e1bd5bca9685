"""Whether a given operator is a desingularization, however it was made."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement

from ..._arithmetic.ore import Operator
from .operator_problem import Problem


def verdict(problem: Problem, coefficients: Sequence[RingElement], minimal: bool) -> tuple[bool, Callable[[], Any]]:
    """Judge the operator with the user's ``coefficients``. The certificate is worked out only when it is called."""
    host, horizon, L = problem.host, problem.horizon, problem.primitive
    if not coefficients:
        return False, lambda: "M is zero"
    denominator, row = host.cleared(coefficients)
    if (poles := horizon.without_units(denominator)).degree() > 0:
        return False, lambda: f"M has the denominator {host.name_of(poles.monic())}"
    multiple = Operator(problem.algebra, row)
    remainder, scale = L.pseudo_remainder(multiple.row())
    if any(remainder):
        return False, lambda: host.write_fractions([f / (scale * denominator) for f in remainder])
    increase, n = multiple.order - L.order, horizon.n
    if minimal and n is not None and increase > n:
        return False, lambda: f"M has order {multiple.order}, which is more than {L.order} + {n}"
    if minimal:
        analysis, sigma, divide = problem.analysis, problem.algebra.sigma, problem.arithmetic.divide
        if problem.algebra.is_affine:
            leading, least = multiple.leading, sigma(divide(analysis.leading, analysis.removable()), increase)
        else:
            assert n is not None
            leading, least = sigma(multiple.leading, n - increase), divide(sigma(L.leading, n), analysis.goes(n))
        if (surplus := horizon.without_units(divide(leading, least))).degree() > 0:
            steps = 0 if problem.algebra.is_affine or n is None else n - increase
            return False, lambda: host.prime(_source(problem, multiple.leading, steps, surplus))
    return True, lambda: host.write_fractions(problem.cofactor(multiple).scaled(~denominator).coefficients)


def _source(problem: Problem, leading: Polynomial, steps: int, surplus: Polynomial) -> Polynomial:
    """Return the least monic factor of ``leading`` whose image after so many steps of σ holds the ``surplus``."""
    if not steps:
        return surplus.monic()
    arithmetic, found = problem.arithmetic, problem.algebra.ring.one()
    for p, multiplicity in arithmetic.factor(leading):
        image = problem.algebra.sigma(p, steps)
        for _ in range(multiplicity):
            if (common := arithmetic.gcd(surplus, image)).degree() > 0:
                found, surplus = found * p, arithmetic.divide(surplus, common)
    return found
