"""Lemma 5, Theorem 6 with indeterminates, and the classical algorithm."""

from itertools import product
from random import Random

import operators
import pytest
import reference
from algebras import KINDS, R, generator, x
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

import ore_desing


@pytest.mark.parametrize("field", [QQ, GF(3)], ids=str)
def test_lemma_determinant_is_nonzero_exactly_for_independent_vectors(field):
    random, independent = Random(0), []
    for n, m, _ in product(range(1, 4), range(4), range(12)):
        vectors = matrix(field, [[random.choice([0, 0, 1, -1]) for _ in range(n + m)] for _ in range(n)])
        independent.append(vectors.rank() == n)
        delta = ore_desing.lemma_determinant(vectors.rows())
        assert bool(delta) == independent[-1]
        assert delta.parent().variable_names() == tuple(f"x_{i + 1}" for i in range(n))
    assert True in independent and False in independent


@pytest.mark.parametrize("name", ["d/dx", "shift", "2-jackson", "example 7.5", "q-shift", "d/dx over Q(i)"])
def test_generic_lclm_has_the_multiplicities_of_theorem_6(name, host):
    kind = KINDS[name]
    for coefficients in operators.samples(kind, 1, seed=5):
        for n in (1, 2) if operators.is_light(kind) else (1,):
            M = ore_desing.generic_lclm(kind.operator(coefficients, host), n)
            values = [101, 1009][:n]
            polynomials = M.base_ring().ring() if M.base_ring().is_field() else M.base_ring()
            special = [kind.ring([c(*values) for c in polynomials(f).list()]) for f in M.list()]
            expected = reference.lclm(kind, coefficients, [*values, 1])
            assert reference.primitive(kind, special) == expected
            shifted, h = kind.shifted(coefficients[-1], n), reference.goes(kind, coefficients, n)
            assert special[-1].gcd(shifted).monic() == (shifted // h[n]).monic()


@pytest.mark.parametrize("name", ["d/dx", "shift", "2-shift", "example 7.5"])
def test_unlucky_conditions_vanish_exactly_for_unlucky_operators(name):
    kind, verdicts = KINDS[name], set()
    for coefficients, n in product(operators.samples(kind, 1, seed=6), (1, 2)):
        L = kind.operator(coefficients)
        conditions = ore_desing.unlucky_conditions(L, n)
        assert set(conditions) == {p.monic() for p, _ in coefficients[-1].factor()}
        for constants in product(range(-1, 2), repeat=n):
            u = ore_desing.multiplier(L, kind.operator([*constants, 1]))
            for p, polynomials in conditions.items():
                is_unlucky = u.gcd(kind.shifted(p, n)).degree() > 0
                assert all(f(*constants) == 0 for f in polynomials) == is_unlucky
                verdicts.add(is_unlucky)
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", ["d/dx", "3 d/dx", "euler", "d/dx over Q(i)"])
def test_classical_algorithm_removes_exactly_the_apparent_singularities(name, host):
    kind, outcomes = KINDS[name], set()
    for coefficients in operators.samples(kind, 3, seed=7):
        L = kind.operator(coefficients, host)
        for p, orders in L.removal_orders().items():
            is_apparent = len(orders) == coefficients[-1].valuation(p)
            outcomes.add(is_apparent)
            if is_apparent:
                multiple = kind.coefficients(ore_desing.classical_desingularize(L, p))
                assert multiple[-1] % p
                assert len(multiple) == len(coefficients) + orders[-1]
                assert reference.is_left_multiple(kind, multiple, coefficients)
            else:
                with pytest.raises(ore_desing.NotRemovableError):
                    ore_desing.classical_desingularize(L, p)
    assert outcomes == {True, False}


def test_classical_algorithm_refuses_a_logarithm():
    D = generator("d/dx")
    with pytest.raises(ore_desing.NotRemovableError, match="too few power series solutions"):
        ore_desing.classical_desingularize(x * D**2 - D + R(1), x)
