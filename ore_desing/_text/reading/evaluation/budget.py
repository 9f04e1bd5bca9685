"""Bounds on what a product or a power would expand to, so that it can be refused before it is computed."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb, prod

from ...._arithmetic.multivariate.backends import Flat, Multivariate
from .. import limits

BITS_PER_TERM = 128  # for its exponents and the bookkeeping
#: The volume below which an operation costs no more than its overhead, and what that is charged.
SMALL, OVERHEAD = 200_000, 1_000
_COST_OF_A_GCD = 30  # times that of a product


class Objection(Exception):
    """Why a value cannot be computed. The parser adds the place."""


def check_order(order: int) -> None:
    """Refuse an order beyond the limit."""
    if abs(order) > limits.DEGREE:
        raise Objection(f"the order is beyond the limit of {limits.DEGREE}")


class Budget:
    """The bits that the expansions of a text with this many ``characters`` may still take."""

    def __init__(self, characters: int) -> None:
        self.left = limits.BITS_IN_ALL + limits.BITS_PER_CHARACTER * characters

    def spend(self, volume: int) -> None:
        """Charge for work."""
        self.left -= volume
        if self.left < 0:
            raise Objection("expanded, the products up to here are beyond the limit for a text of this length")

    def allow(self, terms: int, bits: int, degrees: Sequence[int]) -> None:
        """Charge for one polynomial with at most these sizes."""
        if max(degrees) > limits.DEGREE:
            raise Objection(f"the degree is beyond the limit of {limits.DEGREE}")
        volume = min(terms, prod(degree + 1 for degree in degrees)) * (bits + BITS_PER_TERM)
        if volume > limits.BITS_OF_A_PRODUCT:
            raise Objection(f"expanded, this is beyond the limit of {limits.BITS_OF_A_PRODUCT // 8_000_000} MB")
        self.spend(volume)

    def allow_product(self, ring: Multivariate, f: Flat, g: Flat) -> None:
        """Charge for the product of two nonzero polynomials."""
        first, second = ring.length(f), ring.length(g)
        bits = ring.height(f) + ring.height(g) + (min(first, second) - 1).bit_length()
        self.allow(first * second, bits, [int(a + b) for a, b in zip(f.degrees(), g.degrees())])
        if first * second > limits.TERM_PRODUCTS:
            raise Objection(f"this takes more than the limit of {limits.TERM_PRODUCTS} products of terms")

    def allow_power(self, ring: Multivariate, f: Flat, exponent: int) -> None:
        """Charge for the power of a nonzero polynomial."""
        degrees, length = [int(degree) * exponent for degree in f.degrees()], ring.length(f)
        if f.is_constant():
            if (bits := (ring.height(f) - 1) * exponent) > limits.BITS_OF_A_POWER:
                raise Objection(f"this power is beyond the limit of {limits.BITS_OF_A_POWER} bits")
            self.allow(1, bits, degrees)
        elif exponent > limits.DEGREE:
            self.allow(1, 0, degrees)
        else:
            bits = (ring.height(f) - 1 + (length - 1).bit_length()) * exponent
            self.allow(comb(length + exponent - 1, exponent), bits, degrees)

    def allow_gcd(self, ring: Multivariate, f: Flat, g: Flat) -> None:
        """Charge for a gcd."""
        terms = ring.length(f) + ring.length(g)
        bits = max(ring.height(f), ring.height(g)) if terms > 100 else 0
        self.spend(OVERHEAD + _COST_OF_A_GCD * terms * (bits + BITS_PER_TERM) // (1 if bits else 10))
