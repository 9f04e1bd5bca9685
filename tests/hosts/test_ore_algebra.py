"""Our desingularize stands in for ore_algebra's own."""

import random
from contextlib import contextmanager

import operators
import pytest
from algebras import KINDS, R, x
from processes import run_in_sage
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import ore_desing

pytestmark = pytest.mark.ore_algebra


def generator(ring, name):
    from ore_algebra import OreAlgebra

    return OreAlgebra(ring, name).gen()


@contextmanager
def original_method():
    ore_desing.uninstall()
    try:
        yield
    finally:
        ore_desing.install()


def test_its_argument_conventions():
    L = x * generator(R, "Dx") - 3
    assert L.desingularize(m=-1) == L.desingularize(-1) == L.desingularize()
    assert L.desingularize(m=2) == L.desingularize(2) != L.desingularize()


def test_a_result_over_fractions_has_polynomial_coefficients():
    L = generator(R.fraction_field(), "Dx") - 1 / x
    with original_method():
        theirs = L.desingularize()
    assert L.desingularize().parent() is theirs.parent()
    assert L.desingularize() == theirs.parent().gen() ** 2


@pytest.mark.parametrize("name", ["Dx", "Sx", "Tx", "Fx"])
def test_its_named_algebras(name):
    G = generator(ZZ["x"], name)
    t = G.base_ring().gen()
    L = {"Dx": (t - 1) * G - 2, "Sx": (t - 1) * G - t - 1, "Tx": (t - 1) * G - 2 * t, "Fx": (t - 1) * G - 2}[name]
    M = L.desingularize()
    assert (M.parent(), M.order(), M.leading_coefficient()) == (L.parent(), 3, 1)
    assert not M % L


def test_a_finite_field_goes_to_the_original_without_n():
    t = GF(1000003)["x"].gen()
    L = t * generator(t.parent(), "Sx") - (t + 1) * (t**2 + 1)

    def answer():
        set_random_seed(0)
        random.seed(0)
        try:
            return L.desingularize()
        except Exception:
            return None

    with original_method():
        theirs = answer()
    assert answer() == theirs
    assert L.desingularize(m=1).leading_coefficient() == 1
    with pytest.raises(ValueError, match="characteristic 1000003; pass n"):
        L.removable_factors()


def test_calls_that_its_own_method_takes():
    from ore_algebra import OreAlgebra

    L = x * generator(R, "Dx") - 1
    assert L.desingularize(-2) == L.desingularize(m=-7) == L.desingularize(-infinity) == L.desingularize()
    for ring in (R, R.fraction_field()):
        zero = generator(ring, "Dx").parent().zero()
        assert zero.desingularize() == zero.desingularize(1) == 0
    Q = OreAlgebra(R, "Qx", q=-1).gen()
    assert ((x - 1) * Q - (x + 1)).desingularize().leading_coefficient() == 1
    t = PolynomialRing(QQ, 1, "x").gen()
    assert (t * generator(t.parent(), "Dx") - 1).desingularize().list() == [0, 0, 1]
    mahler = x * OreAlgebra(R, ("M", {x: x**2}, {})).gen() - 1
    assert mahler.desingularize(0) == mahler


def test_the_import_hook_is_transparent():
    assert run_in_sage("""
        import pkgutil, sys, warnings, ore_desing
        warnings.simplefilter("ignore")
        print(pkgutil.get_data("ore_algebra", "__init__.py") is not None)
        print(hasattr(sys.modules["ore_algebra.ore_operator"].OreOperator, "removal_orders"))
    """) == ["True", "True"]
    assert run_in_sage("""
        import sys, warnings, ore_desing
        warnings.simplefilter("ignore")
        class Old:
            def find_module(self, *arguments):
                return None
        sys.meta_path.insert(1, Old())
        import ore_algebra
        print(hasattr(ore_algebra.OreAlgebra(R, "Dx").gen(), "removal_orders"))
    """) == ["True"]


def test_split_leading_coefficient_gives_the_same_split():
    from ore_algebra.analytic.differential_operator import DifferentialOperator

    algebra = generator(R, "Dx").parent()
    samples = [algebra(L) for L in operators.samples(KINDS["d/dx"], 2, seed=13)]
    samples.append(algebra([QQ(1) / 3, (2 * x + 1) * x]).lclm(algebra([-5, 3 * x - 1])))

    def splits():
        return [DifferentialOperator(L).split_leading_coefficient() for L in samples]

    with original_method():
        theirs = splits()
    assert splits() == theirs
