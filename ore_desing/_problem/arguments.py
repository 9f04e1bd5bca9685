"""Checks of the arguments that several functions share."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Expression, RingElement, parent

from .._hosts import Host, host_of
from .._ore import Algebra
from .._places.horizon import Horizon
from .._presentation.printing import abbreviated

ORDER_LIMIT = 5000


def integer(value: Any, name: str) -> int:
    """Return ``value`` as an ``int``."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None


def order(value: object, name: str, order_limit: object, least: int = 0) -> int:
    """Return ``value`` as an ``int`` from ``least`` up to the limit."""
    n, limit = integer(value, name), _limit(order_limit)
    if n < least:
        raise ValueError(f"{name} must be at least {least}, not {n}")
    if limit is not None and n > limit:
        raise ValueError(f"{name} = {n} is beyond the limit of {limit}; raise the limit with order_limit=")
    return n


def _limit(order_limit: object) -> int | None:
    if order_limit is None or order_limit == float("inf"):
        return None
    limit = integer(order_limit, "order_limit")
    if limit < 0:
        raise ValueError(f"order_limit must be at least 0, or None for no limit, not {limit}")
    return limit


def horizon(algebra: Algebra, n: object, order_limit: object) -> Horizon:
    """Return how far to look; ``None`` and −1 stand for all orders."""
    limit, x = _limit(order_limit), algebra.x
    if n is None or integer(n, "n") == -1:
        if not algebra.has_order_bound:
            raise ValueError(
                f"no bound on the order of removal is known for sigma({x}) = {algebra.sigma_x}; "
                "pass n, the increase in order to allow"
            )
        return Horizon(None, limit)
    checked, growth = order(n, "n", order_limit), int(algebra.sigma_x.degree())
    if limit is not None and growth ** min(checked, limit.bit_length()) > max(limit, 1):
        raise ValueError(
            f"n = {checked} multiplies degrees by {growth}^{checked}, beyond the limit of {limit}; "
            "take a smaller n, or raise the limit with order_limit="
        )
    return Horizon(checked, limit)


def choice(value: object, name: str, options: Sequence[str | None]) -> None:
    """Check that ``value`` is one of ``options``."""
    if not (value is None or isinstance(value, str)) or value not in options:
        raise ValueError(f"unknown {name} {value!r}; choose from {', '.join(map(repr, options))}")


def factor_of(host: Host, p: Any, coefficient: Polynomial, side: str = "leading") -> Polynomial:
    """Return ``p`` in K[x], after checking that it divides the ``coefficient`` on that ``side``."""
    polynomial = _polynomial(host, p)
    if not polynomial:
        raise ValueError(f"p is zero; give a factor of the {side} coefficient")
    if host.algebra.arithmetic.gcd(polynomial, coefficient).degree() < polynomial.degree():
        raise ValueError(
            f"{abbreviated(polynomial)} does not divide the {side} coefficient {abbreviated(coefficient)}; "
            "removal_orders() lists its factors"
        )
    return polynomial


def _polynomial(host: Host, p: Any) -> Polynomial:
    """Convert by coercion only, since Sage's conversions would turn y into x and GF(5) into QQ."""
    ring, source = host.ring, parent(p)
    try:
        if isinstance(p, Expression):
            return ring(p)
        if host.base.has_coerce_map_from(source):
            return ring(host.fraction(host.base(p)))
        for target in (ring, ring.fraction_field()):
            if target.has_coerce_map_from(source):
                return ring(target(p))
    except (TypeError, ValueError, ArithmeticError):
        pass
    where = f"the {source.__name__} {p!r}" if isinstance(source, type) else f"{p} of {source}"
    raise TypeError(f"p must be a polynomial in {ring.gen()} over {ring.base_ring()}, not {where}")


def same_rule(host: Host, other: Host, name: str) -> None:
    """Check that the operator ``name``, of ``other``, makes sense in the algebra of ``host``."""
    # Sage's coercion between Ore rings compares only the names of the generators.
    ours, theirs = host.algebra, other.algebra
    fits = type(host) is type(other) and host.ring.has_coerce_map_from(other.ring)
    if not fits or (ours.sigma_x, ours.delta_x) != (host.ring(theirs.sigma_x), host.ring(theirs.delta_x)):
        raise TypeError(f"{name} lies in {other.parent}; give an operator of {host.parent}")


def auxiliary_constants(L: RingElement, A: RingElement) -> list[RingElement]:
    """Return the a_i of ``A``, made monic."""
    host, other = host_of(L), host_of(A)
    same_rule(host, other, "A")
    denominator, auxiliary = other.read(A)
    if denominator.degree() > 0 or auxiliary.degree > 0:
        raise ValueError("A must have constant coefficients; see auxiliary_operators()")
    constants = host.ring.base_ring()
    return [constants(f[0] / auxiliary.leading[0]) for f in auxiliary.coefficients[:-1]]
