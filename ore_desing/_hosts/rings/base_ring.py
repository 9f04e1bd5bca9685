"""The ring that an operator's coefficients lie in, and the forms in which its users expect results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from sage.rings.fraction_field import FractionField_1poly_field
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.order import Order
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..._arithmetic.abbreviation import abbreviated
from .algebraic_numbers import InfiniteExtension
from .tower import FRACTIONS, Tower
from .translation import Translation


class BaseRing(Translation):
    """The user's ring ``base``, which is its ring of ``polynomials`` or consists of their fractions."""

    def __init__(
        self, tower: Tower, variable: str, elements: Iterable[RingElement], indeterminates: Sequence[str] = ()
    ) -> None:
        super().__init__(tower, variable, elements, indeterminates)
        self.tower, self.base, self.variable = tower, tower.ring, variable
        self._top = tower.below if tower.kind == FRACTIONS else tower
        self.polynomials = self._top.ring
        self.is_laurent = tower.kind != FRACTIONS and any(t.is_laurent and variable in t.names for t in tower.layers)
        self.is_infinite_extension = isinstance(self.scalars, InfiniteExtension)

    @cached_property
    def _has_monic_factors(self) -> bool:
        return self._top.names == (self.variable,) and self._top.below.is_field

    @property
    def scales_each_factor(self) -> bool:
        """Whether :meth:`as_factor` of a product may differ from the product, for want of Gauss's lemma."""
        is_rational = self.scalars.field is QQ and not self._roots
        return not (self._has_monic_factors or is_rational or self.scalars.field.is_finite())

    @cached_property
    def users_ring(self) -> Parent:
        """K[x] with the user's own constants, for the results that do not lie in ``polynomials``."""
        return PolynomialRing(self.tower.constants(self.variable, self.scalars.users_field), self.variable)

    @cached_property
    def users_fractions(self) -> Parent:
        """The fractions of ``users_ring``."""
        field = self.users_ring.fraction_field()
        try:
            field.hom([field.gen()])(field.gen())
        except NotImplementedError:  # Sage 9.5 has no homomorphisms on its special fractions modulo small primes
            return FractionField_1poly_field(self.users_ring)
        return field

    @cached_property
    def names(self) -> dict[str, RingElement]:
        """The variable, the parameters and the numbers that have names."""
        return {**self.scalars.named(), **self.tower.generators}

    def cleared(self, coefficients: Sequence[RingElement]) -> tuple[Polynomial, list[Polynomial]]:
        """Return the least common denominator of some elements of the user's, and their products with it."""
        arithmetic, fractions = self.arithmetic, list(map(self.read, coefficients))
        common = arithmetic.lcm(bottom for _, bottom in fractions)
        products = [top if bottom == common else top * arithmetic.divide(common, bottom) for top, bottom in fractions]
        has_fractions = self.base is not self.polynomials and not self._has_monic_factors
        if has_fractions and not all(f.denominator().is_one() for f in coefficients):
            *products, common = self.integral(arithmetic.normalize([*products, common]))
        return common, products

    def integral(self, normalized: Sequence[Polynomial]) -> list[Polynomial]:
        """Return normalized polynomials, scaled where the user's numbers have other integers than ours, or none."""
        if self.is_infinite_extension:
            scale = ~self.arithmetic.leading_scalar(normalized[-1])
            return [f * scale for f in normalized]
        if self.scalars.ring is ZZ or self.tower.layers[0].is_field:
            return list(normalized)
        scale = self.denominator(normalized)
        return [f * scale for f in normalized]

    def polynomial(self, f: Polynomial) -> RingElement:
        """Return ``f`` in the user's polynomials, or else over the field of their constants."""
        try:
            return self.write(f, self.polynomials)
        except TypeError:  # an order of a number field has no Gauss lemma
            return self.write(f, self.users_ring)

    def name_of(self, f: Polynomial) -> str:
        """Return ``f`` for a message."""
        return abbreviated(self.write(f, self.users_ring))

    def is_polynomial(self, f: RingElement) -> bool:
        """Tell whether an element of ``base`` has no denominator that depends on x."""
        reader = Translation(self.tower, self.variable, [f]) if self.is_infinite_extension else self
        return reader.read(f)[1].degree() == 0

    def constant(self, c: RingElement) -> RingElement:
        """Return an element of K in the user's field of constants."""
        return self.write(self.ring(c), self.users_ring.base_ring())

    def as_factor(self, p: Polynomial) -> Polynomial:
        """Scale a monic ``p`` as users see factors: monic over a field, else without denominators."""
        if self._has_monic_factors:
            return p
        (scaled,) = self.integral(self.arithmetic.normalize([p]))
        if isinstance(self.scalars.ring, Order) and not self.parameters and scaled != p:
            content = self.scalars.field.ideal(scaled.list())
            if content.is_principal(proof=False):
                smaller = scaled * ~content.gens_reduced(proof=False)[0]
                return smaller if self.denominator([smaller]) == 1 else scaled
        return scaled

    def prime(self, p: Polynomial) -> RingElement:
        """Return a monic ``p`` as users see factors."""
        return self.polynomial(self.as_factor(p))

    def conjugates(self, p: Polynomial) -> list[RingElement]:
        """Return the factors that users see for a monic ``p`` that is irreducible over K."""
        factors = self.split(p, self.users_ring) if self.is_infinite_extension else None
        if factors is None:
            return [self.prime(p)]
        larger = BaseRing(self.tower, self.variable, factors)
        return [larger.prime(larger.read(f)[0].monic()) for f in factors]

    def is_unit(self, c: Polynomial) -> bool:
        """Tell whether a nonzero constant polynomial is invertible in the user's polynomials."""
        if self._has_monic_factors:
            return True
        with suppress(TypeError):
            for unit in (c, self.arithmetic.over_constant(self.ring.one(), c)):
                self.write(unit, self.polynomials)
            return True
        return False

    def fraction(self, f: RingElement, field: Parent) -> RingElement:
        """Return ``f`` of K(x) in a ring of the user's. Raise ``TypeError`` if it does not lie there."""
        top, bottom = self.integral(self.arithmetic.normalize([f.numerator(), f.denominator()]))
        tower = self._tower(field)
        if tower.kind != FRACTIONS:
            return field(self.write(top, field) / self.write(bottom, field))
        ring = tower.below.ring
        return field(self.write(top, ring)) / field(self.write(bottom, ring))
