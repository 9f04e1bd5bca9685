"""
Zero sets as lists of prime ideals.

The minors here are products of many small factors. Split along those, each piece is easy, and a saturation only
drops some components. Singular's own saturation of the whole ideal takes minutes.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from sage.libs.singular.function_factory import ff
from sage.misc.misc_c import prod
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.structure.parent import Parent

Ideal = Any  # of Singular


def _vanish_on(polynomials: Iterable[MPolynomial], prime: Ideal) -> bool:
    return not any(f if prime.is_zero() else prime.reduce(f) for f in polynomials)


def _primes_over(prime: Ideal, irreducible: MPolynomial) -> list[Ideal]:
    """Return the components of the zeros of one more polynomial, which is reduced."""
    ring = prime.ring()
    ideal = ring.ideal([*filter(None, prime.gens()), irreducible])
    if all(f.degree() <= 1 for f in prime.gens()):  # then reducing was a substitution
        return [ideal]
    if (basis := ideal.groebner_basis())[0].is_constant():
        return []
    if all(f.degree() == 1 for f in basis):
        return [ring.ideal(basis)]
    # The usual algorithm may never end in a small characteristic.
    minimal_primes = ff.primdec__lib.minAssChar if ring.characteristic() else ff.primdec__lib.minAssGTZ
    return [ring.ideal(generators) for generators in minimal_primes(ideal)]


def irredundant(primes: Iterable[Ideal]) -> list[Ideal]:
    """Return the components of a union."""
    kept: list[Ideal] = []
    for prime in sorted(primes, key=lambda prime: -prime.dimension()):
        if not any(_vanish_on(other.gens(), prime) for other in kept):
            kept.append(prime)
    return kept


def outside(primes: Iterable[Ideal], polynomials: Sequence[MPolynomial]) -> list[Ideal]:
    """Return the components on which not all ``polynomials`` vanish."""
    return [prime for prime in primes if not _vanish_on(polynomials, prime)]


def _factors(f: MPolynomial) -> list[MPolynomial]:
    return [p for p, _ in f.factor(proof=False)]


def intersection(
    primes: Sequence[Ideal], polynomials: Iterable[MPolynomial], walls: Sequence[MPolynomial]
) -> list[Ideal]:
    """Return the components of the zeros of ``polynomials`` on a union, but for those on one of the ``walls``."""
    equations = [(f, _factors(f)) for f in dict.fromkeys(polynomials) if f]
    equations.sort(key=lambda equation: max((p.number_of_terms() for p in equation[1]), default=0))
    found = list(primes)
    for f, factors in equations:
        kept, cut = [], []
        for prime in found:
            if _vanish_on([f], prime):
                kept.append(prime)
                continue
            rests = factors if prime.is_zero() else [g for p in factors for g in _factors(prime.reduce(p))]
            cut += [piece for p in dict.fromkeys(rests) if p not in walls for piece in _primes_over(prime, p)]
        cut = [prime for prime in cut if not any(_vanish_on([wall], prime) for wall in walls)]
        found = irredundant([*kept, *cut]) if cut else kept
    return found


def components(ring: Parent, polynomials: Iterable[MPolynomial], walls: Sequence[MPolynomial]) -> list[Ideal]:
    """Return the same in the whole space."""
    return intersection([ring.ideal(0)], polynomials, walls)


def ideal_of(ring: Parent, primes: Sequence[Ideal]) -> Ideal:
    """Return the radical ideal of an irredundant union: its reduced basis, or the product of its equations."""
    bases = [prime.groebner_basis() for prime in primes]
    factors = (f for basis in bases if len(basis) == 1 for f in (_factors(basis[0]) if basis[0] else [0]))
    product, others = prod(factors, ring.one()), [ring.ideal(basis) for basis in bases if len(basis) > 1]
    if not others:
        return ring.ideal(product)
    return ring.ideal((reduce(lambda a, b: a.intersection(b), others) * product).groebner_basis())
