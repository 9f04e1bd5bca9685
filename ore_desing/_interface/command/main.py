"""The options of the command, and what it prints."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from typing import Any

from ... import __version__, desingularize, format_operator, read_operator, singularity_report
from ..._text.formatting import STYLES
from ..._text.reader import INHOMOGENEOUS, PRODUCTS
from ..functions.input_output import read_data
from .jobs import Job, outcomes

_NAME = "ore-desing"
_LEAST = "least"
_INTERRUPTED = 130


def _count(text: str, least: int = 0) -> int:
    if not (text.isdecimal() and int(text) >= least):
        raise argparse.ArgumentTypeError(f"expected an integer from {least} up, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_NAME, description="Say which singularities of the operator in each file are apparent, and remove them."
    )
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="an operator or a linear equation; - is standard input"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    add = parser.add_argument_group("reading").add_argument
    add("--variable", metavar="NAME", help="the variable, where the text does not show it")
    add("--expression", metavar="TEXT", help="the operator, in the names that the file assigns")
    add("--products", choices=PRODUCTS[1:], help="whether Dx*x is x*Dx or x*Dx + 1")
    add("--inhomogeneous", choices=INHOMOGENEOUS[1:], help="what to do with a term without the unknown function")
    add = parser.add_argument_group("answers").add_argument
    add("--order", type=_count, metavar="N", help="report on increases in order up to N only (default: all)")
    add(
        "--desingularize",
        nargs="?",
        const=_LEAST,
        metavar="N",
        help="also print the desingularized operator, of order N higher (default: as much as it takes)",
    )
    add("--reduce", action="store_true", help="shorten that operator's integers")
    add("--integral", action="store_true", help="give its leading coefficient the least content; needs N")
    add("--format", choices=STYLES, default="maple", help="how to print that operator (default: maple)")
    add("--json", action="store_true", help="print a JSON list with one object for each file")
    add("--jobs", type=partial(_count, least=1), default=1, metavar="N", help="work on N files at a time")
    return parser


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser, words = _parser(), list(sys.argv[1:] if arguments is None else arguments)
    for i, word in enumerate(words[:-1]):
        if word == "--desingularize" and not words[i + 1].lstrip("-").isdecimal():
            words[i] = f"--desingularize={_LEAST}"  # the next word is a file
    options = parser.parse_intermixed_args(words)
    if not options.files:
        parser.error("name at least one FILE, or - for standard input")
    if options.integral and options.desingularize in (None, _LEAST):
        parser.error("--integral needs --desingularize N, since no bound on the order is known")
    if options.reduce and options.desingularize is None:
        options.desingularize = _LEAST
    if options.desingularize not in (None, _LEAST) and not options.desingularize.isdecimal():
        parser.error(f"--desingularize takes an integer from 0 up, not {options.desingularize!r}")
    return options


def _answer(name: str, data: bytes, options: argparse.Namespace) -> dict[str, Any]:
    warnings.formatwarning = lambda message, *_, **__: f"{_NAME}: {name}: warning: {message}\n"
    reading = {key: getattr(options, key) for key in ("variable", "products", "inhomogeneous")}
    if name == "-":
        L = read_data(data, options.expression, None, *reading.values())
    else:
        L = read_operator(name, options.expression, **reading)
    report = singularity_report(L, options.order)
    answer: dict[str, Any] = {"order": int(L.degree()), "variable": L.base_ring().variable_name()}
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
        answer["report"] = str(report)
    if options.desingularize is not None:
        n = None if options.desingularize == _LEAST else int(options.desingularize)
        multiple = desingularize(L, n, reduce=options.reduce, integral=options.integral)
        answer["desingularized"] = format_operator(multiple, options.format)
    return answer


def _run(options: argparse.Namespace) -> int:
    data = sys.stdin.buffer.read() if "-" in options.files else b""
    jobs = [Job(name, partial(_answer, name, data, options)) for name in options.files]
    records, failed = [], False
    for name, (answer, error) in zip(options.files, outcomes(jobs, options.jobs)):
        if error:
            failed, error = True, _in_options(error)
            print(f"{_NAME}: {name}: {error}", file=sys.stderr)
        if options.json:
            records.append({"file": name, **(answer or {"error": error})})
        elif answer:
            heading = [f"{name}: order {answer['order']} in {answer['variable']}"]
            operator = ["", answer["desingularized"]] if "desingularized" in answer else []
            print(*heading, answer["report"], *operator, sep="\n", end="\n\n" if len(jobs) > 1 else "\n", flush=True)
    if options.json:
        print(json.dumps(records, indent=2))
    return int(failed)


def _in_options(message: str) -> str:
    """Return a message that names our keywords with the command's options instead."""
    message = re.sub(r"pass n to look no further than order n.*", "pass --order N to look no further", message)
    return re.sub(r'\b(variable|expression|products|inhomogeneous)=(?:"(\w+)")?', _as_option, message)


def _as_option(keyword: re.Match[str]) -> str:
    return f"--{keyword[1]} {keyword[2]}" if keyword[2] else f"--{keyword[1]}"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        return _run(_options(arguments))
    except KeyboardInterrupt:
        print(f"\n{_NAME}: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:  # the reader of our output has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
