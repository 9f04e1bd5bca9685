"""A user's text without its encoding, comments and continuation marks, and the errors that point into it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator
from typing import NamedTuple

from . import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∗", "*"),
    **dict.fromkeys("′’‘´", "'"),
    **dict.fromkeys("\ufeff\u200b\u2060\u2062", " "),
    "″": "''", "‴": "'''", "⁄": "/", "∕": "/", "≥": ">=", "≤": "<=", "≔": ":=", "⩵": "==", "\uf431": "==", "∂": "D",
}  # fmt: skip
GREEK = frozenset(
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega".split()
)
_FOREIGN = re.compile(r"[⁰¹²³⁴-⁹⁻]+|[^\x00-\x7f]|\\\[[A-Za-z]+\]")
_CONTINUATION = r"\\[ \t]*\n"
_COMMENT = re.compile(r"(?:#|//)[^\n]*|^[ \t]*%(?![A-Za-z] A\d|F\b)[^\n]*|\(\*|/\*", re.MULTILINE)
_COMMENT_MARKS = {"(*": re.compile(r"\(\*|\*\)"), "/*": re.compile(r"\*/")}
# A line that was cut at a fixed width has no spaces to be cut at.
_HARD_WRAP = re.compile(r"\n(?<=[-+*/^()\w]{40}\w\n)(?=\w)(?!\w+(?:[ \t]*[:=]|[(\[]\d+[)\]][ \t]*=))")
_SUBSCRIPT = re.compile(r"\[(?<=\w\[)(?<!Derivative\[)(\d+)\]")
_TEX_SEQUENCE = re.compile(r"([A-Za-z])_\{ ?[a-z] ?[-+]")
_QUOTED_AT_MOST = 60


def decoded(data: bytes) -> str:
    """Return the text of a file, in the encoding that it marks or else fits."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the file is no text in {encoding}: {error.reason} at byte {error.start}") from None
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _spelled(match: re.Match[str]) -> str:
    found = match[0]
    if found.startswith("\\"):  # as Mathematica saves letters
        name = found[2:-1].replace("Curly", "")
        name = name[7:] if name.startswith("Capital") else name.lower()
        return {"equal": "==", "prime": "'"}.get(name, name if name.lower() in GREEK else found)
    if found.isdecimal():
        return str(int(found))
    if found in _LOOKALIKES:
        return _LOOKALIKES[found]
    plain, words = unicodedata.normalize("NFKC", found), unicodedata.name(found[0], "").lower().split()
    if "superscript" in words:
        return "^" + plain.replace("−", "-")
    letter = unicodedata.name(plain[0], "").lower().replace("lamda", "lambda").split()
    if letter[:1] == ["greek"] and letter[-1] in GREEK:
        name = letter[-1].capitalize() if "capital" in letter else letter[-1]
        after = match.string[match.end() : match.end() + 1]
        before = match.string[max(match.start() - 1, 0) : match.start()]
        return " " * before.isalpha() + name + " " * after.isalpha()
    return plain if plain.isascii() and "." not in plain else found


class Source:
    """``text`` is what gets parsed. ``origin`` names it in errors, unless it is the main text."""

    def __init__(self, text: str, origin: str = "") -> None:
        if len(text) > limits.CHARACTERS:
            raise ValueError(f"the text has {len(text)} characters, beyond the limit of {limits.CHARACTERS}")
        self._origin = f" of {origin}" if origin else ""
        self._given = self.text = re.sub(r"\r\n?|[\x0b\x0c\x85\u2028\u2029]", "\n", text.rstrip("\x1a\0"))
        #: For each rewriting, the positions after it and what they were before.
        self._moves: list[tuple[list[int], list[int]]] = []
        self._blank_comments()
        self._rewrite(re.compile(_CONTINUATION), lambda _: "")
        self._rewrite(_FOREIGN, _spelled)
        self._rewrite(_HARD_WRAP, lambda _: "")
        self._rewrite(_SUBSCRIPT, lambda match: f"_{match[1]}")
        if sequence := _TEX_SEQUENCE.search(self.text) if "_{" in self.text else None:
            terms = re.compile(rf"(?<![A-Za-z]){sequence[1]}_(?:\{{([^{{}}]*)\}}|([a-z]|\d+)\b)")
            self._rewrite(terms, lambda match: f"{sequence[1]}({match[1] or match[2]})")

    def _rewrite(self, pattern: re.Pattern[str], replacement: Callable[[re.Match[str]], str]) -> None:
        after, before = [0], [0]

        def replace(match: re.Match[str]) -> str:
            new = replacement(match)
            after.append(after[-1] + match.start() - before[-1] + len(new))
            before.append(match.end())
            return new

        self.text = pattern.sub(replace, self.text)
        self._moves.append((after, before))

    def _blank_comments(self) -> None:
        text, pieces, done = self.text, [], 0
        while match := _COMMENT.search(text, done):
            end, depth = match.end(), int(match[0] in _COMMENT_MARKS)
            while depth:
                if not (mark := _COMMENT_MARKS[match[0]].search(text, end)):
                    raise self.error("this comment is never closed", match.start(), match.end() + 20)
                end, depth = mark.end(), depth + (1 if mark[0] == "(*" else -1)
            pieces += [text[done : match.start()], re.sub(r"[^\n]", " ", text[match.start() : end])]
            done = end
        self.text = "".join([*pieces, text[done:]])

    def _original(self, position: int) -> int:
        for after, before in reversed(self._moves):
            i = bisect_right(after, position) - 1
            position += before[i] - after[i]
        return position

    def place(self, start: int, end: int) -> str:
        """Return the text between two positions in quotes, with its line and column."""
        while start < min(end, len(self.text)) and self.text[start].isspace():
            start += 1
        start, end = self._original(start), self._original(end)
        quoted = " ".join(self._given[start : min(end, start + 10 * _QUOTED_AT_MOST)].split())
        if len(quoted) > _QUOTED_AT_MOST:
            quoted = quoted[: _QUOTED_AT_MOST - 3] + "..."
        line, column = self._given.count("\n", 0, start) + 1, start - self._given.rfind("\n", 0, start)
        return f'"{quoted}" at line {line}, column {column}{self._origin}'

    def error(self, cause: str, start: int, end: int, remedy: str = "") -> ValueError:
        """Return the error for the text between two positions."""
        return ValueError(f"{self.place(start, end)}: {cause}" + (f"; {remedy}" if remedy else ""))


class Span(NamedTuple):
    """A stretch of a source."""

    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        """Its characters."""
        return self.source.text[self.start : self.end]

    def error(self, cause: str, remedy: str = "") -> ValueError:
        """Return the error for all of it."""
        return self.source.error(cause, self.start, self.end, remedy)

    def find(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Yield the matches inside it."""
        return pattern.finditer(self.source.text, self.start, self.end)
