"""From a text to an operator of the user's algebra, or of one that is made for it."""

from __future__ import annotations

import keyword
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from .._arithmetic import Row
from .._arithmetic.ore import Algebra
from .._arithmetic.rows import add_to
from .._hosts import Host, host_of_algebra
from . import limits
from .evaluation import Evaluator, Meaning, Value
from .generators import STANDARD, in_generator_of
from .notation import DIFFERENTIAL, OPERATOR, RECURRENCE, Notation, Survey, generator_parts
from .selection import Selection, drop_free_terms, select
from .source import Source

PRODUCTS = (None, "commute", "compose")
INHOMOGENEOUS = (None, "homogenize", "drop")

_RESERVED = {*keyword.kwlist, "I", "pi", "oo", "Infinity", "NaN", "Integer", "RealNumber"}
_FRAMES_PER_LEVEL = 10


@contextmanager
def _room_to_nest() -> Iterator[None]:
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + _FRAMES_PER_LEVEL * limits.NESTING)
    try:
        yield
    except RecursionError:
        raise ValueError(f"the assignments nest beyond the limit of {limits.NESTING}") from None
    finally:
        sys.setrecursionlimit(limit)


def read(
    text: str,
    expression: str | None,
    algebra: Parent | None,
    variable: str | None,
    products: str | None,
    inhomogeneous: str | None,
) -> RingElement:
    """Return the operator that ``text`` gives; see ``parse_operator``."""
    host = None if algebra is None else host_of_algebra(algebra)
    generator = host.parent.variable_name() if host else None
    selection = select(Source(text), expression, variable, generator)
    span, definitions = selection

    def survey() -> Survey:
        return Survey(definitions.needed_by(span), definitions.bodies, generator, host.names if host else ())

    if inhomogeneous == "drop" and (unknown := survey().unknown(variable)):
        drop_free_terms(selection, unknown)
    notation = survey().notation(variable, host.variable if host else None)
    if not host and not notation.symbol:
        raise span.error("there is no generator such as Dx or Sn, and no unknown function")
    reading = _Reading(selection, notation, host)
    with _room_to_nest():
        row = reading.operator(products) if notation.kind == OPERATOR else reading.equation(inhomogeneous)
    return reading.written(row)


def _unused(name: str, taken: set[str]) -> str:
    while name in taken or name in _RESERVED:
        name += "_"
    return name


class _Reading:
    """One formula with its notation, in the algebra of ``host`` or else in a new one."""

    def __init__(self, selection: Selection, notation: Notation, host: Host | None) -> None:
        self._selection, self._notation, self._is_given = selection, notation, host is not None
        self._rule = self._rule_of_text(host)
        self._host, names = (host, self._names_in(host)) if host else self._new_host()
        host = self._host
        positions = {name: i for i, name in enumerate([host.variable, *host.parameters])}
        index = notation.variable if notation.variable not in names else None
        self._meaning = Meaning(
            self._algebra_of_text(),
            {written: positions[name] for written, name in names.items() if name in positions},
            {written: host.read(host.names[name])[0] for written, name in names.items() if name not in positions},
            len(positions),
            index,
        )

    def _rule_of_text(self, host: Host | None) -> str | None:
        """Return a key of ``STANDARD``, or ``None`` for the generator or the σ of the user's algebra."""
        notation = self._notation
        if notation.kind == DIFFERENTIAL:
            return "derivation"
        if notation.kind == RECURRENCE:
            return None if host else "q-shift" if notation.base else "shift"
        parts = generator_parts(notation.symbol) if notation.symbol else None
        return parts[0] if parts and not (host and notation.symbol == host.parent.variable_name()) else None

    def _new_host(self) -> tuple[Host, dict[str, str]]:
        notation, names = self._notation, dict[str, str]()
        q = notation.base or "q"
        written = sorted({*notation.parameters, *[q] * (self._rule == "q-shift")})
        if notation.variable in written:
            raise self._error_at(notation.symbol, f"{q} cannot be the variable of a q-shift")
        for name in [*written, *[notation.variable] * (not notation.base)]:
            plain = name if name[0].isalpha() else f"{name.lstrip('_') or 'u'}_"
            plain = plain if plain[0].isalpha() else f"u{plain}"
            names[name] = _unused(plain, {*names.values(), *written} - {name})
        if "I" in names:
            warnings.warn("I is read as a parameter I_; for I^2 = -1, pass an algebra over QQ(I)", stacklevel=5)
        taken = set(names.values())
        variable = _unused("x", taken) if notation.base else names[notation.variable]
        constants = PolynomialRing(QQ, [names[name] for name in written]).fraction_field() if written else QQ
        ring = PolynomialRing(constants, variable)
        x = ring.gen()
        sigma, delta = STANDARD[str(self._rule)](x, constants.gen(written.index(q)) if q in written else None)
        twist = ring.hom([sigma]) if sigma != x else ring.derivation(x) if delta == 1 else delta * ring.derivation(x)
        if sigma != x and delta:
            twist = ring.derivation(1, twist=twist)
        letter = {"derivation": "D", "shift": "S", "q-shift": "Q"}.get(str(self._rule), "G")
        name = notation.symbol if notation.kind == OPERATOR else letter + variable * (letter in {*taken, variable})
        return host_of_algebra(OrePolynomialRing(ring, twist, _unused(name, {*taken, variable}))), names

    def _names_in(self, host: Host) -> dict[str, str]:
        """Match the names of the text with the algebra's, which may have underscores that other systems lack."""
        notation, names = self._notation, {}
        bare = {name.replace("_", ""): name for name in host.names}
        for written in [*notation.parameters, notation.variable]:
            if name := written if written in host.names else bare.get(written.replace("_", "")):
                names[written] = name
            elif written != notation.variable:
                raise self._error_at(
                    written, f"the algebra's base ring has no {written}; it has {', '.join(host.names)}"
                )
        algebra = host.algebra
        is_index = notation.kind == RECURRENCE and algebra.sigma_x != algebra.x + 1
        if names.get(notation.variable, host.variable) != host.variable:
            raise self._error_at(notation.variable, f"the variable of the algebra is {host.variable}")
        if notation.variable not in names and not is_index:
            if host.variable in names.values():
                raise self._error_at(
                    notation.symbol, f"the variable is {notation.variable}, but the algebra's is {host.variable}"
                )
            names[notation.variable] = host.variable
        return names

    def _error_at(self, name: str, cause: str) -> ValueError:
        spans = self._selection.definitions.needed_by(self._selection.span)
        for span in spans:
            for match in span.find(re.compile(rf"(?<![A-Za-z_]){name}\b")):
                return span.source.error(cause, *match.span())
        return spans[0].error(cause)

    def _algebra_of_text(self) -> Algebra:
        target, notation = self._host.algebra, self._notation
        x, zero = target.x, target.ring.zero()
        if not self._is_given or (self._rule is None and notation.kind == OPERATOR):
            return target
        if self._rule is None:
            sigma, delta, fits = target.sigma_x, zero, not (target.is_differential and target.delta_x)
            fits = fits or len(set(re.findall(rf"{notation.symbol} ?[(\[][^)\]]*", self._selection.span.text))) == 1
        else:
            sigma, delta = map(target.ring, STANDARD[self._rule](x, target.slope))
            fits = sigma == target.sigma_x and bool(target.delta_x or not target.is_differential)
        if not fits:
            written = (
                f"the text is a {notation.kind}" if notation.kind != OPERATOR else f"this is a {self._rule} operator"
            )
            raise self._error_at(notation.symbol, f"{written}, which does not lie in {self._host.parent}")
        return Algebra(target.arithmetic, sigma, delta)

    def _evaluated(self, composes: bool) -> tuple[Value, Evaluator]:
        span, definitions = self._selection
        length = len(span.source.text) + sum(
            body.end - body.start for bodies in definitions.bodies.values() for body in bodies
        )
        evaluator = Evaluator(self._meaning, self._notation, definitions, composes, length)
        return evaluator.value_of(span), evaluator

    def operator(self, products: str | None) -> Row:
        """Return the coefficients of operator text."""
        value, evaluator = self._evaluated(products == "compose")
        if products is None and evaluator.ambiguity and value[:2] != self._evaluated(True)[0][:2]:
            raise evaluator.ambiguity.error(
                f"with {self._notation.symbol} left of {self._notation.variable}, this has two readings",
                'pass products="commute" if the symbols commute, as Maple prints them, '
                'or products="compose" for the product of operators',
            )
        return {**value.row, 0: value.free} if value.free else value.row

    def equation(self, inhomogeneous: str | None) -> Row:
        """Return the coefficients of an equation, made homogeneous and with no index below n."""
        value, evaluator = self._evaluated(False)
        algebra, row, free = self._meaning.algebra, value.row, value.free
        if free and inhomogeneous is None:
            raise (evaluator.free_term() or self._selection.span).error(
                f"a term without {self._notation.symbol} makes the equation inhomogeneous",
                'pass inhomogeneous="homogenize" for an operator of one order more that has the same solutions '
                'among its own, or inhomogeneous="drop" to leave the term out',
            )
        if not row:
            raise self._selection.span.error(f"{self._notation.symbol} cancels from this equation")
        if (lowest := min(row)) < 0:
            row, free = algebra.raised(row, -lowest), algebra.sigma(free, -lowest)
        if free and inhomogeneous == "homogenize":
            ratio = (algebra.delta(free) if algebra.delta_x else algebra.sigma(free)) / free
            row, lower = {i: f * ratio.denominator() for i, f in algebra.raised(row).items()}, row
            add_to(row, lower if ratio else {}, -ratio.numerator())
        return row

    def written(self, row: Row) -> RingElement:
        """Return the operator for the user. An equation may be scaled to fit the base ring; operator text never is."""
        host, span = self._host, self._selection.span
        row = in_generator_of(host.algebra, self._meaning.algebra, row)
        if not row and not self._is_given:
            raise span.error("this operator is zero")
        fractions = [row.get(i, host.ring.zero()) for i in range(max(row, default=-1) + 1)]
        polynomials = [f if isinstance(f, Polynomial) else host.ring(f) for f in fractions if _is_polynomial(f)]
        is_polynomial, is_operator = len(polynomials) == len(fractions), self._notation.kind == OPERATOR
        try:
            if is_polynomial:
                return host.parent([host.write(f, host.base) for f in polynomials])
            if not self._is_given and is_operator:
                return host.write_fractions(list(map(host.ring.fraction_field(), fractions)))
            if self._is_given:
                return host.parent([host.fraction(host.ring.fraction_field()(f), host.base) for f in fractions])
        except (TypeError, ValueError):
            if is_operator:
                raise span.error(
                    f"the coefficients do not lie in {host.base}", "pass an algebra over its fractions"
                ) from None
        numerators = host.arithmetic.over_common_denominator(
            dict(enumerate(map(host.ring.fraction_field(), fractions)))
        )[0]
        cleared = list(numerators.values())
        return host.parent([host.write(f, host.base) for f in host.integral(host.arithmetic.normalize(cleared))])


def _is_polynomial(f: RingElement) -> bool:
    return isinstance(f, Polynomial) or f.denominator().degree() == 0
