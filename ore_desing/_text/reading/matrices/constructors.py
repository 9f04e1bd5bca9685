"""The calls that make a matrix in Sage, SymPy, Maple, Maxima and Mathematica."""

from __future__ import annotations

import re

from ..scanning import Span
from .layout import Grid, checked_size, items, number, of_positions, of_rows
from .lists import nested

CONSTRUCTORS = frozenset("matrix Matrix ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix SparseArray".split())

_HARMLESS_OPTION = re.compile(
    r"datatype=(?:anything|algebraic)|storage=(?:rectangular|sparse)|order=(?:Fortran|C)_order|shape=\[\]|fill=0"
    r"|(?:sparse|immutable)=(?:True|False)"
)
_OTHER_NUMBERS = re.compile(
    r"\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing|Qp|Zp|[RC](?:R|C|[DIB]F)|(?:Real|Complex)\w*Field)\b"
)
_POSITION = re.compile(r"\(9,9\)=|\(9,9\):|\{9,9\}R")


def _is_data(argument: Span) -> bool:
    return argument.length > 1 and argument.head in "([{"


def _from_data(call: Span, sizes: list[int], data: Span) -> Grid:
    found = items(data)
    if found is None:
        raise data.error("expected the entries of the matrix, as a list")
    positions = [_POSITION.match(item.part(0, 6).shape) for item in found]
    if all(positions) and (found or sizes):
        first = int(not any(position and position[0][-1] == ":" for position in positions))
        placed = [(f, number(f.part(1, 2)) - first, number(f.part(3, 4)) - first, f.part(6)) for f in found]
        rows, columns = sizes or [max(each[1] for each in placed) + 1, max(each[2] for each in placed) + 1]
        return of_positions(call, checked_size(call, rows, columns), placed)
    if sizes and found and found[0].length and found[0].head not in "[{" and len(items(found[0]) or ()) < 2:
        if len(found) != checked_size(call, *sizes) ** 2:
            raise data.error(f"a matrix of size {sizes[0]} has {sizes[0] ** 2} entries, not {len(found)}")
        return of_rows(call, [found[i : i + sizes[0]] for i in range(0, len(found), sizes[0])])
    grid = nested(data)
    if sizes and checked_size(call, *sizes) != grid.size:
        raise call.error(f"the size is given as {sizes[0]}, but there are {grid.size} rows")
    return grid._replace(place=call)


def constructed(call: Span) -> Grid:
    """Return the matrix of a call. An argument that could change what the entries mean is refused."""
    arguments, sizes, data = call.part(2, -1).split(), list[int](), list[Span]()
    for position, argument in enumerate(arguments):
        if data and call.head == "SparseArray" and re.fullmatch(r"\{9,9\}", argument.shape):
            sizes = [number(argument.part(1, 2)), number(argument.part(3, 4))]
        elif _is_data(argument):
            data.append(argument)
        elif argument.shape == "9" and not data and len(sizes) < 2:
            sizes.append(number(argument))
        elif not position and argument.shape[:1] in ("n", "w") and "=" not in argument.outer and len(arguments) > 1:
            if _OTHER_NUMBERS.search(" ".join(argument.words)):
                raise argument.error("the entries must have exact constants of characteristic 0")
        elif not _HARMLESS_OPTION.fullmatch(argument.text):
            raise argument.error("this argument is not understood", "give the matrix as a list of its rows")
    if not data:
        raise call.error("the entries of this matrix are not written out")
    if len(data) > 1:  # Maxima's rows
        rows = [items(row) if row.head == "[" and call.head == "matrix" and not sizes else None for row in data]
        if None in rows:
            raise data[1].error("this argument is not understood", "give the matrix as a list of its rows")
        return of_rows(call, [row or [] for row in rows])
    found = items(data[0]) or []
    if not sizes and len(found) == 1 and data[0].head == "[" and found[0].head not in "[{":
        return of_rows(call, [found])
    return _from_data(call, sizes * 2 if len(sizes) == 1 else sizes, data[0])
