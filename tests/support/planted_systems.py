"""Seeded systems whose poles are known, since they come from a transformation of a chosen normal form."""

from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix, identity_matrix


def random_matrix(ring, random, size, degree):
    x = ring.gen()
    entry = lambda: sum(random.randint(-3, 3) * x**k for k in range(degree + 1))  # noqa: E731
    return matrix(ring, size, size, [entry() for _ in range(size**2)])


def unimodular(ring, random, size):
    lower, upper = (random_matrix(ring, random, size, degree) for degree in (0, 1))
    for i in range(size):
        lower[i, i] = upper[i, i] = 1
        for j in range(i):
            lower[j, i] = upper[i, j] = 0
    return lower * upper


def with_exponents(ring, random, powers):
    """A transformation whose Smith form has these entries."""
    field = ring.fraction_field()
    return (
        unimodular(ring, random, len(powers)) * diagonal_matrix(field, powers) * unimodular(ring, random, len(powers))
    )


def derivative(M, x):
    return M.apply_map(lambda f: (f.numerator().derivative(x) - f * f.denominator().derivative(x)) / f.denominator())


def gauged(B, T):
    """The A of which T makes B."""
    return (T * B + derivative(T, T.base_ring().ring().gen())) * T.inverse()


def is_identity(T):
    return identity_matrix(T.nrows()) == T
