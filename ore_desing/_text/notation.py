"""Which names of a formula are its variable, its generator or unknown function, and its parameters."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from . import limits
from .source import Span
from .statements import NAME

OPERATOR, DIFFERENTIAL, RECURRENCE = "operator", "differential equation", "recurrence"
#: The kinds of generator, by the letters that their names start with.
PREFIXES = {"D": "derivation", "S": "shift", "Q": "q-shift", "T": "euler", "F": "difference", "theta": "euler"}
#: Names that take arguments in a derivative or an equation.
SYNTAX = frozenset({"diff", "Diff", "Derivative", "D", "Eq"})

_FUNCTIONS = frozenset(
    """abs acos airyai arccos arcsin arctan asin atan besselj binomial ceiling cos cosh cot csc erf exp factorial
    floor gcd ln log max min pochhammer product sec sin sinh sqrt sum tan tanh""".split()
)
_USUAL_VARIABLES = {"shift": "nkmx", "difference": "nkmx"}
_ANY_NAME = re.compile(rf"(?<![A-Za-z_])({NAME})([(\[]|(?<=D)@@|)")
_APPLICATION = re.compile(rf"(?<![A-Za-z_])({NAME})[ ]?[(\[]([^()\[\]]*(?:\([^()\[\]]*\)[^()\[\]]*)*)[)\]]")
_DIFFERENTIATED = re.compile(
    rf"""(?<![A-Za-z_])(?:({NAME})[ ]*(?:'(?!s\b)|\^\(\d+\)\)?\[)|([a-z])\^\(\d+\)\([a-z]\)
    |Derivative\[\d+\]\[({NAME})\]|D(?:@@\d+\))?\(({NAME})\)\(
    |(?:(?:[dD]iff\(|Derivative\(|D\[)\s*)+(?:({NAME})[(\[]{NAME}[)\]]\s*,|))""",
    re.VERBOSE,
)
_DERIVATIVE_SIGN = re.compile(r"'|[dD]iff\(|Derivative|D\[|D@@|D\(\w+\)\(|\^\(\d+\)\)?[(\[]")
_ARGUMENT = rf"\s*(?:'*|\^\(\d+\)\)?|[)\]]?)[(\[]\s*({NAME})\s*[)\]]"


class Notation(NamedTuple):
    """``symbol`` is the generator or the unknown function. A q-recurrence has the powers of ``base`` for a variable."""

    kind: str
    symbol: str
    variable: str
    parameters: list[str]
    base: str | None = None


def generator_parts(name: str) -> tuple[str, str] | None:
    """Return the kind and the variable, which may be empty, that a generator with this name would have."""
    prefix = "theta" if name.startswith("theta") else name[0]
    variable = name[len(prefix) :].lstrip("_")
    if prefix not in PREFIXES or (variable and not variable[0].isalpha()) or (prefix in "TF" and not variable):
        return None
    return PREFIXES[prefix], variable


class Survey:
    """
    The names in some ``spans``, of which the ``assigned`` ones stand for other spans among them.

    If the user gave an algebra, it has this ``generator``, and its base ring these ``constants``.
    """

    def __init__(
        self,
        spans: Sequence[Span],
        assigned: Collection[str] = (),
        generator: str | None = None,
        constants: Collection[str] = (),
    ) -> None:
        self._spans, self._assigned, self._own_generator, self._constants = spans, assigned, generator, constants
        uses = {use for span in spans for use in _ANY_NAME.findall(span.source.text, span.start, span.end)}
        self.plain = {name for name, bracket in uses if not bracket or (bracket == "(" and name in constants)}
        self._applied = {name for name, bracket in uses if bracket}
        self.names = self.plain | self._applied

    def _error_at(self, name: str, cause: str, remedy: str = "", applied: bool = False) -> ValueError:
        pattern = re.compile(rf"(?<![A-Za-z_]){name}" + (r"(?=[ ]?[(\[])" if applied else r"\b"))
        span, match = next(((span, m) for span in self._spans for m in span.find(pattern)), (self._spans[0], None))
        if not (name and match):
            return span.error(cause, remedy)
        call = _APPLICATION.match(span.source.text, match.start(), min(span.end, match.start() + 200))
        return span.source.error(cause, match.start(), (call if applied and call else match).end(), remedy)

    def _differentiated(self) -> list[str] | None:
        """Return the functions whose derivatives occur, or ``None`` if none do."""
        spans = [span for span in self._spans if next(span.find(_DERIVATIVE_SIGN), None)]
        matches = [match for span in spans for match in span.find(_DIFFERENTIATED)]
        names = list(dict.fromkeys(match[match.lastindex] for match in matches if match.lastindex))
        if matches and not names:
            names = [name for name, arguments in self._indexed().items() if any(map(str.isidentifier, arguments))]
        return names or None

    def _indexed(self) -> dict[str, set[str]]:
        """Return the names that could be sequences, with their indices."""
        candidates = self._applied - self.plain - SYNTAX.difference("D") - set(self._assigned)
        found: dict[str, set[str]] = {}
        for name in sorted(name for name in candidates if name.lower() not in _FUNCTIONS)[: limits.PARAMETERS]:
            for span in self._spans:
                for start in span.find(re.compile(rf"(?<![A-Za-z_]){name}[ ]?[(\[]")):
                    call = _APPLICATION.match(span.source.text, start.start(), min(span.end, start.start() + 400))
                    if call and _ANY_NAME.search(call[2]):
                        found.setdefault(name, set()).add("".join(call[2].split()))
        return found

    def _generators(self, variable: str | None = None) -> list[str]:
        """Return the names that have the best claim to be the generator."""
        if self._own_generator in self.names - set(self._assigned):
            return [str(self._own_generator)]
        ranks: dict[int, list[str]] = {}
        for name in sorted(self.names - set(self._assigned)):
            if name not in self._constants and (parts := generator_parts(name)):
                of = parts[1]
                if (
                    of
                    and of == variable
                    or (variable is None and (of in self.names or (len(of) == 1 and name[0] in "DS")))
                ):
                    ranks.setdefault(0 if name[0] in "DS" else 1, []).append(name)
                elif not of:
                    ranks.setdefault(2 if name in "DS" else 3, []).append(name)
                elif len(of) == 1 and name[0] in "DSQ":
                    ranks.setdefault(4, []).append(name)
        return ranks[min(ranks)] if ranks else []

    def has_generator(self) -> bool:
        """Tell whether a name could be the generator."""
        return bool(self._generators())

    def has_derivative(self) -> bool:
        """Tell whether a function is differentiated."""
        return bool(self._differentiated())

    def strength(self) -> int:
        """Return 2 for what looks like an operator or an equation, 1 for what may be one, and otherwise 0."""
        indexed, text = self._indexed(), "".join(span.text for span in self._spans)
        if self._differentiated():
            is_initial_value = re.fullmatch(r"[^=+]*[(\[][-\d/ ]+[)\]]\s*==?[^=']*", text)
            return 0 if is_initial_value else 2
        if any(len(arguments) > 1 for arguments in indexed.values()):
            return 2
        if self._generators():
            return 2 if re.search(r"[-+*^]", text) and not re.match(rf"\s*{NAME}\s*=", text) else 1
        return int(bool(indexed))

    def _unknowns(self, generators: list[str]) -> tuple[list[str], list[str]]:
        """Return the names that are differentiated, or else those that are sequences."""
        if functions := self._differentiated():
            return functions, []
        indexed = self._indexed()
        sequences = [name for name, arguments in indexed.items() if len(arguments) > 1]
        if not sequences and not self.plain.intersection(generators):
            sequences = [name for name in indexed if name not in generators or "=" in self._spans[0].text]
        return [], sequences

    def unknown(self, variable: str | None) -> str | None:
        """Return the unknown function, if there is just one."""
        functions, sequences = self._unknowns(self._generators(variable))
        return (functions or sequences)[0] if len(functions or sequences) == 1 else None

    def notation(self, variable: str | None, default: str | None) -> Notation:
        """Decide, given the ``variable`` that the user named and the ``default`` of their algebra."""
        generators, base = self._generators(variable), None
        functions, sequences = self._unknowns(generators)
        if len(unknowns := functions or sequences) > 1:
            cause = f"{unknowns[0]} and {unknowns[1]} are both written as functions"
            remedy = "an equation must have one unknown function, and a product needs its *"
            raise self._error_at(unknowns[1], cause, remedy, applied=unknowns[1] in self._applied)
        if functions:
            kind, symbol = DIFFERENTIAL, functions[0]
            pattern = re.compile(rf"(?<![A-Za-z_]){symbol}{_ARGUMENT}")
            written = next((match[1] for span in self._spans for match in span.find(pattern)), None)
        elif sequences:
            kind, symbol = RECURRENCE, sequences[0]
            indices = sorted(sorted(self._indexed()[symbol]), key=len)
            names = [[name for name, _ in _ANY_NAME.findall(index)] for index in indices]
            written = next((name for name in (variable, default) if name in names[0]), names[0][-1])
            pattern = re.compile(rf"({NAME})\s*(?:\^|\*\*)\s*(?:\([^()]*?|\d*)(?<![A-Za-z_]){written}\b")
            base = next((match[1] for span in self._spans for match in span.find(pattern)), None)
        elif len(generators) > 1:
            cause = f"each of {', '.join(generators)} could be the generator"
            raise self._error_at(generators[1], cause, "name its variable with variable=, or pass algebra=")
        else:
            kind, symbol = OPERATOR, generators[0] if generators else ""
            parts = generator_parts(symbol) if symbol and symbol != self._own_generator else None
            written = parts[1] if parts else None
        if variable and written and variable != written and not base:
            raise self._error_at(symbol, f"the variable is {written}, not {variable}", "leave variable= out")
        others = self.names - {symbol, *self._assigned} - (SYNTAX - self.plain)
        if kind != OPERATOR and "Derivative" in others:
            others.remove("Derivative")
        variable = (
            written or variable or (default if default in others else None) or self._usual(symbol, others, default)
        )
        self._check_names(others, variable, symbol)
        return Notation(kind, symbol, variable, sorted(others - {variable}), base if base != variable else None)

    def _usual(self, symbol: str, names: set[str], default: str | None) -> str:
        parts = generator_parts(symbol) if symbol else None
        letters = _USUAL_VARIABLES.get(parts[0] if parts else "", "xtz")
        present = [name for name in letters if name in names]
        if default or (not present and len(names) < 2 and not names.intersection("suvwrpXZ")):
            return default or letters[0]
        if len(candidates := present or sorted(names)) > 1:
            cause = f"the variable could be any of {', '.join(candidates[:10])}"
            raise self._error_at(symbol, cause, "name it with variable=")
        return candidates[0]

    def _check_names(self, names: set[str], variable: str, symbol: str) -> None:
        if len(names) > limits.PARAMETERS:
            raise self._spans[0].error(f"there are {len(names)} names, beyond the limit of {limits.PARAMETERS}")
        for name in sorted(names - {variable}):
            is_function = name.lower() in _FUNCTIONS and any(
                next(span.find(re.compile(rf"\b{name}[ ]?[(\[]")), None) for span in self._spans
            )
            if is_function or name not in self.plain:
                cause = f"the coefficients must be rational functions of {variable}, and this is another function"
                remedy = "" if is_function or not name.islower() else f"for a product, write {name}*(...)"
                raise self._error_at(name, cause, remedy, applied=True)
            if symbol and name == variable + symbol:
                raise self._error_at(name, "this may be one name or a product", f"write {variable}*{symbol}")
