"""
The reader. Text is parsed, and never run as code.

Every text gives the operator that its author meant, or a ``ValueError`` that quotes the place, or an operator
with a warning that states the doubtful choice. The stages are ``scanning`` (text to tokens), ``frames`` (which
claim the tokens that are no mathematics), ``program`` (statements in order), ``formulas`` (notation, trees and
values) and ``results``. The ``dialects`` hold what differs between languages.
"""

from .formulas.notation import INHOMOGENEOUS, PRODUCTS, RULES, Wishes
from .reader import Reader, Reading
from .scanning import contents, decoded, spelled

__all__ = [
    "INHOMOGENEOUS",
    "PRODUCTS",
    "RULES",
    "Reader",
    "Reading",
    "Wishes",
    "contents",
    "decoded",
    "spelled",
]
