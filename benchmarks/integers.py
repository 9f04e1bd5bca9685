"""The length of the integers, with and without ``reduce`` and ``integral``, beside ore_algebra's."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from sage.arith.functions import lcm

import ore_desing

from .calls import HAS_ORE_ALGEBRA, Call
from .case import Case, bits
from .comparison import print_heading, print_row, seconds
from .timing import measure


def _cell(case: Case, L: Any, **options: bool) -> str:
    def judge(result: Any) -> tuple[str, int]:
        content = result.leading_coefficient().numerator().content() if options.get("integral") else None
        return case.verdict(result, 2) + (f", content of {content.nbits()} bits" if content else ""), bits(result)

    (timing,) = measure([partial(ore_desing.desingularize, L, 2, **options)], judge)
    if not timing.verdict.startswith("least"):
        raise SystemExit(f"{options} on {case.name}: {timing.verdict}")
    return f"{timing.bits / bits(L):.1f}× in {seconds(timing.seconds)}{timing.verdict[5:]}"


def run(cases: Sequence[Case]) -> None:
    columns = ["removed", "L", "plain", "`reduce`", "`integral`", *["ore_algebra"] * HAS_ORE_ALGEBRA]
    print_heading("`desingularize(2)`: bits as a multiple of those of L", "operator", *columns)
    for case in cases:
        L = case.in_sage()
        L *= lcm([f.denominator() for f in L])
        removed = case.coefficients[-1].degree() - case.least_leading(2).degree()
        cells = [removed, f"{bits(L) / 8e3:.0f} kB", _cell(case, L), _cell(case, L, reduce=True)]
        cells.append(_cell(case, L, integral=True))
        if HAS_ORE_ALGEBRA:
            theirs = Call("desingularize", 2).theirs(case)
            cells.append(
                f"{theirs.bits / bits(L):.0f}× in {seconds(theirs.seconds)}" if theirs.bits else theirs.verdict
            )
        print_row(case.name, *cells)
    print("\nTargets: `reduce` gives 3× in 15 s, and `integral` takes 5 s on the first four.")
