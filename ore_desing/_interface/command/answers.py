"""What the command finds out, as the keys of its JSON. The others, which start with _, are for its text."""

from __future__ import annotations

import argparse
import warnings
from collections.abc import Callable
from typing import Any

from ... import desingularize, format_operator, singularity_report
from ..._hosts import host_of
from ..._text.generators import named_slope, rule_of
from ..._text.reading import Reading
from ..functions.session import running
from .options import LEAST

_GENERATORS = {
    "derivation": "d/d{x}",
    "euler": "{x}*d/d{x}",
    "shift": "the shift {x} -> {x} + 1",
    "difference": "the difference in {x}",
    "q-shift": "the q-shift {x} -> {q}*{x}",
}


def _read(read: Callable[[], Reading]) -> Any:
    with running():
        value, doubts = read()
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=1)
    return value


def _with(parameters: list[str]) -> str:
    return f", with parameter{'s' * (len(parameters) > 1)} {', '.join(parameters)}" * bool(parameters)


def about_operator(read: Callable[[], Reading], options: argparse.Namespace) -> dict[str, Any]:
    """Return what was read, its report, and its desingularization if that is asked for."""
    L = _read(read)
    host, report = host_of(L), singularity_report(L, options.order)
    order, rule = int(L.degree()), str(rule_of(host))
    generator = _GENERATORS[rule].format(x=host.variable, q=named_slope(host))
    answer: dict[str, Any] = {"order": order, "variable": host.variable, "rule": rule, "parameters": host.parameters}
    answer["_text"] = [f"order {order} in {generator}{_with(host.parameters)}"]
    if options.json:
        answer["factors"] = [
            {
                "factor": str(row.factor),
                "multiplicity": int(row.multiplicity),
                "removal_orders": list(map(int, row.removal_orders)),
                "remaining": int(row.remaining),
                "reason": row.reason,
            }
            for row in report
        ]
    else:
        answer["_text"].append(str(report))
    if options.desingularize is not None:
        n = None if options.desingularize == LEAST else int(options.desingularize)
        multiple = desingularize(L, n, reduce=options.reduce, integral=options.integral)
        answer["desingularized"] = format_operator(multiple, options.format)
        answer["_text"] += ["", answer["desingularized"]]
    return answer
