"""The shortcuts over QQ, against the general route and on input that makes their primes unlucky."""

from random import Random

import operators
import pytest
import reference
from algebras import KINDS, RATIONAL, R, generator, x
from operators import dense, large_lclm
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ore_desing._arithmetic import Arithmetic, RationalArithmetic, arithmetic_of
from ore_desing._arithmetic.modular.lifting import lifted_quotient
from ore_desing._arithmetic.modular.primes import FIRST_RING
from ore_desing._arithmetic.modular.products import interpolated_combination
from ore_desing._arithmetic.rows import weighted_sum

PRIME = FIRST_RING.characteristic()
Z = ZZ["x"]


@pytest.mark.parametrize("name", RATIONAL)
def test_the_general_route_gives_the_same(name, monkeypatch):
    kind = KINDS[name]
    samples = [kind.operator(L) for L in operators.samples(kind, 1, seed=12)]
    if kind.is_affine:
        samples.append(kind.operator(large_lclm(kind, 0)))

    def answers():
        return [(L.removal_orders(2), reference.primitive(kind, L.desingularize(2).list())) for L in samples]

    tuned = answers()
    monkeypatch.setattr("ore_desing._arithmetic.RationalArithmetic", Arithmetic)
    monkeypatch.setattr("ore_desing._hosts._latest", [])
    monkeypatch.setattr("ore_desing._removal.elimination.modular_filter._PAYS_FROM", float("inf"))
    assert answers() == tuned


@pytest.mark.parametrize("degrees", [(3, 20, 12), (25, 2, 12), (12, 12, 12), (5, 5, 30), (0, 1, 1)])
@pytest.mark.parametrize("bits", [2, 100, 1000])
def test_lifted_quotient(degrees, bits):
    random = Random(bits)
    a, b, modulus = (dense(random, degree, bits) for degree in degrees)
    modulus //= modulus.content()
    for a, b, modulus in [(a, b, modulus), [f(Z.gen() ** 2) for f in (a, b, modulus)], (a * b + modulus, b, modulus)]:  # noqa: B020
        numerator, denominator = lifted_quotient(a, b, modulus)
        assert numerator.degree() < modulus.degree()
        assert not R(b * numerator - a * denominator) % R(modulus)


def test_quotients_for_which_the_prime_is_unlucky():
    random, arithmetic = Random(0), RationalArithmetic(R)
    a, b, modulus = (R(dense(random, 12, 10)) for _ in range(3))
    for arguments in [
        (a, b + PRIME * x**13, modulus),
        (a, b, modulus + PRIME * x**13),
        (a, modulus + PRIME * b, modulus),
        (a, PRIME * b, modulus),
        (a / PRIME, b, modulus),
        (R.zero(), b, modulus),
        (a * x**30, b, modulus),
    ]:
        assert arithmetic.quotient_modulo(*arguments) == Arithmetic(R).quotient_modulo(*arguments)


@pytest.mark.parametrize("names", ["q", "a,b"])
@pytest.mark.parametrize("degrees", [(1, 2, 3), (6, 1, 3), (2, 4, 3)])
def test_quotients_with_parameters(names, degrees):
    field, random = QQ[names].fraction_field(), Random(0)
    ring = field["x"]

    def constant():
        return sum(random.randint(-3, 3) * t ** random.randint(0, 2) for t in field.gens()) + QQ(1) / 2

    a, b, modulus = (ring([constant() for _ in range(degree + 1)]) for degree in degrees)
    arithmetic = arithmetic_of(QQ, field.variable_names(), "x")
    quotient = ring(arithmetic.quotient_modulo(*map(arithmetic.ring, (a / field.gen(), b, modulus))).list())
    assert quotient.degree() < 3 and not (quotient * b - a / field.gen()) % modulus


def test_interpolation_steps_around_integer_roots():
    random = Random(0)
    divisor = Z(x * (x - 3) * (x + 2)) * dense(random, 4, 10)
    cofactors = {m: dense(random, 6, 500) for m in range(2)}
    rows = {m: {i: divisor * dense(random, i, 5) for i in range(m, 3)} for m in range(2)}
    expected = {i: f // divisor for i, f in weighted_sum(cofactors, rows).items()}
    assert interpolated_combination(cofactors, rows, divisor) == expected


@pytest.mark.parametrize("p", [x, x**7 + x + 1, PRIME * x**7 + x + 1, x**7 + PRIME], ids=str)
def test_exponents_and_shifts_that_are_small_only_modulo_the_prime(p):
    D, S, monic = generator("d/dx"), generator("shift"), p.monic()
    for offset, orders in ((0, [3]), (-PRIME, []), (PRIME / 2, [])):
        assert (p * D - (3 + offset) * p.derivative()).removal_orders() == {monic: orders}
        assert (p * S - p(x + 3 + offset)).removal_orders() == {monic: orders}
    assert (p * D - (3 + PRIME) * p.derivative()).removal_orders(5) == {monic: []}


@pytest.mark.parametrize("p", [x, x**7 + x + 1, PRIME * x**7 + x + 1], ids=str)
def test_obstructions_that_vanish_only_modulo_the_prime(p):
    kind = KINDS["shift"]
    for middle, orders in ((0, [2]), (PRIME, []), (1 / PRIME, [])):
        coefficients = [p(x + 2), R(middle), p]
        assert reference.removal_orders(kind, coefficients, reference.goes(kind, coefficients, 2))[p.monic()] == orders
        assert kind.operator(coefficients).removal_orders() == {p.monic(): orders}


@pytest.mark.parametrize("name", ["d/dx", "shift"])
def test_a_large_factor_goes_at_order_one(name):
    kind = KINDS[name]
    coefficients = large_lclm(kind, 1)
    multiple = kind.coefficients(kind.operator(coefficients).desingularize())
    assert (len(multiple), coefficients[-1].degree(), multiple[-1].degree()) == (6, 24, 8)
    assert reference.is_left_multiple(kind, multiple, coefficients)
