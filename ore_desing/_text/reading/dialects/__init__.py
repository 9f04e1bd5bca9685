"""The languages that texts come in. A new one is a file with a ``Dialect``, and its place in this list."""

from __future__ import annotations

import re

from .dialect import Declarations, Dialect, Foreign, Generator
from .maple import MAPLE
from .mathematica import MATHEMATICA
from .maxima import MAXIMA
from .python import SAGE, SYMPY
from .singular import SINGULAR

__all__ = ["Declarations", "Dialect", "Foreign", "Generator", "dialect_of"]

_PRINT = Dialect("print", "", constants=frozenset({"i"}), letters_multiply=True)


def dialect_of(text: str) -> Dialect:
    """Return the language that ``text`` shows itself to be in."""
    known = (SYMPY, SAGE, MAXIMA, SINGULAR, MATHEMATICA, MAPLE)
    return next((dialect for dialect in known if re.search(dialect.evidence, text)), _PRINT)
