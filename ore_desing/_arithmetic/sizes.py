"""Forecasts of how long a result with parameters will be, and the warning about a huge one."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from math import comb, log10, prod

from sage.structure.element import RingElement

HUGE = 25_000_000  # characters
_BUILD_NO_OPERATOR = "removal_orders(), essential_part() or singularity_report(), which build no operator"


def in_words(size: int) -> str:
    """Return a number of characters with one digit and a unit."""
    if size >= 10**18:
        return f"10^{int(log10(size))} bytes"
    unit = min((len(str(size)) - 1) // 3, 4)
    return f"{float(f'{size / 1000**unit:.1g}'):,.0f} {('B', 'kB', 'MB', 'GB', 'TB')[unit]}"


def warn_of_size(forecast: str, cheap_calls: str = _BUILD_NO_OPERATOR) -> None:
    """Say that a result is huge, and what the user can do instead."""
    warnings.warn(
        f"{forecast}, and building it very long. Give the parameters values first, or ask {cheap_calls}. "
        "Ctrl-C stops the call.",
        stacklevel=3,
    )


def terms_of_products(monomials: Iterable[Sequence[int]], factors: int) -> int:
    """Return a bound on the terms of any sum of products of so many ``factors``, each made of these monomials."""
    support = set(map(tuple, monomials))
    degrees = [degree for degree in map(max, zip(*support)) if degree]
    in_box = prod(factors * degree + 1 for degree in degrees)
    in_simplex = comb(factors * max(map(sum, support)) + len(degrees), len(degrees))
    return min(in_box, in_simplex, comb(len(support) + factors - 1, factors))


def digits(scalars: Iterable[RingElement]) -> int:
    """Return the length of the longest as text, which serves for any kind of number."""
    return max(len(str(c)) for c in scalars)
