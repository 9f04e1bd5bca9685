"""Bounds on what a product or a power would expand to, so that it can be refused before it is computed."""

from __future__ import annotations

from collections.abc import Iterable
from math import comb, prod
from operator import add
from typing import NamedTuple

from sage.rings.rational import Rational
from sage.structure.element import RingElement

from .._arithmetic import Arithmetic
from . import limits

_BITS_PER_TERM = 128  # for its exponents and the bookkeeping


class Size(NamedTuple):
    """Bounds on the number of terms, their longest number and their degrees; the last is that in the generator."""

    terms: int
    bits: int
    degrees: tuple[int, ...]

    def _capped(self) -> Size:
        return self if self.terms < 100 else self._replace(terms=min(self.terms, prod(d + 1 for d in self.degrees)))

    def times(self, other: Size) -> Size:
        """Return the size of a product."""
        bits = self.bits + other.bits + (min(self.terms, other.terms) - 1).bit_length()
        return Size(self.terms * other.terms, bits, tuple(map(add, self.degrees, other.degrees)))._capped()

    def to_the(self, exponent: int) -> Size:
        """Return the size of a power. The exponent is at most the limit on degrees, unless this is a number."""
        terms = comb(self.terms + exponent - 1, exponent) if self.terms > 1 else 1
        bits = (self.bits + (self.terms - 1).bit_length()) * exponent
        return Size(terms, bits, tuple(d * exponent for d in self.degrees))._capped()

    @property
    def volume(self) -> int:
        """The bits that such a polynomial takes."""
        return self.terms * (self.bits + _BITS_PER_TERM)

    def objection(self) -> str | None:
        """Return the limit that this size is beyond, if any."""
        if self.degrees[-1] > limits.DEGREE:
            return f"the order is beyond the limit of {limits.DEGREE}"
        if max(self.degrees) > limits.DEGREE:
            return f"the degree is beyond the limit of {limits.DEGREE}"
        if self.volume > limits.BITS_OF_A_PRODUCT:
            return f"expanded, this is beyond the limit of {limits.BITS_OF_A_PRODUCT // 8_000_000} MB"
        return None


def of_sum(sizes: list[Size]) -> Size:
    """Return the size of a sum of polynomials."""
    if len(sizes) == 1:
        return sizes[0]
    terms, bits, degrees = zip(*sizes)
    return Size(sum(terms), max(bits) + (len(sizes) - 1).bit_length(), tuple(map(max, *degrees)))._capped()


def measured(arithmetic: Arithmetic, coefficients: Iterable[tuple[int, RingElement]], variables: int) -> Size:
    """Return the true size of an operator's numerators and denominators."""
    sizes, ones = [Size(0, 0, (0,) * (variables + 1))], 0
    for order, f in coefficients:
        for position, terms in enumerate(arithmetic.terms_within(f)):
            bits = max((_bits(c) for c in terms.values()), default=0)
            ones += position % 2 and terms == {(0,) * variables: 1}
            sizes.append(Size(len(terms), bits, (*map(max, *terms, *[[0] * variables] * 2), abs(order))))
    terms_, bits_, degrees = zip(*sizes)
    # A denominator 1 is no term.
    return Size(max(sum(terms_) - ones, 1), max(bits_), tuple(map(max, *degrees, degrees[0])))


def _bits(c: RingElement) -> int:
    return int(c.height().nbits()) if isinstance(c, Rational) else 4 * len(str(c))
