"""
The least content of the least leading coefficient over ZZ[x] (Yi Zhang, *Contraction of Ore ideals*, 2016).

Let the B_i be integral, with contents γ_i in their leading coefficients. As they are triangular, every
integral multiple is a combination of them over ZZ[x], divided by Γ = γ_0⋯γ_n. So we need the least t for
which t·B_n lies in the span of the other B_i modulo Γ. A Gröbner basis over ZZ/Γ decides that, with no
bound on degrees and without factoring Γ.
"""

from __future__ import annotations

import logging

from sage.misc.misc_c import prod
from sage.rings.fast_arith import prime_range
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._arithmetic.interleaving import separated, shifted
from ..._arithmetic.ore import Operator
from ..._arithmetic.rows import weighted_sum
from .submodules import Element, Submodule

logger = logging.getLogger(__name__)

_SMALL_PRIMES_BELOW = 100_000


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
    module.add(Element(module.row_of(B), shifted(module.ring.one(), i)) for i, B in enumerate(lower))
    element = module.reduced(Element(module.row_of(top), module.ring.zero()))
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
