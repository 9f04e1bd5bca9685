"""A user's ring as layers of polynomials, fractions and algebraic extensions over a ring of numbers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from sage.categories.function_fields import FunctionFields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

NUMBERS, POLYNOMIALS, FRACTIONS, EXTENSION = "numbers", "polynomials", "fractions", "extension"


class Tower:
    """The top layer of ``ring``: its ``kind``, the ``names`` that it adds, and the tower ``below`` it."""

    below: Tower

    def __init__(self, ring: Parent) -> None:
        self.ring, self.kind = ring, NUMBERS
        self.names: tuple[str, ...] = ()
        self.is_laurent = isinstance(ring, LaurentPolynomialRing_generic)
        if self.is_laurent or isinstance(ring, (PolynomialRing_commutative, MPolynomialRing_base)):
            self.kind, self.names, self.below = POLYNOMIALS, ring.variable_names(), Tower(ring.base_ring())
        elif isinstance(ring, FractionField_generic):
            self.kind, self.below = FRACTIONS, Tower(ring.ring())
        elif isinstance(ring, PolynomialQuotientRing_generic):
            if (below := Tower(ring.base_ring())).kind != NUMBERS:
                self.kind, self.names, self.below = EXTENSION, ring.variable_names(), below
        elif ring is not QQ and ring in FunctionFields():
            if ring.base_field() is ring:
                self.kind, self.below = FRACTIONS, Tower(ring.field().ring())
            else:
                self.kind, self.names, self.below = EXTENSION, ring.variable_names(), Tower(ring.base_field())
        #: All layers, from the numbers upwards.
        self.layers: list[Tower] = [self] if self.kind == NUMBERS else [*self.below.layers, self]
        #: The transcendental generators' names, in that order.
        self.indeterminates = [name for layer in self.layers if layer.kind == POLYNOMIALS for name in layer.names]

    @property
    def numbers(self) -> Parent:
        """The ring at the bottom."""
        return self.layers[0].ring

    @cached_property
    def generators(self) -> dict[str, RingElement]:
        """The generators of all layers above the numbers, in ``ring``."""
        if self.kind == NUMBERS:
            return {}
        inner = {name: self._raised(g) for name, g in self.below.generators.items()}
        return {**inner, **dict(zip(self.names, self.ring.gens()))}

    def _raised(self, c: RingElement) -> RingElement:
        return self.from_coefficients({(0,) * len(self.names): c}) if self.kind == POLYNOMIALS else self.ring(c)

    def number(self, c: RingElement) -> RingElement:
        """Return one of the ``numbers`` in ``ring``."""
        return self.ring(c) if self.kind == NUMBERS else self._raised(self.below.number(c))

    @property
    def modulus(self) -> RingElement:
        """The polynomial that defines an extension."""
        return self.ring.modulus() if isinstance(self.ring, PolynomialQuotientRing_generic) else self.ring.polynomial()

    @property
    def is_field(self) -> bool:
        """Whether ``ring`` is a field, given that it has no zero divisors."""
        if self.kind == NUMBERS:
            return bool(self.ring.is_field())
        return self.below.is_field if self.kind == EXTENSION else self.kind == FRACTIONS

    @cached_property
    def _is_univariate(self) -> bool:
        polynomials = self.ring.polynomial_ring() if self.is_laurent else self.ring
        return isinstance(polynomials, PolynomialRing_commutative)

    def coefficients(self, f: RingElement) -> dict[tuple[int, ...], RingElement]:
        """Return the nonzero coefficients, by their exponents, of a polynomial or an element of an extension."""
        if self.kind == EXTENSION:
            return {(i,): c for i, c in enumerate(f.list()) if c}
        return {(int(e),) if self._is_univariate else tuple(e): c for e, c in f.dict().items()}

    def terms(self, f: RingElement) -> dict[tuple[int, ...], RingElement]:
        """Return the numbers by the exponents of all ``indeterminates``, where all layers are of polynomials."""
        if self.below.kind == NUMBERS:
            return self.coefficients(f)
        return {inner + e: c for e, g in self.coefficients(f).items() for inner, c in self.below.terms(g).items()}

    def from_coefficients(self, coefficients: Mapping[tuple[int, ...], RingElement]) -> RingElement:
        """Undo :meth:`coefficients` for a layer of polynomials. No exponent is negative."""
        ring = self.ring.polynomial_ring() if self.is_laurent else self.ring
        terms: Any = {e[0]: c for e, c in coefficients.items()} if self._is_univariate else dict(coefficients)
        return self.ring(ring(terms))

    def numbers_in(self, f: RingElement) -> Iterator[RingElement]:
        """Yield the numbers that ``f`` is made of."""
        if self.kind == NUMBERS:
            yield f
            return
        parts = (f.numerator(), f.denominator()) if self.kind == FRACTIONS else self.coefficients(f).values()
        for part in parts:
            yield from self.below.numbers_in(part)

    def fresh_names(self, letter: str, indices: range) -> list[str]:
        """Return the names ``letter_i`` for ``indices``, with the letter repeated until the ring has none of them."""
        taken, numbers = set(self.generators), self.numbers
        while numbers.base_ring() is not numbers and numbers.base_ring() is not None:
            with suppress(ValueError):  # QQbar, for one, has no names
                taken.update(numbers.variable_names())
            numbers = numbers.base_ring()
        while taken.intersection(f"{letter}_{i}" for i in indices):
            letter += letter[0]
        return [f"{letter}_{i}" for i in indices]

    def constants(self, variable: str, numbers: Parent) -> Parent:
        """Return the field that all but ``variable`` generate. ``numbers`` is the field of fractions of the numbers."""
        if self.kind == FRACTIONS:
            return self.below.constants(variable, numbers)
        others = [name for name in self.indeterminates if name != variable]
        if self.names == (variable,):
            ring = self.below.ring if others else numbers
        elif variable in self.names:
            ring = PolynomialRing(self.below.ring, [name for name in self.names if name != variable])
        else:
            ring = PolynomialRing(numbers, others)
        if isinstance(ring, PolynomialRing_commutative):
            ring = ring.flattening_morphism().codomain()  # Sage takes no gcds in some towers
        return ring.fraction_field()
