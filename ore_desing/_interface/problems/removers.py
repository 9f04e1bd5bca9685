"""The operator that removes a given factor, or the reason why there is none."""

from __future__ import annotations

from dataclasses import replace

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement

from ...errors import NotRemovableError
from . import arguments
from .operator_problem import Problem


def remover(problem: Problem, p: RingElement) -> RingElement:
    """Return the P over K(x) for which the end of P·L is that of L without the user's ``p``."""
    host, algebra, arithmetic = problem.host, problem.algebra, problem.arithmetic
    factor = arguments.factor_of(host, p, problem.end, problem.side)
    least = problem.least_order(factor, problem.analysis)
    if least is None:
        raise NotRemovableError(_why_not(problem, factor))
    order = least if problem.horizon.n is None else problem.horizon.n
    common = arithmetic.gcd(factor, problem.content)
    divisor = problem.primitive.algebra.sigma(arithmetic.divide(factor, common), order).monic()
    multiple = problem.unmirrored(problem.analysis.multiple(divisor, order))
    # The multiple lacks the whole content, and is right only up to a unit.
    wanted = arithmetic.divide(problem.end, factor)
    if host.is_laurent:
        top, bottom = host.read(p)
        wanted = problem.end * bottom / (top * problem.denominator)
    scale = algebra.sigma(wanted, order) / multiple.leading if problem.side == "leading" else wanted / multiple.trailing
    return host.write_fractions(problem.cofactor(multiple).scaled(scale).coefficients)


def _why_not(problem: Problem, factor: Polynomial) -> str:
    """Say when a ``factor`` that does not go within the horizon goes, if that can be known."""
    name, n = problem.host.name_of(factor), problem.horizon.n
    if n is None:
        return f"{name} is never removable"
    refusal = f"{name} is not removable at order {n}"
    if not problem.algebra.has_order_bound:
        return f"{refusal}; no bound is known in this algebra, so a larger n may remove it"
    try:
        least = problem.least_order(factor, problem.analysis_up_to(replace(problem.horizon, n=None)))
    except ValueError as beyond_limit:
        return f"{refusal}; {beyond_limit}"
    return f"{refusal}; it is never removable" if least is None else f"{refusal}; it goes at order {least}"
