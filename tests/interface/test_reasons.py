"""Each kind of sentence in a report, against a computation of its own."""

import re
from random import Random

import pytest
import reference
from algebras import KINDS, R, generator, x
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.qqbar import QQbar

FAR = 7  # no planted shift is longer


def reason(L, *arguments, **options):
    return L.singularity_report(*arguments, **options)[0].reason


def recurrences(kind, seed):
    random = Random(seed)
    primes = [kind.shifted(kind.x - 3, j) for j in range(4)] + [kind.x**2 + 5]
    for _ in range(12):
        ends = [prod(random.choices(primes, k=random.randint(1, 2))) for _ in range(2)]
        yield [ends[0], *[kind.ring(random.randint(0, 1))] * random.randint(0, 1), ends[1]]


@pytest.mark.parametrize("n", [None, 1, 2])
@pytest.mark.parametrize("name", ["shift", "2-shift", "reflection", "i-shift"])
def test_sentences_about_shifts(name, n):
    kind, seen = KINDS[name], set()
    for row in recurrences(kind, 0):
        primitive = reference.primitive(kind, row)
        orders = reference.removal_orders(kind, primitive, reference.goes(kind, primitive, FAR))
        for entry in kind.operator(row).singularity_report(n):
            if entry.factor not in orders:
                assert entry.reason == "a factor of all coefficients"
                continue
            text, gone = entry.reason, orders[entry.factor]
            shifts = [j for j in range(1, FAR) if not primitive[0] % kind.shifted(entry.factor, j)]
            assert ("primitive" in text) == (primitive[-1].degree() < row[-1].degree())
            assert ("no forward shift of it divides" in text) == (not shifts)
            for j in map(int, re.findall(r"shift by (\d+)", text)):
                assert j in shifts and str(kind.shifted(entry.factor, j).monic()) in text
            if "goes at any order" in text:
                assert len(gone) == sum(k > 0 for k in entry.removal_orders) and ("further" in text) == bool(gone)
            if shifts and entry.remaining:
                assert "goes at any order" in text or f"orders above {n} were not examined" in text
            seen.update(re.findall("no forward|shift by|any order|not examined", text))
    assert {"no forward", "shift by"} <= seen


def test_a_factor_that_stays_has_another_reason():
    S, match = generator("shift"), "the trailing coefficient has x + 3 (shift by 3)"
    assert reason(x * S - (x + 3)) == match
    assert reason(x * S**2 + S + x + 3) == f"{match}, but no copy goes at any order"
    assert reason(x * S - (x + 3), 2) == f"{match}; orders above 2 were not examined"
    assert reason(x * S - (x - 3)) == "no forward shift of it divides the trailing coefficient"
    assert reason(x * S - (x - 3), side="trailing") == "no backward shift of it divides the leading coefficient"
    assert reason(x * generator("d/dx") - 3, 2) == "exponents 3; orders above 2 were not examined"


def test_characteristic_p_claims_nothing_beyond_n():
    t = GF(7)["x"].gen()
    S = OrePolynomialRing(t.parent(), t.parent().hom([t + 1]), "S").gen()
    D = OrePolynomialRing(t.parent(), t.parent().derivation(), "D").gen()
    assert reason(t * S - (t - 3), 2) == "no forward shift of it by at most 2 divides the trailing coefficient"
    assert (t * S - (t - 3)).removal_orders(4) == {t: [4]}
    assert reason(t * D + 1, 2) == "by the minors up to order 2"


def indicial_polynomial(row, root):
    """From the lowest term of L applied to (x - root)^z."""
    z = root.parent()["z"].gen()
    moved = {i: f(z + root) for i, f in enumerate(row) if f}
    lowest = min(f.valuation() - i for i, f in moved.items())
    return sum(f[lowest + i] * prod(z - j for j in range(i)) for i, f in moved.items() if lowest + i >= 0)


@pytest.mark.parametrize("seed", range(12))
def test_sentences_about_exponents(seed):
    random, kind = Random(seed), KINDS["d/dx"]
    p = random.choice([x - 1, x**2 - 2, x**3 - x - 1])
    small = [R([random.randint(-2, 2), random.randint(0, 1)]) or R.one() for _ in range(2)]
    row = random.choice(
        [[small[0], p], [-2 * p.derivative(), p], [*small, p], [small[0], p * small[1], p**2], [*small, p**2]]
    )
    row = reference.primitive(kind, row)
    (entry,) = [entry for entry in kind.operator(row).singularity_report() if entry.factor == p]
    root = NumberField(p, "root").gen()
    indicial = root.parent()["z"](indicial_polynomial(row, root))
    constant = sorted(c for c, e in indicial.roots() for _ in range(e) if c.is_rational())
    assert entry.exponents == constant
    assert entry.reason.startswith("irregular") == (indicial.degree() < len(row) - 1)
    if found := re.search("among the roots of ([^;]*)", entry.reason):
        rest = indicial // prod((indicial.parent().gen() - c for c in constant), indicial.parent().one())
        assert not R(found[1])(indicial.parent().gen()) % rest


def test_exponents_at_each_algebraic_root():
    report = ((x**2 - 2) * generator("d/dx") - 1).singularity_report()
    assert report[0].reason == "one exponent that depends on the root, among the roots of x^2 - 1/8"
    assert all(8 * (1 / (2 * root)) ** 2 == 1 for root, _ in (x**2 - 2).roots(QQbar))


def test_matches_in_characteristic_p_stay_within_one_period():
    z = GF(3)["x"].gen()
    S = OrePolynomialRing(z.parent(), z.parent().hom([z + 1]), "S").gen()
    assert (z * S - (z + 2)).singularity_report(10)[0].matches == {2: z + 2}
