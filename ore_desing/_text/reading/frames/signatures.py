"""Signatures as the OEIS has them, and the abbreviations of running text."""

from __future__ import annotations

from .sheet import ENDS_OPERAND, PROSE, SIGNS, Sheet

_DATE = r"(?:,? (?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? \d\d?,? \d{4})"
_PERSON = r"(?:[^\W\d_]|[.' -])+"
_SIGNATURE = (
    rf"-[ \t]*_[A-Z][^\W\d_]*[. -]{_PERSON}?_(?![\w(\[]){_DATE}?"
    rf"|-[ \t]+(?:_[A-Z]{_PERSON}_|[A-Z]{_PERSON}?(?:\([^()\n]*\))?){_DATE}"
    r"|-(?<=\. -)[ \t]+(?=[A-Z](?:\. |[a-z]{2}))"
)
_ABBREVIATION = r"(?<![\w.])(?:(?:[A-Za-z]\.){2,}(?:[A-Za-z]\b)?|[A-Z]\.(?= [A-Z](?:\.|[a-z]{2})))"


def claim(sheet: Sheet) -> None:
    """A name between underscores is a person's only if it has a space or a date, so Maple's ``-_Y(x)`` is none."""
    if "." not in sheet.shape and "_" not in sheet.tokens.source.text and "," not in sheet.shape:
        return
    for start, end, _ in sheet.find(_SIGNATURE):
        if sheet.after(end) not in "*/^+=":
            sheet.claim(start, end, PROSE)
    for start, end, _ in sheet.find(_ABBREVIATION) if "." in sheet.shape else ():
        if sheet.before(start) not in SIGNS + ENDS_OPERAND.replace("w", "") and sheet.outer[start] != "_":
            sheet.claim(start, end, PROSE)
