"""The determinant of Lemma 5."""

from __future__ import annotations

from sage.matrix.constructor import matrix
from sage.matrix.matrix2 import Matrix
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._constants import Tower


def determinant(vectors: Matrix) -> MPolynomial:
    """Return Δ for the rows of ``vectors``."""
    n, length = vectors.dimensions()
    ring = PolynomialRing(vectors.base_ring(), n, Tower(vectors.base_ring()).fresh_names("x", range(1, n + 1)))
    shifts = [[0] * i + [*ring.gens(), 1] + [0] * (length - n - 1 - i) for i in range(length - n)]
    return matrix(ring, shifts + [list(v) for v in vectors.rows()]).det()
