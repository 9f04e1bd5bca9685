"""Sage, with ore_algebra, and SymPy."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .dialect import Declarations, Dialect, Foreign, Generator

_ASSIGNMENT = re.compile(r"(?:(\w+)\.<([\w,]+)>|[(\[]?([\w,]+)[)\]]?)=(.*)", re.DOTALL)
_ALGEBRAS = r"OreAlgebra\(|OrePolynomialRing\(|SkewPolynomialRing\(|\['\w+',\w+(?:\.\w+\(.*\))?\]"
_SYMBOLS = re.compile(
    r"(?:var|symbols|Symbol|Function|function|polygens?|PolynomialRing|FunctionField|Frac|FractionField)\("
    r"|\.(?:obj)?gens?\(\d*\)|\.fraction_field\(\)|^(?:QQ|ZZ|QQbar|AA|CC|RR|GF\(.*\)|\w+(?=\[(?:\]|')))(?:\[.*\])?$"
)
_NUMBERS = re.compile(r"(?:NumberField|QuadraticField|CyclotomicField|\.extension|\.quotient|\.quo)\(")
_FINITE = re.compile(r"\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing)\([^)]")
_TWISTS = {
    r"\w+\.derivation\((?:\w+)?\)": "derivation",
    r"(\w+)\*\w+\.derivation\(\1?\)": "euler",
    r"\w+\.hom\(\[(?:\w+\()?(?:[a-z]\w*\+1|1\+[a-z]\w*)\)?\]\)": "shift",
    r"\w+\.hom\(\[(?:\w+\()?q\*[a-z]\w*\)?\]\)": "q-shift",
}
_OTHER_RULE = Foreign("a generator with a rule of its own")


def _ring_variable(text: str, earlier: Mapping[str, str]) -> str | None:
    """Return the variable of the polynomial ring that ``text`` starts with, if it has one alone."""
    for _ in range(4):
        if own := re.match(r"\w+\.<(\w+)>|[^,]*\['(\w+)'\]|PolynomialRing\([^,]*,'(\w+)'\)", text):
            return own[own.lastindex or 0]
        name = re.match(r"(?:\w+=)?(?:Frac\()?(\w*)", text)
        text = earlier.get(name[1], "") if name else ""
    return None


def _generator(value: str, earlier: Mapping[str, str]) -> Generator | Foreign:
    """Return the generator of the algebra that ``value`` makes."""
    arguments = re.sub(r"^\w*Ore\w+\(|^Skew\w+\(|,(?:names=)?'\w+'(?=[,)])|\)(?:\.gen\(0?\))?$", "", value)
    if value.startswith("OreAlgebra"):
        return _OTHER_RULE if re.search(r"lambda|\{|q=(?!q\b)", arguments) else Generator()
    twist = arguments.partition(",")[2].rstrip("]") if "Ring(" in value else value[:-1].partition("',")[2]
    twist = earlier.get(twist, f"={twist}").partition("=")[2]
    variable = _ring_variable(arguments, earlier)
    for pattern, rule in _TWISTS.items():
        if (match := re.fullmatch(pattern, twist)) and (rule != "euler" or variable in (None, match[1])):
            return Generator(rule, match[1] if rule == "euler" else variable)
    return _OTHER_RULE


def _from_parent(name: str, parent: str, earlier: Mapping[str, str]) -> Generator | Foreign | None:
    """Return what ``name = P.gen()`` is, where ``parent`` is the statement that made P."""
    value = parent.partition("=")[2]
    own = re.search(r"\.<(\w+)>|'(\w+)'[)\]]$", parent)
    is_renamed = own and own[own.lastindex or 0] != name
    if re.search(_ALGEBRAS, value):
        generator = _generator(value, earlier)
        return _OTHER_RULE if is_renamed and generator == Generator() else generator
    if _NUMBERS.search(value):
        return Foreign("an algebraic number")
    return Foreign("another name of a ring's generator") if is_renamed else None


def _declared(statement: str, earlier: Mapping[str, str]) -> Declarations | None:
    statement = statement.replace('"', "'")
    if match := re.fullmatch(r"(?:var|function)\((.*)\)", statement):
        return dict.fromkeys(re.findall(r"[A-Za-z_]\w*", match[1]))
    if not (match := _ASSIGNMENT.fullmatch(statement)) or re.match(r"\[?[Mm]atrix\(", match[4]):
        return None
    names, value = (match[2] or match[3]).split(","), match[4]
    found: dict[str, Generator | Foreign | None] = dict.fromkeys(filter(None, [match[1], *names]))
    if _FINITE.search(value):
        found[""] = Foreign("a finite ring of constants")
    if operators := re.match(r"(Differential|Recurrence)Operators\(", value):
        rule = "derivation" if operators[1] == "Differential" else "shift"
        found[names[-1]] = Generator(rule, names[1] if len(names) == 3 else None)
    elif re.search(_ALGEBRAS, value) and not re.search(r"\)\(", value):
        if match[2] or value.endswith((".gen()", ".gen(0)", ".objgen()")):
            generators = names[-1:] if value.endswith(".objgen()") else names
            found.update(dict.fromkeys(generators, _generator(value.replace(".objgen", ".gen"), earlier)))
        elif own := re.search(r"[,(\[]'(\w+)'(?!\])", value):
            found[own[1]] = _generator(value, earlier)
    elif _NUMBERS.search(value):
        own_names = names if match[2] else re.findall(r"'(\w+)'", value)
        found.update(dict.fromkeys(own_names, Foreign("an algebraic number")))
    elif parent := re.fullmatch(r"(\w+)\.gen\(0?\)", value):
        found[names[0]] = _from_parent(names[0], earlier.get(parent[1], "").replace('"', "'"), earlier)
    elif not (match[2] or _SYMBOLS.search(value) or "" in found) or re.search(r"[*^+]", re.sub("'[^']*'", "", value)):
        return found if match[2] or "" in found else None
    return found


SAGE = Dialect(
    "Sage",
    evidence=r"sage: |>>> |\.<\w|Operators\(|OreAlgebra\(|OrePolynomialRing\(|var\(['\"]|polygens?\(|\.diff\(|In \[\d",
    declaration=r"\b\w+\.<[\w, ]+> *=|\b(?:from [\w.]+ )?import [^;\n]*",
    declared=_declared,
    constants=frozenset({"e", "i", "euler_gamma", "golden_ratio", "catalan"}),
    binds_late=False,
    composes=True,
)
SYMPY = SAGE._replace(
    name="SymPy",
    evidence=r"sympy|symbols\(|Symbol\(|Derivative\(|HolonomicFunction\(|Eq\(|Rational\(-?\d+,|Matrix\(\[\s*\[[^;:]*\*\*",
    spellings=[(r"\bRational\((-?\d+), *(\d+)\)", r"(\1/\2)")],
    constants=frozenset({"E", "EulerGamma", "GoldenRatio", "Catalan"}),
)
