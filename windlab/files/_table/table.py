"""A table in a CSV, TSV, plain-text or xlsx file, as people save them."""

import io
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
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


class Table:
    """The header of a table, and its columns on request."""

    def __init__(
        self,
        file: File,
        known: layout.Known,
        sheet: str | None = None,
        encoding: str | None = None,
        header_row: int | None = None,
    ) -> None:
        self.notes: list[str] = []
        self.text, self.delimiter, self._lined_up = b"", "", False
        self.turned: list[Column] = []  # its rows, once they are read as columns
        self._known, self._stated = known, header_row
        above = check.whole("header_row", header_row) - 1 if header_row is not None else 0
        content = read_bytes(file, MAX_TABLE_MB)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("this is an old or locked Excel file. Save it as .xlsx or CSV")
        if content.startswith(b"PK\x03\x04"):
            self._rows = self._choose_sheet(content, sheet)
            rows = self._rows()
        else:
            self.text = content = utf8(content, encoding)
            top = [line.decode().rstrip("\n") for line in self._lines(above)[above:]] or [""]
            self.delimiter = layout.delimiter_of(top)
            if self.delimiter == " ":
                self.text, self.delimiter = layout.with_tabs(content, top), "\t"
                self._lined_up = True
            rows = text_rows(self._lines(above), self.delimiter)
        # The lines above a stated header may still give the unit.
        early = (row for row in rows if row.number > above - layout.MAX_ABOVE)
        self._top = list(itertools.islice(early, layout.SAMPLE + min(above, layout.MAX_ABOVE)))
        self.sample = [row for row in self._top if row.number > above][: layout.SAMPLE]
        if not self.sample:
            raise ValueError(f"there is no row {header_row}" if above else "the file is empty")
        if max(len(row.cells) for row in self.sample) > MAX_COLUMNS:
            raise ValueError(f"the table has more than the limit of {MAX_COLUMNS:,} columns")
        self.use(*layout.header_of(self.sample, known, stated=bool(header_row)))

    def use(self, header_row: int, names: list[str], first: int) -> None:
        """Take this layout. ``first`` is the place in the sample of the first row of data."""
        self.header_row, self.names, self.data = header_row, names, self.sample[first:]

    def _lines(self, above: int) -> list[bytes]:
        stream = io.BytesIO(self.text)
        lines = list(itertools.islice(stream, min(above, MAX_ROWS)))
        lines += itertools.islice(io.BytesIO(stream.read(_TOP_BYTES)), layout.SAMPLE)
        if stream.read(1) and not lines[-1].endswith(b"\n"):
            lines.pop()  # it was cut
            if len(lines) < above + 2:
                raise ValueError("its lines are too long for a table")
        return lines

    def _choose_sheet(self, content: bytes, wanted: str | None) -> Callable[[], Iterator[Row]]:
        sheets = sheets_of(content)
        if wanted:
            check.one_of("sheet", wanted, sheets)
            return sheets[wanted]
        tops = {name: list(itertools.islice(rows(), 300)) for name, rows in sheets.items()}
        used = [name for name, top in tops.items() if top] or list(sheets)[:1]
        likely = [
            name
            for name in used
            if any(self._known(words(cell)) for row in tops[name] for cell in row.cells)
            and sum(not layout.is_text(row.cells) for row in tops[name]) > 1
        ]
        if len(likely or used) > 1:
            names = ", ".join(likely or used)
            raise ValueError(f"there are several sheets ({names}). Name one with --sheet")
        if len(used) > 1:
            self.notes.append(f"Read the sheet {likely[0]!r}.")
        return sheets[(likely or used)[0]]

    def turn(self, keys: Row, places: list[int], name: str) -> None:
        """Read rows as columns: the row of ``keys``, which gets this name, and those below it."""
        numbers = [place + 1 for place in places]
        for row in self.sample[self.sample.index(keys) :]:
            cells = np.array(row.cells + [""] * places[-1], dtype=object)
            label = " ".join(c for c in map(str, cells[: places[0]]) if not is_number(c)).strip()
            label = name if row is keys else label or str(cells[0])
            if row is not keys and row.cells[0] == keys.cells[0] != "" and row.cells != keys.cells:
                raise ValueError(
                    f"row {row.number} goes on from row {keys.number}. Join the blocks"
                )
            is_data = re.search(r"(?i)[\d#=]|jan", str(list(cells[places])))
            if row is keys or (is_data and not body.is_summary(label)):
                self.turned.append(Column(label, cells[places], numbers, row.number))
        self.header_row, self.names = keys.number, [column.name for column in self.turned]

    def _whole(self, column: Column) -> Column:
        """A turned row, if none of its numbers lies outside the row of keys."""
        rows = {row.number: row.cells for row in self.sample}
        total = np.nansum(list(map(loosely, column.cells)))
        pairs = itertools.zip_longest(rows[self.header_row], rows[column.sideways], fillvalue="")
        for k, (key, cell) in enumerate(pairs, start=1):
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
        tests: list[Callable[[int, str], bool]] = [
            lambda _, each: each == name,
            lambda k, _: name == str(k + 1),
            lambda _, each: words(each).replace(" ", "") == wanted.replace(" ", ""),
            lambda _, each: words(each).startswith(f"{wanted} "),
        ]
        for test in tests:
            found = [k for k, each in enumerate(self.names) if test(k, each)]
            if len(found) == 1 or len({(self.names[k], *self.top(k)) for k in found}) == 1:
                return found[0]
            if found:
                raise self.cannot_choose(repr(name), found, "Give its number")
        raise ValueError(f"there is no column {name!r}. There are {self.listed(numbered=True)}")

    def matching(self, test: Callable[[str], Any]) -> list[int]:
        return [k for k, name in enumerate(self.names) if test(words(name))]

    def top(self, column: int) -> list[Any]:
        """The first few hundred cells of a column, without the empty ones."""
        if self.turned:
            return [cell for cell in self.turned[column].cells if cell != ""]
        cells = (row.cells[column] for row in self.data if column < len(row.cells))
        return [cell for cell in cells if str(cell).casefold() not in NO_VALUE]

    def numeric(self) -> list[int]:
        """The named columns that hold numbers, or things that were meant to be numbers."""
        meant = re.compile(r"[#=]|(\S{0,3} ?)?-?\d[\d.,]*\w?$")
        return [
            k
            for k, name in enumerate(self.names)
            if name and any(is_number(cell) or meant.match(str(cell)) for cell in self.top(k))
        ]

    def note_unused(self, used: Sequence[int], first: Sequence[int] = ()) -> None:
        filled = [k for k, name in enumerate(self.names) if name and k not in used and self.top(k)]
        if unused := sorted(filled, key=lambda k: k not in first):
            self.notes.append(f"Did not use {self.listed(unused, most=12)}.")

    def above(self) -> list[str]:
        """The lines above the header."""
        return [
            " ".join(map(str, r.cells)).strip() for r in self._top if r.number < self.header_row
        ]

    def listed(self, among: Sequence[int] = (), numbered: bool = False, most: int = 200) -> str:
        among = among or [k for k, name in enumerate(self.names) if name]
        names = [f"{k + 1} " * numbered + repr(self.names[k][:60]) for k in among[:most]]
        return ", ".join(names) + f" and {len(among) - most} more" * (len(among) > most)

    def cannot_choose(self, what: str, among: Sequence[int], option: str) -> ValueError:
        if not self.data:
            return ValueError(f"there is nothing under the header in row {self.header_row}")
        for number, cells, _ in [] if self.text else self.sample:
            if any(str(cell).startswith("=") for cell in cells):
                return ValueError(f"row {number} has {UNCALCULATED}")
        place = f"row {self.header_row}" if self.header_row else "there is no header"
        alike = len({self.names[k] for k in among}) < len(among)
        found = f"cannot tell which column holds {what}, of {self.listed(among, alike)}"
        return ValueError(f"{place}: {found}. {option}")

    def columns(
        self, wanted: Sequence[int], limit: int = MAX_ROWS, joined: bool = False
    ) -> list[Column]:
        """The cells under some headers. If ``joined``, the header may come again further down."""
        if self.turned:
            return [self._whole(self.turned[k]) for k in wanted]
        if not self.data:
            raise ValueError(f"there is nothing under the header in row {self.header_row}")
        # Also read where a row's label would stand, and the cells at and past the header's end.
        first, width, most = self.data[0], len(self.names), 2 * limit + layout.SAMPLE
        lead = next(
            k for k, cell in enumerate(first.cells) if cell != "" or any(self.names[: k + 1])
        )
        places = sorted({lead, lead + 1, *wanted, width - self._lined_up, width})
        if self.text and joined and len(self.sample) == layout.SAMPLE and not self._lined_up:
            clean = body.clean_cells(self.text, self.data, self.delimiter, places, limit + 1)
            if clean and (count := len(clean[width])) <= limit:
                numbers = first.number + np.arange(count)
                self._check_rows(np.empty((0, 2), object), numbers[:0])
                return [Column(self.names[k], clean[k], numbers) for k in wanted]
        if self.text:
            cells = body.text_cells(self.text, first, self.delimiter, places, most)
        else:
            cells = body.sheet_cells(self._rows(), first, places, most)
        keep, end = self._data_rows(cells, places, joined)
        if keep.sum() > limit or end >= most:
            raise ValueError(f"the table has more than the limit of {limit:,} rows")
        if not keep.any():
            raise ValueError(f"there is nothing under the header in row {self.header_row}")
        numbers = first.number + np.flatnonzero(keep)
        self._check_rows(cells[keep, -2:], numbers)
        return [Column(self.names[k], cells[keep, places.index(k)], numbers) for k in wanted]

    def _data_rows(self, cells: Array, places: list[int], joined: bool) -> tuple[Array, int]:
        """Which rows to read, and where the table ends."""
        first, lone = self.data[0].number, len(self.names) == 1
        above = next((row.cells for row in self.sample if row.number == self.header_row), [])
        header = [above[k] for k in places if k < len(above)] or ["\0"]
        kinds = body.kinds_of_row(cells, header, lone)
        end = body.end_of_table(cells, kinds, self._known)
        if (again := np.flatnonzero(kinds[:end] == "header")).size and self._stated:
            end = again[0]
        elif again.size and not joined:
            problem = f"row {first + again[0]} starts a table like that in row {self.header_row}"
            raise ValueError(f"{problem}. Choose one with --header-row")
        keep = np.pad(body.data_rows(kinds[:end], lone), (0, len(cells) - end))
        if (left := first + np.flatnonzero(~keep & (kinds != "blank"))).size:
            rows = f"{left.size:,} rows from {left[0]} on" if left.size > 1 else f"row {left[0]}"
            why = f"another table starts in row {first + end} (--header-row)"
            self.notes.append(f"Left out {rows}: {why if end < len(cells) else 'totals or words'}.")
        return keep, end

    def _check_rows(self, ends: Array, numbers: Array) -> None:
        """``ends`` holds each row's last cell that was read, and then the one past the header."""
        width, comma = len(self.names), self.delimiter == ","
        # A cell past the header may be a remark, or the tail of a number that a comma has cut.
        cut = np.array([is_number(cell) or comma for cell in ends[ends[:, -1] != "", -1]], bool)
        wide = set(numbers[ends[:, -1] != ""][cut][:1000])
        for number, cells, _ in self.data:
            if any(re.search(r"\n-?\d[^\n]*[,;\t|]-?\d", str(cell)) for cell in cells):
                raise ValueError(f"row {number} has a quotation mark that is not closed")
            if (
                comma
                and width < len(cells) != len(self.data[0].cells)
                and number <= numbers.max(initial=number)
            ):
                wide |= set() if any(cells[width + 1 :]) else {number}
        if wide:
            mend = "Put any number or text with a comma in quotes" if comma else "Name every column"
            raise ValueError(
                f"row {min(wide)} has {width + 1} cells, but the header has {width}. {mend}"
            )
        if self._lined_up and (short := numbers[ends[:, 0] == ""]).size:
            raise ValueError(
                f"row {short[0]} lacks a cell, and spaces do not show which. Use commas"
            )
