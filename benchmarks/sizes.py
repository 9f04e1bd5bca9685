"""How the time grows with the size of the input, in the families where it is hardest to keep in step."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.rational_field import QQ

import ore_desing

from . import families
from .comparison import print_heading, print_row, seconds
from .timing import measure


def _generators(constants: Any, image: Callable[[Any], Any] | None = None) -> tuple[Any, Any]:
    ring = constants["x"]
    return ring.gen(), OrePolynomialRing(ring, ring.hom([image(ring.gen())]) if image else ring.derivation(), "G").gen()


def _one_orbit(k: int) -> Callable[[], Any]:
    x, S = _generators(QQ, lambda x: x + 1)
    rising = prod(x + i for i in range(k))
    return partial(ore_desing.removal_orders, rising * S**2 + S + rising(x + 2 * k))


def _q_recurrence(row: Callable[[Any, Any], list[Any]]) -> Any:
    q = QQ["q"].fraction_field().gen()
    x, Q = _generators(q.parent(), lambda x: q * x)
    return Q.parent()(row(x, q))


def _q_shifts(k: int) -> Callable[[], Any]:
    L = _q_recurrence(lambda x, q: [prod(q ** (j + shift) * x - 1 for j in range(k)) for shift in (2 * k, 0)])
    return partial(ore_desing.removal_orders, L)


def _plain_lclm(k: int) -> Callable[[], Any]:
    L = _q_recurrence(lambda x, q: [-(q**k * x - 1) * (x + 2), (x - 1) * (x + 3)])
    return partial(ore_desing.desingularize, L, minimal=False)


def _with_solution(constants: Any, coefficient: Callable[[int], Any], degree: int) -> Callable[[], Any]:
    x, D = _generators(constants)
    p = x.parent()([coefficient(i) for i in range(degree + 1)])
    return partial(ore_desing.desingularize, p * D - p.derivative() - p)


def _two_parameters(k: int) -> Callable[[], Any]:
    a, b = QQ["a,b"].fraction_field().gens()
    return _with_solution(a.parent(), lambda i: (a + i * b + 1) ** (k - i), k)


def _gaussian(k: int) -> Callable[[], Any]:
    i = QuadraticField(-1, "i").gen()
    return _with_solution(i.parent(), lambda j: (pow(3, j, 101) + pow(5, j, 97) * i) ** 9, k)


def _curve(k: int) -> Callable[[], Any]:
    x, S = _generators(QQ, lambda x: x + 1)
    return partial(ore_desing.order_degree_curve, x * S - x - 3, k)


def _exponents(k: int) -> Callable[[], Any]:
    x, D = _generators(QQ)
    return partial(ore_desing.desingularize, prod(x * D - 2 * i for i in range(k)))


def _late_and_short(k: int) -> Callable[[], Any]:
    x, S = _generators(QQ, lambda x: x + 1)
    p = x.parent()([(7 * i**2 + 3) % 101 for i in range(6)])
    return partial(ore_desing.desingularize, (2 * x + 1) * p * S - p(x + k), reduce=True)


def _late_and_integral(k: int) -> Callable[[], Any]:
    x, S = _generators(QQ, lambda x: x + 1)
    return partial(ore_desing.desingularize, (2 * x + 1) * S - (2 * x + 2 * k + 1) * (3 * x + 1), k + 1, integral=True)


def _late_with_both(k: int) -> Callable[[], Any]:
    x, D = _generators(QQ)
    L = (2 * x + 1) * D - 2 * k - (2 * x + 1) * x
    return partial(ore_desing.desingularize, L, k + 1, integral=True, reduce=True)


def _four_parameters(k: int) -> Callable[[], Any]:
    a, b, c, d = QQ["a,b,c,d"].gens()
    x, S = _generators(a.parent(), lambda x: x + 1)
    return partial(ore_desing.removal_conditions, x * (x + 1) * S**2 + (a * x + b) * S + (x + c) * (x + d), x, k)


def _double_factor(k: int) -> Callable[[], Any]:
    q, a, b = QQ["q,a,b"].gens()
    x, Q = _generators(q.parent(), lambda x: q * x)
    return partial(ore_desing.removal_conditions, (x - 1) ** 2 * Q - (x - a) * (x - b), (x - 1) ** 2, k)


FAMILIES = {
    "k copies in one orbit": (_one_orbit, 24),
    "k q-shifts": (_q_shifts, 6),
    "degree k with two parameters": (_two_parameters, 8),
    "degree k over QQ(i)": (_gaussian, 40),
    "a curve up to order k": (_curve, 400),
    "k exponents": (_exponents, 40),
    "the plain lclm of order k, with q": (_plain_lclm, 8),
    "`reduce`, a quintic that goes at order k": (_late_and_short, 6),
    "`integral`, a factor that goes at order k": (_late_and_integral, 40),
    "`integral` and `reduce`, the same": (_late_with_both, 20),
    "conditions on four parameters at order k": (_four_parameters, 4),
    "conditions for a double factor with q at order k": (_double_factor, 3),
}


def _length(result: Any) -> tuple[str, int]:
    return "", len(str(result))


def run() -> None:
    print_heading("From k/2 to k", "family", "k", "time at k/2", "time at k", "growth", "growth of the result")
    for name, (make, k) in FAMILIES.items():
        half, whole = (measure([make(size)], _length)[0] for size in (k // 2, k))
        growth = [f"{whole.seconds / half.seconds:.1f}×", f"{whole.bits / half.bits:.1f}×"]
        print_row(name, k, seconds(half.seconds), seconds(whole.seconds), *growth)
    print("\nTarget: about 1 s at k.")
    calls: dict[str, Callable[[Any], Any]] = {
        "`removal_orders()`": ore_desing.removal_orders,
        "`singularity_report()`, shown": lambda L: str(ore_desing.singularity_report(L)),
        "`order_degree_curve(20)`": lambda L: ore_desing.order_degree_curve(L, 20),
        "`least_degree_multiple(11)`": lambda L: ore_desing.least_degree_multiple(L, 11),
    }
    print_heading("An lclm of order 10 and degree above 300", "operator", *calls)
    for letter in "DS":
        L = families.common_multiple(letter, 5, 26).in_sage()
        timings = [measure([partial(call, L)], lambda _: ("", 0))[0] for call in calls.values()]
        print_row(letter, *(seconds(timing.seconds) for timing in timings))
    print("\nTarget: the report takes at most 1.5 times as long as `removal_orders()`.")
    print_heading("Larger differential lclms", "order", "degree", "`order_degree_curve`, 20 orders further")
    for size, degree in ((10, 24), (10, 40)):
        L = families.large_common_multiple(size, degree)
        (timing,) = measure([partial(ore_desing.order_degree_curve, L, L.degree() + 20)], _length)
        print_row(L.degree(), max(f.degree() for f in L), seconds(timing.seconds))
    print("\nTarget: a few seconds.")
