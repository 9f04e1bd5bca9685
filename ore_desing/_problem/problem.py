"""A user's operator, checked and converted, with the end of it that is to be treated."""

from __future__ import annotations

from functools import cached_property

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement

from .._arithmetic.generic import split_off
from .._hosts import host_of
from .._ore import Operator
from .._places.horizon import Horizon
from .._removal.affine import AffineAnalysis
from .._removal.analysis import Analysis
from .._removal.substitution import SubstitutionAnalysis
from .._removal.trailing import mirrored, unmirrored
from . import arguments


class Problem:
    """
    ``cleared`` is the user's operator times its ``denominator``, and ``end`` its coefficient on that side.

    The mathematics sees only ``primitive``: that operator without its ``content``, and mirrored for
    the trailing side.
    """

    def __init__(self, L: RingElement, n: object, order_limit: object, side: str = "leading") -> None:
        if side == "both":
            raise ValueError("only desingularize takes side='both'; ask for 'leading' and 'trailing' in turn")
        arguments.choice(side, "side", ("leading", "trailing", "both"))
        self.given, self.side, self.host = L, side, host_of(L)
        self.algebra, self.arithmetic = self.host.algebra, self.host.algebra.arithmetic
        if side == "trailing" and (self.algebra.delta_x or not self.algebra.is_affine):
            raise ValueError(
                "the trailing coefficient can be treated only where delta = 0 and sigma is invertible, "
                "as for shifts and q-shifts; use side='leading'"
            )
        self.denominator, self.cleared = self.host.read(L)
        self.horizon = arguments.horizon(self.algebra, n, order_limit)
        oriented = mirrored(self.cleared) if side == "trailing" else self.cleared
        self.end = oriented.leading
        self.content, self.primitive = oriented.primitive()

    @cached_property
    def analysis(self) -> Analysis:
        """The removals from the primitive operator."""
        return self.analysis_up_to(self.horizon)

    def analysis_up_to(self, horizon: Horizon) -> Analysis:
        """Return a new analysis with another horizon."""
        return (AffineAnalysis if self.algebra.is_affine else SubstitutionAnalysis)(self.primitive, horizon)

    def factors(self) -> list[tuple[Polynomial, int, list[int]]]:
        """Return each monic irreducible factor of the end, its multiplicity, and the orders at which copies go."""
        table = {p: (e, self.analysis.orders(p, e)) for p, e in self.analysis.factors()}
        for p, copies in self.arithmetic.factor(self.content):
            e, orders = table.get(p, (0, []))
            table[p] = (e + copies, [0] * copies + orders)
        return [(p, *table[p]) for p in sorted(table, key=lambda p: (p.degree(), p))]

    def least_order(self, divisor: Polynomial, analysis: Analysis) -> int | None:
        """Return the least order at which a ``divisor`` of the end goes, if it does in this ``analysis``."""
        least = 0
        for p, copies in self.arithmetic.factor(divisor):
            if wanted := copies - split_off(self.content, p, copies)[0]:
                orders = analysis.orders(p, wanted)
                if len(orders) < wanted:
                    return None
                least = max(least, orders[-1])
        return least

    def unmirrored(self, multiple: Operator) -> Operator:
        """Turn a left multiple of ``primitive`` into a normalized one of ``cleared``, as much higher in order."""
        if self.side == "leading":
            return multiple
        return unmirrored(multiple, self.cleared, multiple.order - self.primitive.order).normalized()

    def write(self, multiple: Operator) -> RingElement:
        """Return a normalized left multiple of ``cleared`` as a user's operator, or that operator itself."""
        is_unchanged = multiple.order == self.cleared.order and self.content == self.denominator == 1
        if is_unchanged and self.host.is_unit(self.cleared.leading.lc() / multiple.leading.lc()):
            multiple = self.cleared
        return self.host.write_multiple(multiple, self.given)
