"""The special values of the parameters, in the user's ring."""

from __future__ import annotations

from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..._arithmetic.fields.parametric import ParametricArithmetic
from ..._arithmetic.multivariate.backends import SINGULAR_BELOW
from ..._hosts import Host
from ..._hosts.rings import UnsupportedRingError
from ..._removal.parameters.locus import Locus
from . import arguments
from .operator_problem import Problem


def conditions(problem: Problem, p: RingElement, with_excluded: bool) -> Any:
    """Return the ideal of the values at which the user's ``p`` goes, or that and the one of the excluded values."""
    host, n = problem.host, problem.horizon.n
    factor = arguments.factor_of(host, p, problem.end, problem.side)
    if not host.parameters:
        field = host.users_ring.base_ring()
        ideal = field.ideal(int(problem.least_order(factor, problem.analysis) is None))
        return (ideal, field.ideal(1)) if with_excluded else ideal
    if (characteristic := host.ring.characteristic()) >= SINGULAR_BELOW:
        raise UnsupportedRingError(
            f"Singular finds these ideals, and takes no characteristic above 2^29 such as {characteristic}; "
            "give the parameters values, and ask removable_factors()"
        )
    if not isinstance(problem.arithmetic, ParametricArithmetic):
        raise ValueError(f"the parameters of {host.base} satisfy an equation; use a ring in which they are independent")
    assert n is not None
    others = [problem.denominator, *[problem.algebra.x] * host.is_laurent]
    locus, ring = Locus(problem.oriented, factor, n, others), _ring_of_parameters(host)

    def written(ideal: Any) -> Any:
        generators = (problem.arithmetic.from_terms({tuple(e): c for e, c in f.dict().items()}) for f in ideal.gens())
        return ring.ideal([host.write(f, ring) for f in generators])

    return (written(locus.conditions), written(locus.excluded)) if with_excluded else written(locus.conditions)


def _ring_of_parameters(host: Host) -> Parent:
    """Return the user's own polynomials in all parameters over a field, or else new ones."""
    numbers, first = host.tower.layers[:2]
    if numbers.is_field and list(first.names) == host.parameters and not first.is_laurent:
        return first.ring
    return PolynomialRing(host.scalars.users_field, host.parameters)
