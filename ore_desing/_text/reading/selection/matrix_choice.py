"""Which statement of a text is the matrix, and what the others may be."""

from __future__ import annotations

import re
from functools import cached_property

from ..formulas.survey import Survey, is_arithmetic
from ..matrices.literals import has_literal
from ..matrices.printed import printed_matrices
from ..program import Binding, Formula, Program, Statement
from ..scanning import Span
from .candidates import CERTAIN
from .surroundings import is_stray, stands_alone
from .wrappers import is_call, items_of

_DEFINITION = re.compile(r"[nw][(\[][nw](?:,[nw])*[)\]][=EA]")
_EQUATION = r"[^=E]*[=E][nw](?:[(\[][nw,]+[)\]])?[.*]?[nw](?:[(\[][nw][)\]])?"
_CHANGE = (
    r"(?<![\w.]){name}(?:(?:(?:_\d+)+|\s*\[[^=\n;]*\])\s*(?:[-+*/:]?=(?!=)|:(?![-:])|\+\+|--)"
    r"|\.(?:set_(?!immutable)|swap_|rescale_|add_multiple|permute_|echelonize|(?:row|col)_(?:op|swap|del)|fill))"
    r"|\(\s*{name}\s*,[^\n;]*\binplace"
)


class Matrices:
    """The statements of a ``program`` whose values may be matrices."""

    def __init__(self, program: Program) -> None:
        self.program, self._assigned, self._used = program, dict[Binding, None](), set[Binding]()
        for binding in program.assignments:
            assert binding.body
            if self._is_matrix(binding.body, binding):
                self._assigned[binding] = None
        self._printed = list(printed_matrices(program.formulas))

    def references(self, span: Span) -> list[Binding]:
        """Return the assigned matrices that ``span`` uses."""
        program, names = self.program, {binding.name for binding in self._assigned}
        stems = {re.sub(r"_\d+$", "", span.head), *span.words} if names else ()
        found = (program.before(name, span.time) for name in sorted(names.intersection(stems)))
        return [binding for binding in found if binding in self._assigned and binding]

    def _is_matrix(self, span: Span, binding: Binding | None) -> bool:
        references = self.references(span)
        is_sum = binding or not (span.length == 1 or is_call(span) or re.search("[=E]", span.outer))
        if not (has_literal(span) or (references and is_sum)):
            return False
        self._used.update(references)
        return True

    @cached_property
    def _found(self) -> tuple[list[tuple[Span, Statement]], list[tuple[Span, Statement]]]:
        """The inputs that nothing else is made of, and the outputs."""
        program, found = self.program, []
        for statement in program.formulas:
            if self._is_matrix(span := statement.span, None):
                definition = _DEFINITION.match(span.part(0, 40).shape)
                found.append((span.part(definition.end()) if definition else span, statement))
        found += [(run[0].span._replace(end=run[-1].span.end), run[0]) for run in self._printed]
        for binding in self._assigned:
            later = program.after(binding.name, binding.statement.span.time + 1)
            if later and later[0].is_lost:
                raise later[0].statement.span.error(
                    f"the value of {binding.name} depends on this statement, which is not run"
                )
            if binding.body and binding not in self._used and not (later and later[0].body):
                found.append((binding.body, binding.statement))
        found.sort(key=lambda pair: pair[0].time)
        return [pair for pair in found if not pair[1].is_output], [pair for pair in found if pair[1].is_output]

    def are_all(self) -> bool:
        """Tell whether the text has a matrix, and nothing that is plainly an operator or a scalar equation."""
        program = self.program
        spans = [each.body for each in program.assignments if each.body] + [each.span for each in program.formulas]
        if not (self._printed or any(map(has_literal, spans))):
            return False
        others = (span for span in spans if not self.references(span) and not is_arithmetic(span, set()))
        listed = (item for span in others for item in items_of(span, program))
        return not any(Survey([item], [()]).strength(()) == CERTAIN for item in listed)

    def chosen(self, doubts: list[str]) -> Span:
        """Return the one matrix of the text."""
        program, (inputs, outputs) = self.program, self._found
        if not (found := inputs or outputs):
            source = program.source
            raise ValueError(
                f"{source.place(0, len(source.text))}: there is no matrix here, such as a list of its rows"
            )
        if len(found) > 1:
            first = program.source.place(*found[0][1].span.positions)
            remedy = (
                f"pick one with expression=; the text assigns {program.listed()}"
                if self._assigned
                else "give one at a time"
            )
            raise found[1][1].span.error(f"this is a second matrix, after {first}", remedy)
        for span, statement in outputs if inputs else ():
            question = program.statements[statement.span.time - 1]
            if question.span.length > 1 and question.span.time != inputs[0][0].time and not question.is_output:
                doubts.append(span.message("this output is left out, and the matrix is that of the input"))
        return found[0][0]

    def check_surroundings(self, formula: Formula, choice: Span) -> None:
        """Refuse what may be a piece of the matrix, or changes it in place."""
        program, times = self.program, {part.time for part in (*formula.parts, choice)}
        times.update(row.span.time for run in self._printed for row in run)
        for statement in program.formulas:
            span, time = statement.span, statement.span.time
            if time in times or statement.is_output:
                continue
            is_near = not times.isdisjoint((time - 1, time + 1))
            if is_stray(statement, program) or (is_near and not stands_alone(statement, program)):
                raise span.error(
                    "this is no part of the matrix, and no statement", "join them with a sign, or remove it"
                )
            if re.search("[=E]", span.outer) and self.references(span) and not re.fullmatch(_EQUATION, span.shape):
                formula.doubt(span, "this equation is left out, and the system is taken to be Y' = A*Y")
        words = {word for part in formula.parts if part.length < 1000 for word in part.words}
        for binding in self._assigned:
            if binding.statement.span.time in times or binding.name in words:
                pattern, source = re.compile(_CHANGE.replace("{name}", re.escape(binding.name))), program.source
                if change := pattern.search(source.text, binding.statement.span.positions[1]):
                    place = source.place(*change.span())
                    raise ValueError(
                        f"{place}: the value of {binding.name} depends on this statement, which is not run"
                    )
