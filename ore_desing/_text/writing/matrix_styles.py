"""Matrices as text for other systems, in forms that the reader reads back."""

from __future__ import annotations

import re

from sage.matrix.matrix2 import Matrix
from sage.structure.element import RingElement

from ..._hosts.matrix_ring import MatrixRing
from ..._hosts.rings.tower import FRACTIONS
from .names import Names

#: What stands before the rows, around each, and after them.
_BRACKETS = {
    "mathematica": ("{", "{}", "}"),
    "maple": ("Matrix([", "[]", "])"),
    "sage": ("matrix([", "[]", "])"),
    "sympy": ("Matrix([", "[]", "])"),
}
MATRIX_STYLES = (*_BRACKETS, "matrix-market")


def _entry(names: Names, f: RingElement, has_fractions: bool) -> str:
    if not has_fractions or f.denominator().is_one():
        return names.text(f.numerator() if has_fractions else f)
    top, bottom = names.text(f.numerator()), names.text(f.denominator())
    return f"{f'({top})' if ' ' in top else top}/{bottom if re.fullmatch(r'[A-Za-z0-9_^]+', bottom) else f'({bottom})'}"


def _for_python(text: str) -> str:
    """There, a quotient of two integers would be a float."""
    return re.sub(r"(?<![\w^/])(\d+)/(\d+)", r"Rational(\1, \2)", text).replace("^", "**")


def matrix_text(A: Matrix, ring: MatrixRing, style: str) -> tuple[str, list[str]]:
    """Return a matrix over ``ring`` in one of the ``MATRIX_STYLES``, and the doubts about it."""
    names, has_fractions = Names(ring, style), ring.tower.kind == FRACTIONS
    rows = [[_entry(names, f, has_fractions) if f else "0" for f in row] for row in A]
    if style not in _BRACKETS:
        header = ["%%MatrixMarket matrix array Fuchsia[symbolic] general", f"{len(rows)} {len(rows)}"]
        return "\n".join([*header, *(f.replace(" ", "") for column in zip(*rows) for f in column)]), names.doubts
    start, (left, right), end = _BRACKETS[style][0], tuple(_BRACKETS[style][1]), _BRACKETS[style][2]
    text = start + (",\n" + " " * len(start)).join(left + ", ".join(row) + right for row in rows) + end
    return _for_python(text) if style == "sympy" else text, names.doubts
