"""Names and numbers as a target system knows them."""

from __future__ import annotations

import keyword
import re

from sage.rings.rational_field import QQ
from sage.structure.element import RingElement

from ..._hosts.rings import BaseRing

_NAME = re.compile(r"[A-Za-z_]\w*")
#: The names that have a meaning of their own, beyond Mathematica's words with a capital.
_RESERVED = {
    "maple": """D I O Pi gamma Catalan GAMMA Beta Psi Zeta Chi Ci Si Ei Li Re Im infinity Digits Order true false
        FAIL and by do done elif else end fi for from if in local mod not od or proc quit stop then to use while xor
        abs add cos diff exp int ln log max min mul op seq sign sin sqrt sum tan""".split(),
    "mathematica": "C D E I K N O Pi Re Im If In Do On Or".split(),
    "sympy": [*keyword.kwlist, *"E I N O Q S pi oo nan zoo beta gamma zeta re im Ci Si Ei Li li ff rf".split()],
    "sage": [*keyword.kwlist],
    "equation": ["I", "Pi", "pi"],
    "matrix-market": ["I", "Pi", "pi"],
}
_SYSTEMS = {
    "maple": "Maple",
    "mathematica": "Mathematica",
    "sympy": "SymPy",
    "sage": "Sage",
    "equation": "print",
    "matrix-market": "Fuchsia",
}


class Names:
    """Writes the elements of ``base`` in a ``style``, and collects the ``doubts`` about those that it has met."""

    def __init__(self, base: BaseRing, style: str) -> None:
        self._base, self._style, self._numbers = base, style, set(base.names) - {base.variable, *base.parameters}
        self.spelled = {name: name.replace("_", "") if style == "mathematica" else name for name in base.names}
        if len(set(self.spelled.values())) < len(self.spelled):  # there, an underscore starts a pattern
            names = ", ".join(self.spelled)
            raise ValueError(f"without their underscores, which Mathematica has no use for, two of {names} are equal")
        self._met: set[str] = set()

    def unused(self, letters: str) -> str:
        """Return one of these letters, or the first with a number, that is no name of the ring."""
        taken = {name.replace("_", "") for name in self._base.names}
        return next(name for name in (*letters, *(f"{letters[0]}{i}" for i in range(len(taken)))) if name not in taken)

    def text(self, c: RingElement) -> str:
        """Return one element."""
        text = str(c)
        names = set(_NAME.findall(text))
        if "." in text or "?" in text or not self.spelled.keys() >= names:
            raise ValueError(f"{text[:60]} has no exact text in names of {self._base.base}; move it to a number field")
        self._met |= names
        return text.replace("_", "") if self._style == "mathematica" else text

    def _is_reserved(self, name: str) -> bool:
        is_built_in = self._style == "mathematica" and re.fullmatch("(?:[A-Z][a-z]{2,})+", name)
        return bool(is_built_in) or name in _RESERVED[self._style]

    def _is_imaginary_unit(self, name: str) -> bool:
        is_meant = name == "I" and self._style != "sage" and not self._base.ring.characteristic()
        return is_meant and bool(self._base.names[name] ** 2 == -1)

    def _relation(self, name: str) -> str:
        number = self._base.names[name]
        try:
            return f", a root of {number.minpoly().change_variable_name(self.unused('tzu'))}"
        except (AttributeError, NotImplementedError, TypeError):
            return ""

    @property
    def doubts(self) -> list[str]:
        """How the text so far would be misunderstood."""
        found, system = [], _SYSTEMS[self._style]
        for name in sorted(self._met | {self._base.variable}):
            if name in self._numbers and not self._is_imaginary_unit(name):
                found.append(f"{name} is an algebraic number{self._relation(name)}, but the text does not say so")
            elif name not in self._numbers and self._is_reserved(self.spelled[name]):
                found.append(f"{self.spelled[name]} has a meaning of its own in {system}; rename it in the ring first")
        if (field := self._base.scalars.field) is not QQ and field.characteristic():
            found.append(f"the constants have characteristic {field.characteristic()}, but the text does not say so")
        return found
