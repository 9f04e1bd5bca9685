"""Operators as text for other systems and for people, in forms that the reader reads back."""

from __future__ import annotations

import re
from collections.abc import Callable

from sage.structure.element import RingElement

from .._arithmetic.ore import Algebra
from .._hosts import Host, host_of
from .generators import STANDARD, in_generator_of
from .statements import NAME

STYLES = ("maple", "mathematica", "equation")

_LETTERS = {"derivation": "D", "shift": "S", "q-shift": "Q"}
_MOST_PRIMES = 3


def formatted(L: RingElement, style: str) -> str:
    """Return ``L`` in one of the ``STYLES``."""
    host = host_of(L)
    if style == "maple":
        name = _generator_name(host)
        return _sum(host, L.list(), lambda k: name + f"^{k}" * (k > 1) if k else "")
    algebra, coefficients = host.algebra, L.list()
    is_differential = algebra.is_differential and bool(algebra.delta_x)
    plain = Algebra(host.arithmetic, algebra.sigma_x, host.ring(int(is_differential)))
    if coefficients and plain.delta_x != algebra.delta_x:
        row = {i: top / bottom for i, (top, bottom) in enumerate(map(host.read, coefficients)) if top}
        row, fractions = in_generator_of(plain, algebra, row), host.ring.fraction_field()
        field = host.users_fractions
        coefficients = [host.fraction(fractions(row.get(i, 0)), field) for i in range(max(row) + 1)]
    if style == "equation":
        return _equation(host, coefficients, is_differential, "()") + " = 0"
    names = {name: name.replace("_", "") for name in host.names}  # where an underscore starts a pattern
    if len(set(names.values())) < len(names):
        raise ValueError(
            f"without their underscores, which Mathematica has no use for, two of {', '.join(names)} are equal"
        )
    return _equation(host, coefficients, is_differential, "[]").replace("_", "") + " == 0"


def _free(letters: str, host: Host) -> str:
    taken = {name.replace("_", "") for name in host.names}
    return next(name for name in (*letters, *(f"{letters[0]}{i}" for i in range(len(taken)))) if name not in taken)


def _named_slope(host: Host) -> str | None:
    """Return the parameter q if σ(x) = q·x."""
    algebra = host.algebra
    return next((name for name in host.parameters if algebra.x * host.indeterminate(name) == algebra.sigma_x), None)


def _generator_name(host: Host) -> str:
    algebra, own = host.algebra, host.parent.variable_name()
    for rule, letter in _LETTERS.items():
        fits = STANDARD[rule](algebra.x, algebra.slope) == (algebra.sigma_x, algebra.delta_x)
        if fits and (rule != "q-shift" or _named_slope(host) == "q") and letter + host.variable not in host.names:
            return letter + host.variable
    return own


def _equation(host: Host, coefficients: list[RingElement], is_differential: bool, brackets: str) -> str:
    algebra, x, left, right = host.algebra, host.variable, brackets[0], brackets[1]
    if is_differential:
        y = _free("yfu", host)

        def derivative(k: int) -> str:
            high = f"Derivative[{k}][{y}]" if left == "[" else f"{y}^({k})"
            return (y + "'" * k if k <= _MOST_PRIMES else high) + f"{left}{x}{right}"

        return _sum(host, coefficients, derivative)
    is_shift, q = algebra.sigma_x == algebra.x + 1, _named_slope(host)
    has_distinct_arguments = algebra.has_order_bound and not algebra.period and not algebra.is_differential
    if not is_shift and not q and (has_distinct_arguments or not algebra.is_affine):
        y = _free("yfu", host)
        arguments = [
            _text(host, host.write(algebra.sigma(algebra.x, k), host.users_ring)) for k in range(len(coefficients))
        ]
        return _sum(host, coefficients, lambda k: f"{y}{left}{arguments[k]}{right}")
    a, n = _free("afu" if is_shift else "fau", host), x if is_shift else _free("nkm", host)
    text = _sum(host, coefficients, lambda k: f"{a}{left}{n}{f' + {k}' * bool(k)}{right}")
    if not q:
        return text
    return re.sub(rf"\b{x}\b(?:\^(-?\d+))?", lambda power: f"{q}^({power[1]}*{n})" if power[1] else f"{q}^{n}", text)


def _text(host: Host, c: RingElement) -> str:
    text = str(c)
    if "." in text or "?" in text or not host.names.keys() >= set(re.findall(NAME, text)):
        raise ValueError(f"{text[:60]} has no exact text in names of {host.base}; move the operator to a number field")
    return text


def _sum(host: Host, coefficients: list[RingElement], factor: Callable[[int], str]) -> str:
    terms = []
    for k, c in reversed(list(enumerate(coefficients))):
        if c:
            text, right = _text(host, c), factor(k)
            if right and (" " in text or "/" in text):
                text = f"({text})"
            terms.append(text[:-1] + right if right and text in ("1", "-1") else text + f"*{right}" * bool(right))
    return " + ".join(terms).replace("+ -", "- ") or "0"
