"""The value of a parsed formula, as an operator with coefficients in K(x)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.structure.element import RingElement

from .._arithmetic import Row
from .._arithmetic.ore import Algebra
from .._arithmetic.rows import add_to
from . import limits, sizes
from .indices import linear_form
from .monomials import MonomialReader, NotInBulk
from .notation import OPERATOR, RECURRENCE, Notation
from .selection import Definitions
from .sizes import Size
from .source import Source, Span
from .syntax import Node, Parser, term_by_term

_SHORT_RUN = 40  # characters, up to which a run tends to recur
_COST_OF_FRACTIONS = 30  # times that of polynomials, for their gcds
_SMALL_VOLUME = 10**6  # below which a rough size will do
_MOST_STEPS = 500  # of σ, that an argument such as q^2*x is compared with


class Value(NamedTuple):
    """The sum of ``row`` times the powers of the generator, or the unknown's shifts, and of a ``free`` term."""

    row: Row
    free: RingElement
    size: Size
    has_fractions: bool = False


class Meaning(NamedTuple):
    """
    What the names stand for in ``algebra``.

    ``positions`` holds the variable and the parameters by their places among the exponents, and
    ``numbers`` the other constants. The index ``counter`` counts the steps of σ, if the variable does not.
    """

    algebra: Algebra
    positions: Mapping[str, int]
    numbers: Mapping[str, Polynomial]
    variables: int
    counter: str | None


class Evaluator:
    """Evaluates formulas. If not ``composes``, the generator commutes, and ``ambiguity`` is where that may matter."""

    def __init__(
        self, meaning: Meaning, notation: Notation, definitions: Definitions, composes: bool, length: int
    ) -> None:
        self._meaning, self._notation, self._definitions, self._composes = meaning, notation, definitions, composes
        self._algebra, self._arithmetic = meaning.algebra, meaning.algebra.arithmetic
        self._zero, self._one = self._algebra.ring.zero(), self._algebra.ring.one()
        self._flat = (0,) * (meaning.variables + 1)
        self._budget = limits.BITS_IN_ALL + limits.BITS_PER_CHARACTER * length
        self._known: dict[Any, Value | None] = {}
        positions = {name: i for name, i in meaning.positions.items() if name not in definitions.bodies}
        is_q = (
            notation.base in positions and meaning.counter and self._is_slope(self._power_of(positions[notation.base]))
        )
        q = notation.base if is_q else None
        self._bulk = MonomialReader(self._arithmetic, notation, positions, meaning.variables, self._order_of, q)
        self.ambiguity: Span | None = None
        self._free_term: Span | None = None
        self._mixed: tuple[Span, Node] | None = None

    def value_of(self, span: Span) -> Value:
        """Return the value of a formula or of the body of an assignment."""
        if span not in self._known:
            self._known[span] = None
            outer, self._span = getattr(self, "_span", span), span
            node = Parser(span, self._notation).equation()
            self._known[span] = self._value(node)
            self._span = outer
        if (value := self._known[span]) is None:
            raise span.error("this assignment is defined by itself")
        return value

    def _error(self, node: Node, cause: str, remedy: str = "") -> ValueError:
        return self._span.source.error(cause, node.start, node.end, remedy)

    def _here(self, node: Node) -> Span:
        return Span(self._span.source, node.start, node.end)

    def _value(self, node: Node) -> Value:
        return getattr(self, f"_{node.kind}")(node)

    def _constant(self, c: RingElement, bits: int) -> Value:
        return Value({}, c, Size(1, bits, self._flat))

    def _number(self, node: Node) -> Value:
        scalar = self._arithmetic.scalars(node.value)
        return self._constant(
            self._arithmetic.from_terms({self._flat[1:]: scalar} if scalar else {}), node.value.nbits()
        )

    def _generator(self, order: int) -> Value:
        return Value({order: self._one}, self._zero, Size(1, 0, (*self._flat[1:], abs(order))))

    def _name(self, node: Node) -> Value:
        name, meaning = node.value, self._meaning
        if name in self._definitions.bodies:
            return self.value_of(self._definitions.body(name, self._span))
        if name == self._notation.symbol:
            return self._generator(1)
        if name in meaning.numbers:
            return self._constant(meaning.numbers[name], 8)
        if name not in meaning.positions:
            raise self._error(node, f"in a q-recurrence, {name} may stand only in indices and in powers of q")
        return self._power_of(meaning.positions[name])

    def _power_of(self, position: int) -> Value:
        """Return the first power of the variable or parameter at this position."""
        if (value := self._known.get(position)) is None:
            degrees = tuple(int(i == position) for i in range(len(self._flat)))
            element = self._arithmetic.from_terms({degrees[:-1]: self._arithmetic.scalars.one()})
            value = self._known[position] = Value({}, element, Size(1, 0, degrees))
        return value

    def _is_slope(self, value: Value) -> bool:
        return not value.row and value.free * self._algebra.x == self._algebra.sigma_x

    def _order_of(self, text: str) -> int:
        try:
            return max(self._value(Parser(Span(Source(text), 0, len(text)), self._notation, False).equation()).row)
        except ValueError:
            raise NotInBulk from None

    def _monomials(self, node: Node) -> Value:
        text = self._span.source.text[node.start : node.end]
        if known := self._known.get((node.value, text)):
            return known
        try:
            value = Value(*self._bulk.read(text, node.value))
        except NotInBulk:
            return self._sum(term_by_term(self._span.source, node, self._notation))
        if value.free and value.row:
            self._mixed = self._mixed or (self._span, node)
        if len(text) < _SHORT_RUN:
            self._known[node.value, text] = value
        return value

    def free_term(self) -> Span | None:
        """Return a summand without the unknown function."""
        if not self._free_term and self._mixed:
            self._span, node = self._mixed
            self._sum(term_by_term(self._span.source, node, self._notation))
        return self._free_term

    def _sum(self, node: Node) -> Value:
        values = []
        for sign, term in node.value:
            value = self._value(term)
            values.append(
                value if sign > 0 else value._replace(row={k: -f for k, f in value.row.items()}, free=-value.free)
            )
        if any(value.row for value in values):
            free = (self._here(term) for (_, term), value in zip(node.value, values) if value.free and not value.row)
            self._free_term = self._free_term or next(free, None)
        while len(values) > 1:  # in pairs, so that the time is not quadratic
            values = [self._added(a, b, node) for a, b in zip(values[::2], values[1::2])] + values[len(values) & ~1 :]
        return values[0]

    def _added(self, a: Value, b: Value, node: Node) -> Value:
        has_fractions = a.has_fractions or b.has_fractions
        size = self._allowed(a, b, node) if a.has_fractions and b.has_fractions else sizes.of_sum([a.size, b.size])
        row = dict(a.row)
        add_to(row, b.row)
        return Value(row, a.free + b.free, size, has_fractions)

    def _measured(self, value: Value) -> Size:
        return sizes.measured(self._arithmetic, [*value.row.items(), (0, value.free)], self._meaning.variables)

    def _allowed(self, a: Value, b: Value, node: Node) -> Size:
        """Return the size of the product, if it may be computed."""
        first, second, size = a.size, b.size, a.size.times(b.size)
        if size.objection() or (size.volume > _SMALL_VOLUME and size.volume * 100 > self._budget):
            first, second = self._measured(a), self._measured(b)
            size = first.times(second)
        if first.terms * second.terms > limits.TERM_PRODUCTS:
            raise self._error(node, f"this takes more than the limit of {limits.TERM_PRODUCTS} products of terms")
        if a.has_fractions and b.has_fractions:
            self._budget -= _COST_OF_FRACTIONS * size.volume
        return self._spend(size, node)

    def _spend(self, size: Size, node: Node) -> Size:
        self._budget -= size.volume
        if objection := size.objection():
            raise self._error(node, objection)
        if self._budget < 0:
            raise self._error(node, "expanded, the products up to here are beyond the limit for a text of this length")
        return size

    def _product(self, node: Node) -> Value:
        values = [
            self._value(factor) if side > 0 else self._inverse(self._value(factor), factor)
            for side, factor in node.value
        ]
        while len(values) > 1:
            values = [self._times(a, b, node) for a, b in zip(values[::2], values[1::2])] + values[len(values) & ~1 :]
        return values[0]

    def _nonlinear(self, node: Node) -> ValueError:
        return self._error(node, f"the equation must be linear in {self._notation.symbol}")

    def _inverse(self, value: Value, node: Node) -> Value:
        if value.row:
            is_operator = self._notation.kind == OPERATOR
            raise self._error(node, "one cannot divide by an operator") if is_operator else self._nonlinear(node)
        if not value.free:
            raise self._error(node, "this divisor is zero")
        f = value.free
        is_constant = isinstance(f, Polynomial) and f.degree() == 0
        inverse = self._arithmetic.over_constant(self._one, f) if is_constant else ~f
        return Value({}, inverse, value.size, value.has_fractions or any(value.size.degrees))

    def _times(self, a: Value, b: Value, node: Node) -> Value:
        size, has_fractions = self._allowed(a, b, node), a.has_fractions or b.has_fractions
        if a.row and b.row and self._notation.kind != OPERATOR:
            raise self._nonlinear(node)
        row = {k: a.free * f for k, f in b.row.items()} if a.free else {}
        right, free = {**b.row, 0: b.free} if b.free else b.row, a.free * b.free
        if self._notation.kind != OPERATOR:
            add_to(row, a.row if b.free else {}, b.free)
        elif a.row and right:
            is_constant = all(isinstance(f, Polynomial) and f.degree() == 0 for f in right.values())
            if not is_constant:
                self.ambiguity = self.ambiguity or self._here(node)
            composes = self._composes and not is_constant
            self._check_composition(len(a.row), len(right), max(a.row) * composes, b, node)
            for k, f in a.row.items():
                add_to(row, self._algebra.raised(right, k) if composes else {i + k: g for i, g in right.items()}, f)
            free += row.pop(0, self._zero)
            if composes:
                value = Value(row, free, size)
                size = self._spend(self._measured(value), node)
        return Value(row, free, size, has_fractions)

    def _check_composition(self, left: int, right: int, order: int, b: Value, node: Node) -> None:
        """Refuse what takes too many products, where moving the generator past ``b`` takes ``order`` steps."""
        degree, algebra = b.size.degrees[0], self._algebra
        steps = (order if b.has_fractions else min(order, degree)) + 1 if algebra.delta_x else 1
        growth = algebra.sigma_x.degree() ** min(order, 64) * (steps if b.has_fractions else 1)
        if (
            left * right * steps > limits.COMPOSITIONS
            or degree * growth > limits.DEGREE
            or (order * steps * degree > limits.COMPOSITIONS * 100)
        ):
            raise self._error(node, "this product of operators is beyond the limit on their size")

    def _power(self, node: Node) -> Value:
        base, exponent = node.value
        slope, constant = self._linear(exponent, "an exponent must be an integer")
        value = self._value(base)
        if slope:
            return self._q_power(value, slope, constant, node)
        if constant.denominator() != 1:
            raise self._error(node, "the coefficients must be rational functions, so an exponent must be an integer")
        return self._raised(value, int(constant), node)

    def _raised(self, value: Value, exponent: int, node: Node) -> Value:
        if value.row and exponent != 1 and self._notation.kind != OPERATOR:
            raise self._nonlinear(node)
        if exponent < 0:
            value, exponent = self._inverse(value, node), -exponent
        size = value.size
        if exponent > 1 and (exponent > limits.DEGREE or size.to_the(exponent).volume > _SMALL_VOLUME):
            size = self._measured(value)
        if exponent > limits.DEGREE and any(size.degrees):
            raise self._error(node, f"the {'order' if value.row else 'degree'} is beyond the limit of {limits.DEGREE}")
        if not any(size.degrees) and max(size.bits, 1) * exponent > limits.BITS_OF_A_POWER:
            raise self._error(node, f"this power is beyond the limit of {limits.BITS_OF_A_POWER} bits")
        size = self._spend(size._replace(terms=size.terms if any(size.degrees) else 1).to_the(exponent), node)
        if not value.row:
            return Value({}, value.free**exponent, size, value.has_fractions)
        result = self._constant(self._one, 0)
        for digit in bin(exponent)[2:]:
            result = self._times(result, result, node) if result.row else result
            result = self._times(result, value, node) if digit == "1" else result
        return result

    def _q_power(self, base: Value, slope: Rational, constant: Rational, node: Node) -> Value:
        if not self._meaning.counter or not self._is_slope(base):
            n = self._notation.variable
            allowed = f"{n} or of q^{n}" if self._notation.kind == RECURRENCE else n
            raise self._error(node, f"the coefficients must be rational functions of {allowed}")
        if slope.denominator() != 1 or constant.denominator() != 1:
            raise self._error(node, "an exponent must be an integer")
        x = self._power_of(0)
        return self._times(self._raised(x, int(slope), node), self._raised(base, int(constant), node), node)

    def _linear(self, node: Node, demand: str) -> tuple[Rational, Rational]:
        return linear_form(self._span, node, self._notation, self._definitions, demand)

    def _unknown(self, node: Node) -> Value:
        argument, notation, algebra = node.value, self._notation, self._algebra
        if argument is None and notation.kind == RECURRENCE:
            raise self._error(node, "the sequence needs an index here")
        if argument is None or (argument.kind, argument.value) == ("name", notation.variable):
            return self._generator(0)
        if notation.kind != RECURRENCE:
            raise self._error(node, f"the argument must be {notation.variable}", "for a product, write *")
        if not self._meaning.counter and algebra.sigma_x != algebra.x + 1:
            return self._generator(self._steps_to(self._value(argument), node))
        demand = f"an index must be {notation.variable} plus or minus an integer"
        try:
            slope, step = self._linear(argument, demand)
        except ValueError:
            raise self._error(node, demand) from None
        if slope != 1 or step.denominator() != 1:
            raise self._error(node, demand)
        if abs(step) > limits.DEGREE:
            raise self._error(node, f"the order is beyond the limit of {limits.DEGREE}")
        return self._generator(int(step))

    def _steps_to(self, argument: Value, node: Node) -> int:
        """Return the k for which ``argument`` is σᵏ(x)."""
        algebra = self._algebra
        for k in range(1, _MOST_STEPS if algebra.is_affine else 15):
            for step in (k, -k) if algebra.is_affine else (k,):
                if not argument.row and algebra.sigma(algebra.x, step) == argument.free:
                    return step
            if algebra.sigma(algebra.x, k).degree() > limits.DEGREE:
                break
        raise self._error(node, f"the argument is not one that sigma leads to from {self._notation.variable}")

    def _derivative(self, node: Node) -> Value:
        inner, order = node.value
        value = self._value(inner)
        if order + value.size.degrees[-1] > limits.DEGREE:
            raise self._error(node, f"the order is beyond the limit of {limits.DEGREE}")
        if inner.kind == "unknown":
            return self._generator(order)
        self._check_composition(1, len(value.row) + 1, order, value, node)
        row, free = (self._algebra.raised(part, order) if part else {} for part in (value.row, {0: value.free}))
        result = Value(row, free.get(0, self._zero), value.size, value.has_fractions)
        return result._replace(size=self._spend(self._measured(result), node))
