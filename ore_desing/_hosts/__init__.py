"""The libraries that operators come from. No other part of the package knows which one made an operator."""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.structure.element import RingElement, parent
from sage.structure.parent import Parent

from .conversion import Host
from .ore_algebra import OreAlgebraHost, is_ore_algebra, is_ore_algebra_operator
from .sage_ore import SageHost

__all__ = ["Host", "host_of", "host_of_algebra"]


#: The host of the latest call. Making one takes as long as a small question, and surveys stay in one algebra.
_latest: list[Host] = []


def _host(kind: type[Host], algebra: Parent, elements: Sequence[RingElement], indeterminates: Sequence[str]) -> Host:
    for known in _latest[:] if not indeterminates else ():
        if known.parent is algebra:
            return known.renewed()
    host = kind(algebra, elements, indeterminates)
    if not (indeterminates or host.is_infinite_extension):
        _latest[:] = [host.renewed()]
    return host


def host_of(operator: RingElement, elements: Sequence[RingElement] = (), indeterminates: Sequence[str] = ()) -> Host:
    """Return a host that can read ``operator`` and the ``elements``, or raise an error that says why there is none."""
    if isinstance(operator, OrePolynomial):
        return _host(SageHost, parent(operator), [*operator.list(), *elements], indeterminates)
    if is_ore_algebra_operator(operator):
        coefficients = operator.list() if parent(operator).ngens() == 1 else []
        return _host(OreAlgebraHost, parent(operator), [*coefficients, *elements], indeterminates)
    raise TypeError(
        f"expected an operator, not an object of type {type(operator).__name__}; "
        "convert it with A(...), where A is Sage's OrePolynomialRing or ore_algebra's OreAlgebra"
    )


def host_of_algebra(algebra: object) -> Host:
    """Return the host for ``algebra``, or raise an error that says why there is none."""
    if isinstance(algebra, OrePolynomialRing):
        return SageHost(algebra)
    if is_ore_algebra(algebra):
        return OreAlgebraHost(algebra)
    raise TypeError(f"expected Sage's OrePolynomialRing or ore_algebra's OreAlgebra, not {algebra!r}")
