"""Exponents and indices, which are computed with rational numbers whatever the constants are."""

from __future__ import annotations

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .notation import Notation
from .selection import Definitions
from .source import Span
from .syntax import Node, Parser, term_by_term

_MOST_BITS = 1000

Form = tuple[Rational, Rational]


def linear_form(span: Span, node: Node, notation: Notation, definitions: Definitions, demand: str) -> Form:
    """Return a and b if ``node`` of ``span`` is a·n + b, for the text's variable n. Otherwise raise the ``demand``."""
    assigned: dict[Span, Form] = {}

    def form(span: Span, node: Node) -> Form:
        kind, value = (term_by_term(span.source, node, notation) if node.kind == "monomials" else node)[:2]
        if kind == "number":
            return QQ.zero(), QQ(value)
        if kind == "name" and value in definitions.bodies:
            if (body := definitions.body(value, span)) not in assigned:
                assigned[body] = form(body, Parser(body, notation).equation())
            return assigned[body]
        if kind == "name" and value == notation.variable:
            return QQ.one(), QQ.zero()
        if kind == "sum":
            parts = [[sign * c for c in form(span, term)] for sign, term in value]
            return sum(a for a, _ in parts), sum(b for _, b in parts)
        if kind == "product":
            a, b = QQ.zero(), QQ.one()
            for side, factor in value:
                c, d = form(span, factor)
                if (a and c) or (side < 0 and (c or not d)) or max(a.height(), b.height()).nbits() > _MOST_BITS:
                    break
                a, b = (a * d + b * c, b * d) if side > 0 else (a / d, b / d)
            else:
                return a, b
        if kind == "power":
            (a, b), (c, d) = (form(span, part) for part in value)
            if b.height().nbits() * abs(d) > _MOST_BITS:
                raise span.source.error("this power is beyond the limit for an exponent", node.start, node.end)
            if not a and not c and d.denominator() == 1 and (b or d >= 0):
                return a, b**d
        raise span.source.error(demand, node.start, node.end)

    return form(span, node)
