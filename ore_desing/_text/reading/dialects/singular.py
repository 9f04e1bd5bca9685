"""Singular."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .dialect import Declarations, Dialect, Foreign


def _declared(statement: str, earlier: Mapping[str, str]) -> Declarations | None:
    if match := re.match(r"ring\w+=\(?(\w+)", statement):
        return {"": None if match[1] in ("0", "QQ", "integer") else Foreign(f"the ground field {match[1]}")}
    if statement.startswith("minpoly="):
        return {"": Foreign("an algebraic extension")}
    return {} if re.match("def|setring|LIB", statement) else None


SINGULAR = Dialect(
    "Singular",
    evidence=r"poly +\w+ *=|ring +\w+ *=[^;\n]*;|ideal +\w+ *=[^;]*;",
    spellings=[(r"\b(?:poly|number|int|bigint|ideal) +(?=\w+ *=)", ""), (r"(?m)^\. ", "  ")],
    declaration=r"\b(?:ring|def|setring|LIB|minpoly)\b[^;]*",
    declared=_declared,
    binds_late=False,
)
