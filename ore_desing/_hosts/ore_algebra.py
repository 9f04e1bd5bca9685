"""The operators of the ore_algebra package. It is optional, and we never import it first."""

from __future__ import annotations

import sys

from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from .._arithmetic.ore import Operator
from .conversion import Host


def _is_instance(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(f"ore_algebra.{module}"), name, ()))


def is_ore_algebra_operator(value: object) -> bool:
    """Tell whether ``value`` is an operator of ore_algebra."""
    return _is_instance(value, "ore_operator", "OreOperator")


def is_ore_algebra(value: object) -> bool:
    """Tell whether ``value`` is an algebra of ore_algebra."""
    return _is_instance(value, "ore_algebra", "OreAlgebra_generic")


class OreAlgebraHost(Host):
    """A univariate ``OreAlgebra``."""

    def _images(self, f: RingElement) -> tuple[RingElement, RingElement]:
        return self.base(self.parent.sigma()(f)), self.base(self.parent.delta()(f))

    def parent_over(self, base: Parent) -> Parent:
        x, images = base(self.users_ring.gen()), map(base, self.rule)
        generator = (self.parent.variable_name(), *({x: image} for image in images))
        return sys.modules["ore_algebra"].OreAlgebra(base, generator)

    def write_multiple(self, operator: Operator, given: RingElement, is_normalized: bool = True) -> RingElement:
        """Return the multiple over the polynomials even if ``given`` is over K(x), as ore_algebra's method does."""
        is_plain = _is_instance(given, "analytic.differential_operator", "PlainDifferentialOperator")
        if is_plain and self.polynomials.base_ring().is_field():
            # Its split_leading_coefficient hands our leading coefficient on, and has always had it monic.
            operator = operator.scaled(~operator.leading.leading_coefficient())
        parent = self.parent if self.base is self.polynomials else self.parent.change_ring(self.polynomials)
        return self._operator(parent, operator, is_normalized)

    def lclm(self, first: Operator, second: Operator) -> Operator | None:
        if self.ring.base_ring() is not QQ:
            return None
        parent = self.parent if self.base is self.ring else self.parent_over(self.ring)
        multiple = self.element(parent, first.coefficients).lclm(self.element(parent, second.coefficients))
        return self.read_operator(multiple)[1].primitive()[1]
