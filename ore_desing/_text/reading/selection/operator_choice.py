"""The one operator of a text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..program import Program, Statement
from ..scanning import Source, Span, scanned
from .candidates import CERTAIN, Candidate, Candidates

_NUMBERED = re.compile(r"([A-Za-z_]\w*?)(\d{1,5})")
#: Calls whose result is plainly no operator.
_QUESTION = re.compile(
    "sol|series|degree|order|coeff|singular|matrix|list|monodromy|basis|monomials|polynomial|roots|print|plot|^is_|latex",
    re.IGNORECASE,
)
_MANY = "give one at a time, or read all with read_operators"


class SeveralOperators(ValueError):
    """The text has more than one operator."""


def span_of(text: str, origin: str, program: Program) -> Span:
    """Return a formula that stands after the last statement of ``program``."""
    tokens, _ = scanned(Source(text.replace("\n", " "), origin))
    return Span(tokens, 0, len(tokens.words), len(program.statements))


def expression_of(text: str, program: Program) -> Span:
    """Return the user's ``expression=``, which must be made of the program's values."""
    span, assigned = span_of(text, "expression=", program), {binding.name for binding in program.assignments}
    remedy = f"it assigns {program.listed()}"
    if assigned.isdisjoint(span.words):
        raise span.error("this uses no name that the file assigns", remedy)
    stems = {name.rstrip("0123456789") for name in assigned if name[-1].isdigit()}
    for name in span.words:
        if name not in assigned and name[-1].isdigit() and name.rstrip("0123456789") in stems:
            raise span.at(name).error("the file does not assign this", remedy)
    return span


def _is_last(candidate: Candidate, program: Program) -> bool:
    assert candidate.binding
    later = program.after(candidate.binding.name, candidate.span.time + 1)
    if later and later[0].is_lost and candidate.strength == CERTAIN:
        name = candidate.binding.name
        raise later[0].statement.span.error(f"the value of {name} depends on this statement, which is not run")
    return not (later and later[0].body)


def _single(found: Sequence[Candidate]) -> Candidate:
    if len(found) > 1:
        first = found[0].span.tokens.source.place(*found[0].span.positions)
        raise SeveralOperators(found[1].span.message(f"this is a second equation, after {first}", _MANY))
    return found[0]


def _numbered(results: Sequence[Candidate]) -> list[list[str]]:
    """Return the groups of names such as q0, q1, q2."""
    groups: dict[str, dict[int, str]] = {}
    for candidate in results:
        if candidate.binding and (match := _NUMBERED.fullmatch(candidate.binding.name)):
            groups.setdefault(match[1], {})[int(match[2])] = match[0]
    complete = [group for group in groups.values() if len(group) > 1 and sorted(group) == list(range(len(group)))]
    return [[group[i] for i in range(len(group))] for group in complete]


def _among_values(results: list[Candidate], program: Program, variable: str | None) -> Candidate:
    operators = [candidate for candidate in results if candidate.strength == CERTAIN]
    operators = operators or [candidate for candidate in results if candidate.strength and candidate.span.length > 1]
    if len({candidate.binding for candidate in operators}) == 1:
        return _single(operators)
    numbered, remedy = _numbered(results), "pick or combine them with expression="
    if len(numbered) == 1 and not operators:
        if variable:
            text = " + ".join(f"{name}*D{variable}^{order}" for order, name in enumerate(numbered[0]))
            span = span_of(text, "the sum of the coefficients", program)
            return Candidate(span, Statement(span, "", "", None, 0, False), CERTAIN)
        remedy = f'for numbered coefficients of a derivative, name its variable, as in variable="t"; or {remedy}'
    if len(results) == 1:
        return results[0]
    message = f"it is unclear which operator is meant: the text assigns {program.listed()}; {remedy}"
    raise SeveralOperators(f"{message}, or read all with read_operators") if operators else ValueError(message)


def _note_rivals(candidates: Candidates, choice: Candidate, rivals: Sequence[Candidate], doubts: list[str]) -> None:
    statements, row = candidates.program.statements, choice.statement.row
    others = [rival.statement for rival in rivals if rival.strength == CERTAIN and rival.span.length > 1]
    others += [call for call in candidates.calls if call.row == row and not _QUESTION.search(call.span.text[:200])]
    for output in candidates.outputs if not choice.statement.is_output else ():
        question = statements[output.span.time - 1]
        is_echo = question.is_output or question.span.length == 1 or question.span.time == choice.span.time
        if output.strength == CERTAIN and not is_echo and not re.match("[nw][=A]", question.span.shape):
            others.append(output.statement)
    if others:
        read = choice.span.tokens.source.place(*choice.statement.span.positions)
        doubts.append(others[0].span.message(f"this is left out, and the operator is {read}"))


def chosen(candidates: Candidates, variable: str | None, doubts: list[str], row: int | None = None) -> Candidate:
    """Return the operator of the text, or of one ``row`` of a table. An equation goes before an assignment."""
    program = candidates.program
    formulas, assigned, outputs = candidates.of_row(row)
    results = [each for each in assigned if each.binding not in candidates.users and _is_last(each, program)]
    if strong := [candidate for candidate in formulas if candidate.strength == CERTAIN]:
        choice, rivals = _single(strong), results
    elif not any(each.strength == CERTAIN for each in results) and any(each.strength == CERTAIN for each in outputs):
        choice, rivals = _single([each for each in outputs if each.strength == CERTAIN]), []
    elif results and (any(each.strength for each in results) or not any(each.strength for each in formulas)):
        choice, rivals = _among_values(results, program, variable), []
    elif weak := [candidate for candidate in formulas if candidate.strength]:
        choice, rivals = _single(weak), []
    elif rest := formulas or assigned[-1:] or outputs:
        choice, rivals = max(rest, key=lambda candidate: candidate.span.length), []
    else:
        source = program.source
        cause = "the text is empty" + ", but for words" * bool(source.text.strip())
        raise ValueError(f"{source.place(0, len(source.text))}: {cause}")
    _note_rivals(candidates, choice, rivals, doubts)
    return choice
