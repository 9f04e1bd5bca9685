"""The least degree in x of a left multiple of each order, from degree-reduced forms of the basis B_i."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from functools import cached_property
from itertools import count

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring import PolynomialRing_field
from sage.rings.rational_field import QQ

from .._arithmetic import Row
from .._arithmetic.primes import image, modular_rings
from .._ore import Operator
from .._removal.analysis import Analysis
from .bounded_degree import multiple_within

logger = logging.getLogger(__name__)


def _degree(entries: list[Polynomial]) -> int:
    return int(max(f.degree() for f in entries))


def _least_rows(ring: PolynomialRing_field, basis: list[Row]) -> Iterator[list[Polynomial]]:
    """Yield, for each n, a row of least degree in the module that the first n + 1 rows span."""
    rows: list[list[Polynomial]] = []
    for n, row in enumerate(basis):
        padded = [[*previous, ring.zero()] for previous in rows]
        new = [row.get(i, ring.zero()) for i in range(max(row) + 1)]
        rows = [list(reduced) for reduced in matrix(ring, [*padded, new]).weak_popov_form().rows()]
        logger.info("reduced the degrees of B_0, ..., B_%d over %s", n, ring.base_ring())
        yield min(rows, key=_degree)


class Degrees:
    """The least degrees for the increases in order 0, …, n, where n is the horizon of ``analysis``."""

    def __init__(self, analysis: Analysis) -> None:
        assert analysis.horizon.n is not None
        self._analysis, self._n, self._ring = analysis, analysis.horizon.n, analysis.algebra.ring

    @cached_property
    def _basis(self) -> list[Row]:
        generators = self._analysis.generators()
        latest = [max(j for j in generators if j <= n) for n in range(self._n + 1)]
        return [generators[j].row(n - j) for n, j in enumerate(latest)]

    def _modular(self) -> list[int]:
        """Return the degrees modulo a prime. They are lower bounds, since the basis stays triangular."""
        for ring in modular_rings():
            try:
                basis = [{i: image(f, ring) for i, f in row.items()} for row in self._basis]
            except ZeroDivisionError:
                continue
            if all(row[max(row)] for row in basis):
                return [_degree(row) for row in _least_rows(ring, basis)]
        raise AssertionError("the primes never end")

    def _average_bounds(self) -> Iterator[int]:
        """Yield upper bounds: the degrees of a reduced basis sum to the largest degree of a maximal minor."""
        total = 0
        for n in range(self._n + 1):
            total += _degree(list(self._analysis.operator.row(n).values())) - self._analysis.goes(n).degree()
            yield total // (n + 1)

    def curve(self, proof: bool) -> list[int]:
        """Return the least degrees. Without ``proof``, they are too low if the prime is unlucky."""
        if self._ring.base_ring() is not QQ:
            return [_degree(row) for row in _least_rows(self._ring, self._basis)]
        if not proof:
            return self._modular()
        operator = self._analysis.operator
        degrees = [operator.degree]
        for n, (low, high) in enumerate(zip(self._modular(), self._average_bounds())):
            high = min(high, degrees[-1])
            degrees.append(next((d for d in range(low, high) if multiple_within(operator, n, d)), high))
        return degrees[1:]

    def least_multiple(self) -> Operator:
        """Return a multiple of least degree, and of least order among those."""
        if self._ring.base_ring() is not QQ:
            least = min(_least_rows(self._ring, self._basis), key=_degree)
            return Operator.from_row(self._analysis.algebra, dict(enumerate(least))).normalized()
        # Weak Popov forms over QQ swell far beyond the size of the result.
        lower = self._modular()
        for degree in count(lower[-1]):
            for n, low in enumerate(lower):
                if low <= degree and (multiple := multiple_within(self._analysis.operator, n, degree)):
                    return multiple
        raise AssertionError("L itself has some degree")
