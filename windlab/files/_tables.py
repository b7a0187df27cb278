"""Find the table in a CSV, TSV or xlsx file, as people save them."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeAlias

from windlab import _checks as check
from windlab.files._columns import Column, words
from windlab.files._numbers import NO_VALUE, is_number
from windlab.files._opening import MAX_TABLE_MB, File, decode, read_bytes

Row: TypeAlias = tuple[int, list[Any]]  # its number in the file, and its cells

MAX_ROWS = 2_000_000
MAX_UNPACKED_MB = 1000
_SAMPLE = 300  # the header must be within this many rows of the top
_SUMMARY = re.compile(
    r"((grand |sub ?)?total[es]?|sum|summe|suma|soma|gesamt|mean|average|min|max|npv|irr)"
    r"( (all )?(years|cash flows?|at \d.*|eur|usd))?"
)
_UNIT = re.compile(
    r"[\[(].*[\])]|(?i:m/s|km/h|mph|knots?|kts?|[km]?w|deg\w*|°c?|%|[km]?[€$£]|eur|usd|years?|utc|ts|rn|avg|smp)"
)


class Table:
    """The header of a table, and its columns on request.

    ``known`` says whether a header, as `words` gives it, is one that the caller is looking for.
    """

    def __init__(
        self, file: File, known: Callable[[str], Any], sheet: str | None, encoding: str | None
    ) -> None:
        self.notes: list[str] = []
        self.delimiter = ""
        content = read_bytes(file, MAX_TABLE_MB)
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("this is an old or locked Excel file. Save it as .xlsx or CSV")
        if content.startswith(b"PK\x03\x04"):
            self._rows = self._choose_sheet(content, known, sheet)
        else:
            text = decode(content, encoding)
            if text.count("\n") > MAX_ROWS:
                raise ValueError(f"the file has more than the limit of {MAX_ROWS:,} rows")
            self.delimiter = _delimiter(text)
            self._rows = partial(_text_rows, text, self.delimiter)
        self.sample = list(itertools.islice(self._rows(), _SAMPLE))
        if not self.sample:
            raise ValueError("the file is empty")
        self.header_row, self.names, self._first_row = _header(self.sample, known)

    def _choose_sheet(
        self, content: bytes, known: Callable[[str], Any], wanted: str | None
    ) -> Callable[[], Iterator[Row]]:
        sheets = _sheets(content)
        if wanted:
            check.one_of("sheet", wanted, sheets)
            return sheets[wanted]
        tops = {name: list(itertools.islice(rows(), _SAMPLE)) for name, rows in sheets.items()}
        used = [name for name, top in tops.items() if top] or list(sheets)[:1]
        likely = [
            name
            for name in used
            if any(known(words(cell)) for _, cells in tops[name] for cell in cells)
            and sum(not _is_text(cells) for _, cells in tops[name]) > 1
        ]
        if len(likely or used) > 1:
            raise ValueError(
                f"there are several sheets ({', '.join(likely or used)}). Name one with --sheet"
            )
        if len(used) > 1:
            self.notes.append(f"Read the sheet {likely[0]!r}.")
        return sheets[(likely or used)[0]]

    def find(self, name: str) -> int:
        """The column that the user has named, in any case and spacing."""
        squeezed = [words(each).replace(" ", "") for each in self.names]
        found = [k for k, each in enumerate(self.names) if each == name]
        found = found or [
            k for k, each in enumerate(squeezed) if each == words(name).replace(" ", "")
        ]
        if not found:
            check.one_of("column", name, self.names)
        if len(found) > 1:
            raise ValueError(
                f"row {self.header_row}: several columns are called {name!r}. Rename one"
            )
        return found[0]

    def matching(self, test: Callable[[str], Any]) -> list[int]:
        return [k for k, name in enumerate(self.names) if test(words(name))]

    def numeric(self) -> list[int]:
        """The columns that have a number near the top."""
        body = [cells for number, cells in self.sample if number >= self._first_row]
        return [
            k
            for k in range(len(self.names))
            if any(is_number(row[k]) for row in body if k < len(row))
        ]

    def cannot_choose(self, what: str, among: Sequence[int], option: str) -> ValueError:
        listed = ", ".join(repr(self.names[k]) for k in among or range(len(self.names)))
        return ValueError(
            f"row {self.header_row}: cannot tell which column holds {what}, of {listed}. {option}"
        )

    def columns(self, wanted: Sequence[int], limit: int = MAX_ROWS) -> list[Column]:
        """The cells under some headers, without totals or the notes below the table."""
        numbers: list[int] = []
        columns = [Column(self.names[k], [], numbers) for k in wanted]
        width = len(self.names)
        first_width = last_data = 0
        for number, cells in self._rows():
            if number < self._first_row:
                continue
            label = cells[0] or next(cell for cell in cells if cell != "")
            wordy = isinstance(label, str) and not label[0].isdigit()
            if wordy and _SUMMARY.fullmatch(words(label)):
                self.notes.append(f"Left out row {number}, {label!r}.")
                continue
            remark = (
                wordy and width > 1 and label is cells[0] and not any(cells[1:]) and _is_text(cells)
            )
            first_width = first_width or len(cells)
            if len(cells) > width and (
                len(cells) != first_width or any(cell != "" for cell in cells[width:])
            ):
                raise ValueError(
                    f"row {number} has {len(cells)} cells, but the header has {width}. "
                    "A number with a comma in it must be in quotes"
                )
            numbers.append(number)
            last_data = last_data if remark else len(numbers)
            for k, column in zip(wanted, columns, strict=True):
                column.cells.append(cells[k] if k < len(cells) else "")
            if len(numbers) > limit:
                raise ValueError(f"the table has more than the limit of {limit:,} rows")
        if not last_data:
            raise ValueError(f"there is nothing under the header in row {self.header_row}")
        self.notes += [f"Left out the text in row {number}." for number in numbers[last_data:]]
        for trailing in [numbers, *(column.cells for column in columns)]:
            del trailing[last_data:]
        return columns


def _is_text(cells: list[Any]) -> bool:
    """Whether a row could be a title or a header: it has no number, date or mark of a gap."""
    return all(
        isinstance(cell, str) and not (is_number(cell) or re.match(r"\d+[-/.:]\w+[-/.: ]\d", cell))
        for cell in cells
    ) and any(cell.casefold() not in NO_VALUE for cell in cells)


def _is_units(cells: list[Any]) -> bool:
    """Whether a row could be the units under a header. Times and years often have none."""
    if len(cells) > 1 and all(cell in ("", "-") for cell in cells):
        return True
    return _is_text(cells) and (
        cells[0] in ("", "-") or all(_UNIT.fullmatch(cell) for cell in cells if cell)
    )


def _header(sample: list[Row], known: Callable[[str], Any]) -> tuple[int, list[str], int]:
    """The header's row, its names with any units from below it, and the first row of data."""
    best, best_score, data_between = None, (-1, 0), False
    for k, (_, cells) in enumerate(sample[:-1] or sample):
        if not _is_text(cells):
            data_between = True
            continue
        named = [cell for cell in cells if cell]
        score = (sum(bool(known(words(cell))) for cell in named), len(named))
        units = (
            best == k - 1
            and score[0] <= best_score[0]
            and len(named) <= best_score[1]
            and _is_units(cells)
        )
        # Of two equally good rows, the later is the header only if the earlier was a title.
        if not units and (
            score > best_score or (score == best_score and score[0] and not data_between)
        ):
            best, best_score, data_between = k, score, False
    widths = {len(cells) for _, cells in sample}
    if best is None or (
        best > 0 and widths == {1} and not _is_text(sample[0][1]) and not best_score[0]
    ):
        return 0, [f"{k + 1}" for k in range(max(widths))], 1  # there is no header
    number, names = sample[best]
    last = number
    for below, cells in sample[best + 1 :]:
        if not _is_units(cells):
            break
        pairs = itertools.zip_longest(names, cells, fillvalue="")
        names, last = [f"{name} {unit}".strip() for name, unit in pairs], below
    return number, names, last + 1


def _text_rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter or "\0", skipinitialspace=True, strict=False
    )
    done = 0
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if reader.line_num > done + 50:
                raise csv.Error("a quotation mark is not closed")
            if any(cells) and not cells[0].startswith("sep="):
                yield done + 1, cells
            done = reader.line_num
    except csv.Error as error:
        raise ValueError(f"row {done + 1} cannot be read: {error}") from None


def _delimiter(text: str) -> str:
    """What separates the columns, or "" if there is only one."""
    top = "\n".join(text[:1_000_000].split("\n", _SAMPLE)[:_SAMPLE])
    if declared := re.match(r'"?sep=(.)', top):
        return declared[1]
    lines = [cells[0] for _, cells in _text_rows(re.sub('"[^"]*"', "q", top), "")]
    for delimiter in "\t;|,":
        if 2 * sum(delimiter in line for line in lines) >= len(lines):
            break
    else:
        return ""
    # One column of numbers with commas in them has a header with none.
    data = [line for line in lines if not _is_text(line.split(","))]
    above = lines[: lines.index(data[0])] if data else lines
    lone = (
        data
        and Counter(map(is_number, data))[False] <= len(data) // 10
        and above
        and "," not in above[-1]
    )
    return "" if delimiter == "," and lone else delimiter


def _sheets(content: bytes) -> dict[str, Callable[[], Iterator[Row]]]:
    import openpyxl

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > MAX_UNPACKED_MB * 1_000_000:
            raise ValueError(f"it unpacks to more than the limit of {MAX_UNPACKED_MB} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            load = partial(openpyxl.load_workbook, read_only=True)
            values = load(io.BytesIO(content), data_only=True)
            # A formula that was never calculated reads as an empty cell, so look at those too.
            formulas = load(io.BytesIO(content)) if len(content) < 1_000_000 else None
    except Exception as error:  # openpyxl has no one error for a damaged file
        raise ValueError(f"cannot be opened as an .xlsx workbook ({error})") from None
    return {
        sheet.title: partial(_sheet_rows, sheet, formulas and formulas[sheet.title])
        for sheet in values.worksheets
        if sheet.sheet_state == "visible"
    }


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    def rows(sheet: Any) -> Iterator[tuple]:
        sheet.reset_dimensions()  # some programs record a wrong size
        return sheet.iter_rows(values_only=True)

    try:
        written = rows(formulas) if formulas else itertools.repeat(())
        for number, (row, typed) in enumerate(zip(rows(values), written, strict=False), start=1):
            cells = [
                cell if cell is not None else formula if formula is not None else ""
                for cell, formula in itertools.zip_longest(row, typed)
            ]
            cells = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                yield number, cells
    except (SyntaxError, zipfile.BadZipFile, KeyError, IndexError) as error:
        raise ValueError(f"the sheet {values.title!r} is damaged ({error})") from None
