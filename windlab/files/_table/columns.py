"""A column of a user's table, and the numbers in it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files._numbers import NO_VALUE, read_number


def words(header: Any) -> str:
    """A header without case, accents or punctuation: "WindSpeed (m/s)" is "wind speed m s"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", str(header))
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W\d_]+|\d+", plain.casefold()))


@dataclass
class Column:
    name: str
    cells: list[Any]  # text, or a spreadsheet's own numbers and dates
    rows: Sequence[int]  # where each cell stands in the file, counting from 1
    sideways: int = 0  # if the "column" runs along a row of the file, that row

    def place(self, k: int) -> str:
        if self.sideways:
            return f"row {self.sideways} ({self.name!r}), column {self.rows[k]}"
        return f"row {self.rows[k]}, column {self.name!r}"

    def error(self, k: Any, problem: str) -> ValueError:
        return ValueError(f"{self.place(int(k))}: {str(self.cells[int(k)])[:60]!r} {problem}")

    def numbers(self, decimal: str, mend: str) -> Array:
        """The cells as floats, with NaN where there is no value."""
        values = {cell: _value(cell, decimal) for cell in dict.fromkeys(self.cells)}
        for k, cell in enumerate(self.cells):
            if values[cell] is None or isinstance(cell, bool):
                raise self.error(k, f"is not a number with a decimal {decimal!r}. {mend}")
        return np.array([values[cell] for cell in self.cells], dtype=float)


def _value(cell: Any, decimal: str) -> float | None:
    if not isinstance(cell, str):
        return float(cell) if type(cell) in (int, float) else None
    if cell.casefold() in NO_VALUE:
        return np.nan
    return read_number(cell).point if decimal == "." else read_number(cell).comma


def decimal_mark(
    columns: Sequence[Column],
    stated: str | None,
    delimiter: str,
    notes: list[str],
    small: bool = False,
) -> str:
    """Whether these columns use a decimal point or a decimal comma.

    One cell such as 1.5 or 1,200,000 settles it. If all are like 1,200, it is settled only by
    commas between the columns, or by knowing that the values are ``small``: below a thousand.
    """
    if stated:
        check.one_of("decimal mark", stated, (".", ","))
        return stated
    first: dict[str, tuple[Column, str]] = {}  # the first cell of each kind
    for column in columns:
        for cell in dict.fromkeys(column.cells):
            point, comma, _ = read_number(cell) if isinstance(cell, str) else (0, 0, "")
            if point != comma:
                first.setdefault(
                    "," if point is None else "." if comma is None else "?", (column, cell)
                )

    def error(kind: str, problem: str) -> ValueError:
        column, cell = first[kind]
        return column.error(column.cells.index(cell), problem)

    if "." in first and "," in first:
        raise error(
            ",", f"has a decimal comma, but {first['.'][1]!r} has a decimal point. Make them agree"
        )
    if "?" not in first or len(first) > 1:
        return "," if "," in first else "."
    column, cell = first["?"]
    if small:
        return "," if "," in cell else "."
    # Nobody writes 1.200 beside 600 to mean 1.2.
    bare = any(re.fullmatch(r"\D*[1-9]\d*\D*", str(other)) for other in column.cells)
    if delimiter == "," and not (bare and re.search(r"\.\d\d0", cell)):
        notes.append(f"Read {cell!r} as {read_number(cell).point:g}; if not, give --decimal ','.")
        return "."
    readings = "{:.10g} or {:.10g}".format(*read_number(cell))
    raise error("?", f"could be {readings}. Give --decimal '.' for the first or ',' for the second")
