"""Tell decimal points from decimal commas, and read columns of numbers by the answer."""

import re
from collections.abc import Container, Sequence

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files._numbers import read_number
from windlab.files._table.columns import Column, stripped
from windlab.files._table.table import Table

DASHES = ("-", "–", "—")


def numbers_in(table: Table, columns: list[Column], gap: str, zeros: Sequence[str] = ()) -> Array:
    """A row of numbers for each column. ``gap`` says what is wrong with a cell that has none."""
    mark, marks = decimal_mark(table, columns), dict.fromkeys(zeros, 0.0)
    values = np.array([column.numbers(mark, "Correct it", marks) for column in columns])
    for column, unknown in zip(columns, np.isnan(values), strict=True):
        column.refuse(unknown, gap)
    return values


def decimal_mark(
    table: Table, columns: list[Column], small: bool = False, marks: Container[str] = ()
) -> str:
    """Whether these columns use a decimal point or a decimal comma.

    One cell such as 1.5 or 1,200,000 settles it. If all are like 1,200, it is settled only by
    commas between the columns, or by knowing that the values are ``small``: below a thousand.
    """
    if table.decimal:
        check.one_of("decimal mark", table.decimal, (".", ","))
        return table.decimal
    first: dict[str, tuple[Column, str]] = {}  # the first cell of each kind
    for column in columns:
        for cell in column.kinds():
            point, comma, _ = read_number(cell)
            if point != comma and cell not in marks:
                kind = "," if point is None else "." if comma is None else "?"
                first.setdefault(kind, (column, cell))
    if "." in first and "," in first:
        column, cell = first[","]
        problem = f"has a decimal comma, but {first['.'][1]!r} has a decimal point. Make them agree"
        raise column.error(stripped(column.cells).index(cell), problem)
    if list(first) != ["?"]:
        return "," if "," in first else "."
    column, cell = first["?"]
    if small:
        return "," if "," in cell else "."
    point, comma, _ = read_number(cell)
    # Nobody writes 1.200 beside 600 to mean 1.2.
    bare = any(re.fullmatch(r"\D*[1-9]\d*\D*", other) for other in column.kinds())
    if table.delimiter == "," and not (bare and re.search(r"\.\d\d0", cell)):
        table.notes.append(f"Read {cell!r} as {point:g}; if not, give --decimal ','.")
        return "."
    mend = "Give --decimal '.' for the first or ',' for the second"
    problem = f"could be {point:.10g} or {comma:.10g}. {mend}"
    raise column.error(stripped(column.cells).index(cell), problem)
