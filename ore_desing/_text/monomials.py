"""Expanded polynomials, which are most of any large file, and are read in bulk."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache

from sage.rings.integer import Integer
from sage.structure.element import RingElement

from .._arithmetic import Arithmetic, Row
from .notation import DIFFERENTIAL, OPERATOR, Notation
from .sizes import Size
from .statements import NAME

_SLOT = 24  # bits for one exponent: a run's monomials have at most 50 factors, with exponents of 4 digits
_UNKNOWN = 1 << 20  # added to the order, so that a term with the unknown function differs from a free one


class NotInBulk(Exception):
    """A run holds something that only the parser understands."""


@lru_cache(maxsize=16)
def patterns(kind: str, symbol: str, variable: str, base: str | None) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Return the pattern of a run of monomials, and that of its signs, numbers and factors."""
    factors = [rf"{NAME}\b(?:\s*(?:\^|\*\*)\s*\d{{1,4}}(?!\d))?"]
    if base:
        factors.insert(0, rf"{base}\^(?:{variable}\b|\((?:\d{{1,4}}\s*\+\s*)?(?:\d{{1,4}}[* ])?{variable}\))")
    if kind != OPERATOR:
        inner, primes = (variable, "'*") if kind == DIFFERENTIAL else (rf"(?:\d+ ?\+ ?)?{variable}(?: ?[-+] ?\d+)?", "")
        factors.insert(0, rf"{symbol}{primes}(?:\({inner}\)|\[{inner}\])")
    factor = f"(?:{'|'.join(factors)})"
    product = rf"(?:\d+(?:/\d+)?(?![\deE])|{factor})(?:(?:\s*\*\s*| ){factor}){{0,24}}"
    monomial = rf"(?:{product}(?:/\d+)?|\({product}\)/\d+(?:\*{factor}){{0,24}})(?=\s*(?:[-+)]|\Z))"
    return re.compile(rf"{monomial}(?:\s*[-+]\s*{monomial}){{0,300}}"), re.compile(rf"[-+]|/?\d+|{factor}")


class MonomialReader:
    """
    Reads runs of monomials. ``positions`` are the places of the names among ``variables`` exponents.

    ``order_of`` gives the order of the unknown function from its text. ``q`` is the base of a q-recurrence.
    """

    def __init__(
        self,
        arithmetic: Arithmetic,
        notation: Notation,
        positions: Mapping[str, int],
        variables: int,
        order_of: Callable[[str], int],
        q: str | None,
    ) -> None:
        self._arithmetic, self._notation, self._order_of, self._q = arithmetic, notation, order_of, q
        self._positions, self._variables = dict(positions), variables
        self._pieces = patterns(notation.kind, notation.symbol, notation.variable, notation.base)[1]
        self._factors: dict[str, int] = {}
        self._out_of_order = None
        if notation.kind == OPERATOR and notation.symbol:
            self._positions[notation.symbol] = variables
            self._out_of_order = re.compile(rf"{notation.symbol}\b[^-+]*\b{notation.variable}\b")

    def _packed(self, factor: str) -> int:
        """Return the exponents of a factor in one integer."""
        name, _, exponent = "".join(factor.split()).replace("**", "^").partition("^")
        if name[-1] in ")]":
            return _UNKNOWN + self._order_of(factor) << self._variables * _SLOT
        if name not in self._positions:
            raise NotInBulk
        if exponent.isdigit() or not exponent:
            return int(exponent or 1) << self._positions[name] * _SLOT
        if name != self._q:
            raise NotInBulk
        constant, _, slope = exponent.strip("()")[: -len(self._notation.variable)].rstrip("*").rpartition("+")
        return (int(constant or 0) << self._positions[name] * _SLOT) + int(slope or 1)

    def _terms(self, text: str, sign: int) -> tuple[dict[int, RingElement], int]:
        """Return the scalars by their packed exponents, and the most digits in one."""
        factors, scalars, terms = self._factors, self._arithmetic.scalars, dict[int, RingElement]()
        packed, digits, longest, divisor, is_negative = 0, "1", 1, None, sign < 0
        for piece in [*self._pieces.findall(text), "+"]:
            if piece in factors:
                packed += factors[piece]
            elif piece in "+-":
                c = scalars(Integer("-" + digits if is_negative else digits, 10))
                if divisor is not None:
                    if not scalars(divisor):
                        raise NotInBulk
                    c, longest = c / scalars(divisor), max(longest, divisor.ndigits())
                terms[packed] = terms[packed] + c if packed in terms else c
                packed, digits, divisor, is_negative = 0, "1", None, piece == "-"
            elif piece[0] == "/":
                divisor = Integer(piece[1:], 10) * (1 if divisor is None else divisor)
            elif piece[0].isdigit():
                digits, longest = piece, max(longest, len(piece))
            else:
                packed += factors.setdefault(piece, self._packed(piece))
        return terms, longest

    def read(self, text: str, sign: int) -> tuple[Row, RingElement, Size]:
        """Return the coefficients, the free term and the size of a run whose first monomial has this ``sign``."""
        if self._out_of_order and self._out_of_order.search(text):
            raise NotInBulk
        terms, digits = self._terms(text, sign)
        top, mask = self._variables * _SLOT, (1 << _SLOT) - 1
        shifts, by_order = range(0, top, _SLOT), dict[int, dict[tuple[int, ...], RingElement]]()
        for packed, c in terms.items():
            by_order.setdefault(packed >> top, {})[tuple([packed >> shift & mask for shift in shifts])] = c
        bias = 0 if self._notation.kind == OPERATOR else _UNKNOWN
        degrees = map(max, zip(*(exponents for found in by_order.values() for exponents in found)))
        size = Size(len(terms), digits * 10 // 3 + 1, (*degrees, max(abs(k - bias) if k else 0 for k in by_order)))
        if size.objection():  # which the parser words, as it does for a product of two unknowns
            raise NotInBulk
        row = {k: self._arithmetic.from_terms({e: c for e, c in found.items() if c}) for k, found in by_order.items()}
        free = row.pop(0, self._arithmetic.ring.zero())
        return {k - bias: f for k, f in row.items() if f}, free, size
