"""Calls and lists that only hold a formula."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .. import limits
from ..program import Program
from ..scanning import Span

#: These return their first argument, in another form.
_IDENTITIES = frozenset(
    """collect Collect expand Expand ExpandAll factor Factor FullSimplify InputForm MatrixForm normal ratsimp simplify
    Simplify sort Together TraditionalForm DifferentialOperator RecurrenceOperator ToOrePolynomial""".split()
)
#: These take an equation, with its initial values and options.
_SOLVERS = frozenset(
    """AsymptoticDSolveValue DifferenceRoot DifferentialRoot DSolve DSolveValue Function NDSolve NDSolveValue
    RecurrenceTable RSolve RSolveValue desolve DESol diffeqtorec dsolve HolonomicFunction HolonomicSequence ode2 print
    Print rectodiffeq rectohomrec rectoproc RESol rsolve show solve_rec""".split()
)
_DEEPEST = 8
_START_OF_A_CALL = re.compile(r"[nw][.(\[]")
_CHAIN = re.compile(r"[nw](?:\.[nw]|[(\[]_*[)\]])+")


def is_call(span: Span) -> bool:
    """Tell whether ``span`` is a chain of calls, methods and indices, with no arithmetic outside brackets."""
    return bool(_START_OF_A_CALL.match(span.tokens.shape, span.start, span.end) and _CHAIN.fullmatch(span.outer))


def _converts(name: str, span: Span, program: Program) -> bool:
    """Tell whether ``name`` is an algebra, which takes an operator as it is."""
    binding = program.before(name, span.time)
    return binding.is_declared and name[0].isupper() and name not in span.part(1).words if binding else name == "Dops"


def peeled(span: Span, program: Program) -> Span:
    """Return ``span`` without the calls around it that leave its value as it is."""
    for _ in range(_DEEPEST):
        name = span.head if span.length > 3 else ""
        is_wrapped = name and span.part(1, 2).shape in "([" and (name in _IDENTITIES or _converts(name, span, program))
        if not is_wrapped or span.closing(1) != span.length - 1:
            break
        first, *options = span.part(2, -1).split()
        if not first.length or any(re.search("[=ER]", option.shape) for option in options):
            break
        span = first
    return span


def items_of(span: Span, program: Program, depth: int = 0) -> Iterator[Span]:
    """Yield what ``span`` holds, if it is a list, a set or a call of a solver, and else itself."""
    if span.tokens.shape[span.start] not in "([{" and not is_call(span):
        yield span
        return
    span = peeled(span, program)
    first, inner = span.part(0, 1), None
    if depth < _DEEPEST and first.text in _SOLVERS and is_call(span) and span.part(1, 2).shape != ".":
        inner = span.part(2, span.closing(1)).split()
    elif depth < _DEEPEST and span.length > 2 and first.shape in "([{" and span.closing(0) == span.length - 1:
        inner = span.part(1, -1).split()
        inner = inner if len(inner) > 1 or first.shape != "(" or re.search("[=E]", inner[0].outer) else None
    if inner is None:
        if span.shape.startswith("(" * (limits.NESTING + 1)):
            raise span.error(f"the text nests beyond the limit of {limits.NESTING}")
        yield span
    for item in inner or ():
        yield from items_of(item, program, depth + 1) if item.length else ()
