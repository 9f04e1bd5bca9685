"""The determinant check: Theorem 6's multiplier u_n, and whether it brings a removed factor back."""

from __future__ import annotations

from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_element import Polynomial

from .._arithmetic.abbreviation import abbreviated
from .._removal.basis.analysis import Analysis
from .ansatz import Ansatz


def index_below(analysis: Analysis, n: int) -> Polynomial:
    """Return d_(n−1) = h_0⋯h_(n−1), by which the rows' determinant exceeds that of B_0, …, B_(n−1)."""
    return prod((analysis.goes(i) for i in range(n)), analysis.algebra.ring.one())


def multiplier(ansatz: Ansatz, index: Polynomial) -> Polynomial:
    """Return u_n, up to a constant, given ``index`` = d_(n−1)."""
    return ansatz.operator.algebra.arithmetic.divide(ansatz.determinant, index)


def objection(ansatz: Ansatz, index: Polynomial, leading: Polynomial) -> str | None:
    """Return why A is unlucky for an operator with this ``leading`` coefficient, or ``None`` if it is lucky."""
    algebra = ansatz.operator.algebra
    if not ansatz.determinant:
        return "it shares a right factor with L"
    common = algebra.arithmetic.gcd(algebra.sigma(leading, ansatz.n), multiplier(ansatz, index))
    if common.degree() > 0:
        return f"the multiplier shares {abbreviated(common)} with the shifted leading coefficient"
    return None


def is_lucky(ansatz: Ansatz, analysis: Analysis, leading: Polynomial) -> bool:
    """Tell whether the lclm has the least multiplicities. An objection may concern a factor that cancels from it."""
    if not ansatz.determinant:
        return False
    if objection(ansatz, index_below(analysis, ansatz.n), leading) is None:
        return True
    arithmetic, sigma, n = analysis.arithmetic, analysis.algebra.sigma, ansatz.n
    least = arithmetic.divide(sigma(ansatz.operator.leading, n), analysis.goes(n))
    return arithmetic.gcd(sigma(leading, n), arithmetic.divide(ansatz.lclm().leading, least)).degree() == 0
