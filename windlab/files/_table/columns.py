"""A column of a user's table, and the numbers in it."""

import re
import unicodedata
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._types import Array
from windlab.files._numbers import NO_VALUE, is_number, read_number

UNCALCULATED = (
    "a formula with no calculated result. Open the workbook in a spreadsheet, recalculate it "
    "(in LibreOffice, with Ctrl+Shift+F9) and save it"
)
_PLAIN = re.compile(r"[0-9]{1,20}\.[0-9]+").fullmatch


def words(header: Any) -> str:
    """A header without case, accents or punctuation: "WindSpeed (m/s)" is "wind speed m s"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", str(header))
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W\d_]+|\d+", plain.casefold()))


def factorized(cells: Array) -> tuple[Array, list[Any]]:
    """The distinct cells, in order of appearance, after each cell's place among them."""
    if cells.dtype.kind != "S":
        codes, distinct = pd.factorize(cells)
        return codes, list(distinct)
    padded = np.ascontiguousarray(cells, f"S{-(-cells.itemsize // 8) * 8}")
    first, *rest = padded.view("u8").reshape(len(cells), -1).T  # eight letters as one number
    codes = pd.factorize(first)[0].astype("i8")
    for part in filter(np.any, rest):
        codes = pd.factorize(codes * len(cells) + pd.factorize(part)[0])[0].astype("i8")
    places = np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))
    return codes, [cell.decode() for cell in cells[places].tolist()]


@dataclass(frozen=True)
class Column:
    name: str
    cells: Array  # text, or a spreadsheet's own numbers; in a long, clean wind file, bytes
    rows: Sequence[int] | Array  # where each cell stands in the file, counting from 1
    sideways: int = 0  # if the "column" runs along a row of the file, that row

    @cached_property
    def _factorized(self) -> tuple[Array, list[Any]]:
        return factorized(self.cells)

    def place(self, k: int) -> str:
        if self.sideways:
            return f"row {self.sideways} ({self.name!r}), column {self.rows[k]}"
        return f"row {self.rows[k]}, column {self.name!r}"

    def error(self, k: Any, problem: str) -> ValueError:
        cell = str(factorized(self.cells[[int(k)]])[1][0]).strip()
        if cell.startswith("="):
            problem = f"is {UNCALCULATED}"
        return ValueError(f"{self.place(int(k))}: {cell[:60]!r} {problem}")

    def part(self, chosen: Any) -> "Column":
        return Column(self.name, self.cells[chosen], np.asarray(self.rows)[chosen], self.sideways)

    def numbers(self, decimal: str, mend: str, marks: Mapping[Any, float] = {}) -> Array:
        """The cells as floats, with NaN where there is no value. ``marks`` are read as given."""
        codes, distinct = self._factorized
        values = [marks[cell] if cell in marks else _value(cell, decimal) for cell in distinct]
        if None in values:
            problem = f"is not a number. {mend}"
            if is_number(distinct[values.index(None)]):
                problem = f"is not a number with a decimal {decimal!r}. Check --decimal"
            raise self.error((codes == values.index(None)).argmax(), problem)
        return np.array(values, dtype=float)[codes]

    def kinds(self) -> list[str]:
        """Its distinct texts, though of many plain numbers only the first thousand."""
        texts = [cell for cell in self._factorized[1] if isinstance(cell, str)]
        return texts[:1000] + [cell for cell in texts[1000:] if not _PLAIN(cell)]


def _value(cell: Any, decimal: str) -> float | None:
    if not isinstance(cell, str) or (decimal == "." and _PLAIN(cell)):
        return float(cell)
    if cell.strip().casefold() in NO_VALUE:
        return np.nan
    return read_number(cell).point if decimal == "." else read_number(cell).comma


def decimal_mark(
    columns: Sequence[Column],
    stated: str | None,
    delimiter: str,
    notes: list[str],
    small: bool = False,
    marks: Container[str] = (),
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
        for cell in column.kinds():
            point, comma, _ = read_number(cell)
            if point != comma and cell not in marks:
                kind = "," if point is None else "." if comma is None else "?"
                first.setdefault(kind, (column, cell))

    def error(kind: str, problem: str) -> ValueError:
        column, cell = first[kind]
        codes, distinct = factorized(column.cells)
        return column.error((codes == distinct.index(cell)).argmax(), problem)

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
    bare = any(re.fullmatch(r"\D*[1-9]\d*\D*", str(other)) for other in column.kinds())
    if delimiter == "," and not (bare and re.search(r"\.\d\d0", cell)):
        notes.append(f"Read {cell!r} as {read_number(cell).point:g}; if not, give --decimal ','.")
        return "."
    readings = "{:.10g} or {:.10g}".format(*read_number(cell))
    raise error("?", f"could be {readings}. Give --decimal '.' for the first or ',' for the second")
