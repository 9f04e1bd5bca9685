"""The scalar equation of least order for one combination of a system's unknowns."""

from __future__ import annotations

from collections.abc import Iterator

from sage.rings.polynomial.polynomial_element import Polynomial

from ..._arithmetic import Row
from ..._arithmetic.rows import add_to, weighted_sum
from .system import System, reachable


def _derivatives(system: System, row: Row, bottom: Polynomial) -> Iterator[tuple[Row, Polynomial]]:
    """Yield the form ``row``/``bottom`` and its derivatives, each over its least denominator."""
    arithmetic, d = system.arithmetic, system.denominator
    while True:
        *entries, bottom = arithmetic.primitive([*row.values(), bottom])[1]
        row = dict(zip(row, entries))
        yield row, bottom
        slope, derived = bottom.derivative(), weighted_sum({j: f * bottom for j, f in row.items()}, system.numerators)
        add_to(derived, {j: term for j, f in row.items() if (term := f.derivative() * bottom - f * slope)}, d)
        row, bottom = derived, bottom**2 * d


def annihilator(system: System, row: Row, bottom: Polynomial) -> list[Polynomial]:
    """Return the normalized coefficients of the primitive operator of least order for ``row``·Y/``bottom``."""
    arithmetic, reach = system.arithmetic, reachable(system.entries)
    system = system.restricted(sorted(set[int]().union(*(reach[j] for j in row))))
    pivots, bottoms = list[tuple[int, Row]](), list[Polynomial]()
    for order, (derived, scale) in enumerate(_derivatives(system, row, bottom)):
        # Bareiss's elimination. The negative columns keep track of the derivatives that a row is made of.
        *entries, unit = arithmetic.lift([*derived.values(), arithmetic.ring.one()])
        current, previous = {**dict(zip(derived, entries)), ~order: unit}, unit.parent().one()
        for column, above in pivots:
            total = {j: f * above[column] for j, f in current.items()}
            add_to(total, above if column in current else {}, -current.get(column, 0))
            current, previous = {j: f // previous for j, f in total.items()}, above[column]
        bottoms.append(scale)
        if not (columns := [j for j in current if j >= 0]):
            break
        pivots.append((min(columns, key=lambda j: (current[j].degree(), j)), current))
    relation = arithmetic.lower([current.get(~k, unit.parent().zero()) for k in range(len(bottoms))])
    return arithmetic.primitive([f * scale for f, scale in zip(relation, bottoms)])[1]
