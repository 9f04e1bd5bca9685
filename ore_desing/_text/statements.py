"""Cut a text into assignments and formulas, and leave out the words around them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import limits
from .source import GREEK, Source, Span

NAME = r"[A-Za-z_][A-Za-z0-9_]*"

_WORDS = frozenset(
    """all also and any are as assuming at be but by conjecture conjectured conjectures defined differential
    empirical end equation equations equivalently every finite follows following for formula from given has have
    hence holds holonomic homogeneous if in initial integer integers is it let linear obeys of on operator or order
    proof proved recurrence recurrences recursion recursive relation satisfies satisfy see sequence since so start
    starting such that the then therefore this thus to valid values we when whenever where which with""".split()
)
#: Words that change what a formula beside them says.
_QUALIFIER = re.compile(
    r"(?<![\w*/^])(mod|modulo|even|odd|otherwise|else|times|plus|minus|divided|squared|prime)\b(?![*/^(\[])"
)
_ASSIGNMENT = re.compile(rf"(?<![\w.])({NAME})[ \t]*(:=|=(?!=))")
_INSIDE_ASSIGNMENT = re.compile(r"[(\[{]|[)\]}]|;|:=?|\n\s*")
_MARK = re.compile(
    r"""(?P<open>[(\[{])|(?P<close>[)\]}])
    |(?P<signature>-[ \t]*_[^\W\d][^_\n]*_[^\n]*)
    |(?P<stop>%[A-Za-z]\b(?:[ ]A\d+)?|[,;]|:(?!=)|^[ \t]*(?:>|sage:|(?:In|Out)_\d+:?=)
        |(?<![\d.])\.(?!\d)|\.(?=[ \t]*(?:$|[(\[]?[A-Z][a-z.]|-[ \t]*[_A-Z]|[a-zA-Z]\(\d)))
    |(?P<word>(?<![\w])(?:[A-Z]-)?[^\W\d_]{2,}(?:-[^\W\d_]{4,})*(?:'s\b)?(?![\w'(\[]))
    |(?P<line>\n(?:\s*\n)?)""",
    re.VERBOSE | re.MULTILINE,
)
_REMARK = re.compile(
    r"\((?:End|Start)\)|[(\[](?:[A-Za-z]{3,}[ ,][ _A-Za-z][A-Za-z]|_[A-Z]|(?:for )?[a-z] ?[<>])[^()\[\]\n*^]*[)\]]"
)
_NEXT = re.compile(r"\s*(\S?)")
_TITLE = re.compile(r"[ \t]*[^\s+*/^=(\[{)\]}][^\n*^]*(?<![-+/=(,])\n|[ \t]*[-=_*]{3,}[ \t]*\n")
_FORMULA_SIGN = re.compile(r"\w'+(?!s\b)|\w[(\[][a-z][-+)\]]|:=|\+")
_LETTERS = re.compile(r"[^\W\d_]{3,}")
_RELATION = re.compile("[=<>]")


class Assignment(NamedTuple):
    """``name := body``."""

    name: str
    body: Span


class Statements(NamedTuple):
    """What a text says. ``broken`` holds the formulas that only a line break parts from the one before."""

    assignments: list[Assignment]
    formulas: list[Span]
    broken: set[int]


def _before(text: str, position: int) -> str:
    """Return the last character before ``position`` that is no white space."""
    while position and text[position - 1].isspace():
        position -= 1
    return text[position - 1 : position]


def _after(text: str, position: int) -> str:
    match = _NEXT.match(text, position)
    return match[1] if match else ""


def _parts_operands(text: str, line_break: int) -> bool:
    """Tell whether a line break stands where only an implicit product could join the lines."""
    last, first = _before(text, line_break), _after(text, line_break)
    return (last.isalnum() or last in ")]'_") and (first.isalnum() or first in "(_%{")


def _is_plain_word(word: str) -> bool:
    return len(word) > 2 and word.lower() not in GREEK


def _is_title(line: str) -> bool:
    return not _FORMULA_SIGN.search(line) and (
        not line.strip("-=_* \t\n") or any(map(_is_plain_word, _LETTERS.findall(line)))
    )


class _Splitter:
    def __init__(self, source: Source) -> None:
        self._source, self._text = source, source.text
        self.found = Statements([], [], set())
        self._start = 0
        # People type recurrences with round brackets, among words. Elsewhere a loose name may be a factor.
        self._is_typed = bool(re.search(r"\w\([a-z] ?[-+] ?\d+\) ?[-+=*/.)]", self._text[:100_000]))
        self._has_square_brackets = bool(re.search(r"[\w']\[", self._text))

    def run(self) -> Statements:
        text, position, opened, after_word = self._text, self._at_statement(0), list[int](), False
        while match := _MARK.search(text, position):
            kind, position = match.lastgroup, match.end()
            if (
                kind == "open"
                and not opened
                and (remark := _REMARK.match(text, match.start()))
                and text[match.start() - 1].isspace()
            ):
                self._cut(match.start(), position := remark.end())
            elif match[0] in ("{", "}") and not opened and (match[0] == "}" or self._is_blank(match.start())):
                self._cut(match.start(), position)  # a set of an equation and its initial values
            elif kind == "open":
                opened.append(match.start())
                if len(opened) > limits.NESTING:
                    raise self._source.error(f"brackets nest beyond the limit of {limits.NESTING}", *match.span())
            elif kind == "close":
                opened = opened[:-1]
            elif opened:
                continue
            elif kind == "line":
                position = self._at_line_break(*match.span())
            elif kind != "word" or self._is_prose(match, after_word and self._is_blank(match.start())):
                self._cut(match.start(), position)
                position, after_word = self._at_statement(position), kind == "word"
        self._cut(len(text), len(text))
        return self.found

    def _is_blank(self, end: int) -> bool:
        match = _NEXT.match(self._text, self._start)
        return match is None or match.start(1) >= end

    def _cut(self, end: int, restart: int) -> None:
        if not self._is_blank(end):
            piece = self._text[self._start : end]
            start = end - len(piece.lstrip())
            self.found.formulas.append(Span(self._source, start, start + len(piece.strip())))
        self._start = restart

    def _at_line_break(self, start: int, end: int) -> int:
        if self._is_blank(start):
            self._start = end
        elif _parts_operands(self._text, start):
            self._cut(start, end)
            self.found.broken.add(len(self.found.formulas))
        else:
            return end
        return self._at_statement(end)

    def _at_statement(self, position: int) -> int:
        """Pass the titles and assignments that start here."""
        text = self._text
        while (first := _NEXT.match(text, position)) and first[1]:
            start = first.start(1)
            is_line_start = position == 0 or "\n" in text[position - 1 : start]
            if (match := _ASSIGNMENT.match(text, start)) and (
                match[2] == ":=" or is_line_start or text[position - 1] == ";"
            ):
                if _after(text, match.end()) == "{":  # a set, as gfun has them
                    self._start = match.end()
                    return match.end()
                end, restart = self._end_of_assignment(match.end())
                if match[2] == "=" and re.compile(rf"\b{match[1]}\s*['(\[]").search(text, match.end(), end):
                    break  # y = x*y' is an equation
                self.found.assignments.append(Assignment(match[1], Span(self._source, match.end(), end)))
                position = restart
            elif (
                is_line_start
                and (title := _TITLE.match(text, start))
                and _is_title(title[0])
                and _after(text, title.end())
            ):
                position = title.end()
            else:
                break
            self._start = position
            self.found.broken.discard(len(self.found.formulas))
        return position

    def _end_of_assignment(self, position: int) -> tuple[int, int]:
        """Return where the body ends and the next statement starts. The body itself may hold anything."""
        text, depth = self._text, 0
        for match in _INSIDE_ASSIGNMENT.finditer(text, position):
            mark = match[0]
            if mark in (";", ":"):
                return match.span()
            if mark == ":=":
                end = max(text.rfind("\n", position, match.start()), position)
                return (end, end) if end > position else match.span()
            if not mark.isspace():
                depth += 1 if mark in "([{" else -1
            elif depth <= 0 and _parts_operands(text, match.start()):
                self.found.broken.add(len(self.found.formulas))
                return match.start(), match.start() + 1
        return len(text), len(text)

    def _is_prose(self, match: re.Match[str], follows_word: bool) -> bool:
        text, word = self._text, match[0]
        last, following = _before(text, match.start()), _after(text, match.end())
        if (last and last in "+-*/^=" and not self._is_blank(match.start())) or (following and following in "*/^="):
            return False
        if word.endswith("'s") or any(part.lower() in _WORDS for part in word.split("-")):
            return True
        if not _is_plain_word(word):
            return False
        if (
            follows_word
            or following == ":"
            or (self._is_typed and not self._has_square_brackets and following not in "+-")
        ):
            return True
        if word.istitle() and self._is_blank(match.start()) and following not in "+-" and not self._has_square_brackets:
            if _LETTERS.match(text, match.end() + 1):
                return True
            raise self._source.error("this may be a word or a factor", *match.span(), f"write {word}: or {word}*")
        return False


def split(source: Source) -> Statements:
    """Return the statements of ``source``."""
    return _Splitter(source).run()


def check_surroundings(statements: Statements, formula: Span) -> None:
    """Refuse a ``formula`` that would say something else together with the text that was cut from it."""
    source, text, index = formula.source, formula.source.text, statements.formulas.index(formula)
    if re.match(r"\d,\d", text[formula.end - 1 : formula.end + 2]):
        raise source.error("a decimal is not exact", formula.end - 1, formula.end + 2, "write it as a fraction")
    start = text.rfind("\n", 0, formula.start) + 1
    end = next(re.compile(r"\n|\. |$").finditer(text, formula.end)).start()
    for word in _QUALIFIER.finditer(text, start, end):
        raise source.error(
            "the equation holds only as this word says", *word.span(), "give one that holds as it stands"
        )
    for neighbour in _joined_by_line_breaks(statements, index):
        if not _RELATION.search(neighbour.text) and not _is_title(neighbour.text.replace("*", "+")):
            raise neighbour.error(
                "only a line break parts this from the operator", "join them with a sign, or remove it"
            )


def _joined_by_line_breaks(statements: Statements, index: int) -> Iterator[Span]:
    for first, other in ((index, index - 1), (index + 1, index + 1)):
        if first in statements.broken and 0 <= other < len(statements.formulas):
            yield statements.formulas[other]
