"""The rows of a singularity report as a table."""

from __future__ import annotations

import html
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from sage.misc.latex import latex
from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic.abbreviation import abbreviated, is_short, leading_power

HEADINGS = ("factor", "multiplicity", "goes at order", "stays", "why")

_NO_FACTORS = "no singularities: the coefficient is constant"
_LATEX_ESCAPES = str.maketrans({"^": r"\({}^\wedge\)", "_": r"\(\_\)", "*": r"\(\cdot\)"})


class Line(NamedTuple):
    """What one line of the table shows."""

    factor: Polynomial
    multiplicity: int
    removal_orders: list[int]
    remaining: int
    reason: str


def cells(row: Line) -> list[str]:
    """Return the text in each column."""
    runs = [(order, len(list(run))) for order, run in groupby(row.removal_orders)]
    orders = ", ".join(f"{order} ({k} copies)" if k > 3 else ", ".join([str(order)] * k) for order, k in runs)
    return [abbreviated(row.factor), str(row.multiplicity), orders or "-", str(row.remaining), row.reason]


def as_text(rows: Sequence[Line]) -> str:
    """Return aligned columns."""
    if not rows:
        return _NO_FACTORS
    lines = [list(HEADINGS), *map(cells, rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def as_html(rows: Sequence[Line]) -> str:
    """Return a ``table`` element."""

    def line(tag: str, texts: Sequence[str]) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{html.escape(t)}</{tag}>' for t in texts) + "</tr>"

    body = "\n".join(line("td", cells(row)) for row in rows) or line("td", [_NO_FACTORS])
    return f"<table>\n<thead>{line('th', HEADINGS)}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"


def as_latex(rows: Sequence[Line], environment: str) -> str:
    """Return a ``tabular``, or an ``array`` for math mode."""

    def text(words: str) -> str:
        escaped = words.translate(_LATEX_ESCAPES)
        return escaped if environment == "tabular" else rf"\text{{{escaped}}}"

    def formula(row: Line) -> str:
        f = row.factor
        body = latex(f) if is_short(f) else rf"{latex(leading_power(f))} + \cdots"
        return rf"\({body}\)" if environment == "tabular" else str(body)

    lines = [" & ".join(map(text, HEADINGS)) + r" \\ \hline"]
    lines += [" & ".join([formula(row), *map(text, cells(row)[1:])]) + r" \\" for row in rows]
    return "\n".join([rf"\begin{{{environment}}}{{lllll}}", *lines, rf"\end{{{environment}}}"])
