"""Names that are more than one token: ``xy''``, ``na(n)``, ``xDx``, and ``a_n`` for ``a_(n)``."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from ..program import Formula
from ..scanning import Span
from ..vocabulary import ENGLISH, LETTERS, USUAL_UNKNOWNS, is_function, is_letter
from .survey import Survey, glued_generator

_LETTER = re.compile("|".join([*sorted(LETTERS, key=len, reverse=True), "[A-Za-z]"]))
_MOST_LETTERS = 3


def letters_of(name: str) -> list[str]:
    """Return the letters of a name, with Greek ones whole. A name with other characters has none."""
    return _LETTER.findall(name) if name.isalpha() and name.isascii() else []


def _as_product(name: str, last: str) -> list[str] | None:
    prefix = name[: -len(last)] if name.endswith(last) else ""
    is_word = is_letter(name) or is_function(prefix) or (name in ENGLISH and len(name) > 2)
    return [*letters, last] if not is_word and 0 < len(letters := letters_of(prefix)) <= _MOST_LETTERS else None


def _unknown(survey: Survey, has_stars: bool) -> str | None:
    """Return the name in which all that are written as the unknown end."""
    stems = [name[:-1] for name in sorted(survey.names) if re.search("[a-z]_[a-z]$", name)]
    written = survey.functions or [name for name, arguments in survey.applied.items() if name != "D" and arguments]
    if not written:
        return None
    shortest = min([*written, *(stem for stem in stems if written[0].endswith(stem))], key=len)
    letter = shortest[-2:] if shortest[-1] == "_" else shortest[-1]
    is_seen = letter in survey.names or any(name.endswith(letter) and name != shortest for name in (*written, *stems))
    if survey.functions:
        is_seen = letter in USUAL_UNKNOWNS and (is_seen or (not has_stars and shortest[0] in "xtz"))
    return letter if is_seen and _as_product(shortest, letter) else shortest


def _respellings(formula: Formula, survey: Survey, known: Collection[str]) -> dict[str, list[str]]:
    has_stars, found = any("*" in part.shape for part in formula.parts), dict[str, list[str]]()
    unknown, names = _unknown(survey, has_stars), sorted(survey.names.difference(known, formula.declared))
    for name in names:
        if unknown and unknown[-1] == "_" and re.fullmatch(r"\w*_[a-z]", name) and name[:-1].endswith(unknown):
            found[name] = [*(_as_product(name[:-1], unknown) or [name[:-1]]), "(", name[-1], ")"]
        elif unknown and (product := _as_product(name, unknown)):
            is_function_too = name in survey.primed or name in survey.applied
            if is_function_too or (survey.functions and not has_stars and formula.dialect.letters_multiply):
                found[name] = product
                if len(strangers := set(product[:-1]) - survey.names) > 1 and strangers.isdisjoint("xtzn"):
                    formula.doubt(formula.at(name), f"this is read as {'*'.join(product)}", "write * in products")
        elif not unknown and (generator := glued_generator(name)):
            if has_stars:
                raise formula.at(name).error("this may be one name or a product", f"write {name[-3]}*{generator}")
            found[name] = _as_product(name, generator) or [name]
    return found


def _placed(span: Span, respellings: dict[str, list[str]], assigned: Collection[str]) -> Iterator[tuple[str, int]]:
    for word, position in span.placed():
        if word not in respellings or word in assigned:
            yield word, position
            continue
        end = position + len(word)
        for piece in respellings[word]:
            yield piece, min(position, end - 1) if piece == ")" else position
            position += len(piece)


def taken_apart(formula: Formula, survey: Survey, known: Collection[str]) -> Formula:
    """Return the formula with such names as their tokens. The ``known`` names stay whole."""
    if not (respellings := _respellings(formula, survey, known)):
        return formula
    parts = [
        part if respellings.keys().isdisjoint(part.words) else part.rebuilt(_placed(part, respellings, references))
        for part, references in zip(formula.parts, formula.references)
    ]
    return formula._replace(parts=parts)
