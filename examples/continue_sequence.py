"""
How does a sequence go on where its recurrence would divide by zero?

(n - 10) a(n+2) = (3n - 29) a(n+1) - 2(n - 9) a(n) says nothing about a(12). The factor n - 10 is
removable, and the recurrence M = P*L without it proposes a value. But M follows from L only where P has
no pole, and it has one just there. The proposal is right if the sequence is the restriction of an
analytic solution of L that has no pole at that index, as 2^n + n - 9 is. Otherwise it can be wrong.
"""

import ore_desing  # first, since it starts Sage

# isort: split
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.rational_field import QQ


def unroll(L, initial, length):
    """Return up to ``length`` terms: as many as the recurrence L determines."""
    *lower, leading = L.list()
    terms = list(initial)
    while len(terms) < length and leading(n := len(terms) - len(lower)):
        terms.append(-sum(f(n) * a for f, a in zip(lower, terms[n:])) / leading(n))
    return terms


def main():
    ring = QQ["n"]
    n = ring.gen()
    S = OrePolynomialRing(ring, ring.hom([n + 1]), "S").gen()
    L = (n - 10) * S**2 - (3 * n - 29) * S + 2 * (n - 9)
    known = unroll(L, [-8, -6], 16)
    print(f"L = {L}\nstops after a({len(known) - 1}): {known}")
    M = ore_desing.desingularize(L)
    print(f"M = {M}\nproposes: {unroll(M, known, 16)}")
    print(f"2^n + n - 9 agrees: {unroll(M, known, 16) == [2**k + k - 9 for k in range(16)]}")

    L = (n - 10) * S - (n - 9)
    M, distances = ore_desing.desingularize(L), [abs(k - 10) for k in range(13)]
    print(f"\n|n - 10| satisfies {L} for all n: {distances}")
    print(f"but {M} proposes: {unroll(M, distances[:11], 13)}")


if __name__ == "__main__":
    main()
