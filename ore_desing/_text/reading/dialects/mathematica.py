"""Mathematica, with HolonomicFunctions."""

from __future__ import annotations

import re

from .dialect import Dialect


def _shift(match: re.Match[str]) -> str:
    """``S[n]`` is a generator, unless S is a sequence."""
    return match[0] if re.search(r"\bS\[[^\]]*[-+]", match.string[:100_000]) else f"S{match[1]}"


MATHEMATICA = Dialect(
    "Mathematica",
    evidence=r"\[(?:(?<=[A-Za-z']\[)(?:\d+ ?[-+] ?)?[A-Za-z]\w*(?: ?[-+] ?\d+)?\](?!\()|(?<=In\[)|(?<=Out\[))"
    r"|(?:Sqrt|Solve|Table|Root|Clear|ClearAll)\[|\{\s*\{",
    spellings=[
        (r"Der\[(\w+)\]", r"D\1"),
        (r"Euler\[(\w+)\]", r"theta_\1"),
        (r"S\[(?<!\wS\[)([A-Za-z]\w*)\]", _shift),
        (r"\[(\w+)_\w*\]\s*:=(?:\s*\w+\[\1\]\s*=(?!=))?", r"[\1] =="),
        (r"Global`", ""),
        (r"\*\^", "?"),  # scientific notation
        (r"\*\*(?<=\]\*\*)|\*\*(?= )", "*"),  # the noncommutative product
    ],
    constants=frozenset("E EulerGamma GoldenRatio Catalan Degree".split()),
    delays=True,
    spaces_multiply=True,
)
