"""Questions about the factors of the leading coefficient."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement
from sage.structure.factorization import Factorization

from .._places.horizon import Horizon
from .._presentation.printing import abbreviated
from .._problem import arguments
from .._problem.arguments import ORDER_LIMIT
from .._problem.problem import Problem
from ..errors import NotRemovableError
from .session import running


def removable_factors(
    L: RingElement,
    n: int | None = None,
    *,
    side: str = "leading",
    order_limit: int | None = ORDER_LIMIT,
    verbose: bool = False,
) -> Factorization:
    r"""
    Return the factorization of the removable part of the leading coefficient of ``L``.

    INPUT:

    - ``L`` -- a nonzero operator
    - ``n`` -- the increase in order to allow (default: any)
    - ``side`` -- ``"leading"`` (default) or, for shifts and `q`-shifts, ``"trailing"``
    - ``order_limit``, ``verbose`` -- as for :func:`desingularize`

    OUTPUT: a ``Factorization``. Its factors are monic over a field and primitive over `\ZZ`.

    EXAMPLES:

    Of three copies of `x`, one goes at order 2 and another at order 4::

        sage: import ore_desing
        sage: R.<x> = QQ[]
        sage: A.<D> = OrePolynomialRing(R, R.derivation())
        sage: L = x^3*D^3 - 3*x^2*D^2 - 2*x*D + 10
        sage: L.removable_factors()
        x^2
        sage: [L.removable_factors(n) for n in range(5)]
        [1, 1, x, x, x^2]
    """
    with running(verbose):
        problem = Problem(L, n, order_limit, side)
        factors = problem.arithmetic.factor(problem.content * problem.analysis.removable())
        one = problem.host.polynomials.one()
        return Factorization([(problem.host.prime(p), e) for p, e in factors], unit=one)


def removal_orders(
    L: RingElement,
    n: int | None = None,
    *,
    side: str = "leading",
    order_limit: int | None = ORDER_LIMIT,
    verbose: bool = False,
) -> dict[Polynomial, list[Integer]]:
    r"""
    Return, for each irreducible factor of the leading coefficient, the orders at which its copies go.

    INPUT: as for :func:`removable_factors`

    OUTPUT: a dictionary of ascending lists, each with one entry for each removable copy

    EXAMPLES::

        sage: import ore_desing
        sage: R.<x> = QQ[]
        sage: A.<D> = OrePolynomialRing(R, R.derivation())
        sage: (x^3*D^3 - 3*x^2*D^2 - 2*x*D + 10).removal_orders()
        {x: [2, 4]}

    A factor of all coefficients goes at order 0, and one that stays has an empty list::

        sage: ((x + 1)*(x*D + 1)).removal_orders()
        {x: [], x + 1: [0]}
    """
    with running(verbose):
        problem = Problem(L, n, order_limit, side)
        return {problem.host.prime(p): list(map(Integer, orders)) for p, _, orders in problem.factors()}


def essential_part(
    L: RingElement,
    n: int | None = None,
    *,
    side: str = "leading",
    order_limit: int | None = ORDER_LIMIT,
    verbose: bool = False,
) -> Polynomial:
    r"""
    Return the leading coefficient of ``L`` without its removable part.

    This builds no operator, and for ``n=1`` it factors nothing.

    INPUT: as for :func:`removable_factors`

    OUTPUT: the polynomial whose product with :func:`removable_factors` is the leading coefficient,
    once the denominators of ``L`` are cleared

    EXAMPLES::

        sage: import ore_desing
        sage: R.<x> = QQ[]
        sage: A.<D> = OrePolynomialRing(R, R.derivation())
        sage: L = x*(1 - x)*D - 1
        sage: L.essential_part()
        -x + 1
        sage: L.essential_part() * L.removable_factors().value() == L.leading_coefficient()
        True
    """
    with running(verbose):
        problem = Problem(L, n, order_limit, side)
        removable = problem.host.ring(problem.host.prime(problem.content * problem.analysis.removable()))
        return problem.host.polynomial(problem.arithmetic.divide(problem.end, removable))


def p_removing_operator(
    L: RingElement,
    p: RingElement,
    n: int | None = None,
    *,
    side: str = "leading",
    order_limit: int | None = ORDER_LIMIT,
    verbose: bool = False,
) -> RingElement:
    r"""
    Return an operator `P` over `K(x)` that removes ``p`` from ``L``, and nothing else.

    The product `P L` has polynomial coefficients, and its leading coefficient is
    `\sigma^n(\mathrm{lc}(L)/p)`. This is Definition 2 of the paper with `v = w = 1`. On the
    trailing side, its trailing coefficient is that of ``L`` divided by ``p``.

    INPUT:

    - ``L`` -- a nonzero operator. If it has denominators, `\mathrm{lc}(L)` is taken after
      clearing them, and `P` still applies to ``L`` as given.
    - ``p`` -- a factor of the leading coefficient; it may be a power or a product
    - ``n`` -- the order of `P` (default: the least possible)
    - ``side``, ``order_limit``, ``verbose`` -- as for :func:`removable_factors`

    OUTPUT: an operator. If there is none, this raises :class:`NotRemovableError`.

    EXAMPLES::

        sage: import ore_desing
        sage: R.<x> = QQ[]
        sage: A.<D> = OrePolynomialRing(R, R.derivation())
        sage: L = x*(1 - x)*D - 1
        sage: P = L.p_removing_operator(x); P
        1/x*D
        sage: P * L
        (-x + 1)*D^2 - 2*D
        sage: L.p_removing_operator(x - 1)
        Traceback (most recent call last):
        ...
        NotRemovableError: x - 1 is never removable
    """
    with running(verbose):
        problem = Problem(L, n, order_limit, side)
        algebra, arithmetic = problem.algebra, problem.arithmetic
        factor = arguments.factor_of(problem.host, p, problem.end, side)
        least = problem.least_order(factor, problem.analysis)
        if least is None:
            raise NotRemovableError(_why_not(problem, factor))
        order = least if problem.horizon.n is None else problem.horizon.n
        common = arithmetic.gcd(factor, problem.content)
        divisor = problem.primitive.algebra.sigma(arithmetic.divide(factor, common), order).monic()
        multiple = problem.unmirrored(problem.analysis.multiple(divisor, order))
        given = problem.cleared.scaled(~problem.denominator) if problem.denominator != 1 else problem.cleared
        # The multiple lacks the whole content, and is right only up to a constant.
        wanted = arithmetic.divide(problem.end, factor)
        if side == "leading":
            scale = arithmetic.divide(algebra.sigma(wanted, order), multiple.leading)
        else:
            scale = arithmetic.divide(wanted, multiple.trailing)
        return problem.host.write_fractions(given.left_cofactor(multiple).scaled(scale))


def _why_not(problem: Problem, factor: Polynomial) -> str:
    """Say when a ``factor`` that does not go within the horizon goes, if that can be known."""
    name, n = abbreviated(factor), problem.horizon.n
    if n is None:
        return f"{name} is never removable"
    refusal = f"{name} is not removable at order {n}"
    if not problem.algebra.has_order_bound:
        return f"{refusal}; no bound is known in this algebra, so a larger n may remove it"
    try:
        least = problem.least_order(factor, problem.analysis_up_to(Horizon(None, problem.horizon.limit)))
    except ValueError as beyond_limit:
        return f"{refusal}; {beyond_limit}"
    return f"{refusal}; it is never removable" if least is None else f"{refusal}; it goes at order {least}"
