"""
The least content of the least leading coefficient over ZZ[x] (Yi Zhang, *Contraction of Ore ideals*, 2016).

Let the B_i be integral, with contents γ_i in their leading coefficients. As they are triangular, every
integral multiple is a combination of them over ZZ[x], divided by Γ = γ_0⋯γ_n. So we need the least t for
which t·B_n lies in the span of the other B_i modulo Γ. A Gröbner basis over ZZ/Γ decides that, with no
bound on degrees and without factoring Γ.
"""

from __future__ import annotations

import logging
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from sage.misc.misc_c import prod
from sage.rings.fast_arith import prime_range
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic.interleaving import interleaved, separated, shifted
from ..._arithmetic.ore import Operator
from ..._arithmetic.rows import weighted_sum

logger = logging.getLogger(__name__)

_SMALL_PRIMES_BELOW = 100_000


class _Element(NamedTuple):
    """An interleaved ``row``, and the interleaved ``weights`` with which the generators sum to it."""

    row: Polynomial
    weights: Polynomial

    @property
    def lead(self) -> Integer:
        return self.row.leading_coefficient().lift()


class Submodule:
    """
    A strong Gröbner basis of rows with ``width`` entries over (ZZ/modulus)[x], ordered by degree first.

    At each position the elements ascend in degree, and each leading coefficient properly divides the last.
    """

    def __init__(self, width: int, modulus: Integer, keeps_relations: bool = True) -> None:
        self.ring, self._width, self._modulus = Zmod(modulus)["x"], width, modulus
        self._chains: dict[int, list[_Element]] = {}
        self._pending: list[tuple[int, int, _Element]] = []
        self._ticket = count()
        #: The weights that give zero. Reducing by them keeps the degrees of all weights down.
        self._relations = Submodule(width, modulus, False) if keeps_relations else None

    def add(self, elements: Iterable[_Element]) -> None:
        """Add generators, and complete the basis."""
        for element in elements:
            self._push(element)
        while self._pending:
            if (element := self.reduced(heappop(self._pending)[-1])).row:
                self._insert(element)
            elif self._relations:
                self._relations.add([_Element(element.weights, element.row)])

    def row_of(self, operator: Operator) -> Polynomial:
        """Return an integral operator as a row."""
        row = operator.row()
        return self.ring(
            interleaved(ZZ["x"], dict(zip(row, operator.algebra.arithmetic.lift(list(row.values())))), self._width)
        )

    def _push(self, element: _Element) -> None:
        if element.row or element.weights:
            heappush(self._pending, (element.row.degree(), next(self._ticket), element))

    def scaled(self, element: _Element, c: Integer) -> _Element:
        """Return ``c`` times ``element``."""
        scalar = self.ring.base_ring()(c)
        return _Element(element.row * scalar, element.weights * scalar)

    def _plus(self, element: _Element, c: Integer, other: _Element, degree: int) -> _Element:
        """Return ``element`` plus ``c`` times ``other``, which is first raised to this ``degree``."""
        gap, scalar = degree - other.row.degree(), self.ring.base_ring()(c)
        return _Element(*(f + shifted(g * scalar, gap) for f, g in zip(element, other)))

    def reducer(self, degree: int) -> _Element | None:
        """Return the element whose leading coefficient generates all at this degree."""
        return next((e for e in reversed(self._chains.get(degree % self._width, [])) if e.row.degree() <= degree), None)

    def reduced(self, element: _Element) -> _Element:
        """Cancel leading terms as long as that is possible."""
        while element.row and (reducer := self.reducer(degree := element.row.degree())):
            quotient, remainder = element.lead.quo_rem(reducer.lead)
            if remainder:
                break
            element = self._plus(element, -quotient, reducer, degree)
        if self._relations:
            return element._replace(weights=self._relations.reduced(_Element(element.weights, self.ring.zero())).row)
        return element

    def _insert(self, element: _Element) -> None:
        degree = element.row.degree()
        before = self.reducer(degree)
        previous = before.lead if before else self._modulus
        lead, s, t = element.lead.xgcd(previous)
        new = self._plus(self.scaled(element, s), t, before, degree) if before else self.scaled(element, s)
        self._push(self._plus(element, -(element.lead // lead), new, degree))
        pair = self.scaled(new, previous // lead)
        self._push(self._plus(pair, -ZZ.one(), before, degree) if before else pair)
        chain = self._chains.setdefault(degree % self._width, [])
        while chain and chain[-1].row.degree() >= degree:
            self._push(chain.pop())
        chain.append(new)


def content(operator: Operator) -> Integer:
    """Return that of the leading coefficient of a normalized operator."""
    return abs(operator.leading.numerator().content())


def with_least_content(basis: list[Operator]) -> Operator:
    """Return the integral multiple whose leading coefficient is the least one over ZZ like that of ``basis[-1]``."""
    best, whole = basis[-1], prod(map(content, basis))
    rest = whole // whole.prime_to_m_part(content(best))
    # Small primes behave each in its own way, and the others nearly all alike.
    parts = [p ** rest.valuation(p) for p in prime_range(_SMALL_PRIMES_BELOW) if not rest % p]
    for modulus in [*parts, rest // prod(parts)] if len(basis) > 1 else []:
        if modulus > 1 and content(found := _least_modulo(basis, modulus)) % content(best):
            best = _with_gcd(best, found)
    return best


def _with_gcd(first: Operator, second: Operator) -> Operator:
    """Return a combination whose content is the gcd of theirs."""
    _, s, t = content(first).xgcd(content(second))
    return (first.scaled(s) + second.scaled(t)).normalized() if s else second


def _least_modulo(basis: list[Operator], modulus: Integer) -> Operator:
    """Return a multiple whose content is least at the primes of ``modulus``, which is their part of Γ."""
    *lower, top = basis
    logger.info("finding the least content, modulo a number of %d bits", modulus.nbits())
    width = top.order + 1
    module, factor = Submodule(width, modulus), ZZ.one()
    module.add(_Element(module.row_of(B), shifted(module.ring.one(), i)) for i, B in enumerate(lower))
    element = module.reduced(_Element(module.row_of(top), module.ring.zero()))
    while element.row:
        reducer = module.reducer(element.row.degree())
        lead = reducer.lead if reducer else modulus
        step = lead // lead.gcd(element.lead)
        element, factor = module.reduced(module.scaled(element, step)), factor * step
    ring = top.algebra.ring
    weights = {i: ring([c.lift_centered() for c in f.list()]) for i, f in separated(element.weights, width).items()}
    total = weighted_sum({**weights, len(lower): ring(factor)}, {i: B.row() for i, B in enumerate(basis)})
    result = Operator.from_row(top.algebra, total).normalized()
    if (content(result) * modulus).gcd(modulus**2) != (content(top) * factor).gcd(modulus**2):
        raise ArithmeticError("the multiple lacks the content that was proven; please report this")
    return result
