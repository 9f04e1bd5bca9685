"""The names in a formula, and how each is used."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cached_property, lru_cache
from itertools import filterfalse

from ..scanning import Span
from ..scanning.tokens import SHORT_CALL
from ..vocabulary import DERIVATIVES, LEIBNIZ, ROOTS, USUAL_UNKNOWNS, generator_parts, is_function

_CALL = re.compile(r"[nw]'?[(\[]")
_PRIMED = re.compile(r"[nw]'")
_STEP = re.compile(r"(?:-?9\+)?[nw](?:[-+]9)?|[nw](?:\^9)?\*?[nw]|[nw][*/][nw](?:\^9)?")
_FIXED_POINT = re.compile(r"[nw]'?[(\[][-9/f]+[)\]][=E]")
_LONGEST_ARGUMENT = 200  # tokens


def names_in(span: Span) -> list[str]:
    """Return the names of a short span, in their order."""
    return [word for word, kind in zip(span.words, span.shape) if kind in "nw"]


class Survey:
    """
    The symbols in some ``parts``, that is, the names other than those that are ``assigned`` in each.

    The ``known`` ones cannot be the generator or the unknown.
    """

    def __init__(self, parts: Sequence[Span], assigned: Sequence[Collection[str]], known: Collection[str] = ()) -> None:
        self.parts, self._known = parts, known
        counts, called, self.primed = Counter[str](), dict[str, int](), dict[str, None]()
        #: The places at which a bracket touches each name, as spans from the name on. Short ones are listed once.
        self.calls: dict[str, list[Span]] = {}
        seen: set[tuple[str, ...]] = set()
        for part, excluded in zip(parts, assigned):
            (_, words, starts, shape), start, end, time = part
            counts.update(filter(str.isidentifier, filterfalse(excluded.__contains__, part.words)))
            for match in _CALL.finditer(shape, start, end):
                i, bracket = match.start(), match.end() - 1
                if (name := words[i]) not in excluded and starts[bracket] == starts[bracket - 1] + len(
                    words[bracket - 1]
                ):
                    called[name], short = called.get(name, 0) + 1, SHORT_CALL.match(shape, i, end)
                    key = tuple(words[i - 2 * (shape[i - 1] == ".") : short.end()]) if short else ()
                    if key not in seen:
                        seen.update([key] * bool(key))
                        self.calls.setdefault(name, []).append(
                            Span(part.tokens, i, min(end, i + _LONGEST_ARGUMENT), time)
                        )
            primed = (words[match.start()] for match in _PRIMED.finditer(shape, start, end))
            self.primed.update((name, None) for name in primed if name not in excluded)
        self.names = set(counts)
        #: Those that stand somewhere without a bracket after them.
        self.plain = {name for name, count in counts.items() if count > called.get(name, 0)}
        self.plain |= self.names.intersection(known)

    @staticmethod
    def call(start: Span) -> tuple[Span, Span]:
        """Return a call of ``calls`` up to its closing bracket, and what stands in the brackets."""
        bracket = 1 + (start.tokens.shape[start.start + 1] == "'")
        closing = start.closing(bracket)
        return start.part(0, closing + 1), start.part(bracket + 1, closing)

    def arguments(self, name: str) -> dict[str, Span]:
        """Return the distinct arguments of a name that have names in them, by their text."""
        found = (self.call(start)[1] for start in self.calls.get(name, ()))
        return {argument.text: argument for argument in found if re.search("[nw]", argument.shape)}

    @cached_property
    def applied(self) -> dict[str, dict[str, Span]]:
        """The names that may be the unknown, since they have arguments wherever they stand."""
        names = [name for name in self.calls if name not in self.plain and not is_function(name)]
        names = [name for name in names if name not in (DERIVATIVES | ROOTS | {"Eq"}) - {"D"} and name[0] != LEIBNIZ]
        return {name: arguments for name in names if (arguments := self.arguments(name))}

    @cached_property
    def derivatives(self) -> list[list[Span]]:
        """The arguments of each ``diff`` and its like. What a method differentiates comes first."""
        found = []
        for name in sorted(DERIVATIVES.intersection(self.calls)):
            for start in self.calls[name]:
                arguments = self.call(start)[1].split()
                if start.start and start.tokens.shape[start.start - 1] == ".":
                    found.append([Span(start.tokens, start.start - 2, start.start - 1), *arguments])
                elif name != "D" or (len(arguments) > 1 and start.shape[1] == "["):
                    found.append(arguments)
        return found

    @cached_property
    def has_derivative(self) -> bool:
        """Whether anything is differentiated."""
        return bool(self.primed or self.derivatives) or any(re.search(r"[)\]]'", part.shape) for part in self.parts)

    @cached_property
    def functions(self) -> list[str]:
        """The names that are differentiated."""
        if not self.has_derivative:
            return []
        heads = [
            arguments[0] for arguments in self.derivatives if re.fullmatch(r"[nw](?:[(\[]n[)\]])?", arguments[0].shape)
        ]
        found = [name for name in (*self.primed, *(head.words[0] for head in heads)) if name in self.names]
        applied = [
            name for name, arguments in self.applied.items() if name != "D" and any(map(str.isidentifier, arguments))
        ]
        usual = [name for name in USUAL_UNKNOWNS if name in self.names and name not in self._known]
        return list(dict.fromkeys(found)) or applied or usual[:1]

    @cached_property
    def sequences(self) -> list[str]:
        """The names that have several arguments. ``a_n`` is ``a_(n)``."""
        stems = Counter(name[: name.rfind("_") + 1] for name in self.names if re.search("_[a-z]$", name))
        return [name for name, arguments in self.applied.items() if len(arguments) + stems[name] > 1]

    def generators(self, variable: str | None = None) -> list[str]:
        """Return the names that have the best claim to be the generator."""
        ranks: dict[int, list[str]] = {}
        for name in sorted(self.names):
            if name not in self._known and name not in self.sequences and (parts := generator_parts(name)):
                of, is_usual = parts[1], name[0] in "DS" + LEIBNIZ
                if of and (of == variable or not variable and (of in self.names or (len(of) == 1 and is_usual))):
                    ranks.setdefault(0 if is_usual else 1, []).append(name)
                elif not of:
                    ranks.setdefault(2 if is_usual else 3, []).append(name)
                elif len(of) == 1 and (is_usual or name[0] == "Q" or "_" in name):
                    ranks.setdefault(4, []).append(name)
        return ranks[min(ranks)] if ranks else []

    def variables(self) -> set[str]:
        """Return the names that the notation itself shows to be the variable."""
        found = {(generator_parts(name) or ("", ""))[1] for name in self.generators()}
        for name in self.functions or self.sequences:
            arguments = self.applied.get(name) or self.arguments(name)
            found.update(names_in(arguments[min(arguments, key=len)])[-1:] if arguments else ())
        found.update(name for arguments in self.derivatives for each in arguments[1:2] for name in names_in(each)[:1])
        return found - {""}

    def strength(self, generators: Collection[str]) -> int:
        """Return 2 for an operator or an equation, 1 for what may be one, and otherwise 0. For one part."""
        (span,), shape = self.parts, self.parts[0].shape
        if _FIXED_POINT.match(shape) and not self.applied:
            return 0
        if self.has_derivative and self.functions:
            is_condition = re.match(r"[nw]'[(\[][nw][)\]][=E]", shape) and span.words.count(span.words[0]) == 1
            return 1 if is_condition else 2
        for name in self.sequences:
            if all(_STEP.fullmatch(argument.shape) for argument in self.applied[name].values()):
                return 2
        if self.names.intersection(generators) or self.generators() or any(map(glued_generator, self.names)):
            return 2 if span.length > 1 and "<" not in shape else 1
        return int(bool(self.sequences) or (bool(self.applied) and bool(re.search("[=E]", shape))))


def glued_generator(name: str) -> str | None:
    """Return the generator in a name such as ``xDx``."""
    match = re.fullmatch(r"[a-z]{0,2}([a-z])([DS]_?\1)", name)
    return match[2] if match else None


@lru_cache(maxsize=1024)
def _may_be_notation(word: str) -> bool:
    return bool(word[0] == "'" or generator_parts(word) or glued_generator(word))


def is_arithmetic(span: Span, generators: set[str]) -> bool:
    """Tell at a glance that ``span`` has no generator and no unknown function."""
    words = set(span.words)
    return generators.isdisjoint(words) and not (_CALL.search(span.shape) or any(map(_may_be_notation, words)))
