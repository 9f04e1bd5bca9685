"""Every supported kind of base ring, with a map to a large prime field that uses nothing of ore_desing."""

from functools import cache

import pytest
from sage.categories.function_fields import FunctionFields
from sage.categories.number_fields import NumberFields
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.constructor import FunctionField
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.number_field.order import Order
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

LARGE = GF(next(p for p in range(120 * 10**15 + 1, 10**18, 120) if ZZ(p).is_prime()))
_y = QQ["y"].gen()
_SQRT2 = QuadraticField(2, "r")
_GAUSSIAN = QuadraticField(-1, "i")


def _relative():
    return _SQRT2.extension(_SQRT2["y"].gen() ** 2 - 3, "s")


def _algebraic_functions(below=QQ):
    field = FunctionField(below, "t")
    return field.extension(field["y"].gen() ** 2 - field.gen(), "w")


def _two_roots():
    field = _algebraic_functions()
    return field.extension(field["y"].gen() ** 2 - field.gen() - 1, "v")


def cyclotomic():
    return pytest.importorskip("sage.libs.gap.libgap", reason="the universal cyclotomic field needs GAP") and (
        pytest.importorskip("sage.rings.universal_cyclotomic_field").UniversalCyclotomicField()
    )


def _over(constants, constant=lambda K: K.gens()[-1], **options):
    def make():
        K = constants()
        ring = PolynomialRing(K, "x", **options)
        return ring, ring.gen(), ring(constant(K))

    return make


def _named(make_ring, constant="a"):
    def make():
        ring = make_ring()
        return ring, ring("x"), ring(constant)

    return make


def _of_all(K):
    return K.gens()[-1] + 2 * K.base_ring().gens()[0]


#: Each gives the base ring, its variable, and a constant.
RINGS = {
    "QQ": _over(lambda: QQ, lambda K: 17),
    "ZZ": _over(lambda: ZZ, lambda K: 17),
    "ZZ[a]": _over(lambda: ZZ["a"]),
    "QQ[a][b]": _over(lambda: QQ["a"]["b"], _of_all),
    "QQ[a,b][c]": _over(lambda: QQ["a,b"]["c"], _of_all),
    "ZZ[a][b,c]": _over(lambda: ZZ["a"]["b,c"], _of_all),
    "QQ(a)[b]": _over(lambda: QQ["a"].fraction_field()["b"], lambda K: K.gen() / K.base_ring().gen()),
    "QQ(a)(b)": _over(lambda: QQ["a"].fraction_field()["b"].fraction_field(), _of_all),
    "QQ(a,b)": _over(lambda: QQ["a,b"].fraction_field(), lambda K: 3 * K.gen(0) / (2 * K.gen(1) + 1)),
    "Frac ZZ[a]": _over(lambda: ZZ["a"].fraction_field(), lambda K: K.gen() / 3),
    "sparse over sparse": _over(lambda: PolynomialRing(QQ, "a", sparse=True), sparse=True),
    "QQ[a,1/a]": _over(lambda: LaurentPolynomialRing(QQ, "a"), lambda K: K.gen() + ~K.gen()),
    "QQ(sqrt 2)": _over(lambda: _SQRT2),
    "non-monic": _over(lambda: NumberField(3 * _y**2 - 2, "n")),
    "relative": _over(_relative, _of_all),
    "ZZ[i]": _over(_GAUSSIAN.maximal_order, lambda K: K(_GAUSSIAN.gen())),
    "ZZ[3i]": _over(lambda: _GAUSSIAN.order(3 * _GAUSSIAN.gen()), lambda K: K(3 * _GAUSSIAN.gen())),
    "QQ[t]/(t^2-2)": _over(lambda: QQ["y"].quotient(_y**2 - 2, "r")),
    "QQ(sqrt 2)[t]/(t^2-3)": _over(lambda: _SQRT2["y"].quotient(_SQRT2["y"].gen() ** 2 - 3, "s"), _of_all),
    "QQ(sqrt 2)[a]": _over(lambda: _SQRT2["a"], _of_all),
    "relative(a)": _over(lambda: _relative()["a"].fraction_field(), _of_all),
    "QQbar": _over(lambda: QQbar, lambda K: K(2).sqrt()),
    "AA": _over(lambda: AA, lambda K: K(2).sqrt()),
    "QQbar(a,b)": _over(lambda: QQbar["a,b"].fraction_field(), lambda K: K.gen(1) + QQbar(2).sqrt()),
    "AA[a]": _over(lambda: AA["a"], lambda K: K.gen() * AA(2).sqrt()),
    "universal cyclotomic": _over(cyclotomic, lambda K: K.gen(5)),
    "universal cyclotomic[a]": _over(lambda: cyclotomic()["a"], lambda K: K.gen() + K.base_ring().gen(5)),
    "function field": _over(lambda: FunctionField(QQ, "t")),
    "QQ(t, sqrt t)": _over(_algebraic_functions),
    "QQ(t, sqrt t)[a]": _over(lambda: _algebraic_functions()["a"], _of_all),
    "QQ(t, sqrt t, v)": _over(_two_roots),
    "QQ[a,x]": _named(lambda: QQ["a,x"]),
    "ZZ[x,a]": _named(lambda: ZZ["x,a"]),
    "QQ(x,a)": _named(lambda: QQ["x,a"].fraction_field()),
    "QQ[x] as multivariate": _named(lambda: PolynomialRing(QQ, 1, "x"), 17),
    "QQ(x) as function field": lambda: (field := FunctionField(QQ, "x"), field.gen(), field(17)),
    "Frac QQ[a][x]": _named(lambda: QQ["a"]["x"].fraction_field()),
    "QQ[x,1/x]": lambda: (ring := LaurentPolynomialRing(QQ, "x"), ring.gen(), ring(17)),
    "GF(2)": _over(lambda: GF(2), lambda K: 1),
    "GF(7)": _over(lambda: GF(7), lambda K: 4),
    "ZZ/11": _over(lambda: Zmod(11), lambda K: 3),
    "GF(9)": _over(lambda: GF(9, "z")),
    "GF(2^40)": _over(lambda: GF(2**40, "z")),
    "GF(large)": _over(lambda: LARGE, lambda K: 12345),
    "GF(10007)(a)": _over(lambda: GF(10007)["a"].fraction_field()),
}

_ROOT_OF_T = LARGE(987654321) ** 2 - 1
_VALUES = {
    "a": LARGE(10**9 + 7), "b": LARGE(314159265358), "c": LARGE(271828182845),
    "t": _ROOT_OF_T**2, "w": _ROOT_OF_T, "v": LARGE(987654321),
    "r": LARGE(2).sqrt(), "s": LARGE(3).sqrt(), "i": LARGE(-1).sqrt(), "n": (LARGE(2) / 3).sqrt(),
    "zeta5": LARGE.zeta(5), "a_0": 5,
}  # fmt: skip


@cache
def target(ring):
    """The polynomials that ``ring`` is compared with: over a finite field itself, else over the large one."""
    if ring.characteristic() == 0:
        return LARGE["x"]
    return (ring.base_ring() if isinstance(ring.base_ring(), FiniteField) else GF(ring.characteristic()))["x"]


def specialized(f, polynomials):
    """The image of ``f`` in ``polynomials`` or their fractions."""
    ring = f.parent()
    if ring is ZZ or ring is QQ or isinstance(ring, (FiniteField, IntegerModRing_generic)):
        return polynomials(polynomials.base_ring()(f))
    if ring is QQbar or ring is AA:
        return specialized(_SQRT2(AA(f)), polynomials)
    if "Universal" in type(ring).__name__:
        return specialized(CyclotomicField(5)(f), polynomials)
    if isinstance(ring, Order):
        return specialized(ring.number_field()(f), polynomials)
    is_function = not isinstance(ring, FractionField_generic) and ring in FunctionFields()
    if isinstance(ring, FractionField_generic) or (is_function and ring.base_field() is ring):
        return specialized(f.numerator(), polynomials) / specialized(f.denominator(), polynomials)
    is_extension = is_function or ring in NumberFields() or isinstance(ring, PolynomialQuotientRing_generic)
    values = [polynomials.gen() if name == "x" else polynomials(int(_VALUES[name])) for name in ring.variable_names()]
    total = polynomials.zero()
    for exponents, c in enumerate(f.list()) if is_extension else f.dict().items():
        powers = zip(values, exponents if hasattr(exponents, "__len__") else [exponents])
        total += specialized(c, polynomials) * prod(value**e for value, e in powers)
    return total


def generator_over(ring, x, sigma, host="sage"):
    """The generator for d/dx, or for ``sigma`` if that moves x. Skips where the host has no such algebra."""
    try:
        if host == "ore_algebra":
            from ore_algebra import OreAlgebra

            return OreAlgebra(ring, ("G", {x: sigma}, {x: ring(int(sigma == x))})).gen()
        twist = ring.derivation(x) if sigma == x else ring.hom([sigma if g == x else g for g in ring.gens()])
        G = OrePolynomialRing(ring, twist, "G").gen()
        assert (G * G.parent()([x]))[1] == sigma
        return G
    except (TypeError, ValueError, NotImplementedError, AttributeError, ArithmeticError):
        pytest.skip("the host has no such algebra")
