"""The polynomial vectors that lie in some lattices, as a matrix T in column Popov form, which has the least degrees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.matrix.matrix2 import Matrix
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..._arithmetic import Row
from .poles import Lattice
from .system import Rows


class Congruence(NamedTuple):
    """The condition ``row``·v ≡ 0 modulo ``modulus``."""

    row: Row
    modulus: Polynomial


class Basis(NamedTuple):
    """T has a unit row wherever it has no monic diagonal entry of these ``degrees``. The other ``rows`` are lower."""

    rows: Rows
    degrees: dict[int, int]


def congruences_of(lattices: Sequence[Lattice]) -> list[Congruence]:
    """Return the conditions for all ``lattices``."""
    return [Congruence(row, lattice.prime**order) for lattice in lattices for row, order in lattice.forms]


def _remainders(congruences: Sequence[Congruence], j: int) -> Iterator[list[RingElement]]:
    """Yield what the congruences leave of the unit vector ``j`` times 1, x, x², …"""
    rests = [row.get(j, modulus.parent().zero()) for row, modulus in congruences]
    while True:
        rests = [f % modulus for f, (_, modulus) in zip(rests, congruences)]
        yield [c for f, (_, modulus) in zip(rests, congruences) for c in f.padded_list(modulus.degree())]
        rests = [f.shift(1) for f in rests]


def _echelon_form(field: Parent, columns: list[list[RingElement]]) -> Matrix:
    system = matrix(field, columns).transpose()
    return system.echelon_form(algorithm="flint") if field is QQ else system.echelon_form()


def popov_basis(congruences: Sequence[Congruence], codimension: int) -> Basis:
    """
    Return the solutions of ``congruences``, of which that many are independent over K.

    Order the monomials xᵏ·e_j by k, and then by j. Column j of T is the relation of the first xᵏ·e_j whose
    remainder depends on those before it.
    """
    ring, active = congruences[0].modulus.parent(), sorted({j for row, _ in congruences for j in row})
    sources, vectors = {j: _remainders(congruences, j) for j in active}, dict[tuple[int, int], list[RingElement]]()
    heights, waiting, height = dict.fromkeys(active, 0), active, -(-codimension // len(active))
    while waiting:
        for j in waiting:
            vectors.update(zip(((k, j) for k in range(heights[j], height + 1)), sources[j]))
            heights[j] = height + 1
        monomials = sorted(vectors)
        echelon = _echelon_form(ring.base_ring(), [vectors[monomial] for monomial in monomials])
        standard, degrees = [monomials[position] for position in echelon.pivots()], dict.fromkeys(active, 0)
        for k, j in standard:
            degrees[j] = k + 1
        waiting = [j for j in waiting if degrees[j] == heights[j]]
        height += -(-(codimension - len(standard)) // len(waiting)) + height // 2 + 1 if waiting else 0
    rows: Rows = {i: {} for i in active if degrees[i]}
    for j in active:
        coefficients: dict[int, list[RingElement]] = {i: [] for i in rows}
        for (_, i), c in zip(standard, echelon.column(monomials.index((degrees[j], j)))):
            coefficients[i].append(-c)
        for i, entry in coefficients.items():
            if f := ring([*entry, 1] if i == j else entry):
                rows[i][j] = f
    return Basis(rows, {i: degrees[i] for i in rows})
