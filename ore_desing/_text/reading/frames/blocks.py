"""Procedures, loops, branches and declarations. Each stays one statement, whatever marks it holds."""

from __future__ import annotations

import re

from .sheet import BLOCK, Sheet

_MAPLE_KEYWORD = re.compile(
    r"\b(?:end(?:[ \t]+(?:proc|module|do|if|try|use)\b)?|(?:proc|module)(?=\s*\()|do|od|then|fi|elif)\b"
)
_MAPLE_HEAD = re.compile(r"[^;:PLO]*\Z")
_PYTHON_BLOCK = re.compile(
    r"^((?:[ \t]*(?:sage:|>>>) )?[ \t]*)(?:for \w[^\n]* in |(?:while|if|elif|def|class|with) |else|try)"
    r"[^\n]*:(?!=)[^\n]*(?:\n+(?:[ \t]*\.\.\.[^\n]*|(?!\1\S|[ \t]*(?:sage:|>>>))[ \t]+[^\n]*))*",
    re.MULTILINE,
)
_TARGETS = re.compile(r"(?<![^;:\nPO ])(?:[nw](?:,[nw])+|\([nw](?:,[nw])+\))[=A]([^;:\nPO]*)")


def _maple(sheet: Sheet) -> None:
    opened, text, is_in_elif = list[int](), sheet.tokens.source.text, False
    for match in _MAPLE_KEYWORD.finditer(text) if any(word in text for word in ("end", "od", "fi")) else ():
        i = sheet.token_at(match.start())
        if match[0] == "elif" or is_in_elif:  # its "then" opens nothing
            is_in_elif = match[0] == "elif"
        elif match[0] in ("proc", "module", "do", "then"):
            opened.append(i)
        elif opened:
            start = opened.pop()
            if sheet.words[start] in ("do", "then"):
                head = _MAPLE_HEAD.search(sheet.shape, max(start - 200, 0), start)
                start = head.start() if head else start
            sheet.claim(start, sheet.token_at(match.end()), BLOCK)


def claim(sheet: Sheet) -> None:
    """The statements find out later what a block does to the names in it."""
    if sheet.dialect.name == "Maple":
        _maple(sheet)
    elif ":" in sheet.shape:
        for match in _PYTHON_BLOCK.finditer(sheet.tokens.source.text):
            sheet.claim(sheet.token_at(match.end(1)), sheet.token_at(match.end()), BLOCK)
    for start, end, _ in sheet.find(sheet.dialect.declaration) if sheet.dialect.declaration else ():
        sheet.claim(start, end, BLOCK)
    for match in _TARGETS.finditer(sheet.outer) if "," in sheet.shape else ():
        # "Hence, L = x*D" is a sentence.
        if "," in match[1] or re.fullmatch(r"[nw](?:\.[nw]|\(_*\)|\[_*\])+", match[1]):
            sheet.claim(*match.span(), BLOCK)
