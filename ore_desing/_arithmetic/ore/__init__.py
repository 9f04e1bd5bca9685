"""Ore algebras and their operators, independent of the library that the user's come from."""

from .algebra import Algebra
from .operator import Operator

__all__ = ["Algebra", "Operator"]
