"""Words or a condition in brackets, beside a formula: "(conjectured)", "[DLMF]", "(n >= 1)"."""

from __future__ import annotations

import re

from ..vocabulary import ENGLISH, is_function
from .sheet import PROSE, SIGNS, Sheet

# Two words, a comparison, a range, or what another frame has taken for words.
_SIGN_OF_WORDS = re.compile(r"[<~p]|w[w,.9:]|[(\[][w][)\]]|[(\[]n=9,|9w")
_CONDITION = re.compile(r".w*(?:(?:-?9<)?[nw](?:,[nw])*<-?[9nw](?:[-+]9)?[,w]?)+.")


def _is_remark(sheet: Sheet, start: int, end: int) -> bool:
    shape, words = sheet.shape[start:end], sheet.words[start:end]
    if "<" in shape and not _CONDITION.fullmatch(shape) and not re.search("p|ww", shape):
        return False
    if re.search("[<~p]|n=9,", shape) or any(word.lower() in ENGLISH for word in words[1:3]):
        return not re.match(r".w[*^+/=]", shape)
    if re.search(r"[*^+=E']", shape) or any(map(is_function, words)) or sheet.dialect.spaces_multiply:
        return False
    return sheet.after(end) not in "nw9([" or sheet.before(start) in ".p#\n" or shape.count("w") > 1


def claim(sheet: Sheet) -> None:
    """The brackets stand apart from the formula, and no sign joins them to it."""
    outer, done = sheet.outer, 0
    for sign in _SIGN_OF_WORDS.finditer(sheet.shape):
        inside = sign.end() - 1 if outer[sign.end() - 1] == "_" else sign.end() - 2
        if inside < done or outer[inside] != "_":
            continue
        start = max(outer.rfind(bracket, done, inside) for bracket in "([{")
        end = done = next(re.compile("[^_]").finditer(outer, inside)).end()
        is_apart = not sheet.is_glued(start) or sheet.before(start) in "\n."
        is_joined = sheet.before(start, " \n") in SIGNS or sheet.after(end) in "*/^+=E"
        if outer[start] != "{" and is_apart and not is_joined and _is_remark(sheet, start, end):
            sheet.claim(start, end, PROSE)
