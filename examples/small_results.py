"""
Can a desingularized operator be printed? Is a sequence integral?

The first recurrence is guessed for the sums of the seventh powers of the binomial coefficients. The
second is Example 4.8 in Yi Zhang, Contraction of Ore ideals with applications (2016).
"""

import ore_desing  # first, since it starts Sage

# isort: split
from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

ZHANG = "(1 + 16n)^2 a(n+2) = 32 (7 + 16n) a(n+1) + (1 + n) (17 + 16n)^2 a(n)"


def longest(L):
    return max(len(str(abs(c))) for f in L for c in f)


def guessed(terms, order, degree):
    """Return a recurrence of this order and degree that the terms satisfy."""
    unknowns = [(i, j) for i in range(order + 1) for j in range(degree + 1)]
    equations = matrix(QQ, [[terms[n + i] * n**j for i, j in unknowns] for n in range(len(terms) - order)])
    (solution,) = equations.right_kernel_matrix().rows()
    solution *= solution.denominator()
    return ore_desing.parse_operator(" + ".join(f"({c})*n^{j}*a(n+{i})" for c, (i, j) in zip(solution, unknowns)))


def printable():
    L = guessed([sum(ZZ(n).binomial(k) ** 7 for k in range(n + 1)) for n in range(100)], 4, 16)
    plain, short = L.desingularize(2), L.desingularize(2, reduce=True)
    print(f"A factor of degree {L.removable_factors().value().degree()} goes.")
    print(f"Digits of the longest integer: {longest(L)} in L, {longest(plain)} plain, {longest(short)} reduced.")
    print(ore_desing.format_operator(short, "equation"))


def integral(first, second):
    L = ore_desing.parse_operator(ZHANG)
    M = L.desingularize(1, integral=True, reduce=True)
    print(f"\n{ore_desing.format_operator(M, 'equation')}")
    # M = P*L follows from L only where P has no pole, so that is part of the proof.
    _, P = L.is_desingularization(M, 1, certificate=True)
    poles = lcm([f.denominator() for f in P]).roots(multiplicities=False)
    follows = not any(pole in ZZ and pole >= 0 for pole in poles)
    print(f"The cofactor has poles at {poles}, so this holds for all n >= 0: {follows}")
    third = -(L[0](0) * first + L[1](0) * second) / L[2](0)
    is_integral = follows and M.leading_coefficient() == 1 and third in ZZ
    print(f"It is monic, and a(0), a(1), a(2) = {first}, {second}, {third}. So all terms are integers: {is_integral}")


def main():
    printable()
    integral(1, 1)


if __name__ == "__main__":
    main()
