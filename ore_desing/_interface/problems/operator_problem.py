"""A user's operator, checked and converted, with the end of it that is to be treated."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement
from sage.structure.factorization import Factorization

from ..._arithmetic.fields.generic import split_off
from ..._arithmetic.ore import Operator
from ..._hosts import host_of
from ..._removal.basis.affine import AffineAnalysis
from ..._removal.basis.analysis import Analysis
from ..._removal.basis.substitution import SubstitutionAnalysis
from ..._removal.basis.trailing import mirrored, unmirrored
from ..._removal.places.horizon import Horizon
from . import arguments


class Factor(NamedTuple):
    """An irreducible factor as the user sees it, and the monic ``prime`` of K[x] that it divides."""

    shown: RingElement
    prime: Polynomial
    multiplicity: int
    orders: list[int]


class Problem:
    """
    ``cleared`` is the user's operator times its ``denominator``, and ``end`` its coefficient on that side.

    The mathematics sees only ``primitive``: that operator without its ``content``, and mirrored for
    the trailing side. K also holds the constants of the user's ``elements``, and the ``indeterminates``.
    """

    def __init__(
        self,
        L: RingElement,
        n: object,
        order_limit: object,
        side: str = "leading",
        elements: Sequence[RingElement] = (),
        indeterminates: Sequence[str] = (),
    ) -> None:
        if side == "both":
            raise ValueError("only desingularize takes side='both'; ask for 'leading' and 'trailing' in turn")
        arguments.choice(side, "side", ("leading", "trailing", "both"))
        self.given, self.side, self.host = L, side, host_of(L, elements, indeterminates)
        self._indeterminates = indeterminates
        self.algebra, self.arithmetic = self.host.algebra, self.host.arithmetic
        if side == "trailing" and (self.algebra.delta_x or not self.algebra.is_affine):
            raise ValueError(
                "the trailing coefficient can be treated only where delta = 0 and sigma is invertible, "
                "as for shifts and q-shifts; use side='leading'"
            )
        self.denominator, self.cleared = self.host.read_operator(L)
        self.horizon = arguments.horizon(self.host, n, order_limit)
        self.oriented = mirrored(self.cleared) if side == "trailing" else self.cleared
        self.end = self.oriented.leading
        content, self.primitive = self.oriented.primitive()
        self.content = self.horizon.without_units(content)

    def with_constants_of(self, *elements: RingElement) -> Problem:
        """Return this problem over a field K in which the user's ``elements`` can be read too."""
        if not self.host.is_infinite_extension:
            return self
        return Problem(self.given, self.horizon.n, self.horizon.limit, self.side, elements, self._indeterminates)

    def at(self, shown: RingElement, prime: Polynomial) -> tuple[Problem, Polynomial]:
        """Return a problem in which a factor that the user sees lies in K[x], and that factor, monic."""
        problem = self.with_constants_of(shown)
        return problem, prime if problem is self else problem.host.read(shown)[0].monic()

    @cached_property
    def analysis(self) -> Analysis:
        """The removals from the primitive operator."""
        return self.analysis_up_to(self.horizon)

    @cached_property
    def polynomial_analysis(self) -> Analysis:
        """The same, with x as a factor even where the user's ring has it as a unit."""
        return self.analysis_up_to(replace(self.horizon, inverts_x=False)) if self.horizon.inverts_x else self.analysis

    def analysis_up_to(self, horizon: Horizon) -> Analysis:
        """Return a new analysis with another horizon."""
        return (AffineAnalysis if self.algebra.is_affine else SubstitutionAnalysis)(self.primitive, horizon)

    def factors(self) -> list[Factor]:
        """Return the irreducible factors of the end, each with the orders at which its copies go."""
        rest, table = self.content, []
        for p, e in self.analysis.factors():
            copies, rest = split_off(rest, p)
            table.append((p, e + copies, [0] * copies + self.analysis.orders(p, e)))
        table += [(p, copies, [0] * copies) for p, copies in self.arithmetic.factor(rest)]
        table.sort(key=lambda entry: (entry[0].degree(), entry[0]))
        return [Factor(shown, *entry) for entry in table for shown in self.host.conjugates(entry[0])]

    def removable_factors(self) -> Factorization:
        """Return what goes within the horizon, for the user."""
        factors = self.arithmetic.factor(self.content * self.analysis.removable())
        shown = [(f, e) for p, e in factors for f in self.host.conjugates(p)]
        return Factorization(shown, unit=self.host.polynomials.one())

    def essential_part(self) -> RingElement:
        """Return the end divided by :meth:`removable_factors`, for the user."""
        host, removable = self.host, self.content * self.analysis.removable()
        if host.scales_each_factor:
            removable = prod(
                (host.as_factor(p) ** e for p, e in self.arithmetic.factor(removable)), self.algebra.ring.one()
            )
        else:
            removable = host.as_factor(removable)
        essential = host.polynomial(self.arithmetic.divide(self.end, removable))
        return host.base(essential / host.polynomial(self.denominator)) if host.is_laurent else essential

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
        if multiple.order == self.cleared.order and self.content.degree() == 0:
            if self.host.is_laurent:
                return self.given
            if self.denominator == 1 and self.host.is_unit(self.cleared.leading // multiple.leading):
                return self.host.write_multiple(self.cleared, self.given, is_normalized=False)
        return self.host.write_multiple(multiple, self.given)

    def cofactor(self, multiple: Operator) -> Operator:
        """Return the P over K(x) whose product with the user's operator is ``multiple``."""
        given = self.cleared.scaled(~self.denominator) if self.denominator != 1 else self.cleared
        return given.left_cofactor(multiple)
