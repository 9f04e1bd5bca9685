"""What can be said of T and B without building them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from ..._arithmetic.sizes import digits, terms_of_products
from .congruences import Congruence, congruences_of, popov_basis
from .gauge import codimension
from .poles import Lattice
from .system import System

_ATTEMPTS = 3


def characters(system: System, lattices: Sequence[Lattice]) -> int:
    """
    Return a generous guess at what the parameters add to the text of B.

    The coefficients of T are quotients of minors of the congruences, and those of B have products of two such.
    """
    arithmetic, congruences = system.arithmetic, congruences_of(lattices)
    polynomials = [f for row, modulus in congruences for f in (*row.values(), modulus)]
    terms = [part for f in polynomials for part in arithmetic.terms_within(f)]
    monomials = {exponents[1:] for part in terms for exponents in part}
    if not any(map(any, monomials)):
        return 0
    size, active = codimension(lattices), {j for row, _ in congruences for j in row}
    entries = min(size, len(active)) * len({j for i in active for j in system.entries[i]} | active)
    degree = max([0, *(top.degree() for i in active for top, _ in system.entries[i].values())]) + 1
    length = size * digits(c for part in terms for c in part.values()) // 2 + 3 * len(next(iter(monomials)))
    return int(entries * degree * terms_of_products(monomials, 2 * size) * length)


def order_at_infinity_at_most(system: System, lattices: Sequence[Lattice]) -> int:
    """
    Return a proven bound for B.

    At infinity, T is an invertible matrix times powers of x, so the pole deepens by at most the spread of its
    degrees. Values for the parameters, modulo a prime, can only widen that spread.
    """
    congruences, spread = congruences_of(lattices), codimension(lattices)
    for image in islice(system.arithmetic.reductions(), _ATTEMPTS if congruences else 0):
        with suppress(ZeroDivisionError):
            images = [Congruence({j: image(f) for j, f in row.items()}, image(modulus)) for row, modulus in congruences]
            degrees = popov_basis(images, codimension(lattices)).degrees
            if sum(degrees.values()) == codimension(lattices):
                spread = max(degrees.values()) - (min(degrees.values()) if len(degrees) == system.size else 0)
                break
    return max(system.order_at_infinity + spread, 1)
