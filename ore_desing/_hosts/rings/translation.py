"""Between the elements of a user's rings and our polynomials in K[x]."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sage.arith.functions import LCM_list
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..._arithmetic import Arithmetic, arithmetic_of
from ..._arithmetic.fields.function_field import AlgebraicArithmetic
from ..._arithmetic.fields.parametric import ParametricArithmetic
from ..._arithmetic.multivariate.backends import Terms
from .algebraic_numbers import InfiniteExtension, all_scalars_of
from .scalars import UnsupportedRingError
from .tower import EXTENSION, FRACTIONS, NUMBERS, POLYNOMIALS, Tower

#: A numerator and a monic denominator.
Fraction = tuple[Polynomial, Polynomial]


class Translation:
    """
    The ring of ``tower`` as part of K(x), where x is the generator ``variable``.

    It reads and writes any ring that is made of the same numbers and generators. ``elements`` are all
    that will be read, and K gets the further ``indeterminates``.
    """

    def __init__(
        self, tower: Tower, variable: str, elements: Iterable[RingElement], indeterminates: Sequence[str] = ()
    ) -> None:
        self._towers = {id(tower.ring): tower}
        self.parameters = [*(name for name in tower.indeterminates if name != variable), *indeterminates]
        self._positions = {name: i for i, name in enumerate([variable, *self.parameters])}
        extensions = [layer for layer in tower.layers if layer.kind == EXTENSION]
        names = [*tower.indeterminates, *(layer.names[0] for layer in extensions)]
        if len(set(names)) < len(names):
            raise UnsupportedRingError(f"two generators of {tower.ring} have the same name; rename one")
        self.scalars = all_scalars_of(tower.numbers, self._numbers_in(elements, extensions))
        self.arithmetic: Arithmetic = arithmetic_of(self.scalars.field, self.parameters, variable)
        self._flat = self.arithmetic
        #: The generators of the algebraic extensions in K, and their weights in its primitive element θ.
        self._roots: dict[str, RingElement] = {}
        self._weights: dict[str, RingElement] = {}
        for layer in extensions:
            self._adjoin(layer)
        self.ring = self.arithmetic.ring

    def _tower(self, ring: Parent) -> Tower:
        if id(ring) not in self._towers:
            self._towers[id(ring)] = Tower(ring)
        return self._towers[id(ring)]

    def _numbers_in(self, elements: Iterable[RingElement], extensions: list[Tower]) -> Iterator[RingElement]:
        for f in (*elements, *(layer.modulus for layer in extensions)):
            yield from self._tower(f.parent()).numbers_in(f)

    def _adjoin(self, layer: Tower) -> None:
        fractions, arithmetic, name = list(map(self.read, layer.modulus.list())), self.arithmetic, layer.names[0]
        if any(f.degree() > 0 for fraction in fractions for f in fraction) or not self.parameters:
            x = arithmetic.ring.gen()
            raise UnsupportedRingError(f"{layer.ring} is algebraic over {x}; the coefficients must be rational in {x}")
        modulus = arithmetic.ring([f[0] for f, _ in fractions]).monic()
        if arithmetic.factor(modulus) != [(modulus, 1)]:
            raise UnsupportedRingError(f"{layer.ring} has zero divisors; take the constants from a field")
        if isinstance(arithmetic, AlgebraicArithmetic):
            self.arithmetic, k, theta, root = arithmetic.adjoin(modulus)
            self._roots = {other: sum(a * theta**i for i, a in enumerate(c.list())) for other, c in self._roots.items()}
            self._weights = {other: k * weight for other, weight in self._weights.items()}
        else:
            assert isinstance(arithmetic, ParametricArithmetic)
            self.arithmetic = extended = AlgebraicArithmetic(arithmetic, modulus)
            root = extended.theta
        self._roots[name], self._weights[name] = root, ZZ.one()

    def indeterminate(self, name: str) -> RingElement:
        """Return the parameter with this name, in K."""
        exponents = tuple(int(other == name) for other in self._positions)
        return self.arithmetic.from_terms({exponents: self.scalars.field.one()})[0]

    def read(self, f: RingElement) -> Fraction:
        """Return an element of a user's ring."""
        return self._read(self._tower(f.parent()), f)

    def _is_plain(self, tower: Tower) -> bool:
        """Tell whether Sage itself converts between this ring and ours."""
        if self.parameters or not isinstance(tower.ring.zero(), Polynomial):
            return False
        return tower.below.ring is self.scalars.field or (tower.below.ring is ZZ and self.scalars.field is QQ)

    def _read(self, tower: Tower, f: RingElement) -> Fraction:
        ring = self.arithmetic.ring
        if self._is_plain(tower):
            return ring(f), ring.one()
        if tower.kind == NUMBERS:
            return self._polynomial((), {(): self.scalars.into(f)}), ring.one()
        if tower.kind == FRACTIONS:
            if (denominator := f.denominator()).is_one():
                return self._read(tower.below, f.numerator())
            (a, b), (c, d) = self._read(tower.below, f.numerator()), self._read(tower.below, denominator)
            return self.arithmetic.in_lowest_terms(a * d, b * c)
        if all(layer.kind == POLYNOMIALS and not layer.is_laurent for layer in tower.layers[1:]):
            terms = (
                tower.terms(f)
                if tower.numbers is self.scalars.field
                else {e: self.scalars.into(c) for e, c in tower.terms(f).items()}
            )
            return self._polynomial(tower.indeterminates, terms), ring.one()
        coefficients, one = tower.coefficients(f), self.scalars.field.one()
        lowest = [min(0, *column) for column in zip(*coefficients)] if tower.is_laurent else []
        if any(lowest):
            coefficients = {tuple(k - low for k, low in zip(e, lowest)): c for e, c in coefficients.items()}
        top, bottom = ring.zero(), ring.one()
        if tower.below.kind == NUMBERS:
            top = self._polynomial(tower.names, {e: self.scalars.into(c) for e, c in coefficients.items()})
        else:
            for e, c in coefficients.items():
                a, b = self._read(tower.below, c)
                is_root = tower.kind == EXTENSION
                a *= self._roots[tower.names[0]] ** e[0] if is_root else self._polynomial(tower.names, {e: one})
                top, bottom = (
                    (top + a, bottom)
                    if b == bottom
                    else self.arithmetic.in_lowest_terms(top * b + a * bottom, bottom * b)
                )
        if any(lowest):
            return self.arithmetic.in_lowest_terms(
                top, bottom * self._polynomial(tower.names, {tuple(-low for low in lowest): one})
            )
        return top, bottom

    def _polynomial(self, names: Sequence[str], terms: Terms) -> Polynomial:
        sources = [names.index(name) if name in names else -1 for name in self._positions]
        padded = (((*e, 0), c) for e, c in terms.items() if c)
        return self.arithmetic.from_terms({tuple([e[i] for i in sources]): c for e, c in padded})

    def write(self, f: Polynomial, ring: Parent) -> RingElement:
        """Return ``f`` in a user's ``ring``. Raise ``TypeError`` if it does not lie there."""
        tower = self._tower(ring)
        try:
            if self._is_plain(tower):
                return ring(f.numerator() if tower.below.ring is ZZ and f.denominator() == 1 else f)
            if isinstance(self.arithmetic, AlgebraicArithmetic):
                weights = {name: self._flat.ring(k) for name, k in self._weights.items()}
                theta = sum(self._write(k, tower) * tower.generators[name] for name, k in weights.items())
                return sum(self._write(g, tower) * theta**j for j, g in enumerate(self.arithmetic.components(f)))
            return self._write(f, tower)
        except (ValueError, ArithmeticError) as error:
            raise TypeError(f"a result does not lie in {ring}") from error

    def _write(self, f: Polynomial, tower: Tower) -> RingElement:
        top, bottom = self._flat.to_terms(f)
        if any(map(any, bottom)) and f.degree() > 0 and tower.names == (self.ring.variable_name(),):
            # We cancel each coefficient, since Sage cannot in every tower.
            parts = enumerate(self._flat.coefficients(f))
            return tower.from_coefficients({(i,): self._write(c, tower.below) for i, c in parts if c})
        return self._build(tower, top, bottom, True)

    def _build(self, tower: Tower, top: Terms, bottom: Terms, is_ours: bool) -> RingElement:
        """Return the quotient of two polynomials, whose scalars are ours or else the user's already."""
        one = {(0,) * len(self._positions): next(iter(bottom.values())).parent().one()}
        if not top:
            return tower.ring.zero()
        if tower.kind == NUMBERS:
            value = next(iter(top.values())) / next(iter(bottom.values()))
            return self.scalars.cast(value, tower.ring) if is_ours else tower.ring(value)
        if tower.kind == EXTENSION:
            return tower.ring(self._build(tower.below, top, bottom, is_ours))
        positions = [self._positions[name] for name in tower.names]
        if tower.kind == FRACTIONS:
            if is_ours and not tower.layers[0].is_field:
                scale = LCM_list({self.scalars.denominator(c) for terms in (top, bottom) for c in terms.values()})
                top, bottom = ({e: c * scale for e, c in terms.items()} for terms in (top, bottom))
            numerator = tower.ring(self._build(tower.below, top, one, is_ours))
            return numerator if bottom == one else numerator / self._build(tower.below, bottom, one, is_ours)
        if any(e[i] for e in bottom for i in positions):
            return tower.ring(self._build(tower, top, one, is_ours) / self._build(tower, bottom, one, is_ours))
        assert tower.kind == POLYNOMIALS
        if tower.below.kind == NUMBERS and bottom == one:
            numbers, is_cast = tower.below.ring, is_ours and tower.below.ring is not self.scalars.field
            terms = {tuple([e[i] for i in positions]): c for e, c in top.items()}
            return tower.from_coefficients(
                {e: self.scalars.cast(c, numbers) if is_cast else c for e, c in terms.items()}
            )
        groups: dict[tuple[int, ...], dict[tuple[int, ...], RingElement]] = {}
        for e, c in top.items():
            groups.setdefault(tuple([e[i] for i in positions]), {})[e] = c
        return tower.from_coefficients(
            {e: self._build(tower.below, terms, bottom, is_ours) for e, terms in groups.items()}
        )

    def denominator(self, polynomials: Iterable[Polynomial]) -> Integer:
        """Return the least positive integer that takes the numbers in ``polynomials`` into the user's ring."""
        if isinstance(self.arithmetic, AlgebraicArithmetic):
            polynomials = [g for f in polynomials for g in self.arithmetic.components(f)]
        return LCM_list({self.scalars.denominator(c) for f in polynomials for c in self._flat.to_terms(f)[0].values()})

    def split(self, prime: Polynomial, ring: Parent) -> list[RingElement] | None:
        """Return the factors in a user's ``ring`` of a polynomial that is irreducible over K alone, else ``None``."""
        if prime.degree() == 1 or not isinstance(self.scalars, InfiniteExtension) or self._roots:
            return None
        factors = self.scalars.split(self.arithmetic.to_terms(prime)[0])
        one = {(0,) * len(self._positions): self.scalars.ring.one()}
        return [self._build(self._tower(ring), terms, one, False) for terms in factors] if len(factors) > 1 else None
