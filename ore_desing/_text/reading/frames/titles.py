"""Lines of words alone, and the rules that underline them."""

from __future__ import annotations

import re

from ..vocabulary import ENGLISH, QUALIFIERS, is_function
from .sheet import PROSE, SIGNS, Sheet

_LINE = re.compile(r"(?<![^\n])(?=[nw9fs])[nw9fs(),.:/&?!'-]+(?![^\n])")
_RULE = re.compile(r"^(?:-{3,}|={3,}|_{3,}|\*{3,}|`{3}\w*)[ \t]*$", re.MULTILINE)


def _is_title(sheet: Sheet, start: int, end: int) -> bool:
    shape, words = sheet.shape[start:end], sheet.words[start:end]
    long = [word for word, kind in zip(words, shape) if kind == "w" and len(word) > 2 and not is_function(word)]
    if not long or shape[-1] in "-/(" or QUALIFIERS.intersection(words):
        return False
    for i, kind in enumerate(shape):  # a call, a derivative or an assignment by colon
        is_suffix = kind == "'" and words[i + 1 : i + 2] == ["s"]
        if kind in "('" and i and sheet.is_glued(start + i) and shape[i - 1] in "nw" and not is_suffix:
            return False
    if any(re.fullmatch(r"[DS]_?[a-z]", word) and word.lower() not in ENGLISH for word in words):
        return False
    is_plain = len(long) > 1 or long[0].lower() in ENGLISH or long[0].istitle()
    return not re.match("[nw]:.", shape) and (is_plain or (not start and sheet.after(end, " \n") not in SIGNS))


def claim(sheet: Sheet) -> None:
    """A line with no sign of arithmetic is a title, unless the line before calls for an operand."""
    for start, end, _ in sheet.find(_RULE):
        sheet.claim(start, end, PROSE)
    for match in _LINE.finditer(sheet.shape):
        start, end = match.span()
        is_free = sheet.outer[start] != "_" and sheet.before(start, " \n") not in SIGNS.replace("=", "").replace(
            "-", ""
        )
        is_free = is_free and (sheet.before(start, " \n") not in "=-" or sheet.before(start - 2) in "=E-")
        if is_free and sheet.after(end, " \n") not in "*/^" and _is_title(sheet, start, end):
            sheet.claim(start, end, PROSE)
