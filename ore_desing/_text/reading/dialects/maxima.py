"""Maxima."""

from __future__ import annotations

from .dialect import Dialect

_CONSTANTS = {"i": "I", "pi": "Pi", "e": "E"}

MAXIMA = Dialect(
    "Maxima",
    evidence=r"\(%[io]\d+\)|'diff\(|%(?:i|pi|e)\b(?! A\d)|\$[ \t]*(?:\n|\Z)|\$ +\w+ ?:",
    spellings=[
        (r"'(?=diff\()", ""),
        (r"\$", ";"),
        (r"%(i|pi|e)\b", lambda match: _CONSTANTS[match[1]]),
    ],
    constants=frozenset({"E"}),
    binds_late=False,
    assigns_with_equals=False,
    assigns_with_colon=True,
)
