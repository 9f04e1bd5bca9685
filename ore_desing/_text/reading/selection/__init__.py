"""Which statement of a text is the operator, and what the others may be."""

from .candidates import Candidate, Candidates
from .entries import entries_of
from .operator_choice import chosen, expression_of
from .surroundings import check_items, check_surroundings

__all__ = ["Candidate", "Candidates", "check_items", "check_surroundings", "chosen", "entries_of", "expression_of"]
