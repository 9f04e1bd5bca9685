"""Arithmetic over F(t_1, …, t_k), where F is QQ, a number field or a finite field."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sage.arith.functions import LCM_list
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.structure.element import RingElement

from .flat import FlatPolynomial, FlatRing
from .generic import Arithmetic, quotient_if_exact
from .multivariate import Flat, Terms

quotient_if_exact.register(FlatPolynomial, FlatPolynomial.quotient_if_exact)


class ParametricArithmetic(Arithmetic):
    """Arithmetic in a :class:`FlatRing`."""

    def __init__(self, ring: FlatRing) -> None:
        super().__init__(ring)
        self.flat, self.scalars = ring.flat, ring.flat.scalars

    def from_terms(self, terms: Terms) -> FlatPolynomial:
        return self.ring.reduced(self.flat.element(terms), self.flat.one)

    def to_terms(self, f: FlatPolynomial) -> tuple[Terms, Terms]:
        return self.flat.terms(f.top), self.flat.terms(f.bottom)

    def coefficients(self, f: FlatPolynomial) -> list[FlatPolynomial]:
        return [self.ring.quotient(part, f.bottom) for part in f.parts]

    def over_constant(self, f: FlatPolynomial, c: FlatPolynomial) -> FlatPolynomial:
        return f.over_constant(c)

    def compose(self, f: FlatPolynomial, image: FlatPolynomial) -> FlatPolynomial:
        return f(image)

    def root(self, linear: FlatPolynomial) -> FlatPolynomial:
        return self.ring.gen() - linear.monic()

    def _scalar(self, c: RingElement) -> RingElement:
        """Return a constant of degree zero as a scalar."""
        return next(iter(self.flat.terms(self.ring(c).top).values()), self.scalars.zero())

    def degree_in_parameters(self, c: RingElement) -> int:
        f = self.ring(c)
        return max(self.flat.total_degree(f.top), self.flat.total_degree(f.bottom))

    def rational(self, c: RingElement) -> Rational | None:
        return None if self.degree_in_parameters(c) else super().rational(self._scalar(c))

    def minimal_polynomial(self, c: RingElement) -> Polynomial:
        return super().minimal_polynomial(self._scalar(c))

    def _factor(self, f: FlatPolynomial) -> Iterable[tuple[Polynomial, int]]:
        factors = self.flat.factor(f.primitive_top)
        return [(self.ring.reduced(p, self.flat.one), e) for p, e in factors if self.flat.degree(p) > 0]

    def quotient_modulo(self, a: FlatPolynomial, b: FlatPolynomial, modulus: FlatPolynomial) -> FlatPolynomial:
        return a % modulus * b.inverse_mod(modulus) % modulus

    def numerators(self, polynomials: Sequence[FlatPolynomial]) -> list[Flat]:
        """Return the numerators over the least common denominator."""
        common = self.flat.one
        for f in polynomials:
            if f.bottom != common and not f.bottom.is_constant():
                common *= self.flat.divide(f.bottom, f.bottom.gcd(common))
        return [f.top if f.bottom == common else f.top * self.flat.divide(common, f.bottom) for f in polynomials]

    def normalize(self, polynomials: Sequence[FlatPolynomial]) -> list[FlatPolynomial]:
        flat, tops = self.flat, self.numerators(polynomials)
        content = tops[-1] // flat.x ** flat.degree(tops[-1])
        for position in reversed(range(len(tops))):
            if content.is_constant():
                break
            content = content.gcd(tops[position])
        if not content.is_constant():
            tops = [flat.divide(f, content) for f in tops]
        scale = ~self.leading_scalar(self.ring.reduced(tops[-1], flat.one))
        if not self.scalars.is_finite():
            scale *= LCM_list({(c * scale).denominator() for f in tops for c in flat.spanning_scalars(f)})
        unit = flat.element({(0,) * flat.count: scale})
        return [self.ring.reduced(f * unit, flat.one) for f in tops]
