"""Operators that the benchmark makes for itself, without ore_algebra."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from random import Random
from typing import Any

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.matrix.matrix2 import Matrix
from sage.matrix.special import block_diagonal_matrix, identity_matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from ore_desing import uncouple
from ore_desing._lclm.ansatz import kernel_vector

from .case import Case

_R = QQ["x"]
_x = _R.gen()
_FRACTIONS = ZZ["x"].fraction_field()
_RULES = {"D": (_x, _R.one()), "S": (_x + 1, _R.zero())}


def _companion(coefficients: list[Polynomial]) -> Matrix:
    """Return the action of ∂ on the basis y, ∂y, … of a solution's module."""
    r = len(coefficients) - 1
    last = [-_FRACTIONS(f) / _FRACTIONS(coefficients[-1]) for f in coefficients[:-1]]
    return matrix(_FRACTIONS, [*identity_matrix(r).rows()[1:], last])


def _random_companion(random: Random, order: int, degree: int) -> Matrix:
    return _companion([_R([random.randint(1, 99) for _ in range(degree + 1)]) for _ in range(order + 1)])


def _annihilator(letter: str, action: Matrix, start: list[int]) -> list[Polynomial]:
    """Return the primitive operator that kills the cyclic vector ``start``."""
    x, rows = _FRACTIONS.gen(), [vector(_FRACTIONS, start)]
    for _ in start:
        if letter == "D":
            rows.append(rows[-1] * action + rows[-1].apply_map(lambda f: f.derivative()))
        else:
            rows.append(rows[-1].apply_map(lambda f: f(x + 1)) * action)
    scales = [lcm([f.denominator() for f in row]) for row in rows]
    cleared = matrix(ZZ["x"], [row * scale for row, scale in zip(rows, scales)])
    coefficients = [f * scale for f, scale in zip(kernel_vector(cleared), scales)]
    content = gcd(coefficients)
    return [_R(f // content) for f in coefficients]


def common_multiple(letter: str, size: int, degree: int | None = None) -> Case:
    """The lclm of two random operators of order ``size``, which is their degree too unless that is given."""
    random = Random(size)
    action = block_diagonal_matrix([_random_companion(random, size, degree or size) for _ in range(2)])
    return Case(f"lclm {letter} {size}", *_RULES[letter], _annihilator(letter, action, [1, *[0] * (size - 1)] * 2))


def large_common_multiple(size: int, degree: int) -> Any:
    """The same for d/dx as an operator of Sage, by a method that reaches the size of the Ising operators."""
    random = Random(size)
    action = block_diagonal_matrix([_random_companion(random, size, degree) for _ in range(2)], subdivide=False)
    return uncouple(action, [1, *[0] * (size - 1)] * 2)


def symmetric_product(letter: str, size: int) -> Case:
    """The operator for the products of the solutions of two random ones, of orders 2 and ``size``."""
    random = Random(size)
    first, second = _random_companion(random, 2, size), _random_companion(random, size, size)
    if letter == "D":
        action = first.tensor_product(second**0) + (first**0).tensor_product(second)
    else:
        action = first.tensor_product(second)
    start = [1, *[0] * (2 * size - 1)]
    return Case(f"product {letter} 2x{size}", *_RULES[letter], _annihilator(letter, action, start))


def binomial_sum(power: int) -> Case:
    """The recurrence of least order for the sums of the binomial coefficients' powers, guessed from terms."""
    order = (power + 1) // 2
    for degree in count():
        length = (order + 1) * (degree + 1) + 10
        terms = [sum(ZZ(n).binomial(k) ** power for k in range(n + 1)) for n in range(length + order)]
        equations = [[terms[n + i] * n**j for i in range(order + 1) for j in range(degree + 1)] for n in range(length)]
        if kernel := matrix(QQ, equations).right_kernel_matrix().rows():
            entries = list(kernel[0] * kernel[0].denominator())
            coefficients = [_R(entries[i : i + degree + 1]) for i in range(0, len(entries), degree + 1)]
            return Case(f"binomial sum {power}", *_RULES["S"], coefficients)
    raise AssertionError("the degrees never end")


def q_recurrence(distance: int) -> Case:
    """A q-recurrence with symbolic q in which one factor goes at order 1, and another at this order."""
    ring = QQ["q"].fraction_field()["x"]
    x, q = ring.gen(), ring.base_ring().gen()
    coefficients = [-(q * x - 1) * (q**distance * x + 2) * (x + q), (x - 1) * (x + 2) * (x - 3)]
    orders = {x - 1: [1], x + 2: [distance], x - 3: []}
    return Case(f"q-recurrence {distance}", q * x, ring.zero(), coefficients, orders)


def _late(name: str, letter: str, h: int, coefficients: list[Polynomial]) -> Case:
    return Case(f"{name}, h = {h}", *_RULES[letter], list(map(_R, coefficients)), {_x: [h]})


#: Operators in which x goes at order h, and nothing else goes.
DISPERSIONS: dict[str, Callable[[int], Case]] = {
    "x*S - (x+h)": lambda h: _late("x*S - (x+h)", "S", h, [-_x - h, _x]),
    "x*D - h": lambda h: _late("x*D - h", "D", h, [-h, _x]),
    # The first two, times ∂² − ∂ − 1 on the right.
    "order 3, S": lambda h: _late("order 3, S", "S", h, [_x + h, h, -2 * _x - h, _x]),
    "order 3, D": lambda h: _late("order 3, D", "D", h, [h, h - _x, -h - _x, _x]),
}
