"""The multiple that ``reduce`` and ``integral`` ask for."""

from __future__ import annotations

from ..._arithmetic.ore import Operator
from ..basis.analysis import Analysis
from .content import content, with_least_content
from .short import CofactorLattice, bits

_GAIN_FOR_AN_ORDER = 2  # by this factor the integers must shrink, if the order is ours to choose
_SMALL_DIMENSION = 30


def short_multiple(analysis: Analysis, n: int) -> Operator:
    """Return a multiple of order r + n with the least leading coefficient, which is no longer than B_n."""
    candidates, needed = [analysis.least_multiple(n)], analysis.needed()
    if needed:
        # One order above the least has all the freedom that a large lattice can use.
        is_small = n * (analysis.goes(n).degree() + 1) <= _SMALL_DIMENSION
        order = n if is_small or not analysis.algebra.is_affine else min(n, needed + 1)
        candidates.append(CofactorLattice(analysis, order).shortest().raised(n - order).normalized())
    return min(candidates, key=bits)


def short_multiple_of_paying_order(analysis: Analysis) -> Operator:
    """Return the short multiple of the least order, or of one more if that halves its length."""
    least = short_multiple(analysis, analysis.needed())
    if bits(least) <= _GAIN_FOR_AN_ORDER * bits(analysis.operator):
        return least
    higher = short_multiple(analysis, analysis.needed() + 1)
    return higher if _GAIN_FOR_AN_ORDER * bits(higher) <= bits(least) else least


def integral_multiple(analysis: Analysis, n: int, reduce: bool) -> Operator:
    """Return a multiple of order r + n with the least leading coefficient over ZZ[x]."""
    generators, needed, basis = analysis.generators(), analysis.needed(), list[Operator]()
    for i in range(n + 1):
        basis.append(generators[i].normalized() if i in generators else basis[-1].raised(1).normalized())
        if i == n or i == needed + 1:  # here the long content goes, which spares all later orders
            basis[-1] = with_least_content(basis)
    least = basis[-1]
    if not reduce or not n:
        return least
    lattice = CofactorLattice(analysis, n)
    if content(found := lattice.least_content()) == content(least):
        return min(least, lattice.nearest(found), key=bits)
    # The least content may need a higher degree than L has.
    extra = max(least.degree - analysis.operator.degree, 0)
    return min(least, (CofactorLattice(analysis, n, extra) if extra else lattice).nearest(least), key=bits)
