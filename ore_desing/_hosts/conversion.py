"""Conversion between a user's operators and ours, and the checks that their algebra is one we treat."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from copy import copy
from functools import cached_property

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from .._arithmetic.fields.generic import split_off
from .._arithmetic.ore import Algebra, Operator
from .rings import BaseRing, Tower, UnsupportedRingError


class Host(BaseRing, ABC):
    """A user's algebra ``parent``, and ours over K[x]. For the other arguments see ``Translation``."""

    def __init__(
        self, parent: Parent, elements: Iterable[RingElement] = (), indeterminates: Sequence[str] = ()
    ) -> None:
        self.parent, self.base = parent, parent.base_ring()
        if parent.ngens() != 1:
            raise UnsupportedRingError(
                f"the algebra has {parent.ngens()} generators; move the operator to an algebra with only one"
            )
        tower = Tower(self.base)
        if not tower.indeterminates:
            raise UnsupportedRingError(
                f"the coefficients lie in {self.base}, which is no ring of polynomials or rational functions; "
                "use K[x] or K(x)"
            )
        images = {name: self._images(g) for name, g in tower.generators.items()}
        moved = [name for name, g in tower.generators.items() if images[name] != (g, 0)]
        outermost = [name for layer in reversed(tower.layers) for name in layer.names if name in tower.indeterminates]
        variable = next((name for name in outermost if name in moved), outermost[0])
        super().__init__(tower, variable, [*elements, *images[variable]], indeterminates)
        moved += [str(c) for c in map(tower.number, self.scalars.generators()) if self._images(c) != (c, 0)]
        if others := [name for name in moved if name != variable]:
            raise UnsupportedRingError(
                f"sigma or delta moves the constant {others[0]}; use an algebra where they act on {variable} alone"
            )
        (sigma_x, first), (delta_x, second) = map(self.read, images[variable])
        if first.degree() > 0 or second.degree() > 0 or sigma_x.degree() < 1:
            raise UnsupportedRingError(
                f"sigma({variable}) = {images[variable][0]} and delta({variable}) = {images[variable][1]}; "
                "use an algebra in which both are polynomials and the first is not constant"
            )
        self.algebra = Algebra(self.arithmetic, sigma_x, delta_x)

    def renewed(self) -> Host:
        """Return this host without what its algebra has computed."""
        host = copy(self)
        host.algebra = Algebra(self.arithmetic, self.algebra.sigma_x, self.algebra.delta_x)
        return host

    @abstractmethod
    def _images(self, f: RingElement) -> tuple[RingElement, RingElement]:
        """Return σ(f) and δ(f) for ``f`` in the base ring."""

    @abstractmethod
    def parent_over(self, base: Parent) -> Parent:
        """Return the host's algebra with the same rule over ``base``, a ring that contains ``users_ring``."""

    @cached_property
    def rule(self) -> tuple[RingElement, RingElement]:
        """σ(x) and δ(x) in ``users_ring``."""
        return self.write(self.algebra.sigma_x, self.users_ring), self.write(self.algebra.delta_x, self.users_ring)

    def read_operator(self, operator: RingElement) -> tuple[Polynomial, Operator]:
        """Return the least common denominator of ``operator``, and their product."""
        if operator.is_zero():
            raise ValueError("the zero operator has no leading coefficient; give a nonzero operator")
        denominator, coefficients = self.cleared(operator.list())
        return denominator, Operator(self.algebra, coefficients)

    def write_multiple(self, operator: Operator, given: RingElement, is_normalized: bool = True) -> RingElement:
        """Return a left multiple of the user's operator ``given``, in the form that its users expect."""
        return self._operator(self.parent, operator, is_normalized)

    def _operator(self, parent: Parent, operator: Operator, is_normalized: bool) -> RingElement:
        coefficients = self.integral(operator.coefficients) if is_normalized else operator.coefficients
        written = [self.polynomial(f) for f in coefficients]
        if self.is_laurent and is_normalized:
            unit = self.tower.generators[self.variable] ** -split_off(operator.leading, self.algebra.x)[0]
            written = [f * unit for f in written]
        return self.element(parent, written)

    def write_fractions(self, coefficients: Sequence[RingElement]) -> RingElement:
        """Return the operator with these ``coefficients`` of K(x), in the host's algebra over a field."""
        parent = self.parent if self.base is not self.polynomials else self.parent_over(self.users_fractions)
        return parent([self.fraction(f, parent.base_ring()) for f in coefficients])

    @staticmethod
    def element(parent: Parent, coefficients: Sequence[RingElement]) -> RingElement:
        """Return the operator of ``parent`` with these coefficients."""
        base = parent.base_ring()
        return parent([base(f) for f in coefficients])

    def lclm(self, first: Operator, second: Operator) -> Operator | None:
        """Return the host's lclm, normalized, or ``None`` if the host has none that is faster than ours."""
        return None
