"""Fewer parameters and lower degrees for a quotient a/b modulo m, from the pattern of the exponents."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import gcd
from operator import floordiv, mul, sub

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..multivariate.backends import Terms

#: Takes the numerator and the denominator of a simpler problem to those of the given one.
Restore = Callable[[Terms, Terms], tuple[Terms, Terms]]


def simplified(polynomials: Sequence[Terms]) -> tuple[Sequence[Terms], Restore]:
    """Return a, b and m without homogeneity or common divisors of exponents, and the way back."""
    steps = []
    while step := _dehomogenized(polynomials) or _deflated(polynomials):
        polynomials = step[0]
        steps.append(step[1])
    if len(next(iter(polynomials[0]))) == 1:  # a grid needs one axis, however idle
        polynomials = [{(*e, 0): c for e, c in f.items()} for f in polynomials]
        steps.append(lambda top, bottom: ({e[:1]: c for e, c in top.items()}, {e[:1]: c for e, c in bottom.items()}))

    def restore(top: Terms, bottom: Terms) -> tuple[Terms, Terms]:
        for back in reversed(steps):
            top, bottom = back(top, bottom)
        return top, bottom

    return polynomials, restore


def _deflated(polynomials: Sequence[Terms]) -> tuple[Sequence[Terms], Restore] | None:
    """Use that a parameter occurs only in powers of some power of it, as masses do."""
    strides = [1, *(gcd(*column) or 1 for column in list(zip(*(e for f in polynomials for e in f)))[1:])]
    if max(strides) == 1:
        return None

    def inflated(f: Terms) -> Terms:
        return {tuple(map(mul, e, strides)): c for e, c in f.items()}

    deflated = [{tuple(map(floordiv, e, strides)): c for e, c in f.items()} for f in polynomials]
    return deflated, lambda top, bottom: (inflated(top), inflated(bottom))


def _weights(polynomials: Sequence[Terms]) -> list[int] | None:
    """Return weights that make all three homogeneous, and that are not zero on all parameters."""
    differences = {tuple(map(sub, e, first)) for f in polynomials for first in [next(iter(f))] for e in f}
    columns = list(zip(*differences))
    gram = matrix(ZZ, [[sum(map(mul, a, b)) for b in columns] for a in columns])
    return next((list(map(int, w)) for w in gram.right_kernel_matrix(basis="computed") if any(w[1:])), None)


def _dehomogenized(polynomials: Sequence[Terms]) -> tuple[Sequence[Terms], Restore] | None:
    """Set a parameter to 1 whose exponents follow from the others'."""
    if (weights := _weights(polynomials)) is None:
        return None
    degrees = list(map(max, zip(*(e for f in polynomials for e in f))))
    i = max((i for i, w in enumerate(weights) if i and w), key=degrees.__getitem__)
    others = weights[:i] + weights[i + 1 :]
    of_a, of_b = (sum(map(mul, next(iter(f)), weights)) for f in polynomials[:2])

    def restore(top: Terms, bottom: Terms) -> tuple[Terms, Terms]:
        level = sum(map(mul, next(iter(bottom)), others))
        missing = [
            {e: (total - sum(map(mul, e, others))) // weights[i] for e in f}
            for f, total in ((top, level + of_a - of_b), (bottom, level))
        ]
        least = min(k for exponents in missing for k in exponents.values())
        top, bottom = (
            {(*e[:i], exponents[e] - least, *e[i:]): c for e, c in f.items()}
            for f, exponents in zip((top, bottom), missing)
        )
        return top, bottom

    return [{e[:i] + e[i + 1 :]: c for e, c in f.items()} for f in polynomials], restore
