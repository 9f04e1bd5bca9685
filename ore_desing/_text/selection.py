"""Which part of a text is the operator."""

from __future__ import annotations

import re
from bisect import bisect_left
from typing import NamedTuple

from . import statements
from .notation import Survey
from .source import Source, Span
from .statements import NAME

_NAMES = re.compile(NAME)
_NUMBERED = re.compile(r"([A-Za-z_]\w*?)(\d+)")
_STRUCTURE = re.compile(r"([*/^]\s*[-+])|[-+=(\[{)\]}]")
_LISTED_AT_MOST = 40


class Definitions:
    """The assignments of a text. As in Maple, a name stands for the latest one above it."""

    def __init__(self, assignments: list[statements.Assignment]) -> None:
        self.bodies: dict[str, list[Span]] = {}
        for name, body in assignments:
            self.bodies.setdefault(name, []).append(body)

    def body(self, name: str, user: Span) -> Span:
        """Return what ``name`` stands for inside ``user``."""
        bodies = self.bodies[name]
        if user.source is not bodies[0].source:
            return bodies[-1]
        return bodies[bisect_left(bodies, user) - 1]

    def needed_by(self, span: Span) -> list[Span]:
        """Return ``span`` and all the bodies that it uses."""
        spans, seen = [span], {span}
        for user in spans:
            for name in sorted(self.bodies.keys() & set(_NAMES.findall(user.text))) if self.bodies else ():
                if (body := self.body(name, user)) not in seen:
                    seen.add(body)
                    spans.append(body)
        return spans

    def listed(self) -> str:
        """Return the names for a message."""
        names = list(self.bodies)
        return ", ".join(names[:_LISTED_AT_MOST] + ["..."] * (len(names) > _LISTED_AT_MOST))


class Selection(NamedTuple):
    """The operator's text, and the assignments that it may use."""

    span: Span
    definitions: Definitions


def select(source: Source, expression: str | None, variable: str | None, generator: str | None) -> Selection:
    """Return the one operator of ``source``, or the ``expression`` in its names. ``generator`` is the algebra's."""
    found = statements.split(source)
    definitions = Definitions(found.assignments)
    if not found.assignments and not found.formulas:
        raise source.error("the text is empty" + ", but for words" * bool(source.text.strip()), 0, len(source.text))
    if expression is not None:
        return Selection(_expression(expression, definitions), definitions)
    strengths = {span: Survey([span], definitions.bodies, generator).strength() for span in found.formulas}
    if found.assignments and 2 not in strengths.values():
        used = {name for own, body in found.assignments for name in set(_NAMES.findall(body.text)) if name != own}
        last = [bodies[-1] for name, bodies in definitions.bodies.items() if name not in used or len(bodies) > 1]
        if not strengths or max(strengths.values()) == 0:
            _check_stray_lines(found)
        return Selection(_among_assignments(last, definitions, variable, generator), definitions)
    best = [span for span, strength in strengths.items() if strength == max(strengths.values())]
    if len(best) > 1 and strengths[best[0]]:
        raise best[1].error(f"this is a second equation, after {source.place(*best[0][1:])}", "give one at a time")
    formula = max(best, key=lambda span: span.end - span.start)
    if not strengths[formula] and len(best) > 1:
        raise formula.error("there is no generator such as Dx or Sn, and no unknown function")
    statements.check_surroundings(found, formula)
    return Selection(formula, definitions)


def _check_stray_lines(found: statements.Statements) -> None:
    for span in found.formulas:
        if re.search(r"[*^]", span.text) and not re.search(r"[=<>]|with\(", span.text):
            raise span.error("this belongs to no assignment", "join it to the line above with a sign, or remove it")


def _expression(expression: str, definitions: Definitions) -> Span:
    source = Source(expression, "expression=")
    span = Span(source, 0, len(source.text))
    names = list(span.find(_NAMES))
    if not definitions.bodies.keys() & {name[0] for name in names}:
        raise span.error("this uses no name that the file assigns", f"it assigns {definitions.listed() or 'none'}")
    stems = {name.rstrip("0123456789") for name in definitions.bodies if name[-1].isdigit()}
    for name in names:
        if name[0] not in definitions.bodies and name[0].rstrip("0123456789") in stems and name[0][-1].isdigit():
            raise source.error("the file does not assign this", *name.span(), f"it assigns {definitions.listed()}")
    return span


def _among_assignments(last: list[Span], definitions: Definitions, variable: str | None, generator: str | None) -> Span:
    operators = [span for span in last if _is_operator(span, definitions, generator)]
    if len(operators) == 1:
        return operators[0]
    groups: dict[str, dict[int, str]] = {}
    for name in definitions.bodies:
        if (match := _NUMBERED.fullmatch(name)) and definitions.bodies[name][-1] in last and len(match[2]) < 6:
            groups.setdefault(match[1], {})[int(match[2])] = name
    numbered = [group for group in groups.values() if len(group) > 1 and sorted(group) == list(range(len(group)))]
    remedy = "pick or combine them with expression="
    if len(numbered) == 1 and not operators:
        if variable:
            text = " + ".join(f"{name}*D{variable}^{order}" for order, name in numbered[0].items())
            return Span(Source(text, "the sum of the coefficients"), 0, len(text))
        remedy = f'for numbered coefficients of a derivative, name its variable, as in variable="t"; or {remedy}'
    if len(last) == 1 and not numbered:
        return last[0]
    raise ValueError(f"it is unclear which operator is meant: the text assigns {definitions.listed()}; {remedy}")


def _is_operator(span: Span, definitions: Definitions, generator: str | None) -> bool:
    survey = Survey(definitions.needed_by(span), definitions.bodies, generator)
    return survey.has_generator() or ("=" in span.text or survey.has_derivative()) and survey.strength() == 2


def drop_free_terms(selection: Selection, unknown: str) -> None:
    """Overwrite with zeros the outermost summands that do not lead to ``unknown``, so that they may hold anything."""
    span, definitions = selection
    text, uses = span.text, re.compile(rf"(?<![A-Za-z_]){unknown}\b")
    pieces, depth, start = [], 0, 0
    for mark in [*_STRUCTURE.finditer(text), None]:
        if mark and mark[0] in "([{)]}":
            depth += 1 if mark[0] in "([{" else -1
        elif not mark or (not depth and not mark[1]):
            end = mark.start() if mark else len(text)
            summand = Span(span.source, span.start + start, span.start + end)
            is_kept = (
                depth or not summand.text.strip() or any(uses.search(s.text) for s in definitions.needed_by(summand))
            )
            pieces += [summand.text if is_kept else "0".ljust(end - start), mark[0] if mark else ""]
            start = mark.end() if mark else end
    span.source.text = span.source.text[: span.start] + "".join(pieces) + span.source.text[span.end :]
