"""
The ideal of the values at which σⁿ(p) divides h_n = d_n / d_(n−1).

Away from the excluded values each prime keeps its degree and has no root in common with another one
in the rows' leading coefficients, so the same rows are singular there as in general.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial, reduce
from math import comb
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._arithmetic.fields.generic import split_off
from ..._arithmetic.fields.parametric import ParametricArithmetic
from ..._arithmetic.ore import Operator
from .minors import minors

Ideal = Any  # of Singular


class Locus:
    """
    Where ``factor`` goes from ``operator`` at order at most n. ``others`` must not meet it either.

    The ``conditions`` and the ``excluded`` values are ideals in a ring of x and the parameters, and free of x.
    """

    def __init__(self, operator: Operator, factor: Polynomial, n: int, others: Iterable[Polynomial]) -> None:
        algebra, arithmetic = operator.algebra, operator.algebra.arithmetic
        assert isinstance(arithmetic, ParametricArithmetic)
        self._operator, self._n, self._arithmetic, self._flat = operator, n, arithmetic, arithmetic.flat
        self._ring = PolynomialRing(arithmetic.scalars, self._flat.count, "v")
        #: The irreducible polynomials in the parameters whose zeros are excluded.
        self._walls: list[Any] = []
        self._further: list[Ideal] = []
        targets = arithmetic.factor(algebra.sigma(factor, n))
        for f in (*operator.coefficients, factor, algebra.sigma_x, algebra.delta_x):
            self._exclude(f.bottom)
        for f in (factor, algebra.sigma_x):
            self._exclude(f.head)
        self._exclude(operator.leading.content_of_top)
        primes = [p for f in (operator.leading, *others) for p, _ in arithmetic.factor(f)]
        shifts = [0] if algebra.is_differential else range(n + 1)
        neighbours = [g for p in primes for m in shifts for g, _ in arithmetic.factor(algebra.sigma(p, m))]
        for g, copies in targets:
            self._exclude(g.head)
            needs_derivation = algebra.is_differential and copies > 1
            for other in (g.derivative(), *neighbours, *[algebra.delta_x] * needs_derivation):
                self._exclude(self._resultant(split_off(other, g)[1], g) if other else self._flat.one)
        total = sum((self._at(g, copies) for g, copies in targets), self._ring.ideal(0))
        for ideal in self._further:
            total = _saturated(total, ideal)
        self.conditions = _radical(self._away_from_walls(total))
        walls = self._ring.ideal(prod(map(self._element, self._walls), self._ring.one()))
        self.excluded = reduce(lambda a, b: a.intersection(_radical(b)), self._further, walls)

    def _resultant(self, f: Polynomial, prime: Polynomial) -> Any:
        return self._flat.resultant(f.top, prime.top) if f.degree() > 0 else f.top

    def _off_walls(self, f: Any) -> Any:
        """Return ``f`` without the factors that vanish only at excluded values."""
        for wall in self._walls:
            while f and (quotient := self._flat.quotient_if_exact(f, wall)) is not None:
                f = quotient
        return f

    def _exclude(self, f: Any) -> None:
        if not (rest := self._off_walls(f)).is_constant():
            self._walls += [wall for wall, _ in self._flat.factor(rest)]

    def _is_unit(self, prime: Polynomial, f: Polynomial) -> bool:
        return bool(self._off_walls(self._resultant(f % prime, prime)).is_constant())

    def _element(self, f: Any) -> MPolynomial:
        return self._ring(dict(self._flat.terms(f)))

    def _away_from_walls(self, ideal: Ideal) -> Ideal:
        for wall in self._walls:
            ideal = _saturated(ideal, self._ring.ideal(self._element(wall)))
        return ideal

    def _divisible(self, residues: list[Polynomial], modulus: Polynomial) -> Ideal:
        """Return where ``modulus`` divides all ``residues``."""
        parts = (self._off_walls(part) for f in residues for part in (f % modulus).parts)
        return self._ring.ideal([*map(self._element, parts)] or [0])

    def _at(self, prime: Polynomial, copies: int) -> Ideal:
        operator, algebra, n = self._operator, self._operator.algebra, self._n
        of_rows = partial(minors, operator, prime=prime, is_unit=partial(self._is_unit, prime))
        is_ordinary = algebra.is_differential and algebra.has_order_bound and algebra.delta_x % prime
        if is_ordinary or (copies == 1 and not (algebra.sigma_x - algebra.x) % prime):
            # Copy j goes at order n if the rows up to n + j − 1 have j relations modulo the prime.
            return self._divisible(of_rows(n + copies, copies - 1, precision=1), prime)
        depth = sum(split_off(operator.row(m)[operator.order + m], prime)[0] for m in range(n))
        below, whole = (of_rows(rows, 0, precision=depth + copies) for rows in (n, n + 1))
        # Where d_(n−1) has s copies, d_n must have s + copies. What the closure of that adds is excluded.
        lower = [self._divisible(below, prime**s) for s in range(depth + 1)]
        upper = [self._divisible(whole, prime ** (s + copies)) for s in range(depth + 1)]
        strata = [*(_saturated(a, b) for a, b in zip(upper, lower[1:])), upper[-1]]
        ideal = self._away_from_walls(reduce(lambda a, b: a.intersection(b), strata))
        for s in range(1, depth + 1):
            uneven = [_saturated(self._at_one_root(below, prime, s), lower[s])] if prime.degree() > 1 else []
            for exception in map(self._away_from_walls, [_saturated(ideal + lower[s], upper[s]), *uneven]):
                self._further += [exception] * (not exception.is_one())
        return ideal

    def _at_one_root(self, residues: list[Polynomial], prime: Polynomial, order: int) -> Ideal:
        """Return where all ``residues`` vanish to this order at some root of ``prime``."""
        taylor = [
            self._ring({(i - j, *e): c * comb(i, j) for (i, *e), c in self._flat.terms(f.top).items() if i >= j})
            for f in residues
            for j in range(order)
        ]
        return self._ring.ideal([self._element(prime.top), *taylor]).elimination_ideal([self._ring.gen()])


def _saturated(ideal: Ideal, by: Ideal) -> Ideal:
    """Return the ideal of the closure of the zeros of ``ideal`` that are none of ``by``."""
    if by.is_zero():
        return ideal.ring().ideal(1)
    return ideal if ideal.is_zero() else ideal.saturation(by)[0]


def _radical(ideal: Ideal) -> Ideal:
    basis, ring = ideal.groebner_basis(), ideal.ring()
    if len(basis) > 1:
        return ring.ideal(ideal.radical().groebner_basis())
    return ring.ideal(prod((p for p, _ in basis[0].factor(proof=False)), ring.one()) if basis and basis[0] else 0)
