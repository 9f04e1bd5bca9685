"""
Tokens, and stretches of them.

Each token has one character in the *shape* of the text, so that a rule about tokens can be a pattern over shapes:

    n  a name         w  a name that may be a word    9  an integer    f  a decimal    s  a string
    A  :=             U  += and its like              E  ==            <  a comparison
    R  an arrow       ~  .. or ...                    ^  ^ or **       '  primes       ?  anything foreign

Every other mark, and the line break, is its own shape.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..vocabulary import LEIBNIZ, is_letter
from .comments import STRING
from .source import Source

_TOKEN = re.compile(rf"([^\W\d]\w*|\d+(?:\.\d+)?(?:[eE][-+]?\d+(?!\w))?|[-+*/:=<>!]=|\*\*|->|\.\.+|{STRING}|'+|\S|\n)")
_SHAPES = {
    **dict.fromkeys(("+=", "-=", "*=", "/="), "U"),
    **dict.fromkeys(("<", ">", "<=", ">=", "!="), "<"),
    ":=": "A", "==": "E", "->": "R", "**": "^",
}  # fmt: skip
_BRACKET_OR_RESET = re.compile(r"[(\[{)\]}LP]")
OPENING, CLOSING = "([{", ")]}"
_INNERMOST = re.compile(r"([(\[{][^(\[{)\]}LP]*[)\]}])")
_HIDDEN, _SHOWN = str.maketrans("([{)]}", "123456"), str.maketrans("123456", "([{)]}")
#: A name with a short bracket, of the kind that recurs in a long text.
SHORT_CALL = re.compile(r"[nw]'?[(\[](?:[^(\[{)\]}]|[(\[{][^(\[{)\]}]{0,9}[)\]}]){0,12}[)\]]")


@lru_cache(maxsize=1024)
def shape_of(word: str) -> str:
    """Return the character that stands for this token in a shape."""
    first = word[0]
    if first.isdecimal():
        return "9" if word.isdecimal() else "f"
    if first.isalpha() or first == "_":
        is_generator = first == LEIBNIZ or (len(word) == 2 and first in "DSQ" and word[1] in "xyztnk")
        return "w" if word.isalpha() and not is_letter(word) and not is_generator else "n"
    if first in "'\"`" and word.strip("'"):
        return "s" if len(word) > 1 else "?"
    if word.startswith(".."):
        return "~"
    return _SHAPES.get(word) or (first if first in "+-*/^=()[]{},;:.!$%&|@'\n" else "?")


def masked(shape: str) -> str:
    """Return ``shape`` with _ for all that stands inside a pair of brackets. A label or a prompt ends all brackets."""
    for _ in range(3):  # most pairs are near the leaves, where they need no loop of ours
        if len(pieces := _INNERMOST.split(shape)) == 1:
            return shape.translate(_SHOWN)
        hidden = {pair: (pair[0] + "_" * (len(pair) - 2) + pair[-1]).translate(_HIDDEN) for pair in set(pieces[1::2])}
        pieces[1::2] = map(hidden.__getitem__, pieces[1::2])
        shape = "".join(pieces)
    opened, pairs = list[int](), list[tuple[int, int]]()
    for match in _BRACKET_OR_RESET.finditer(shape):
        mark = match[0]
        if mark in OPENING:
            opened.append(match.end())
        elif mark not in CLOSING:
            opened.clear()
        elif opened:
            start = opened.pop()
            while pairs and pairs[-1][0] > start:
                pairs.pop()
            pairs.append((start, match.start()))
    pieces, done = [], 0
    for start, end in pairs:
        pieces += [shape[done:start], "_" * (end - start)]
        done = end
    return "".join([*pieces, shape[done:]]).translate(_SHOWN)


class Tokens(NamedTuple):
    """The ``words`` of a ``source``, the positions at which they start, and their ``shape``."""

    source: Source
    words: Sequence[str]
    starts: Sequence[int]
    shape: str

    @classmethod
    def of(cls, source: Source) -> Tokens:
        """Cut the text of ``source``."""
        pieces = _TOKEN.split(source.text)
        return cls.from_words(source, pieces[1::2], list(accumulate(map(len, pieces)))[:-1:2])

    @classmethod
    def from_words(cls, source: Source, words: Sequence[str], starts: Sequence[int]) -> Tokens:
        """Return these tokens with their shape."""
        shapes = {word: shape_of(word) for word in set(words)}
        return cls(source, words, starts, "".join(map(shapes.__getitem__, words)))

    def end(self, i: int) -> int:
        """Return the position after token ``i``."""
        return self.starts[i] + len(self.words[i])

    def gap(self, i: int) -> str:
        """Return the text between token ``i`` and the one before."""
        return self.source.text[self.end(i - 1) if i else 0 : self.starts[i]]


class Span(NamedTuple):
    """The tokens from ``start`` to before ``end``, of the statement with the number ``time``."""

    tokens: Tokens
    start: int
    end: int
    time: int = 0

    @property
    def words(self) -> Sequence[str]:
        """The text of each token."""
        return self.tokens.words[self.start : self.end]

    @property
    def shape(self) -> str:
        """One character for each token."""
        return self.tokens.shape[self.start : self.end]

    @property
    def head(self) -> str:
        """The first word."""
        return self.tokens.words[self.start]

    @property
    def outer(self) -> str:
        """The shape with _ inside brackets."""
        return masked(self.shape)

    @property
    def text(self) -> str:
        """The tokens with no space between them."""
        return "".join(self.words)

    @property
    def length(self) -> int:
        """The number of tokens."""
        return self.end - self.start

    @property
    def line(self) -> int:
        """The user's line in which it starts."""
        return self.tokens.source.line(self.positions[0])

    @property
    def positions(self) -> tuple[int, int]:
        """Where it starts and ends in the source's text."""
        tokens = self.tokens
        if self.length > 0:
            return tokens.starts[self.start], tokens.end(self.end - 1)
        position = tokens.end(min(self.start, len(tokens.words)) - 1) if self.start else 0
        return position, position

    def part(self, start: int, end: int | None = None) -> Span:
        """Return a stretch of it, counted as in a slice."""
        start, end, _ = slice(start, end).indices(self.end - self.start)
        return Span(self.tokens, self.start + start, self.start + max(start, end), self.time)

    def is_glued(self, i: int) -> bool:
        """Tell whether no space stands before its token ``i``."""
        return self.tokens.starts[self.start + i] == self.tokens.end(self.start + i - 1)

    def closing(self, i: int) -> int:
        """Return the number of the bracket that closes its token ``i``, or else its length."""
        depth = 0
        for match in _BRACKET_OR_RESET.finditer(self.tokens.shape, self.start + i, self.end):
            depth += 1 if match[0] in OPENING else -1
            if not depth:
                return match.start() - self.start
        return self.length

    def split(self, separator: str = ",") -> list[Span]:
        """Return the parts between the matches of ``separator`` in its shape, outside brackets."""
        cuts = [0, *(i for match in re.finditer(separator, self.outer) for i in match.span()), self.length]
        return [self.part(start, end) for start, end in zip(cuts[::2], cuts[1::2])]

    def placed(self) -> Iterator[tuple[str, int]]:
        """Yield each word with its position."""
        return zip(self.words, self.tokens.starts[self.start : self.end])

    def rebuilt(self, placed: Iterable[tuple[str, int]]) -> Span:
        """Return a span of the same statement with other words, each with the position that errors point to."""
        words, starts = zip(*placed)
        return Span(Tokens.from_words(self.tokens.source, words, starts), 0, len(words), self.time)

    def at(self, name: str) -> Span:
        """Return the first token with this text, or else the whole."""
        words = self.words
        return self.part(i := words.index(name), i + 1) if name in words else self

    def message(self, cause: str, remedy: str = "") -> str:
        """Return a sentence that quotes it."""
        return f"{self.tokens.source.place(*self.positions)}: {cause}" + (f"; {remedy}" if remedy else "")

    def error(self, cause: str, remedy: str = "") -> ValueError:
        """Return the error that quotes it."""
        return ValueError(self.message(cause, remedy))
