"""A name is a parameter only if nothing suggests that it is notation. Each rule here refuses or warns."""

from __future__ import annotations

import re

from ..dialects import Foreign
from ..program import Formula
from ..vocabulary import ENGLISH, LEIBNIZ, QUALIFIERS, generator_parts, is_function, is_letter
from .juxtaposition import letters_of
from .notation import RECURRENCE, SYSTEM, Notation, Wishes
from .survey import Survey

_NO_NUMBERS = frozenset("Infinity infinity ComplexInfinity oo inf NaN nan undefined Indeterminate Null None".split())
_WORD_AS_FACTOR = re.compile(r"w(?=[nw9])|(?<=[nw9)'])w")
_UNSIGNED_PRODUCT = re.compile(r"[nw9)'](?=[nw])")


class _Inspection:
    def __init__(self, formula: Formula, survey: Survey, notation: Notation, wishes: Wishes) -> None:
        self._formula, self._survey, self._notation, self._wishes = formula, survey, notation, wishes
        self._has_stars = any("*" in part.shape for part in formula.parts)

    def _doubt(self, name: str, instead: str, remedy: str) -> None:
        self._formula.doubt(self._formula.at(name), f"{name} is read as a parameter, not as {instead}", remedy)

    def call(self, name: str) -> None:
        survey, variable = self._survey, self._notation.variable
        for start in survey.calls.get(name, ()):
            is_function_call = is_function(name) or name not in survey.plain
            if is_function_call or start.tokens.shape[start.start + 1] == "[":
                cause = f"the coefficients must be rational functions of {variable}, and this is another function"
                is_short = not is_function(name) and name.islower() and len(name) < 4 and start.shape[1] == "("
                raise survey.call(start)[0].error(cause, f"for a product, write {name}*(...)" * is_short)
            if start.part(2, 4).words == [variable, ")"] or not (is_letter(name) or name in self._wishes.own_names):
                self._formula.doubt(survey.call(start)[0], "this is read as a product, not as a function", "write *")
                return

    def word(self, name: str) -> None:
        place = self._formula.at(name)
        if name in QUALIFIERS:
            raise place.error("the equation holds only as this word says", "give one that holds as it stands")
        if name in _NO_NUMBERS:
            raise place.error("this is no number")
        if is_function(name) and name.lower() not in ("beta", "gamma", "psi", "zeta"):
            raise place.error(f"the coefficients must be rational functions of {self._notation.variable}")
        if name.lower() in ENGLISH and len(name) > 2:
            self._doubt(name, "a word", "set words apart with a comma or a colon")

    def second_generator(self, name: str) -> None:
        generator, variable = self._notation.generator, self._notation.variable
        if self._wishes.generator or is_letter(name) and name.lower() != "theta" and name not in "DS":
            return
        of = (generator_parts(name) or ("", None))[1]
        if self._notation.kind == SYSTEM:
            if of == variable and name[0] in f"DS{LEIBNIZ}":
                raise self._formula.at(name).error(
                    "this looks like an operator, and an entry must be a rational function"
                )
            return
        is_named_so = of == variable or (
            generator and of and name[0] in "DS" and (len(of) == 1 or of in self._survey.names)
        )
        is_variant = generator and re.fullmatch(rf"{generator}(?:\d+|_?(?:i|inv|m1?|{variable}+))", name)
        if is_variant and (len(generator or "") > 1 or name[1:].isdigit() and name[1] not in "01"):
            raise self._formula.at(name).error(
                f"this looks like a power of {generator} or its inverse",
                f'write ^ for a power, or pass generator="{generator}" if it is a parameter',
            )
        if is_named_so and generator:
            raise self._formula.at(name).error(
                f"this looks like a second generator, beside {generator}",
                f'pass generator="{generator}" if it is a parameter',
            )
        if is_named_so and name[0] in "DS" or (of == "" and generator and name not in "SQ"):
            self._doubt(name, "a generator", "name the generator with generator=")

    def index(self, name: str) -> None:
        notation, (stem, _, index) = self._notation, name.rpartition("_")
        is_sequence = notation.rule == "shift" or notation.kind == RECURRENCE
        if stem and re.fullmatch(f"(?:{notation.variable})+", index) and (is_sequence or stem == notation.unknown):
            raise self._formula.at(name).error(
                f"this depends on {notation.variable}, but is no rational function of it"
            )

    def product(self, name: str) -> None:
        notation, letters = self._notation, letters_of(name)
        known = {*self._survey.names, notation.variable}
        if notation.generator and re.fullmatch(f"(?:{notation.variable})+{notation.generator}", name):
            raise self._formula.at(name).error("this may be one name or a product", "write * in a product")
        is_print = not self._has_stars and self._formula.dialect.letters_multiply
        ends_in_symbol = letters[-1:] == [notation.generator] or name == f"d{notation.variable}"
        if 1 < len(letters) < 5 and (known.issuperset(letters) or (len(letters) < 3 and (is_print or ends_in_symbol))):
            self._doubt(name, "*".join(letters), "write * in a product")

    def lost_caret(self, name: str) -> None:
        names = self._survey.names
        if match := re.fullmatch(r"([A-Za-z]+)([2-9]|[1-9]\d)", name):
            stem = match[1]
            is_numbered = f"{stem}0" in names or f"{stem}1" in names
            if (stem in names or stem == self._notation.variable) and not is_numbered:
                self._doubt(name, f"{stem}^{match[2]}", "write ^ in a power")

    def constant(self, name: str) -> None:
        is_system = self._notation.kind == SYSTEM
        if name == "I":
            remedy = "write sqrt(-1)" if is_system else "pass an algebra over QQ(I)"
            self._formula.doubts.append(f"I is read as a parameter I_; for I^2 = -1, {remedy}")
        elif name in ("Pi", "pi") or name in self._formula.dialect.constants:
            self._doubt(name, "the constant of that name", "for a number field, pass algebra=" * (not is_system))

    def unsigned_products(self) -> None:
        """A word beside an operand may be prose, and a lone first factor with no sign may be a label."""
        formula, whole = self._formula, self._formula.whole
        for part, references in zip(formula.parts, formula.references):
            for match in _WORD_AS_FACTOR.finditer(part.shape) if not formula.dialect.spaces_multiply else ():
                word = part.part(*match.span())
                if word.text in self._notation.parameters and word.text not in references and len(word.text) > 2:
                    formula.doubt(
                        word, "this is read as a factor, not as a word", "write * after a factor, or : after a word"
                    )
                    return
        if self._has_stars and re.match(r"[nw9][nw9(]", whole.shape) and not whole.is_glued(1):
            spaced = [match for match in _UNSIGNED_PRODUCT.finditer(whole.shape, 1) if not whole.is_glued(match.end())]
            first = whole.head
            if (
                not spaced
                and whole.words.count(first) == 1
                and not first.islower()
                and first not in formula.references[-1]
            ):
                formula.doubt(whole.part(0, 1), "this is read as a factor, not as a label", "write * or : after it")


def inspect(formula: Formula, survey: Survey, notation: Notation, wishes: Wishes) -> None:
    """Check the parameters of a formula. The names of the user's own algebra are above suspicion."""
    inspection, is_given = _Inspection(formula, survey, notation, wishes), wishes.own_generator is not None
    for name, meaning in formula.declared.items() if not is_given else ():
        if isinstance(meaning, Foreign) and (not name or name in survey.names):
            remedy = "make the matrix in Sage" if notation.kind == SYSTEM else "pass its algebra with algebra="
            raise formula.at(name).error(f"the text declares {meaning.what}", remedy)
    for name in (*notation.parameters, notation.variable):
        if not name.isascii():
            raise formula.at(name).error("this cannot name a variable of Sage", "use Latin or Greek letters")
    for name in notation.parameters:
        inspection.call(name)
        if name in wishes.own_names or name in formula.declared:
            continue
        inspection.word(name)
        if not is_given:
            inspection.second_generator(name)
            inspection.index(name)
            inspection.product(name)
            inspection.lost_caret(name)
            inspection.constant(name)
    inspection.unsigned_products()
