"""How near ``desingularize(1)`` comes to the cost of merely writing its result by one product."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from operator import mul

from sage.rings.integer_ring import ZZ

import ore_desing

from .case import Case
from .comparison import print_heading, print_row, seconds
from .timing import measure


def run(cases: Sequence[Case]) -> None:
    print_heading("`desingularize(1)` beside one product of FLINT", "operator", "ours", "the product", "ratio")
    for case in cases:
        L = case.in_sage()
        integers = [ZZ(c) for f in ore_desing.desingularize(L, 1) for c in f.list()]
        # Two factors with half the terms and half the bits, so that their product has the size of the result.
        bits, terms = sum(c.nbits() for c in integers) // len(integers) // 2, len(integers) // 2
        factors = [ZZ["x"]([ZZ.random_element(2**bits) for _ in range(terms)]) for _ in range(2)]
        ours, floor = measure([partial(ore_desing.desingularize, L, 1), partial(mul, *factors)], lambda _: ("", 0))
        print_row(case.name, seconds(ours.seconds), seconds(floor.seconds), f"{ours.seconds / floor.seconds:.1f}×")
