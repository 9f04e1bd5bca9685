"""
Remove k copies of a prime p that σ fixes, from k relations modulo p.

Relations Q_i of orders n_1 < … < n_k = N give removers Q_i/p. Give p⁻ʲ∂ᵐ the weight m + j − 1.
A left factor ∂ raises weights by one and deepens poles, and the terms of the top weight in
∂^(N − n_i)·Q_i/p form a Vandermonde matrix. So some combination has lost its k − 1 leading
coefficients and starts with p⁻ᵏ∂^(N − k + 1). Each lower weight is cleared in the same way.
"""

from __future__ import annotations

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement

from .._arithmetic import Row
from .._elimination.term import Term
from .._ore import Algebra
from .._ore.operator import add_to


def deep_pole_terms(algebra: Algebra, prime: Polynomial, relations: list[Row], leading: RingElement) -> list[Term]:
    """Return terms whose sum, modulo K[x][∂], has order N − k + 1 and the coefficient ``leading`` there."""
    k, top = len(relations), max(relations[-1])
    lowest = top - k + 1
    missing, terms = {lowest: leading}, []
    for weight in range(top, lowest - 1, -1):
        columns = range(lowest, weight + 1)
        trials = [Term(weight - max(Q), Q, prime) for Q in relations[: len(columns)]]
        system = [_poles(_head(algebra, trial, lowest), prime, weight, columns) for trial in trials]
        solution = _solve(algebra, prime, system, _poles(missing, prime, weight, columns))
        for trial, scalar in zip(trials, solution):
            if scalar:
                terms.append(trial._replace(cofactors={m: f * scalar % prime for m, f in trial.cofactors.items()}))
                if weight > lowest:
                    add_to(missing, _head(algebra, terms[-1], lowest), -algebra.ring.one())
    return terms


def _head(algebra: Algebra, term: Term, lowest: int) -> Row:
    """Return the coefficients of ``term`` from ∂^lowest upwards, as rational functions."""
    row = {m: f / term.divisor for m, f in term.cofactors.items() if m + term.shift >= lowest}
    for left in range(term.shift - 1, -1, -1):
        row = {m: f for m, f in algebra.raised(row).items() if m + left >= lowest}
    return row


def _poles(row: Row, prime: Polynomial, weight: int, columns: range) -> list[Polynomial]:
    """Return the coefficients, modulo the prime, of the terms of this weight; ``row`` has no higher one."""
    zero = prime.parent().zero()
    return [prime.parent()(row.get(m, zero) * prime ** (weight - m + 1)) % prime for m in columns]


def _solve(
    algebra: Algebra, prime: Polynomial, vectors: list[list[Polynomial]], target: list[Polynomial]
) -> list[Polynomial]:
    """Return the coordinates of ``target`` in the basis ``vectors`` modulo the prime."""
    # Sage's matrices over K[x]/(p) would first prove p irreducible and then invert every pivot.
    equations = [list(equation) for equation in zip(*vectors, target)]
    for j in range(len(vectors)):
        pivot = equations.pop(next(i for i in range(j, len(equations)) if equations[i][j]))
        pivot = [algebra.arithmetic.quotient_modulo(f, pivot[j], prime) for f in pivot]
        equations = [[(f - equation[j] * g) % prime for f, g in zip(equation, pivot)] for equation in equations]
        equations.insert(j, pivot)
    return [equation[-1] for equation in equations]
