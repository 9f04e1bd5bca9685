"""An operator to time, and what is known about its answers."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sage.matrix.constructor import matrix
from sage.matrix.special import random_matrix
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

# Answers are checked modulo a prime that the package does not use, with numbers for the parameters.
_RING = GF(2**59 - 55)["x"]
_FIELD = _RING.base_ring()
_Q, _POINT = _FIELD(271828182845), _FIELD(314159265358)
_ORDERS_SEARCHED = 4


def _image(f: Polynomial) -> Polynomial:
    if f.base_ring() is QQ:
        return _RING(f.numerator()) / _FIELD(f.denominator())
    return _RING([_value(c.numerator()) / _value(c.denominator()) for c in f.list()])


def _value(f: Any) -> Any:
    if isinstance(f, Polynomial):
        return _image(f)(_Q)
    values = [_Q ** (i * i + 1) + i for i in range(f.parent().ngens())]
    return _FIELD.sum(_FIELD(c) * prod(map(pow, values, exponents)) for exponents, c in f.dict().items())


@dataclass
class Case:
    """``orders`` gives the known orders of removal for each factor; without it, they come from the definition."""

    name: str
    sigma: Polynomial
    delta: Polynomial
    coefficients: list[Polynomial]
    orders: dict[Polynomial, list[int]] | None = None

    def in_sage(self) -> Any:
        ring, step = self.sigma.parent(), self.sigma - self.sigma.parent().gen()
        if step and self.delta % step:
            ring = ring.fraction_field()
        twist = ring.hom([ring(self.sigma)]) if step else self.delta * ring.derivation(ring.gen())
        if step and self.delta:
            twist = ring.derivation(ring(self.delta / step), twist=twist)
        return OrePolynomialRing(ring, twist, "G")([ring(f) for f in self.coefficients])

    def in_ore_algebra(self) -> Any:
        from ore_algebra import OreAlgebra

        ring, x = self.sigma.parent(), self.sigma.parent().gen()
        return OreAlgebra(ring, ("G", {x: self.sigma}, {x: self.delta}))(self.coefficients)

    def _shifted(self, f: Polynomial, n: int) -> Polynomial:
        image, sigma = _RING.gen(), _image(self.sigma)
        for _ in range(n):
            image = image(sigma)
        return _image(f)(image).monic()

    def _rows(self, n: int) -> list[dict[int, Polynomial]]:
        """Return the nonzero entries of L, ∂L, …, ∂ⁿL modulo the prime."""
        sigma, delta, x = _image(self.sigma), _image(self.delta), _RING.gen()
        rows = [dict(enumerate(map(_image, self.coefficients)))]
        for _ in range(n):
            row = {i + 1: f(sigma) for i, f in rows[-1].items()}
            slopes = {i: f.derivative() if sigma == x else (row[i + 1] - f) // (sigma - x) for i, f in rows[-1].items()}
            rows.append({i: f for i in {*row, *slopes} if (f := row.get(i, 0) + delta * slopes.get(i, 0))})
        return rows

    def _divides(self, multiple: list[Polynomial]) -> bool:
        """Tell whether ``multiple`` lies in the span of the rows at one point."""
        remainder = [f(_POINT) for f in multiple]
        for row in reversed(self._rows(len(multiple) - len(self.coefficients))):
            quotient = remainder[max(row)] / row[max(row)](_POINT)
            for i, f in row.items():
                remainder[i] -= quotient * f(_POINT)
        return not any(remainder)

    def _gcd_of_minors(self, n: int) -> Polynomial:
        """By Cauchy–Binet, each determinant here is a random combination of the maximal minors."""
        rows = matrix(_RING, [[row.get(i, 0) for i in range(len(self.coefficients) + n)] for row in self._rows(n)])
        first, second = ((rows * random_matrix(_FIELD, rows.ncols(), n + 1)).det() for _ in range(2))
        return first.gcd(second)

    def least_leading(self, n: int) -> Polynomial:
        """Return the least leading coefficient of a left multiple of order r + n, modulo the prime."""
        leading = self._shifted(self.coefficients[-1], n)
        if self.orders is None:
            return leading * (self._gcd_of_minors(n - 1) if n else 1) // self._gcd_of_minors(n)
        gone = [self._shifted(p, n) for p, orders in self.orders.items() for order in orders if order <= n]
        return leading // prod(gone, _RING.one())

    @cached_property
    def needed(self) -> int:
        """The least order at which everything goes."""
        if self.orders is not None:
            return max([0, *(order for orders in self.orders.values() for order in orders)])
        degrees = [self.least_leading(n).degree() for n in range(_ORDERS_SEARCHED + 1)]
        return degrees.index(degrees[-1])

    def is_essential(self, f: Polynomial, n: int) -> bool:
        """Tell whether ``f`` is what must stay at order ``n``."""
        return self._shifted(f, n) == self.least_leading(n)

    def verdict(self, multiple: Any, n: int) -> str:
        """Judge the answer of ``desingularize``: "least", "new factors", "factors left" or "wrong"."""
        coefficients = [_image(self.sigma.parent()(f)) for f in multiple.list()]
        increase = len(coefficients) - len(self.coefficients)
        if not self._divides(coefficients):
            return "wrong"
        kept = coefficients[-1].gcd(self._shifted(self.coefficients[-1], increase))
        if kept.degree() > self.least_leading(n).degree():
            return "factors left"
        return "least" if coefficients[-1].monic() == self.least_leading(increase) else "new factors"


def bits(value: Any) -> int:
    """Return the total length of the integers in an operator or polynomial."""
    if value.parent() is QQ:
        return value.numerator().nbits() + value.denominator().nbits() - 1
    if isinstance(value, MPolynomial):
        return sum(map(bits, value.coefficients()))
    if hasattr(value, "list"):
        return sum(bits(c) for c in value.list() if c)
    return bits(value.numerator()) + bits(value.denominator())
