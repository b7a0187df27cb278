"""A column of a user's table, and the numbers in it."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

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
    plain = [c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)]
    return " ".join(re.findall(r"[^\W\d_]+|\d+", "".join(plain).casefold()))


def stripped(cells: Any, letters: str | None = None) -> list[Any]:
    return [cell.strip(letters) if isinstance(cell, str) else cell for cell in cells]


@dataclass(frozen=True)
class Column:
    name: str
    cells: Array  # text, or a spreadsheet's own numbers, or times that pandas has read
    rows: Array  # where each cell stands in the file, counting from 1
    sideways: int = 0  # if the "column" runs along a row of the file, that row

    @cached_property
    def distinct(self) -> tuple[list[Any], Array]:
        """Its different cells, which are far fewer to read, and each row's place among them."""
        places, cells = pd.factorize(self.cells)
        return stripped(cells), places

    def place(self, k: int) -> str:
        if self.sideways:
            return f"row {self.sideways} ({self.name!r}), column {self.rows[k]}"
        return f"row {self.rows[k]}, column {self.name!r}"

    def error(self, k: Any, problem: str) -> ValueError:
        cell = str(self.cells[k]).strip()
        problem = f"is {UNCALCULATED}" if cell.startswith("=") else problem
        return ValueError(f"{self.place(k)}: {cell[:60]!r} {problem}")

    def refuse(self, wrong: Any, problem: str) -> None:
        """Stop at the first row that is ``wrong``, if any is."""
        if np.any(wrong):
            raise self.error(np.argmax(wrong), problem)

    def part(self, chosen: Any) -> "Column":
        return replace(self, cells=self.cells[chosen], rows=self.rows[chosen])

    def rewritten(self, cells: Any) -> "Column":
        return replace(self, cells=np.array(cells, dtype=object))

    def numbers(self, decimal: str, mend: str, marks: Mapping[Any, float] = {}) -> Array:
        """The cells as floats, with NaN where there is no value. ``marks`` are read as given."""
        cells, places = self.distinct
        values = [marks[cell] if cell in marks else _value(cell, decimal) for cell in cells]
        if None in values:
            styled = is_number(cells[k := values.index(None)])
            cause = f" with a decimal {decimal!r}. Check --decimal" if styled else f". {mend}"
            self.refuse(places == k, f"is not a number{cause}")
        return np.array(values, dtype=float)[places]

    def kinds(self) -> list[str]:
        """Its distinct texts, though of many plain numbers only the first thousand."""
        texts = [cell for cell in self.distinct[0] if isinstance(cell, str)]
        return texts[:1000] + [cell for cell in texts[1000:] if not _PLAIN(cell)]


def _value(cell: Any, decimal: str) -> float | None:
    if isinstance(cell, int | float) or (decimal == "." and _PLAIN(str(cell))):
        return float(cell)
    if (text := str(cell)).casefold() in NO_VALUE:
        return np.nan
    return read_number(text).point if decimal == "." else read_number(text).comma
