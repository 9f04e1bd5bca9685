"""
The copies of one prime that go at each order, for a pure shift, from one sweep.

Take the solutions near a root of p that have no pole at the r + n points before the last. The pole
that they can still have at the last point is the multiplicity that stays at order n. Each further order
asks for no pole at one more point, which is a condition only where the trailing coefficient vanishes.
"""

from __future__ import annotations

import logging

from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic import Arithmetic
from ..._arithmetic.fields.generic import quotient_if_exact, split_off
from ..._arithmetic.modular.primes import Reduction
from ..._arithmetic.ore import Algebra, Operator

logger = logging.getLogger(__name__)

_PROGRESS_EVERY = 500


class _PrecisionError(Exception):
    """The residues do not decide the next step."""


class Solutions:
    """The solutions of ``operator``, which has δ = 0 and an affine σ, at a ``prime`` that σ moves."""

    def __init__(self, operator: Operator, prime: Polynomial) -> None:
        self._algebra, self._prime, lowest = operator.algebra, prime, min(operator.row())
        self._row = {i - lowest: f for i, f in operator.row().items()}
        self._order = operator.order - lowest
        self._start(1)

    def _start(self, precision: int) -> None:
        self._first_precision = self._precision = precision
        self._modulus, self._steps = self._prime**precision, 0
        r, ring = self._order, self._algebra.ring
        #: Each has its values at the first r points, and then its last value times the leading coefficient.
        self._basis = [
            [*(ring(int(i == k)) for i in range(r)), self._row.get(k, ring.zero()) % self._modulus] for k in range(r)
        ]

    def copies(self, n: int, at_most: int) -> int:
        """Return how many copies have gone at order n, up to ``at_most``. Ascending orders continue the sweep."""
        if n < self._steps:
            self._start(self._first_precision)
        while True:
            try:
                while self._steps < n:
                    self._step()
                gone = min((self._valuation(solution[-1]) for solution in self._basis), default=at_most)
                if gone < self._precision or gone >= at_most:
                    return min(gone, at_most)
            except _PrecisionError:
                pass
            self._start(2 * self._first_precision)

    def _valuation(self, f: Polynomial) -> int:
        return split_off(f, self._prime, self._precision)[0] if f else self._precision

    def _step(self) -> None:
        self._steps += 1
        if self._steps % _PROGRESS_EVERY == 0:
            logger.info("followed the solutions for %d steps", self._steps)
        row = {i: self._algebra.sigma(f, -self._steps) for i, f in self._row.items()}
        depth, unit = split_off(row.pop(0), self._prime)
        modulus, zero = self._modulus, self._algebra.ring.zero()
        row, unit = {i: f % modulus for i, f in row.items()}, unit % modulus
        # The new value times −prime^depth comes first. All are scaled by the unit, which spares a division.
        self._basis = [
            [
                -sum((f * u[i - 1] for i, f in row.items()), zero) % modulus,
                *(f * unit % modulus for f in (*u[:-2], u[-1])),
            ]
            for u in self._basis
        ]
        if depth and self._basis:
            self._without_pole(depth)

    def _without_pole(self, depth: int) -> None:
        """Pass to the solutions whose first entry is divisible by ``prime^depth``, and divide it."""
        prime, arithmetic = self._prime, self._algebra.arithmetic
        least, k = min((self._valuation(u[0]), k) for k, u in enumerate(self._basis))
        if (lost := min(least, depth)) >= self._precision:
            raise _PrecisionError
        self._precision -= lost
        self._modulus = modulus = prime**self._precision
        basis = [[u[0] // prime**lost, *u[1:]] for u in self._basis]
        if least < depth:
            pivot = basis.pop(k)
            for j, u in enumerate(basis):
                ratio = arithmetic.quotient_modulo_power(u[0], pivot[0], prime, self._precision)
                basis[j] = [f - ratio * g for f, g in zip(u, pivot)]
            basis.append([pivot[0], *(f * prime ** (depth - least) for f in pivot[1:])])
        self._basis = [[f % modulus for f in u] for u in basis]


class SolutionImages(Solutions):
    """
    The same sweep at a linear prime, with numbers modulo an integer in place of long constants.

    While it meets the same poles as the exact one and loses no precision, it is the exact one's image.
    """

    def __init__(self, operator: Operator, prime: Polynomial, image: Reduction) -> None:
        self._exact_algebra, self._exact_trailing, self._exact_prime = operator.algebra, operator.trailing, prime
        sigma_x = image(operator.algebra.sigma_x)
        algebra = Algebra(Arithmetic(sigma_x.parent()), sigma_x, sigma_x.parent().zero())
        if sigma_x.degree() != 1 or not image(operator.trailing) or not image(operator.leading):
            raise ZeroDivisionError
        super().__init__(Operator(algebra, list(map(image, operator.coefficients))), image(prime))
        self._is_image = True

    def _without_pole(self, depth: int) -> None:
        if quotient_if_exact(self._exact_trailing, self._exact_algebra.sigma(self._exact_prime, self._steps)) is None:
            raise _PrecisionError
        super()._without_pole(depth)

    def proves_none(self, n: int) -> bool:
        """Try to prove that no copy has gone at order n."""
        try:
            while self._is_image and self._steps < n:
                self._step()
        except _PrecisionError:
            self._is_image = False
        return self._is_image and any(solution[-1] for solution in self._basis)
