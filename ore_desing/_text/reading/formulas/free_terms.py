"""The summands of an equation that do not lead to its unknown."""

from __future__ import annotations

from ..program import Formula
from ..scanning import Span

_BETWEEN_SUMMANDS = r"(?<![*/^])[-+]|[=E]"


def free_summands(formula: Formula, unknown: str) -> list[Span]:
    """Return the outermost ones."""
    leads: list[bool] = []

    def has_unknown(span: Span, references: dict[str, int]) -> bool:
        return any(leads[references[word]] if word in references else word == unknown for word in set(span.words))

    for part, references in zip(formula.parts, formula.references):
        leads.append(has_unknown(part, references))
    summands = formula.whole.split(_BETWEEN_SUMMANDS)
    return [span for span in summands if span.length and span.text != "0" and not has_unknown(span, references)]


def _is_balanced(span: Span) -> bool:
    return sum(map(span.shape.count, "([{")) == sum(map(span.shape.count, ")]}"))


def without_free_summands(formula: Formula, unknown: str) -> Formula:
    """Return the formula with zeros in their place, so that they may hold anything."""
    whole = formula.whole
    placed = list(whole.placed())
    for span in reversed(list(filter(_is_balanced, free_summands(formula, unknown)))):
        placed[span.start - whole.start : span.end - whole.start] = [("0", span.positions[0])]
    parts, references = [*formula.parts[:-1], whole.rebuilt(placed)], formula.references
    needed = {len(parts) - 1}
    for i in reversed(range(len(parts))):
        if i in needed:
            needed.update(references[i][name] for name in references[i].keys() & set(parts[i].words))
        else:
            parts[i] = parts[i].rebuilt([("0", parts[i].positions[0])])
    return formula._replace(parts=parts)
