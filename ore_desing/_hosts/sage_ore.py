"""Sage's ``OrePolynomialRing``, skew polynomial rings included."""

from __future__ import annotations

from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from .conversion import Host


class SageHost(Host):
    """Offers no lclm: ``left_lcm`` runs Euclid's algorithm over K(x), which is too slow for real operators."""

    def _images(self, f: RingElement) -> tuple[RingElement, RingElement]:
        product = self.parent.gen() * self.parent([f])
        return product[1], product[0]

    def parent_over(self, base: Parent) -> Parent:
        algebra = self.algebra
        x, sigma_x, delta_x = map(base, (self.users_ring.gen(), *self.rule))
        if not algebra.delta_x:
            twist = base.hom([sigma_x])
        elif algebra.is_differential:
            twist = base.derivation(x) if delta_x.is_one() else delta_x * base.derivation(x)
        elif algebra.delta_x % (algebra.sigma_x - algebra.x) and not base.is_field():
            return self.parent_over(base.fraction_field())  # Sage writes δ as a multiple of σ − id
        else:
            twist = base.derivation(base(delta_x / (sigma_x - x)), twist=base.hom([sigma_x]))
        return OrePolynomialRing(base, twist, self.parent.variable_name())
