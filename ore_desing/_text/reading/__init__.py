"""
The reader. Text is parsed, and never run as code.

Every text gives the operator that its author meant, or a ``ValueError`` that quotes the place, or an operator
with a warning that states the doubtful choice. The stages are ``scanning`` (text to tokens), ``frames`` (which
claim the tokens that are no mathematics), ``program`` (statements in order), ``formulas`` (notation, trees and
values) and ``results``. The ``dialects`` hold what differs between languages, and ``matrices`` their
notations for a system.
"""

from .formulas.notation import INHOMOGENEOUS, PRODUCTS, RULES, Wishes
from .reader import Reader, Reading
from .scanning import contents, decoded, spelled
from .system_reader import SystemReader

__all__ = [
    "INHOMOGENEOUS",
    "PRODUCTS",
    "RULES",
    "Reader",
    "Reading",
    "SystemReader",
    "Wishes",
    "contents",
    "decoded",
    "spelled",
]
