"""Lines that a program has cut, even inside a number or a name."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .source import Source

# A line that was cut at a fixed width has no spaces to be cut at.
_CUT = re.compile(r"\n(?<=[-+*/^()\w]{40}\w\n)(?=\w)(?!\w+(?:[ \t]*[:=]|[(\[]\d+[)\]][ \t]*=|[ \t,]))")
_END_OF_STATEMENT = re.compile(r"[;=]|:(?!=)|\n[ \t]*\n|\Z")
_LEAST_WIDTH = 60


def _cuts(source: Source, is_one_operator: bool) -> Iterator[tuple[int, int, str]]:
    text, end, is_terminated = source.text, 0, False
    for cut in _CUT.finditer(text):
        position = cut.start()
        if position >= end:
            mark = next(_END_OF_STATEMENT.finditer(text, position))
            end, is_terminated = mark.start(), mark[0] in (";", ":")
        if not is_terminated:
            width = position - text.rfind("\n", 0, position)
            neighbours = sum(text[i : i + 1] == "\n" for i in (position + width, position - 2 * width) if i >= 0)
            if width < _LEAST_WIDTH or not is_one_operator:
                continue
            if not neighbours and position != 2 * width - 1:
                source.doubt("this line break is taken for a cut inside a number or a name", position - 5, position + 5)
        yield position, position + 1, ""


def join_lines(source: Source, is_one_operator: bool) -> None:
    """Undo Maple's backslashes and cuts at a fixed width. In a list, only a statement's terminator shows such a cut."""
    source.rewrite(r"\\(?<!\\\\)[ \t]*\n(?:[ \t]*(?:\.\.\.\.:|\.\.\. |> ))?", "")
    source.edit(_cuts(source, is_one_operator))
