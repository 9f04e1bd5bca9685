"""The word-size primes of the modular shortcuts. They are fixed, so results never depend on chance."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from math import prod
from random import Random

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring import PolynomialRing_field
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..multivariate.backends import Terms

Reduction = Callable[[Polynomial], Polynomial]

# Made at import: finding a prime calls PARI, which crashes outside the main thread.
FIRST_RING = GF(2**62 - 57)["x"]


def modular_rings() -> Iterator[PolynomialRing_field]:
    """Yield GF(p)[x] for descending primes p."""
    ring = FIRST_RING
    while True:
        yield ring
        ring = GF(ring.characteristic().previous_prime())["x"]


def image(f: Polynomial, ring: PolynomialRing_field) -> Polynomial:
    """Return ``f`` of QQ[x] in GF(p)[x]; raise ``ZeroDivisionError`` if p divides a denominator."""
    return ring(f.numerator()) * ~ring.base_ring()(f.denominator())


def reductions(scalars: Parent, to_terms: Callable[[Polynomial], tuple[Terms, Terms]]) -> Iterator[Reduction]:
    """Yield maps to GF(p)[x] that give each parameter, and a number field's generator, a value."""

    def reduced(ring: PolynomialRing_field, root: RingElement, f: Polynomial) -> Polynomial:
        field, images = ring.base_ring(), []
        for terms in to_terms(f):
            generic = Random(int(field.order())).randrange
            values = [field(generic(int(field.order()))) for _ in next(iter(terms), ())[1:]]
            coefficients = defaultdict[int, RingElement](field.zero)
            for (i, *exponents), c in terms.items():
                coefficients[i] += ring(c.list())(root) * prod(map(pow, values, exponents))
            images.append(ring(dict(coefficients)))
        return images[0] * ~images[1][0]

    for ring in modular_rings():
        for root in [0] if scalars is QQ else ring(scalars.polynomial()).roots(multiplicities=False)[:1]:
            yield partial(reduced, ring, root)
