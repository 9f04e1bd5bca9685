"""Which algorithm builds the multiple."""

from __future__ import annotations

from sage.rings.rational import Rational
from sage.structure.element import RingElement

from .._lclm.check import index_below
from .._lclm.strategies import Chooser, NoLuckyOperatorError, Walk
from .._ore import Operator
from .._places.horizon import Horizon
from .._removal.trailing import both_ends
from .problem import Problem


def one_end(
    problem: Problem, algorithm: str | None, minimal: bool, risk: Rational, least_order: bool = False
) -> Operator:
    """Return the multiple of order r + n, or with ``least_order`` the lowest one that removes as much."""
    n = None if least_order else problem.horizon.n
    if (algorithm is None or problem.horizon.inverts_x) and n is None:
        n = problem.analysis.needed()
    if algorithm is None and minimal:
        assert n is not None
        return problem.unmirrored(problem.analysis.least_multiple(n))
    is_mirrored = problem.side == "trailing"
    chooser = Chooser(problem.primitive, problem.end, algorithm or "deterministic", risk, is_mirrored)
    # The walk knows no units, so it is told how far to go.
    horizon = Horizon(n, problem.horizon.limit) if problem.horizon.inverts_x else problem.horizon
    if minimal:
        try:
            return problem.unmirrored(Walk(chooser, horizon).minimal(n))
        except NoLuckyOperatorError:  # the result does not depend on A
            return one_end(problem, None, minimal, risk, least_order)
    if algorithm is None:
        assert n is not None
        ansatz = chooser.choose(n, index_below(problem.polynomial_analysis, n))
    else:
        ansatz = Walk(chooser, horizon).plain()
    hosted = problem.host.lclm(ansatz.operator, ansatz.auxiliary) if ansatz.n and not is_mirrored else None
    return hosted or problem.unmirrored(ansatz.lclm())


def two_ends(problems: list[Problem], algorithm: str | None, risk: Rational) -> RingElement:
    leading, trailing = (one_end(problem, algorithm, True, risk, least_order=True) for problem in problems)
    r, n = problems[0].cleared.order, problems[0].horizon.n
    return problems[0].write(both_ends(leading, trailing, r, r + (n or 0)))
