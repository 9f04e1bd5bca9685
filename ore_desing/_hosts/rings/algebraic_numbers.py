"""QQbar, AA and the universal cyclotomic field, through the number field that a problem's numbers generate."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from itertools import count

import sage.rings.abc
from sage.arith.functions import LCM_list
from sage.misc.misc_c import prod
from sage.rings.number_field.number_field import CyclotomicField, NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..._arithmetic import arithmetic_of
from ..._arithmetic.multivariate.backends import Terms
from .scalars import Scalars, scalars_of

_LARGEST_CONDUCTOR = 1000  # beyond it, one coefficient of a factor can be a sum of that many roots of unity


class InfiniteExtension(Scalars):
    """Scalars whose ``field`` holds only the numbers that occur. Conjugate factors over it share their orders."""

    def __init__(self, ring: Parent, field: Parent) -> None:
        super().__init__(ring, field)
        self.users_field = ring

    def named(self) -> dict[str, RingElement]:
        return {}

    @abstractmethod
    def split(self, terms: Terms) -> list[Terms]:
        """Return the factors over the user's field of a polynomial that is irreducible over ours."""


class _AlgebraicNumbers(InfiniteExtension):
    """QQbar or AA."""

    def __init__(self, ring: Parent, numbers: Iterable[RingElement]) -> None:
        distinct = list(dict.fromkeys(map(ring, numbers)))
        field, images, self._embedding = number_field_elements_from_algebraics(distinct, minimal=True)
        super().__init__(ring, field)
        self._images = dict(zip(distinct, images))

    def into(self, c: RingElement) -> RingElement:
        return self._images[self.ring(c)]

    def back(self, c: RingElement) -> RingElement:
        return self.ring(self._embedding(c))

    def generators(self) -> list[RingElement]:
        return [*super().generators(), *[QQbar.gen()] * (self.ring is QQbar)]

    def split(self, terms: Terms) -> list[Terms]:
        size = len(next(iter(terms)))
        if any(any(exponents[1:]) for exponents in terms):
            polynomial = PolynomialRing(self.ring, size, "v")({e: self.back(c) for e, c in terms.items()})
            return [{tuple(e): c for e, c in p.dict().items()} for p, _ in polynomial.factor()]
        polynomial = self.ring["x"]({e[0]: self.back(c) for e, c in terms.items()})
        return [{(i, *[0] * (size - 1)): c for i, c in p.dict().items()} for p, _ in polynomial.factor()]


class _Cyclotomic(InfiniteExtension):
    """The universal cyclotomic field."""

    def __init__(self, ring: Parent, numbers: Iterable[RingElement]) -> None:
        self._conductor = LCM_list([ring(c).conductor() for c in numbers])
        super().__init__(ring, _cyclotomic_field(self._conductor))

    def into(self, c: RingElement) -> RingElement:
        return self.field(self.ring(c))

    def back(self, c: RingElement) -> RingElement:
        return self.ring(c)

    def generators(self) -> list[RingElement]:
        return [self.ring.gen(self._conductor), self.ring.gen(4)]

    def split(self, terms: Terms) -> list[Terms]:
        field = _cyclotomic_field(self._conductor.lcm(self._conductor_of_root(terms)))
        names = [f"t{i}" for i in range(1, len(next(iter(terms))))]
        arithmetic = arithmetic_of(field, names, "x")
        factors = arithmetic.factor(arithmetic.from_terms({e: field(c) for e, c in terms.items()}))
        return [{e: self.ring(c) for e, c in arithmetic.to_terms(p)[0].items()} for p, _ in factors]

    def _conductor_of_root(self, terms: Terms) -> int:
        """The field of a simple root, at any values of the parameters, holds the coefficients of one factor."""
        ring, degree = self.field["x"], max(terms)[0]
        for k in count(2):
            values = ((e[0], c * prod((k**i + i) ** m for i, m in enumerate(e[1:], 1))) for e, c in terms.items())
            special = sum((ring(c).shift(i) for i, c in values), ring.zero())
            if special.degree() == degree and special.is_squarefree():
                break
        factor = special.factor()[0][0].monic()
        integral = factor(ring.gen() / LCM_list([c.denominator() for c in factor.list()])).monic()
        whole = self.field.extension(integral, "root").absolute_field("root")
        subfields = (NumberField(QQ["x"](f), "a") for f, _ in whole.pari_polynomial().nfsubfields())
        largest = max((field for field in subfields if field.is_abelian()), key=lambda field: field.degree())
        conductor = largest.conductor() if largest.degree() > 1 else 1
        return conductor if conductor <= _LARGEST_CONDUCTOR else 1


def _cyclotomic_field(conductor: int) -> Parent:
    return CyclotomicField(conductor) if conductor > 2 else QQ


def all_scalars_of(ring: Parent, numbers: Iterable[RingElement]) -> Scalars:
    """Return the scalars for any bottom ``ring`` of a tower. ``numbers`` is read only for an infinite extension."""
    if isinstance(ring, sage.rings.abc.AlgebraicField_common):
        return _AlgebraicNumbers(ring, [1, *numbers])
    if ring is not QQ and type(ring).__name__.startswith("UniversalCyclotomicField"):  # importing it would need GAP
        return _Cyclotomic(ring, [1, *numbers])
    return scalars_of(ring)
