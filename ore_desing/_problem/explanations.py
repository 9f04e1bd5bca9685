"""Why a factor goes or stays, in words."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement

from .._arithmetic.constants import natural_number
from .._places.forms import derivative_form
from .._places.indicial import Indicial
from .._places.places import IndicialPlace, Places
from .._presentation.printing import abbreviated
from .._removal.affine import AffineAnalysis
from ..report import SingularityRow
from .problem import Problem


def row_for(problem: Problem, prime: Polynomial, multiplicity: int, orders: list[int]) -> SingularityRow:
    exponents, matches = None, None
    analysis, remaining = problem.analysis, multiplicity - len(orders)
    if not isinstance(analysis, AffineAnalysis):
        reason = f"by the minors up to order {problem.horizon.n}; no bound on the order is known"
    elif problem.algebra.is_differential and problem.algebra.delta_x:
        exponents, reason = _by_exponents(problem, prime, remaining)
    elif analysis.places.is_fixed(prime):
        reason = _at_fixed_point(problem, analysis.places, prime)
    else:
        matches, reason = _by_matches(problem, analysis.places, prime)
    if 0 in orders:
        reason = "a factor of all coefficients" + (f"; {reason}" if orders.count(0) < multiplicity else "")
    return SingularityRow(
        factor=problem.host.prime(prime),
        multiplicity=Integer(multiplicity),
        removal_orders=list(map(Integer, orders)),
        remaining=Integer(remaining),
        exponents=exponents,
        matches=matches,
        reason=reason,
    )


def _by_exponents(problem: Problem, prime: Polynomial, remaining: int) -> tuple[list[RingElement], str]:
    indicial = Indicial(derivative_form(problem.primitive).primitive()[1], prime)
    factors = problem.arithmetic.factor(indicial.polynomial(problem.algebra.x - indicial.offset))
    constants = problem.algebra.ring.base_ring()
    roots = [-f[0] for f, e in factors if f.degree() == 1 for _ in range(e)]
    exponents = [*map(constants, range(indicial.offset)), *roots]
    exponents.sort(key=lambda c: (0, QQ(c)) if c in QQ else (1, str(c)))
    parts = [_listed(exponents)] if exponents else []
    parts += [f"the roots of {abbreviated(f**e)}" for f, e in factors if f.degree() > 1]
    if unnamed := indicial.degree - indicial.offset - indicial.polynomial.degree():
        parts.append(f"{unnamed} depending on the root")
    reason = "exponents " + " and ".join(parts) if parts else "no exponents"
    r = problem.primitive.order
    if not problem.algebra.delta_x % prime:
        reason = f"divides the coefficient of the derivation; {reason}"
    elif indicial.degree < r:
        reason = f"irregular; {reason}"
    elif remaining and problem.horizon.n is None and len({natural_number(c) for c in exponents} - {None}) == r:
        reason += "; a solution has a logarithm"
    return exponents, reason


def _listed(exponents: list[RingElement]) -> str:
    """Return the exponents as text, with a long run 0, 1, 2, … shortened."""
    run = next((i for i, c in enumerate(exponents) if c != i), len(exponents))
    words = list(map(str, exponents))
    return ", ".join(["0", "...", *words[run - 1 :]] if run > 4 else words)


def _at_fixed_point(problem: Problem, places: Places, prime: Polynomial) -> str:
    if not problem.algebra.delta_x % prime:
        return "fixed by sigma, so never removable"
    place = places[prime]
    if not isinstance(place, IndicialPlace):
        return f"fixed by sigma; by the minors up to order {problem.horizon.n}"
    exponents = [*range(place.indicial.offset), *(place.indicial.offset + m for m in place.singular)]
    if not exponents:
        return "fixed by sigma; no exponent is a nonnegative integer"
    return f"fixed by sigma; nonnegative integer exponents {_listed(exponents)}"


def _by_matches(problem: Problem, places: Places, prime: Polynomial) -> tuple[dict[int, Polynomial], str]:
    direction, other = (1, "trailing") if problem.side == "leading" else (-1, "leading")
    found = places.dispersion.matches(prime, problem.horizon.n)
    matches = {Integer(direction * j): problem.host.prime(g) for j, g in found.items()}
    where = f"the {other} coefficient" + (" of the shift form" if problem.algebra.delta_x else "")
    if not matches:
        return matches, f"no shift of it divides {where}"
    listed = [f"{abbreviated(g)} (shift by {j})" for j, g in matches.items()]
    return matches, f"{where} has " + ", ".join(listed if len(listed) <= 3 else [listed[0], "...", listed[-1]])
