"""Doubts that only the finished operator raises."""

from __future__ import annotations

from sage.rings.rational_field import QQ

from ...._arithmetic import Row
from ...._hosts.rings import BaseRing
from ..formulas.notation import OPERATOR, Notation, Wishes
from ..program import Formula
from ..vocabulary import USUAL_INDICES, USUAL_VARIABLES


def note_field(formula: Formula, base: BaseRing, remedy: str) -> None:
    """A number field is our choice, and its user must know the names."""
    if (field := base.scalars.users_field) is not QQ:
        names = ", ".join(field.variable_names())
        choice = f"the constants are taken from the number field QQ({names}), not from one in which more may factor"
        formula.doubt(formula.whole, choice, remedy)


def _note_variable(formula: Formula, notation: Notation, host: BaseRing, row: Row) -> None:
    variable, place = notation.variable, formula.at(notation.symbol)
    is_absent = all(variable not in part.words for part in formula.parts)
    valued = [name for references in formula.references for name in references if name in USUAL_VARIABLES]
    if is_absent and valued:
        formula.doubt(
            place, f"{valued[0]} is read as the value that the text gives it", "name the variable with variable="
        )
    elif is_absent and notation.parameters and set(notation.parameters) != {notation.q}:
        leading = host.arithmetic.terms_within(row[max(row)])
        if notation.rule == "derivation" and not any(any(e) for terms in leading for e in terms):
            return  # y'' + k^2*y has constant coefficients, and no singularity for any choice
        names = ", ".join(notation.parameters[:10])
        formula.doubt(place, f"the variable is taken to be {variable}, and none of {names}", "name it with variable=")
    elif variable not in USUAL_VARIABLES + USUAL_INDICES:
        formula.doubt(place, f"the variable is taken to be {variable}", "name it with variable=")


def _looks_like_euler(row: Row) -> bool:
    """Tell whether the operator is c·Dʳ at 0, as those of Calabi-Yau type are in x·d/dx."""
    order = max(row)
    if order < 2 or 0 not in row or not all(hasattr(f, "degree") for f in row.values()) or row[order].degree() < 1:
        return False
    return all(bool(f[0]) == (k == order) for k, f in row.items())


def note_doubts(formula: Formula, notation: Notation, wishes: Wishes, host: BaseRing, row: Row) -> None:
    """Note the choices that were made for a new algebra, where they matter."""
    note_field(formula, host, "for another field, pass algebra=")
    if row and notation.is_variable_guessed:
        _note_variable(formula, notation, host, row)
    is_bare = notation.generator == "D" and "D" not in formula.declared and not wishes.rule
    if row and is_bare and notation.kind == OPERATOR and _looks_like_euler(row):
        choice = f"this is read as d/d{notation.variable}, not as {notation.variable}*d/d{notation.variable}"
        formula.doubt(formula.at("D"), choice, 'say which with rule="euler" or rule="derivation"')
