"""Operators from text and files, and back."""

from __future__ import annotations

import os
import re
from typing import Any

from sage.structure.element import Expression, RingElement
from sage.structure.parent import Parent

from ..._text import formatting, limits, reader
from ..._text.source import decoded
from ..._text.statements import NAME
from ..problems import arguments
from .session import running


def parse_operator(
    source: Any,
    *,
    algebra: Parent | None = None,
    variable: str | None = None,
    products: str | None = None,
    inhomogeneous: str | None = None,
) -> RingElement:
    r"""
    Return the operator that a text or a symbolic equation gives.

    The text is parsed, and never run as code. It may be an operator in ``Dx``, ``Sn`` and the like, a
    linear differential equation, a recurrence or a `q`-recurrence, as Maple, Mathematica, SymPy, Sage
    or the OEIS write them. Every other name becomes a parameter.

    INPUT:

    - ``source`` -- a string, or a symbolic equation or expression
    - ``algebra`` -- the algebra of the result, of Sage or of ore_algebra (default: a new one over
      `\QQ` and the parameters)
    - ``variable`` -- the name of the variable, where the text does not show it
    - ``products`` -- how to read ``Dx*x``: ``"commute"`` as ``x*Dx``, or ``"compose"`` as
      ``x*Dx + 1``. It is needed only where the readings differ.
    - ``inhomogeneous`` -- what to do with a term without the unknown function: ``"homogenize"``
      annihilates it, at the cost of one order, and ``"drop"`` leaves it out

    OUTPUT: an operator. An equation is multiplied by its denominators unless ``algebra`` has them,
    and an index below `n` is moved up to `n`. A text that cannot be read with certainty raises a
    ``ValueError`` that quotes the place.

    EXAMPLES::

        sage: from ore_desing import parse_operator
        sage: L = parse_operator("x*(1 - x)*y'(x) = y(x)"); L
        (-x^2 + x)*D - 1
        sage: L.removable_factors()
        x
        sage: parse_operator("D-finite with recurrence: (n+1)*a(n) = (4*n-2)*a(n-1), with a(0) = 1.")
        (n + 2)*S - 4*n - 2
        sage: parse_operator("(1 - q^n) f[n + 1] == q^(2 n + 1) f[n]")
        (-x + 1)*Q - q*x^2

    It never guesses::

        sage: parse_operator("Dx*x", products="compose")
        x*Dx + 1
        sage: parse_operator("y' = 0.5*y")
        Traceback (most recent call last):
        ...
        ValueError: "0.5" at line 1, column 6: a decimal is not exact; write it as a fraction
    """
    if isinstance(source, bytes):
        source = decoded(source)
    elif isinstance(source, Expression) or type(source).__module__.startswith("sympy."):
        source = str(source)
    if not isinstance(source, str):
        remedy = "; for a file, use read_operator" * isinstance(source, os.PathLike)
        raise TypeError(f"expected text or a symbolic equation, not an object of type {type(source).__name__}{remedy}")
    return _read(source, None, algebra, variable, products, inhomogeneous)


def read_operator(
    path: str | os.PathLike[str],
    expression: str | None = None,
    *,
    algebra: Parent | None = None,
    variable: str | None = None,
    products: str | None = None,
    inhomogeneous: str | None = None,
) -> RingElement:
    r"""
    Return the operator in a file.

    The file holds what :func:`parse_operator` reads, or assignments. Only those that the operator
    uses are interpreted. With ``variable="t"``, numbered ones such as ``q0``, ``q1``, ... are the
    coefficients of the powers of `d/dt`.

    INPUT:

    - ``path`` -- a file in UTF-8, UTF-16 or Latin-1
    - ``expression`` -- the operator, in the names that the file assigns (default: its only operator)
    - ``algebra``, ``variable``, ``products``, ``inhomogeneous`` -- as for :func:`parse_operator`

    EXAMPLES::

        sage: from ore_desing import read_operator
        sage: path = tmp_filename(ext=".txt")
        sage: with open(path, "w") as file:
        ....:     _ = file.write("PF0 := t*Dt - 2; PF1 := -t; Source := log(t);")
        sage: read_operator(path, "PF0 + epsilon*PF1")
        t*Dt - epsilon*t - 2
    """
    if not isinstance(path, (str, os.PathLike)):
        raise TypeError(f"path must be the name of a file, not an object of type {type(path).__name__}")
    with open(path, "rb") as file:
        return read_data(file.read(4 * limits.CHARACTERS + 8), expression, algebra, variable, products, inhomogeneous)


def read_data(data: bytes, expression: str | None, *options: Any) -> RingElement:
    """Return the operator in the contents of a file."""
    if not (expression is None or isinstance(expression, str)):
        raise TypeError(f"expression must be text, not an object of type {type(expression).__name__}")
    return _read(decoded(data), expression, *options)


def _read(
    text: str, expression: str | None, algebra: Parent | None, variable: Any, products: Any, inhomogeneous: Any
) -> RingElement:
    arguments.choice(products, "products", reader.PRODUCTS)
    arguments.choice(inhomogeneous, "inhomogeneous", reader.INHOMOGENEOUS)
    if variable is not None and not re.fullmatch(NAME, variable := str(variable)):
        raise ValueError(f'variable must be a name such as "x", not {variable!r}')
    with running():
        return reader.read(text, expression, algebra, variable, products, inhomogeneous)


def format_operator(L: RingElement, style: str) -> str:
    r"""
    Return ``L`` as text, which :func:`parse_operator` reads back when given the algebra of ``L``.

    INPUT:

    - ``L`` -- an operator whose constants have names, which rules out irrational elements of ``QQbar``
    - ``style`` -- one of

      - ``"maple"`` -- a polynomial in ``Dx``, ``Sx`` or ``Qx``, as ``DEtools`` takes it
      - ``"mathematica"`` -- an equation for ``DSolve`` or ``RSolve``
      - ``"equation"`` -- the equation as people write it

    EXAMPLES::

        sage: from ore_desing import format_operator, parse_operator
        sage: L = parse_operator("(x - 1)*Dx^2 + 2*Dx")
        sage: for style in ("maple", "mathematica", "equation"):
        ....:     print(format_operator(L, style))
        (x - 1)*Dx^2 + 2*Dx
        (x - 1)*y''[x] + 2*y'[x] == 0
        (x - 1)*y''(x) + 2*y'(x) = 0
        sage: format_operator(parse_operator("n*Sn - 1"), "equation")
        'n*a(n + 1) - a(n) = 0'
    """
    arguments.choice(style, "style", formatting.STYLES)
    with running():
        return formatting.formatted(L, style)
