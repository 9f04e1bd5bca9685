"""A text as statements that run in order, and give names their values."""

from .environment import Binding, Program
from .formula import Formula, formula_of
from .statements import Statement

__all__ = ["Binding", "Formula", "Program", "Statement", "formula_of"]
