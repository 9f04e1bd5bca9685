"""The labels at the start of a table's rows, and the other columns of those rows."""

from __future__ import annotations

import re

from .sheet import ENDS_OPERAND, LABEL, PROSE, SIGNS, STARTS_OPERAND, Sheet

_COLUMNS = r"(?:[ ]*\t+[ ]*\#?-?[\w.]+(?=[ ]*\t(?![-+*/^=]\s|[*/^=])))*"
_OEIS_TAG = re.compile(r"^[ \t]*%(?:[A-Za-z] (A\d{6})\b|F\b)", re.MULTILINE)
#: Labels that are none of an equation's tokens, even in a text of one line.
_CERTAIN = re.compile(
    rf"""^[ \t]*(?:(A\d{{6}})(?![ \t]*(?:[(\[][^()\[\]\n]*[)\]][ \t]*=|:=|[*/^=]))
        (?:[:,;]|(?=\s))(?:[ ]+0(?=[ ]+[\w(]))?{_COLUMNS}
    |["']([^"'\n]*)["'][ ]*[,:;\t]
    |([\w.]+(?:-\w+)?)(?=[ ]*\t(?![-+*/^=:]+\s|[*/^=:])[^\n]*\*){_COLUMNS})""",
    re.MULTILINE | re.VERBOSE,
)
#: Labels that only the other rows tell from a factor or a decimal.
_LIKELY = re.compile(
    r"^[ \t]*(?:(\d+(?:\.\d+)*[a-z]?|[A-Za-z][\w.-]*)[ ]*[,;|]|(\d+(?:\.\d+)*)[.):]?(?=[ ])"
    r"|([A-Za-z]+_?\d[\w.]*)(?=[ ]))"
    r"(?=[ ]*(?![-+]\s)[-+\w(][^\n]*[*^'])(?![ ]*\w+[ ]*:?=)",
    re.MULTILINE,
)


def _is_row(sheet: Sheet, start: int) -> bool:
    return sheet.before(start, " \n") not in SIGNS + "([{,"


def _claim_row(sheet: Sheet, start: int, end: int, match: re.Match[str]) -> None:
    sheet.claim(start, end, LABEL)
    sheet.labels[start] = sheet.tokens.source.given(*match.span(match.lastindex or 0))
    stop, text = sheet.end_of_line(end), sheet.tokens.source.text
    if "\t" not in match[0] + text[match.end() : match.end() + 1]:
        return
    for tab in re.compile(r"\t(?:(-\d+(?:\t|$))|(?!\s))", re.MULTILINE).finditer(
        text, match.end(), sheet.tokens.end(stop - 1)
    ):
        i = sheet.token_at(tab.start())
        is_column = tab[1] or sheet.after(i) in STARTS_OPERAND
        if i > end and is_column and sheet.before(i) in ENDS_OPERAND + "." and re.search("[-+*^=]", sheet.shape[end:i]):
            if re.search(r"[=E]|[nw]\(", sheet.shape[i:stop]) and not re.search("[=E]", sheet.shape[end:i]):
                continue  # the equation may be in a later column
            sheet.claim(i, stop, PROSE)
            return


def claim(sheet: Sheet) -> None:
    """A label starts a row, whatever the row before has left open. The OEIS's tags repeat, and so they do not."""
    for start, end, match in sheet.find(_OEIS_TAG):
        sheet.claim(start, end, PROSE)
        if match[1]:
            sheet.labels[start] = match[1]
    rows = [row for row in sheet.find(_CERTAIN) if not row[2][3] or _is_row(sheet, row[0])]
    if not rows:
        likely = [row for row in sheet.find(_LIKELY) if _is_row(sheet, row[0])]
        lines = len(re.findall(r"\n[^\n]*[*^']", "\n" + sheet.shape)) if len(likely) > 1 else 0
        are_distinct = len({match[match.lastindex or 0] for _, _, match in likely}) == len(likely)
        rows = likely if are_distinct and 0 < lines <= len(likely) * 5 // 4 else []
    for row in rows:
        _claim_row(sheet, *row)
