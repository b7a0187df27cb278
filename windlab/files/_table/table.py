"""A table in a CSV, TSV, plain-text or xlsx file, as people save them."""

import io
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files._numbers import NO_VALUE, is_number, loosely
from windlab.files._opening import MAX_TABLE_MB, File, read_bytes, utf8
from windlab.files._table import body, layout
from windlab.files._table.columns import UNCALCULATED, Column, words
from windlab.files._table.rows import MAX_COLUMNS, Row, sheets_of, text_rows

MAX_ROWS = 2_000_000
_TOP_BYTES = 8_000_000  # the layout is found from no more than this


@dataclass
class Table:
    """The header of a table, and its columns on request."""

    file: File
    known: layout.Known
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    stated_row: int | None = None  # the header's, if the user gave it

    def __post_init__(self) -> None:
        self.notes: list[str] = []
        self.remarks: list[str] = []  # the first rows that were left out of the body
        self.turned: list[Column] = []  # its rows, once they are read as columns
        self.text, self.delimiter, self.lined_up = b"", "", False
        above = 0 if self.stated_row is None else check.whole("header_row", self.stated_row) - 1
        # The lines above a stated header may still give the unit.
        early = (row for row in self._open(above) if row.number > above - layout.MAX_ABOVE)
        self._top = list(itertools.islice(early, layout.SAMPLE + min(above, layout.MAX_ABOVE)))
        self.sample = [row for row in self._top if row.number > above][: layout.SAMPLE]
        if not self.sample:
            raise ValueError(f"there is no row {above + 1}" if above else "the file is empty")
        if max(len(row.cells) for row in self.sample) > MAX_COLUMNS:
            raise ValueError(f"the table has more than the limit of {MAX_COLUMNS:,} columns")
        self.use(*layout.header_of(self.sample, self.known, stated=bool(self.stated_row)))

    def use(self, header_row: int, names: list[str], first: int) -> None:
        """Take this layout. ``first`` is the place in the sample of the first row of data."""
        self.header_row, self.names, self.data = header_row, names, self.sample[first:]
        self.headers = list(map(words, names))

    def _open(self, above: int) -> Iterator[Row]:
        content = read_bytes(self.file, MAX_TABLE_MB)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("this is an old or locked Excel file. Save it as .xlsx or CSV")
        if content.startswith(b"PK\x03\x04"):
            sheets = sheets_of(content)
            check.one_of("sheet", name := self.sheet or self._likely_sheet(sheets), sheets)
            self._rows = sheets[name]
            return self._rows()
        self.text = content = utf8(content, self.encoding)
        top = [line.decode().rstrip("\n") for line in self._lines(above)[above:]] or [""]
        self.delimiter = layout.delimiter_of(top)
        if self.delimiter == " ":
            self.text, self.delimiter, self.lined_up = layout.with_tabs(content, top), "\t", True
        return text_rows(self._lines(above), self.delimiter)

    def _lines(self, above: int) -> list[bytes]:
        stream = io.BytesIO(self.text)
        lines = list(itertools.islice(stream, min(above, MAX_ROWS)))
        lines += itertools.islice(io.BytesIO(stream.read(_TOP_BYTES)), layout.SAMPLE)
        if stream.read(1) and not lines[-1].endswith(b"\n"):
            lines.pop()  # it was cut
            if len(lines) < above + 2:
                raise ValueError("its lines are too long for a table")
        return lines

    def _likely_sheet(self, sheets: dict[str, Callable[[], Iterator[Row]]]) -> str:
        tops = {name: list(itertools.islice(rows(), 300)) for name, rows in sheets.items()}
        used = [name for name, top in tops.items() if top] or list(sheets)[:1]
        likely = [name for name in used if layout.may_hold_table(tops[name], self.known)] or used
        if len(likely) > 1:
            names = ", ".join(likely)
            raise ValueError(f"there are several sheets ({names}). Name one with --sheet")
        if len(used) > 1:
            self.notes.append(f"Read the sheet {likely[0]!r}.")
        return likely[0]

    def turn(self, keys: Row, places: list[int], name: str) -> None:
        """Read rows as columns: the row of ``keys``, which gets this name, and those below it."""
        totals = []
        for row in self.sample[self.sample.index(keys) :]:
            cells = np.array(list(map(row.cell, places)), dtype=object)
            corner = " ".join(c for c in map(str, row.cells[: places[0]]) if not is_number(c))
            label = name if row is keys else corner.strip() or str(row.cells[0])
            if row.cells[0] == keys.cells[0] != "" and row.cells != keys.cells:
                problem = f"row {row.number} goes on from row {keys.number}"
                raise ValueError(f"{problem}. Join the blocks")
            is_data = re.search(r"(?i)[\d#=]|jan", str(list(cells)))
            if row is keys or (is_data and not body.is_summary(label)):
                self.turned.append(Column(label, cells, np.add(places, 1), row.number))
            elif is_data and all(map(is_number, cells)):
                totals.append(f"row {row.number}, {label[:60]!r}")
        if totals:
            self.notes.append(f"Left out {totals[0]}{' and the like' * (len(totals) > 1)}.")
        self.use(keys.number, [column.name for column in self.turned], -len(self.data))

    def _whole(self, column: Column) -> Column:
        """A turned row, if none of its numbers lies outside the row of keys."""
        rows = {row.number: row for row in self.sample}
        total = np.nansum(list(map(loosely, column.cells)))
        for k, cell in enumerate(rows[column.sideways].cells, start=1):
            key = rows[self.header_row].cell(k - 1)
            is_total = body.is_summary(key) or np.isclose(loosely(cell), total)
            outside = k > 1 and k not in column.rows and not is_total
            if outside and is_number(cell) and column.sideways != self.header_row and loosely(cell):
                problem = f"row {column.sideways} has more numbers than row {self.header_row} heads"
                mend = "Head it like the others, or as a Total, and quote any number with a comma"
                raise ValueError(f"{problem}: {cell!r}, in column {k}. {mend}")
        return column

    def find(self, name: str | int) -> int:
        """The column that the user has named, in any case and spacing, or numbered from 1."""
        name, wanted = str(name), words(name)
        for found in [
            [k for k, each in enumerate(self.names) if each == name],
            [k for k in range(len(self.names)) if name == str(k + 1)],
            self.matching(lambda each: each.replace(" ", "") == wanted.replace(" ", "")),
            self.matching(lambda each: each.startswith(f"{wanted} ")),
        ]:
            if len({(self.names[k], *self.top(k)) for k in found}) > 1:
                raise self.cannot_choose(repr(name), found, "Give its number")
            if found:
                return found[0]
        raise ValueError(f"there is no column {name!r}. There are {self.listed(numbered=True)}")

    def matching(self, test: Callable[[str], Any]) -> list[int]:
        return [k for k, header in enumerate(self.headers) if test(header)]

    def top(self, column: int) -> list[Any]:
        """The first few hundred cells of a column, without the empty ones."""
        if self.turned:
            return [cell for cell in self.turned[column].cells if cell != ""]
        cells = (row.cell(column) for row in self.data)
        return [cell for cell in cells if str(cell).casefold() not in NO_VALUE]

    def numeric(self) -> list[int]:
        """The named columns that hold numbers, or things that were meant to be numbers."""
        meant = re.compile(r"[#=]|(\S{0,3} ?)?-?\d[\d.,]*\w?$").match
        named = (k for k, name in enumerate(self.names) if name)
        return [k for k in named if any(is_number(c) or meant(str(c)) for c in self.top(k))]

    def note_unused(self, used: Sequence[int], first: Sequence[int] = ()) -> None:
        filled = [k for k, name in enumerate(self.names) if name and k not in used and self.top(k)]
        if unused := sorted(filled, key=lambda k: k not in first):
            self.notes.append(f"Did not use {self.listed(unused, most=12)}.")

    def above(self) -> list[str]:
        """The lines above the header."""
        return [row.line for row in self._top if row.number < self.header_row]

    def listed(self, among: Sequence[int] = (), numbered: bool = False, most: int = 200) -> str:
        among = among or [k for k, name in enumerate(self.names) if name]
        names = [f"{k + 1} " * numbered + repr(self.names[k][:60]) for k in among[:most]]
        return ", ".join(names) + f" and {len(among) - most} more" * (len(among) > most)

    def _empty(self) -> ValueError:
        return ValueError(f"there is nothing under the header in row {self.header_row}")

    def cannot_choose(self, what: str, among: Sequence[int], option: str) -> ValueError:
        if not self.data:
            return self._empty()
        for number, cells, _ in [] if self.text else self.sample:
            if any(str(cell).startswith("=") for cell in cells):
                return ValueError(f"row {number} has {UNCALCULATED}")
        place = f"row {self.header_row}" if self.header_row else "there is no header"
        alike = len({self.names[k] for k in among}) < len(among)
        found = f"cannot tell which column holds {what}, of {self.listed(among, alike)}"
        return ValueError(f"{place}: {found}. {option}")

    def columns(
        self, wanted: list[int], limit: int = MAX_ROWS, joined: bool = False, dated: Any = None
    ) -> list[Column]:
        """The cells under some headers, of which the ``dated`` one may come as times.

        If ``joined``, the header may come again further down.
        """
        if self.turned:
            return [self._whole(self.turned[k]) for k in wanted]
        if not self.data:
            raise self._empty()
        # Also read where a row's label would stand, and the cells at and past the header's end.
        first, width, most = self.data[0], len(self.names), 2 * limit + layout.SAMPLE
        lead = next(k for k, c in enumerate(first.cells) if c != "" or any(self.names[: k + 1]))
        places = sorted({lead, lead + 1, *wanted, width - self.lined_up, width})
        if self.text:
            cells = body.text_cells(self.text, self.delimiter, first, places, most, dated)
        else:
            cells = body.sheet_cells(self._rows(), first, places, most)
        keep: Any = slice(None)  # if every row has its time, all are data
        if all(each.dtype == object for each in cells):
            keep = self._data_rows(cells, places, joined, most)
        numbers = (first.number + np.arange(len(cells[0])))[keep]
        if len(numbers) > limit:
            raise ValueError(f"the table has more than the limit of {limit:,} rows")
        if not len(numbers):
            raise self._empty()
        self._check_rows(numbers, cells[-2][keep], cells[-1][keep])
        return [Column(self.names[k], cells[places.index(k)][keep], numbers) for k in wanted]

    def _data_rows(self, cells: list[Array], places: list[int], joined: bool, most: int) -> Array:
        first, lone = self.data[0].number, len(self.names) == 1
        above = next((row.cells for row in self.sample if row.number == self.header_row), [])
        header = [above[k] for k in places if k < len(above)] or ["\0"]
        kinds = body.kinds_of_row(cells, header, lone)
        end = body.end_of_table(cells, kinds, self.known)
        if (again := np.flatnonzero(kinds[:end] == "header")).size and self.stated_row:
            end = again[0]
        elif again.size and not joined:
            problem = f"row {first + again[0]} starts a table like that in row {self.header_row}"
            raise ValueError(
                f"{problem}. Choose one with --header-row, or delete that row to join them"
            )
        if end >= most:  # its end was not reached, so every row counts against the limit
            return np.arange(end)
        keep, whole = body.data_rows(kinds[:end], lone), end == len(kinds)
        kinds[keep] = "blank"
        if (left := first + np.flatnonzero(kinds != "blank")).size:
            rows = f"{left.size:,} rows from {left[0]} on" if left.size > 1 else f"row {left[0]}"
            why = f"another table starts in row {first + end} (--header-row)"
            self.notes.append(f"Left out {rows}: {'totals or words' if whole else why}.")
            self.remarks = [" ".join(str(each[k - first]) for each in cells) for k in left[:50]]
        return keep

    def _check_rows(self, numbers: Array, last: Array, past: Array) -> None:
        """Refuse rows whose ``last`` cell is lacking, or that have one ``past`` the header."""
        width, comma = len(self.names), self.delimiter == ","
        # A cell past the header may be a remark, or the tail of a number that a comma has cut.
        wide = [numbers[k] for k in np.flatnonzero(past != "") if comma or is_number(past[k])]
        for number, cells, _ in self.data:
            if any(re.search(r"\n-?\d[^\n]*[,;\t|]-?\d", str(cell)) for cell in cells):
                raise ValueError(f"row {number} has a quotation mark that is not closed")
            longer = width < len(cells) != len(self.data[0].cells) and not any(cells[width + 1 :])
            wide += [number] * bool(comma and longer and number <= numbers[-1])
        if wide:
            problem = f"row {min(wide)} has {width + 1} cells, but the header has {width}"
            mend = "Put any number or text with a comma in quotes" if comma else "Name every column"
            raise ValueError(f"{problem}. {mend}")
        if self.lined_up and (short := numbers[last.astype(object) == ""]).size:
            problem = f"row {short[0]} lacks a cell, and spaces do not show which"
            raise ValueError(f"{problem}. Use commas")
