"""Slow answers from the definitions, by plain linear algebra. Nothing here uses ore_desing."""

from itertools import combinations

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.matrix.constructor import matrix


def raised(kind, row):
    """The coefficients of ∂ times ``row``."""
    product = [kind.ring.zero()] * (len(row) + 1)
    for i, f in enumerate(row):
        image = f(kind.sigma)
        product[i + 1] += image
        product[i] += kind.delta * (f.derivative() if kind.sigma == kind.x else (image - f) // (kind.sigma - kind.x))
    return product


def rows(kind, coefficients, n):
    """The rows L, ∂L, …, ∂ⁿL, padded to one length."""
    result = [[kind.ring(f) for f in coefficients]]
    for _ in range(n):
        result.append(raised(kind, result[-1]))
    return [row + [kind.ring.zero()] * (len(result[-1]) - len(row)) for row in result]


def gcd_of_minors(ring, matrix_rows):
    whole, divisor = matrix(ring, matrix_rows), ring.zero()
    for columns in combinations(range(whole.ncols()), whole.nrows()):
        divisor = divisor.gcd(whole.matrix_from_columns(columns).det())
        if divisor.degree() == 0:
            break
    return divisor.monic()


def goes(kind, coefficients, n):
    """The list of h_0, …, h_n: the quotients of successive gcds of maximal minors."""
    gcds = [kind.ring.one()] + [gcd_of_minors(kind.ring, rows(kind, coefficients, i)) for i in range(n + 1)]
    return [b // a for a, b in zip(gcds, gcds[1:])]


def removal_orders(kind, coefficients, h):
    orders = {}
    for p, multiplicity in kind.ring(coefficients[-1]).factor():
        least = [[i for i in range(len(h)) if not h[i] % kind.shifted(p, i) ** (k + 1)] for k in range(multiplicity)]
        orders[p.monic()] = [found[0] for found in least if found]
    return orders


def is_left_multiple(kind, multiple, coefficients):
    """Pseudo-division on the right."""
    remainder = [kind.ring(f) for f in multiple]
    for row in reversed(rows(kind, coefficients, len(multiple) - len(coefficients))):
        top = remainder.pop()
        remainder = [row[len(remainder)] * f - top * g for f, g in zip(remainder, row)]
    return not any(remainder)


def without_denominators(kind, entries):
    denominator = lcm([f.denominator() for f in map(kind.ring.fraction_field(), entries)])
    return [kind.ring(f * denominator) for f in entries]


def primitive(kind, coefficients):
    cleared = without_denominators(kind, coefficients)
    content = kind.ring(gcd(cleared))
    content *= (cleared[-1] // content).leading_coefficient()
    return [f // content for f in cleared]


def lclm(kind, first, second):
    """The primitive lclm, from the kernel of the Sylvester matrix, or None if the operators share a right factor."""
    stacked = rows(kind, first, len(second) - 1)
    whole = matrix(kind.ring, stacked + rows(kind, second, len(first) - 1))
    cofactors = [(-1) ** i * whole.delete_rows([i]).det() for i in range(len(stacked))]
    if not cofactors[-1]:
        return None
    return primitive(kind, [sum(u * f for u, f in zip(cofactors, column)) for column in zip(*stacked)])


def least_degree(kind, coefficients, order):
    """The least degree of an operator of at most this order whose remainder modulo L vanishes."""
    r, fractions = len(coefficients) - 1, kind.ring.fraction_field()
    banded = matrix(fractions, rows(kind, coefficients, order - r))
    solutions = [without_denominators(kind, v) for v in banded.right_kernel().basis()]
    for degree in range(max(f.degree() for f in map(kind.ring, coefficients)) + 1):
        unknowns = [[v[i].shift(j) for v in solutions] for i in range(order + 1) for j in range(degree + 1)]
        length = max((f.degree() for row in unknowns for f in row), default=0) + 1
        system = matrix(kind.ring.base_ring(), [[c for f in row for c in f.padded_list(length)] for row in unknowns])
        if system.rank() < len(unknowns):
            return degree
    raise AssertionError("L itself was not found")
