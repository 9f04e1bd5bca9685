"""One algebra of each kind, in either host."""

from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.rational_field import QQ

R = QQ["x"]
x = R.gen()
_ONE_PARAMETER = QQ["q"].fraction_field()
_TWO_PARAMETERS = QQ["a", "b"].fraction_field()
_GAUSSIAN = QuadraticField(-1, "i")
_SQRT2 = QuadraticField(2, "s")


class Kind:
    """The rule ∂·x = sigma·∂ + delta, each given as a function of x and the first generator of the constants."""

    def __init__(self, sigma, delta, constants=QQ, bounded=True):
        self.ring, self.bounded = constants["x"], bounded
        self.x = self.ring.gen()
        self.sigma, self.delta = (self.ring(f(self.x, constants.gen())) for f in (sigma, delta))
        self.is_affine = self.sigma.degree() == 1

    def algebra(self, host="sage", base="field"):
        ring = {"field": self.ring, "integers": ZZ["x"], "fractions": self.ring.fraction_field()}[base]
        is_twisted = self.sigma != self.x and self.delta
        if host == "sage" and is_twisted and self.delta % (self.sigma - self.x):
            ring = self.ring.fraction_field()
        sigma, delta = ring(self.sigma), ring(self.delta)
        if host == "ore_algebra":
            from ore_algebra import OreAlgebra

            return OreAlgebra(ring, ("g", {ring.gen(): sigma}, {ring.gen(): delta}))
        if self.sigma == self.x:
            return OrePolynomialRing(ring, delta * ring.derivation(ring.gen()), "g")
        twist = ring.hom([sigma])
        if is_twisted:
            twist = ring.derivation(ring(self.delta / (self.sigma - self.x)), twist=twist)
        return OrePolynomialRing(ring, twist, "g")

    def operator(self, coefficients, host="sage", base="field"):
        algebra = self.algebra(host, base)
        return algebra([algebra.base_ring()(f) for f in coefficients])

    def coefficients(self, operator):
        """Fails unless the coefficients are polynomials."""
        return [self.ring(f) for f in operator.list()]

    def shifted(self, f, n=1):
        for _ in range(n):
            f = f(self.sigma)
        return f


KINDS = {
    "d/dx": Kind(lambda x, c: x, lambda x, c: 1),
    "3 d/dx": Kind(lambda x, c: x, lambda x, c: 3),
    "euler": Kind(lambda x, c: x, lambda x, c: x),
    "(x^2+1) d/dx": Kind(lambda x, c: x, lambda x, c: x**2 + 1),
    "shift": Kind(lambda x, c: x + 1, lambda x, c: 0),
    "shift by -1/2": Kind(lambda x, c: x - QQ(1) / 2, lambda x, c: 0),
    "difference": Kind(lambda x, c: x + 1, lambda x, c: 1),
    "shift with delta x^2": Kind(lambda x, c: x + 1, lambda x, c: x**2),
    "2-shift": Kind(lambda x, c: 2 * x, lambda x, c: 0),
    "2-jackson": Kind(lambda x, c: 2 * x, lambda x, c: 1),
    "affine": Kind(lambda x, c: 3 * x + 1, lambda x, c: 0),
    "affine with delta": Kind(lambda x, c: -x / 2 + 3, lambda x, c: x + 1),
    "affine with vanishing delta": Kind(lambda x, c: 2 * x + 1, lambda x, c: x + 1),
    "reflection": Kind(lambda x, c: 1 - x, lambda x, c: 0),
    "(-1)-jackson": Kind(lambda x, c: -x, lambda x, c: 1),
    "mahler": Kind(lambda x, c: x**2, lambda x, c: 0, bounded=False),
    "example 7.5": Kind(lambda x, c: x**2, lambda x, c: 1 - x, bounded=False),
    "d/dx over Q(i)": Kind(lambda x, c: x, lambda x, c: 1, _GAUSSIAN),
    "i-shift": Kind(lambda x, c: c * x, lambda x, c: 0, _GAUSSIAN),
    "(1+sqrt 2)-shift": Kind(lambda x, c: (1 + c) * x, lambda x, c: 0, _SQRT2),
    "q-shift": Kind(lambda x, c: c * x, lambda x, c: 0, _ONE_PARAMETER),
    "q-jackson": Kind(lambda x, c: c * x, lambda x, c: 1, _ONE_PARAMETER),
    "shift by a": Kind(lambda x, c: x + c, lambda x, c: 0, _TWO_PARAMETERS),
    "d/dx over Q(a,b)": Kind(lambda x, c: x, lambda x, c: 1, _TWO_PARAMETERS),
}
RATIONAL = [name for name, kind in KINDS.items() if kind.ring is R]
RECURRENCES = [name for name, kind in KINDS.items() if kind.is_affine and not kind.delta]


def generator(name, host="sage", base="field"):
    return KINDS[name].algebra(host, base).gen()
