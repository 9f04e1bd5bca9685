"""
Frames claim the tokens that are no mathematics. A new one is a file with a function, and its place in this list.

A frame takes only what could not be part of an equation. Where that is in doubt, it says so.
"""

from __future__ import annotations

from ..dialects import Dialect
from ..scanning import Tokens
from . import blocks, definitions, equation_numbers, labels, prompts, prose, remarks, signatures, titles
from .sheet import Sheet

__all__ = ["Sheet", "framed"]

_FRAMES = (prompts, labels, blocks, definitions, signatures, equation_numbers, titles, remarks, prose)


def framed(tokens: Tokens, dialect: Dialect) -> Sheet:
    """Return the tokens with the claims of all frames."""
    sheet = Sheet(tokens, dialect)
    for frame in _FRAMES:
        frame.claim(sheet)
        sheet.settle()
    return sheet
