"""The statements that may be the operator, and how much each looks like one."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from ..dialects import Generator
from ..formulas.notation import Wishes
from ..formulas.survey import Survey, is_arithmetic
from ..program import Binding, Program, Statement
from ..scanning import Span
from ..vocabulary import DERIVATIVES
from .wrappers import is_call, items_of

CERTAIN = 2


class Candidate(NamedTuple):
    """The ``span`` of a ``statement``, which may be a ``binding`` and may hold other ``items`` too."""

    span: Span
    statement: Statement
    strength: int
    binding: Binding | None = None
    items: tuple[Span, ...] = ()


class Candidates:
    """Those among the ``formulas`` of a program, among its ``outputs``, and among the values that are ``assigned``."""

    def __init__(self, program: Program, wishes: Wishes) -> None:
        self.program, self._wishes = program, wishes
        self._generators = {name for name in (wishes.generator, wishes.own_generator) if name} | program.defined_names
        self._generators.update(each.name for each in program.declarations if isinstance(each.meaning, Generator))
        self._strengths: dict[Binding, int] = {}
        #: Those that another value is made of, with the name of that value.
        self.users: dict[Binding, set[str | None]] = {}
        #: The calls that make something of an operator, and are not run.
        self.calls: list[Statement] = []
        self.assigned, self.formulas, self.outputs = list[Candidate](), list[Candidate](), list[Candidate]()
        self.formula_times = {statement.span.time for statement in program.formulas}
        #: For each statement, where those of its items start that are operators.
        self.certain: dict[int, set[int]] = {}
        self._rows: dict[int, tuple[list[Candidate], ...]] = {}
        for binding in program.assignments:
            assert binding.body
            found = self._among(binding.body, binding.statement, binding)
            self._strengths[binding] = max((candidate.strength for candidate in found), default=0)
            self.assigned += found
        for statement in program.formulas:
            (self.outputs if statement.is_output else self.formulas).extend(
                self._among(statement.span, statement, None)
            )
        for i, kind in enumerate((self.formulas, self.assigned, self.outputs)):
            for candidate in kind:
                if candidate.strength == CERTAIN:
                    self.certain.setdefault(candidate.span.time, set()).add(candidate.span.start)
                self._rows.setdefault(candidate.statement.row, ([], [], []))[i].append(candidate)

    def of_row(self, row: int | None) -> tuple[list[Candidate], ...]:
        """Return the formulas, the assigned values and the outputs of one row of a table, or of the whole text."""
        return (self.formulas, self.assigned, self.outputs) if row is None else self._rows.get(row, ([], [], []))

    def references(self, span: Span) -> dict[str, Binding]:
        """Return the assignments that the names in ``span`` stand for."""
        program, found = self.program, {}
        for name in program.names.intersection(span.words):
            later = program.after(name, span.time + 1) if program.dialect.binds_late else []
            if (binding := program.before(name, span.time) or next(iter(later), None)) and binding.body:
                found[name] = binding
        return found

    def _among(self, span: Span, statement: Statement, binding: Binding | None) -> list[Candidate]:
        items, found = tuple(items_of(span, self.program)), []
        for item in items:
            references = self.references(item)
            inherited = max((self._strengths.get(each, 0) for each in references.values()), default=0)
            if item.length == 1 and references and not (binding and len(items) == 1):
                continue  # it shows a value, or hands it to a solver
            if is_call(item) and self._is_not_run(item, references):
                is_replaced = binding is not None and binding.name in references
                if inherited == CERTAIN and binding and not is_replaced:
                    self.calls.append(statement)
                strength = inherited if is_replaced else 0
            else:
                strength = inherited
                if strength < CERTAIN and not is_arithmetic(item, self._generators):
                    survey = Survey([item], [references], self._wishes.own_names)
                    strength = max(strength, survey.strength(self._generators))
                for each in references.values() if binding or strength else ():
                    self.users.setdefault(each, set()).add(binding.name if binding else None)
            found.append(Candidate(item, statement, strength, binding, items if len(items) > 1 else ()))
        if len(found) < 2:
            return found
        best = max((candidate.strength for candidate in found), default=0)
        return [candidate for candidate in found if candidate.strength] if best else found[:1]

    def _is_not_run(self, call: Span, references: Collection[str]) -> bool:
        head = call.head
        is_derivative = head in DERIVATIVES or (
            call.shape[1] != "(" and head not in references and "diff" in call.words
        )
        return bool(references) and not is_derivative and head != "Eq" and not re.search("[=E]", call.outer)
