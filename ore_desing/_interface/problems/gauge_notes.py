"""What the user is told about the transformation of a system as a whole."""

from __future__ import annotations

from ..._arithmetic.abbreviation import abbreviated
from ..._arithmetic.sizes import HUGE, in_words, warn_of_size
from ..._removal.systems.estimates import characters, order_at_infinity_at_most
from .system_problem import SystemProblem

_BUILT_FOR_A_REPORT = 3_000_000  # characters


def warn_if_huge(problem: SystemProblem) -> None:
    """Warn before B is built."""
    if (size := characters(problem.system, problem.lattices)) > HUGE:
        cheap = "removable_poles() or system_report(), which build no such matrix"
        warn_of_size(f"B may take as much as {in_words(size)}", cheap)


def _pole(order: int) -> str:
    return f"a pole of order {order}" if order else "no pole"


def _failures(problem: SystemProblem) -> list[str]:
    """T is monic, so its determinant vanishes at no values. It fails only at those where it has a pole."""
    arithmetic, (T, _) = problem.ring.arithmetic, problem.transformed
    entries = [f for row in T.values() for fraction in row.values() for f in fraction]
    denominator = arithmetic.normalize([*entries, arithmetic.ring.one()])[-1][0]
    if not arithmetic.degree_in_parameters(denominator):
        return []
    shown = problem.ring.constant(denominator)
    return [f"T fails where {abbreviated(shown.numerator()) if hasattr(shown, 'numerator') else shown} = 0"]


def notes(problem: SystemProblem) -> list[str]:
    """Return what happens at infinity, and where T fails. For the sake of that, no large B is built."""
    system, lattices = problem.system, problem.lattices
    before = f"at infinity: {_pole(system.order_at_infinity)}"
    if not lattices:
        return [f"{before}, and nothing is transformed"]
    if characters(system, lattices) > _BUILT_FOR_A_REPORT:
        return [f"{before} before, and at most {_pole(order_at_infinity_at_most(system, lattices))} after"]
    return [f"{before} before, and {_pole(problem.transformed[1].order_at_infinity)} after", *_failures(problem)]
