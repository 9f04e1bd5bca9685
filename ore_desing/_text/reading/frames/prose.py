"""The words and full stops of the sentences around a formula."""

from __future__ import annotations

import re

from ..vocabulary import ENGLISH, QUALIFIERS, is_function
from .sheet import ENDS_OPERAND, PROSE, SIGNS, STARTS_OPERAND, STOP, Sheet

_RUN = re.compile(r"(?:[n9]-(?=w))?w(?:w|-w|'n|n-w|9-w)*")
_DOUBT = "this is read as a word, not as a factor; for a factor, write *"


def _is_known(word: str) -> bool:
    return word.lower() in ENGLISH


def _trimmed(sheet: Sheet, start: int, end: int) -> tuple[int, int]:
    """Return the part of a run of words that no sign and no call ties to a formula."""
    shape, words = sheet.shape, sheet.words
    for i in range(start, end):
        is_hyphen = shape[i] == "-" and sheet.is_glued(i) and sheet.is_glued(i + 1) and len(words[i + 1]) > 3
        is_possessive = shape[i] == "'" and words[i + 1] == "s" and len(words[i - 1]) > 2
        if shape[i] in "-'" and not (is_hyphen or is_possessive):
            start, end = (i + 1, end) if i == start + 1 and shape[start] != "w" else (start, i)
            if i >= end:
                end -= shape[end - 1] != "w"
                break
    if sheet.before(start) in SIGNS or (
        sheet.is_glued(start) and sheet.before(start) in "9)." and not _is_known(words[start])
    ):
        start += 1
    following = sheet.after(end)
    if (
        following in "*/^=AEU"
        or (following in "(['" and sheet.is_glued(end))
        or following == "."
        and sheet.is_glued(end + 1)
        and sheet.after(end + 1) in "nw<"
    ):
        end -= 1
    while start < end and shape[start] == "-":
        start += 2
    return start, end - (start < end and shape[end - 1] == "-") * 2


def _claim_run(sheet: Sheet, start: int, end: int) -> None:
    words = sheet.words
    known = [i for i in range(start, end) if _is_known(words[i]) or words[i] in QUALIFIERS or words[i] == "'"]
    follows_operand = sheet.before(start) in ENDS_OPERAND
    is_heading = sheet.after(end) == ":" and not follows_operand and end - start > 1
    if not known and not is_heading:
        is_sentence = sum(len(word) > 2 for word in words[start:end]) > 1 and not sheet.dialect.spaces_multiply
        is_alone = sheet.before(start) in "p.#" and sheet.after(end) not in "+-:;" and words[start].istitle() and start
        if not (is_sentence or is_alone) or any(map(is_function, words[start:end])):
            return
    stop = sheet.end_of_line(end)
    is_typed = "*" in sheet.shape[max(start - 100, 0) : min(stop, end + 100)]
    # An unknown word that touches an operand may be a factor.
    if follows_operand and known and known[0] > start and "-" not in words[start : known[0]] and not is_typed:
        start = known[0]
    elif follows_operand and not known and not is_typed:
        sheet.doubt(start, end, _DOUBT)
    elif sheet.after(end) in STARTS_OPERAND and end - 1 not in known and not is_typed and words[end - 1].islower():
        sheet.doubt(end - 1, end, _DOUBT)
    sheet.claim(start, end, PROSE)


def claim(sheet: Sheet) -> None:
    """Only words outside all brackets count. A full stop touches what it ends, and has a space after it."""
    for match in _RUN.finditer(sheet.outer):
        start, end = _trimmed(sheet, *match.span())
        if start < end:
            _claim_run(sheet, start, end)
    for match in re.finditer(r"\.", sheet.outer):
        i = match.start()
        is_last = sheet.after(i + 1) in "\n,#pO"
        if sheet.before(i) not in SIGNS and (is_last or (sheet.is_glued(i) and not sheet.is_glued(i + 1))):
            sheet.claim(i, i + 1, STOP)
