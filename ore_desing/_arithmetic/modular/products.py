"""
Sums of products divided by a polynomial, computed from their values at consecutive integers.

FLINT pads both factors of a product to the size of the larger one's coefficients. Here the
cofactors' coefficients are many times longer than the rows', which values exploit.
"""

from __future__ import annotations

import logging
from itertools import count

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial

from ..rows import Row

logger = logging.getLogger(__name__)


def interpolated_combination(cofactors: Row, rows: dict[int, Row], divisor: Polynomial) -> Row:
    """Return the sum of ``cofactors[m] * rows[m] / divisor``, which is known to lie in ZZ[x]."""
    degrees: dict[int, int] = {}
    for m, cofactor in cofactors.items():
        for i, f in rows[m].items():
            degrees[i] = max(degrees.get(i, -1), cofactor.degree() + f.degree() - divisor.degree())
    points = _points_between_roots(divisor, max(degrees.values()) + 1)
    divisor_values = [divisor(a) for a in points]
    cofactor_values = {m: [cofactor(a) for a in points] for m, cofactor in cofactors.items()}
    total = {}
    for done, (i, degree) in enumerate(degrees.items()):
        logger.info("interpolating coefficient %d of %d", done + 1, len(degrees))
        terms = [(cofactor_values[m], rows[m][i]) for m in cofactors if i in rows[m]]
        values = [
            ZZ(sum(weights[j] * f(points[j]) for weights, f in terms)).divide_knowing_divisible_by(divisor_values[j])
            for j in range(degree + 1)
        ]
        if any(values):
            total[i] = divisor.parent()(_interpolate(points, values))
    return total


def _points_between_roots(f: Polynomial, length: int) -> list[Integer]:
    """Return ``length`` consecutive integers, small and none a root of ``f``."""
    points: list[Integer] = []
    for a in map(ZZ, count(-(length // 2))):
        points = [*points, a] if f(a) else []
        if len(points) >= length:
            break
    return points


def _interpolate(points: list[Integer], values: list[Integer]) -> list[Integer]:
    """Return the coefficients of the integer polynomial with these values at consecutive points."""
    newton, factorial = [], ZZ.one()
    while values:
        newton.append(values[0].divide_knowing_divisible_by(factorial))
        factorial *= len(newton)
        values = [b - a for a, b in zip(values, values[1:])]
    for start in reversed(range(len(newton) - 1)):
        point = points[start]
        newton[start:-1] = [a - point * b for a, b in zip(newton[start:], newton[start + 1 :])]
    return newton
