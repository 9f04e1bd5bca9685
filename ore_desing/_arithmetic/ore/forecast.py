"""How long an operator with parameters will be, from the same construction at integer values."""

from __future__ import annotations

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import comb, prod

from sage.rings.polynomial.polynomial_element import Polynomial

from .. import Arithmetic, arithmetic_of
from ..fields.parametric import ParametricArithmetic
from ..interruptible import interruptibly
from ..sizes import HUGE, in_words, terms_of_products, warn_of_size
from .algebra import Algebra
from .operator import Operator

#: Does a construction with the image of an operator, given the map that made that image.
Rehearsal = Callable[[Operator, Callable[[Polynomial], Polynomial]], Operator]

_SMALL = 4_000_000  # characters by the crude bound, below which no closer look is needed
_LONG = 50_000  # characters, from which a single product or gcd on the way can take seconds
_SLOW_REHEARSAL = 300_000  # digits
_DIGITS = 6  # by which a value is lengthened, to show the degree in its parameter


def _terms_at_most(operator: Operator, factors: int, others: Sequence[Polynomial] = ()) -> int:
    """Return a crude bound for an operator of products of so many coefficients. It is 0 without parameters."""
    algebra, arithmetic = operator.algebra, operator.algebra.arithmetic
    if not isinstance(arithmetic, ParametricArithmetic):
        return 0
    polynomials = (*operator.coefficients, algebra.sigma_x, algebra.delta_x, *others)
    monomials = {e[1:] for f in polynomials for part in (f.top, f.bottom) for e in arithmetic.flat.exponents(part)}
    return terms_of_products(monomials, factors) * (operator.order + 1) * (operator.degree + 1)


def may_be_long(operator: Operator, factors: int, others: Sequence[Polynomial] = ()) -> bool:
    """Tell whether the way to such an operator may pass through long polynomials, even if it is short itself."""
    return _terms_at_most(operator, factors, others) > _SMALL


def _image(source: Arithmetic, target: Arithmetic, values: Sequence[int], f: Polynomial) -> Polynomial:
    top, bottom = (
        sum((target.ring(c * prod(map(pow, values, e[1:]))).shift(e[0]) for e, c in terms.items()), target.ring.zero())
        for terms in source.to_terms(f)
    )
    return target.over_constant(top, bottom)


def _lengths(operator: Operator, rehearsal: Rehearsal, values: Sequence[int]) -> list[int]:
    algebra = operator.algebra
    target = arithmetic_of(algebra.arithmetic.scalars, (), algebra.ring.variable_name())
    image = partial(_image, algebra.arithmetic, target, values)
    special = Operator(
        Algebra(target, image(algebra.sigma_x), image(algebra.delta_x)), list(map(image, operator.coefficients))
    )
    coefficients = [c for f in rehearsal(special.normalized(), image).coefficients for c in f.coefficients()]
    return [max(int(r.numerator().ndigits()) for r in c.list()) for c in coefficients]


def characters(operator: Operator, factors: int, rehearsal: Rehearsal, others: Sequence[Polynomial] = ()) -> int:
    """Return a rough guess. It is 0 if the result is plainly small, or if nothing is known."""
    arithmetic = operator.algebra.arithmetic
    if _terms_at_most(operator, factors, others) * factors**2 < _SMALL or arithmetic.ring.characteristic():
        return 0
    count, logger = arithmetic.ring.base_ring().ngens(), logging.getLogger("ore_desing")
    # The values are far apart, so that no shift takes one to another.
    values, level = [7919 + 1009 * i * i + 2003 * i for i in range(count)], logger.level
    logger.setLevel(logging.WARNING)
    try:
        with suppress(ArithmeticError, AssertionError, ValueError):
            lengths = _lengths(operator, rehearsal, values)

            def degree(moved: Sequence[int]) -> int:
                if sum(lengths) > _SLOW_REHEARSAL:  # then the length at these values must do
                    return max(lengths) // 4 * len(moved) // count
                larger = [value * 10**_DIGITS + 1 if i in moved else value for i, value in enumerate(values)]
                return max(round((max(_lengths(operator, rehearsal, larger)) - max(lengths)) / _DIGITS), 0)

            degrees, total = [degree([i]) for i in range(count)], degree(range(count))
            terms = min(prod(d + 1 for d in degrees), comb(total + sum(map(bool, degrees)), total))
            digits = max(max(lengths) - 4 * total, 1)
            return len(lengths) * terms * (digits // 2 + 3 * count) // count**2  # few results fill their whole range
        return 0
    finally:
        logger.setLevel(level)


def announce(size: int) -> bool:
    """Warn of a huge operator, and tell whether it is a long one."""
    if size > HUGE:
        warn_of_size(f"the operator may take as much as {in_words(size)}")
    return size > _LONG


def built(algebra: Algebra, build: Callable[[], Operator], is_long: bool) -> Operator:
    """Return what ``build`` does. Ctrl-C stops a long one at once."""
    arithmetic = algebra.arithmetic
    if not (is_long and isinstance(arithmetic, ParametricArithmetic)):
        return build()
    flat = arithmetic.flat
    packed = interruptibly(lambda: [(flat.packed(f.top), flat.packed(f.bottom)) for f in build().coefficients])
    return Operator(algebra, [arithmetic.ring.reduced(*map(flat.unpacked, fraction)) for fraction in packed])
