"""What a language must say about itself."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, Union

Replacement = Union[str, Callable[[re.Match[str]], str]]


class Generator(NamedTuple):
    """A generator that the text defines. Its ``rule`` and its ``variable`` may be left to its name."""

    rule: str | None = None
    variable: str | None = None


class Foreign(NamedTuple):
    """A name whose meaning needs the user's own algebra, and ``what`` it is."""

    what: str


#: What a declaration makes of each name: a generator, something foreign, or ``None`` for a plain symbol.
#: The empty name stands for the constants.
Declarations = Mapping[str, Union[Generator, Foreign, None]]


class Dialect(NamedTuple):
    """One language. A text is in the first dialect whose ``evidence`` it matches."""

    name: str
    evidence: str
    #: Patterns that the scanner replaces by the common spelling.
    spellings: Sequence[tuple[str, Replacement]] = ()
    #: Matches a declaration that has commas or other marks, at which it must not be cut.
    declaration: str | None = None
    #: Says what a statement declares, from its text without spaces and those of the assignments before it.
    declared: Callable[[str, Mapping[str, str]], Declarations | None] | None = None
    #: The names that have a value of their own.
    constants: frozenset[str] = frozenset()
    #: Whether a name that gets its value later has it in earlier statements too.
    binds_late: bool = True
    #: Whether ``:=`` evaluates its right-hand side at each use.
    delays: bool = False
    #: Whether ``=`` assigns, and whether ``:`` does.
    assigns_with_equals: bool = True
    assigns_with_colon: bool = False
    #: Whether a product of operators is their composition.
    composes: bool = False
    #: Whether a space is the usual sign of a product, and whether letters side by side may be one.
    spaces_multiply: bool = False
    letters_multiply: bool = False
