"""The number of an equation, at the start or the end of its line."""

from __future__ import annotations

import re

from .sheet import ENDS_OPERAND, SIGNS, STARTS_OPERAND, STOP, Sheet

_NUMBER = r"(?:\((?:[A-Z]\.?(?=\d))?\d+(?:\.\d+)*[a-z]?\)|\(\*+\)|\[\d+\])"
_FIRST = re.compile(rf"^[ \t]*({_NUMBER})([ \t]+)(?=\S)", re.MULTILINE)
_LAST = re.compile(rf"{_NUMBER}(?=[ \t]*[.,]?[ \t]*$)", re.MULTILINE)
_DOUBT = "this is read as the number of the equation, not as a factor; for a factor, write *"


def _is_plainly_a_number(number: str, gap: str) -> bool:
    return len(gap) > 1 or gap == "\t" or "." in number or number[0] == "["


def claim(sheet: Sheet) -> None:
    """A bracketed number could be a factor, so only a wide gap or a place where none fits makes it certain."""
    for start, end, match in sheet.find(_FIRST):
        is_certain, following = _is_plainly_a_number(match[1], match[2]), sheet.after(end)
        is_signed = following == "-" and is_certain and sheet.is_glued(end + 1)
        if (following in STARTS_OPERAND or is_signed) and sheet.before(start, " \n") not in SIGNS + "([{":
            sheet.claim(start, end, STOP)
            sheet.labels[start] = match[1][1:-1]
            if not is_certain and following != "w":
                sheet.doubt(start, end, _DOUBT)
    for start, end, match in sheet.find(_LAST):
        gap, previous = sheet.tokens.gap(start), sheet.before(start)
        if gap and previous in ENDS_OPERAND + ".,;" and sheet.outer[start] != "_":
            sheet.claim(start, end, STOP)
            is_past_the_end = previous in ".,;w" or tuple(sheet.words[start - 2 : start]) in (("=", "0"), ("==", "0"))
            if not (is_past_the_end or _is_plainly_a_number(match[0], gap)):
                sheet.doubt(start, end, _DOUBT)
