"""The calls that are timed, each with the check of its answer."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from importlib.util import find_spec
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

import ore_desing

from .case import Case, bits
from .timing import CUT_OFF, Timing, measure

HAS_ORE_ALGEBRA = find_spec("ore_algebra") is not None


class Call(NamedTuple):
    """One of our functions with its ``n``. It is compared with ore_algebra's ``desingularize`` for the same ``n``."""

    function: str
    n: int | None = None

    def __str__(self) -> str:
        return f"{self.function}({'' if self.n is None else self.n})"

    def _order(self, case: Case) -> int:
        return case.needed if self.n is None else self.n

    def _judge_multiple(self, case: Case, result: Any) -> tuple[str, int]:
        return case.verdict(result, self._order(case)), bits(result)

    def _judge(self, case: Case, result: Any) -> tuple[str, int]:
        if self.function == "desingularize":
            return self._judge_multiple(case, result)
        essential = result if self.function == "essential_part" else case.coefficients[-1] // result.value()
        return "least" if case.is_essential(essential, self._order(case)) else "wrong", 0

    def ours(self, case: Case, *operators: Any) -> list[Timing]:
        """Time our function on the case's operator in each of some hosts."""
        calls = [partial(getattr(ore_desing, self.function), operator, self.n) for operator in operators]
        timings = measure(calls, partial(self._judge, case))
        if verdicts := [timing.verdict for timing in timings if timing.verdict != "least"]:
            raise SystemExit(f"{self} on {case.name}: {verdicts[0]}")
        return timings

    def theirs(self, case: Case, cut_off: float = CUT_OFF) -> Timing:
        operator = case.in_ore_algebra()
        call = partial(original_method(), operator, -1 if self.n is None else self.n)
        return measure([call], partial(self._judge_multiple, case), cut_off)[0]


@cache
def original_method() -> Callable[..., Any]:
    """Return ore_algebra's own ``desingularize``."""
    from ore_algebra.ore_operator_1_1 import UnivariateOreOperatorOverUnivariateRing

    ore_desing.uninstall()
    return UnivariateOreOperatorOverUnivariateRing.desingularize


def warm_up() -> None:
    """Let both packages do their lazy imports before any child is forked."""
    ore_desing.desingularize(ore_desing.parse_operator("((t + a)^6 + b)*Dt - 6*(t + a)^5 - (t + a)^6 - b"))
    for ring in (QQ["x"], QQ["q"].fraction_field()["x"]):
        x, one = ring.gen(), ring.one()
        for sigma, delta in ((x, one), (x + 1, 0 * one)):
            case = Case("warm-up", sigma, delta, [-x - 2, x])
            ore_desing.desingularize(case.in_sage())
            if HAS_ORE_ALGEBRA:
                original_method()(case.in_ore_algebra())
                ore_desing.desingularize(case.in_ore_algebra())
