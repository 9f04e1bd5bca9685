"""A left multiple of bounded order and degree over QQ, by linear algebra on its coefficients."""

from __future__ import annotations

import logging

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from .._ore import Operator

logger = logging.getLogger(__name__)


def multiple_within(operator: Operator, n: int, degree: int) -> Operator | None:
    """Return a normalized left multiple of order at most r + n and at most this degree, if there is one."""
    if operator.degree <= degree:
        return operator
    ring, length, width = operator.algebra.ring, operator.order + n + 1, degree + 1
    equations = []
    for start in range(operator.order):
        solution = _solution(operator, n, start)
        padding = [QQ.zero()] * degree
        top = max(f.degree() for f in solution) + width
        padded = [padding + f.padded_list(top) for f in solution]
        equations += [[c for f in padded for c in f[k : k + width][::-1]] for k in range(top)]
    logger.info("solving %d equations for a multiple of order %d and degree %d", len(equations), length - 1, degree)
    # FLINT picks the pivots modulo a prime, lifts the solution and verifies it.
    echelon = matrix(QQ, len(equations), length * width, equations).echelon_form(algorithm="flint")
    pivots = echelon.pivots()
    free = next((j for j in range(length * width) if j >= len(pivots) or pivots[j] != j), None)
    if free is None:
        return None
    entries = [*(-echelon[j, free] for j in range(free)), 1]
    coefficients = [ring(entries[j : j + width]) for j in range(0, len(entries), width)]
    return Operator(operator.algebra, coefficients).normalized()


def _solution(operator: Operator, n: int, start: int) -> list[Polynomial]:
    """Return the vector orthogonal to L, …, ∂ⁿL that has one nonzero entry among its first r, at ``start``."""
    ring, r = operator.algebra.ring, operator.order
    solution = [ring(int(i == start)) for i in range(r)]
    for m in range(n + 1):
        row = operator.row(m)
        last = -sum((f * solution[i] for i, f in row.items() if i < r + m), ring.zero())
        solution = [*(f * row[r + m] for f in solution), last]
    while not solution[-1]:
        solution.pop()
    primitive = operator.algebra.arithmetic.primitive(solution)[1]
    return primitive + [ring.zero()] * (r + n + 1 - len(primitive))
