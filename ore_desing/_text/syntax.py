"""The one parser that all dialects share."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from . import limits
from .monomials import patterns
from .notation import OPERATOR, RECURRENCE, Notation
from .source import Source, Span
from .statements import NAME

_TOKEN = re.compile(rf"\s*(\d*\.\d*(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+|\d+|{NAME}|\*\*|==|@@|\S|)")
_CALLS = {("diff", "("), ("Diff", "("), ("Derivative", "("), ("D", "["), ("Eq", "(")}
_ONE_NAME = re.compile(rf"\(\s*{NAME}\s*\)")
# (y^(4))[x] and (D@@4)(y)(x); then y^(4)(x), Derivative[4][y][x] and D(y)(x).
_BRACKETED = re.compile(rf"\(({NAME})\^\((\d{{1,99}})\)\)(?=\[)|\(D@@(\d{{1,99}})\)\(({NAME})\)")
_NAMED = re.compile(rf"({NAME})\^\((\d{{1,99}})\)|Derivative\[(\d{{1,99}})\]\[({NAME})\]|D\(({NAME})\)")
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class Node(NamedTuple):
    """
    A part of a formula. By ``kind``, its ``value`` is:

    - ``number``, ``name``: that; ``monomials``: the sign of the first one
    - ``sum``: pairs of a sign and a node; ``product``: pairs of 1 or −1, for a division, and a node
    - ``power``: base and exponent; ``derivative``: a node and an order
    - ``unknown``: the argument of the unknown function, or ``None``
    """

    kind: str
    value: Any
    start: int
    end: int


class Parser:
    """Parses ``span``. With ``in_bulk``, runs of monomials stay unparsed."""

    def __init__(self, span: Span, notation: Notation, in_bulk: bool = True) -> None:
        self._source, self._text, self._stop = span.source, span.source.text, span.end
        self._notation, self._in_bulk = notation, in_bulk
        self._monomials = patterns(notation.kind, notation.symbol, notation.variable, notation.base)[0]
        self._unknown = notation.symbol if notation.kind != OPERATOR else None
        self._token, self._start, self._end, self._depth = "", span.start, span.start, 0
        self._advance()

    def _advance(self) -> None:
        match = _TOKEN.match(self._text, self._end, self._stop)
        assert match
        self._last_end, self._token, (self._start, self._end) = self._end, match[1], match.span(1)

    def _accept(self, *tokens: str) -> bool:
        if found := self._token in tokens:
            self._advance()
        return found

    def _unexpected(self, wanted: str) -> ValueError:
        if not self._token:
            return self._source.error(
                f"the text ends where {wanted} should follow", max(self._last_end - 20, 0), self._last_end
            )
        if self._token in ")]}" and wanted == "the end":
            return self._source.error("this bracket is unbalanced: it was never opened", self._start, self._end)
        if self._token == "!":
            return self._source.error("a factorial is no rational function", self._last_end - 1, self._end)
        return self._source.error(f"expected {wanted}", self._start, self._end)

    def _open(self) -> int:
        if self._token not in _CLOSING:
            raise self._unexpected("a bracket")
        start = self._start
        self._advance()
        return start

    def _close(self, opening: int) -> None:
        closing = _CLOSING[self._text[opening]]
        if self._token in ("", ")", "]", "}", "=", "==") and self._token != closing:
            raise self._source.error("this bracket is unbalanced: it is never closed", opening, self._end)
        if not self._accept(closing):
            raise self._unexpected(f'"{closing}"')

    def _node(self, kind: str, value: Any, start: int) -> Node:
        return Node(kind, value, start, self._last_end)

    def equation(self) -> Node:
        """Return the whole, with the right-hand side of an equation moved to the left."""
        node = self._sum()
        if self._accept("=", "=="):
            node = self._node("sum", [(1, node), (-1, self._sum())], node.start)
        if self._token:
            raise self._unexpected("the end")
        return node

    def _sum(self) -> Node:
        start, terms = self._start, []
        while True:
            sign = 1
            while self._token in ("+", "-"):
                sign = -sign if self._token == "-" else sign
                self._advance()
            first = self._start
            if self._in_bulk and (run := self._monomials.match(self._text, first, self._stop)):
                self._end = run.end()
                self._advance()
                terms.append((1, self._node("monomials", sign, first)))
            else:
                terms.append((sign, self._product()))
            if self._token not in ("+", "-"):
                return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else self._node("sum", terms, start)

    def _product(self) -> Node:
        start, factors = self._start, [(1, self._power())]
        while True:
            token, (direction, last) = self._token, factors[-1]
            if token in ("*", "/"):
                self._advance()
                factors.append((1 if token == "*" else -1, self._power()))
            elif token == "(" or token[:1].isalnum() or token[:1] in ("_", "."):
                if token.isdigit() and (last.kind == "number" or "\n" in self._text[self._last_end : self._start]):
                    raise self._source.error("a sign is missing before this number", self._start, self._end)
                is_number = last.kind == "number" and factors[0][1].kind == "number" and len(factors) == 2
                if direction < 0 and self._start == self._last_end and not is_number:
                    raise self._source.error(
                        "it is unclear where this divisor ends", last.start - 1, self._end, "add brackets"
                    )
                factors.append((1, self._power()))
            else:
                return last if len(factors) == 1 else self._node("product", factors, start)

    def _power(self) -> Node:
        start = self._start
        self._depth += 1
        if self._depth > limits.NESTING:
            raise self._source.error(f"the text nests beyond the limit of {limits.NESTING}", start, self._end)
        if self._token in ("+", "-"):
            sign = 1 if self._token == "+" else -1
            self._advance()
            node = self._node("sum", [(sign, self._power())], start)
        else:
            node = self._atom()
            while self._unknown and self._token == "'":
                node = self._primed(node)
            if self._token in ("^", "**"):
                self._advance()
                node = self._node("power", (node, self._power()), start)
        self._depth -= 1
        return node

    def _primed(self, node: Node) -> Node:
        self._advance()
        return self._node("derivative", (node, 1), node.start)

    def _atom(self) -> Node:
        token, start = self._token, self._start
        if token.isdigit() and token.isascii():
            self._advance()
            return self._node("number", Integer(token, 10), start)
        if token == "(":
            if (
                self._unknown
                and (special := _BRACKETED.match(self._text, start, self._stop))
                and self._unknown in special.groups()
            ):
                return self._applied(special, int(special[2] or special[3]))
            self._advance()
            node = self._sum()
            self._close(start)
            return node if node.kind == "monomials" else node._replace(start=start, end=self._last_end)
        if token[:1].isdigit() or token[:1] == "." != token:
            raise self._source.error("a decimal is not exact", start, self._end, "write it as a fraction")
        if not (token.isidentifier() and token.isascii()):
            raise self._unexpected("a number, a name or a bracket")
        if self._unknown and (token == self._unknown or token in ("D", "Derivative")):
            special = _NAMED.match(self._text, start, self._stop)
            if special and self._unknown in special.groups():
                return self._applied(special, int(special[2] or special[3] or 1))
        self._advance()
        if token == self._unknown:
            order = 0
            while self._accept("'"):
                order += 1
            return self._with_argument(start, order)
        if self._unknown and self._start == self._last_end and (token, self._token) in _CALLS:
            return self._call(token, start)
        if self._token == "[":
            raise self._source.error("this is neither the unknown function nor a rational one", start, self._end)
        return self._node("name", token, start)

    def _applied(self, match: re.Match[str], order: int) -> Node:
        """Return a derivative of the unknown whose head ``match`` has found."""
        self._end = match.end()
        self._advance()
        return self._with_argument(match.start(), order)

    def _with_argument(self, start: int, order: int) -> Node:
        argument = None
        is_differential = self._notation.kind != RECURRENCE
        is_factor = is_differential and self._token == "(" and self._start > self._last_end
        if self._token in ("(", "[") and not (is_factor and not _ONE_NAME.match(self._text, self._start)):
            opening, in_bulk, self._in_bulk = self._open(), self._in_bulk, False
            argument = self._sum()
            self._in_bulk = in_bulk
            self._close(opening)
        node = self._node("unknown", argument, start)
        return self._node("derivative", (node, order), start) if order else node

    def _call(self, name: str, start: int) -> Node:
        opening, node, order = self._open(), self._sum(), 0
        if name == "Eq":
            right = self._sum() if self._accept(",") else None
            self._close(opening)
            return self._node("sum", [(1, node), (-1, right)], start) if right else node
        while self._accept(","):
            order += self._differentiations(order > 0)
        if not order:
            raise self._unexpected('"," and the variable')
        self._close(opening)
        return self._node("derivative", (node, order), start)

    def _differentiations(self, may_count: bool) -> int:
        """Read ``x``, ``x$2``, ``{x, 2}``, ``(x, 2)``, or the count in ``x, 2``."""
        if may_count and self._token.isdigit():
            return self._count() - 1
        opening = self._open() if self._token in _CLOSING else None
        if not self._accept(self._notation.variable):
            raise self._unexpected(f"the variable {self._notation.variable}")
        count = self._count() if self._accept("$") or (opening is not None and self._accept(",")) else 1
        if opening is not None:
            self._close(opening)
        return count

    def _count(self) -> int:
        token = self._token
        if not (token.isdigit() and token.isascii() and len(token) < 100 and int(token)):
            raise self._unexpected("a positive order")
        self._advance()
        return int(token)


def term_by_term(source: Source, monomials: Node, notation: Notation) -> Node:
    """Return a run of monomials as a sum."""
    parsed = Parser(Span(source, monomials.start, monomials.end), notation, in_bulk=False).equation()
    first, *others = parsed.value if parsed.kind == "sum" else [(1, parsed)]
    return monomials._replace(kind="sum", value=[(monomials.value, first[1]), *others])
