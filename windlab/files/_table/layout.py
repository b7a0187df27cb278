"""Find the table in a CSV, TSV or xlsx file, as people save them."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from windlab import _checks as check
from windlab.files._numbers import NO_VALUE, is_number
from windlab.files._opening import MAX_TABLE_MB, File, decode, read_bytes
from windlab.files._table.columns import Column, words
from windlab.files._table.rows import Row, sheets_of, text_rows

MAX_ROWS = 2_000_000
_SAMPLE = 300  # the header must be within this many rows of the top
_SUMMARY = re.compile(
    r"((grand |sub ?)?total[es]?|sum|summe|suma|soma|gesamt)( (all )?(years|cash flows?|eur|usd))?"
    r"|(npv|irr|net present value|internal rate|mean|average|avg|min(imum)?|max(imum)?|count"
    r"|payback|bcr|lcoe|sources?|notes?|std|mittelwert|moyenne)\b.*"
)
_UNIT = re.compile(
    r"(?i)[\[(].*[\])]|[a-z]+/(s|h|sec|second|hour)|mph|knots?|kts?|[km]?w|deg\w*|°c?|%|[km]?[€$£]"
    r"|eur|usd|years?|utc|ts|rn|avg|smp|(yyyy|dd|mm|hh)\W.*"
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
            self._rows = partial(text_rows, text, self.delimiter)
        self.sample = list(itertools.islice(self._rows(), _SAMPLE))
        if not self.sample:
            raise ValueError("the file is empty")
        self.header_row, self.names, self._first_row = _header(self.sample, known)
        if self.sample[-1][0] < self._first_row:
            raise ValueError(f"there is nothing under the header in row {self.header_row}")

    def _choose_sheet(
        self, content: bytes, known: Callable[[str], Any], wanted: str | None
    ) -> Callable[[], Iterator[Row]]:
        sheets = sheets_of(content)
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
        """The column that the user has named, in any case and spacing, with or without its unit."""
        wanted = words(name)
        tests: list[Callable[[str], bool]] = [
            lambda each: each == name,
            lambda each: words(each).replace(" ", "") == wanted.replace(" ", ""),
            lambda each: words(each).startswith(f"{wanted} "),
        ]
        for test in tests:
            found = [k for k, each in enumerate(self.names) if test(each)]
            if len(found) == 1:
                return found[0]
            if found:
                raise self.cannot_choose(repr(name), found, "Give its whole name, or rename one")
        raise ValueError(
            f"there is no column {name!r}. The columns are {', '.join(map(repr, self.names))}"
        )

    def matching(self, test: Callable[[str], Any]) -> list[int]:
        return [k for k, name in enumerate(self.names) if test(words(name))]

    def top(self, column: int) -> list[Any]:
        """The first few hundred cells of a column."""
        return [
            cells[column]
            for number, cells in self.sample
            if number >= self._first_row and column < len(cells)
        ]

    def numeric(self) -> list[int]:
        """The named columns that hold numbers, or things that were meant to be numbers."""
        return [
            k
            for k, name in enumerate(self.names)
            if name
            and any(
                is_number(cell) or re.match(r"[#=]|(\S{0,3} ?)?-?\d[\d.,]*\w?$", str(cell))
                for cell in self.top(k)
            )
        ]

    def cannot_choose(self, what: str, among: Sequence[int], option: str) -> ValueError:
        listed = ", ".join(repr(self.names[k]) for k in among or range(len(self.names)))
        place = f"row {self.header_row}" if self.header_row else "there is no header"
        return ValueError(f"{place}: cannot tell which column holds {what}, of {listed}. {option}")

    def columns(self, wanted: Sequence[int], limit: int = MAX_ROWS) -> list[Column]:
        """The cells under some headers, without totals or the notes below the table."""
        numbers: list[int] = []
        columns = [Column(self.names[k], [], numbers) for k in wanted]
        first_width = last_data = 0
        for number, cells in self._rows():
            if number < self._first_row:
                continue
            label = cells[0] or next(cell for cell in cells if cell != "")
            wordy = isinstance(label, str) and not label[0].isdigit()
            if wordy and is_summary(label):
                if len(self.names) == 1 == len(cells) and not re.search(r"\d|: ", label):
                    raise ValueError(
                        f"row {number}, {label!r}, may label the row below. Remove both"
                    )
                self.notes.append(f"Left out row {number}, {label!r}.")
                continue
            if not (wordy and self._is_remark(label, cells)):
                first_width = first_width or len(cells)
                self._check_width(number, cells, first_width)
                last_data = len(numbers) + 1
            numbers.append(number)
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

    def _is_remark(self, label: str, cells: list[Any]) -> bool:
        """Whether a row is only words, such as "Source: ...", and not "Year 3" with no amount."""
        lone = len(self.names) == 1
        worded = ":" in label if lone else not re.fullmatch(r"\w+ ?\d+", label)
        return worded and _is_text(cells)

    def _check_width(self, number: int, cells: list[Any], first_width: int) -> None:
        """Cells beyond the header may be a remark, or the tail of a number that a comma has cut."""
        width = len(self.names)
        if len(cells) <= width:
            return
        cut = self.delimiter == "," and (len(cells) != first_width or cells[width] != "")
        if is_number(cells[width]) or (cut and not any(cells[width + 1 :])):
            mend = "Put any number or text with a comma in quotes" if cut else "Name every column"
            raise ValueError(
                f"row {number} has {len(cells)} cells, but the header has {width}. {mend}"
            )


def is_summary(label: Any) -> bool:
    """Whether a row's label marks a total, a mean or the like."""
    return bool(_SUMMARY.fullmatch(words(label)))


def _without_aside(cells: list[Any]) -> list[Any]:
    """A header may have a note beside it, such as the discount rate, beyond an empty cell."""
    gaps = [
        k for k in range(2, len(cells)) if cells[k] == "" and cells[k - 1] != "" != cells[k - 2]
    ]
    return cells[: gaps[0]] if gaps and not _is_text(cells) else cells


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
    if not _is_text(cells):
        return False
    known = [bool(_UNIT.fullmatch(cell)) for cell in cells if cell]
    return cells[0] in ("", "-") or 2 * sum(known) > len(known)


def _header(sample: list[Row], known: Callable[[str], Any]) -> tuple[int, list[str], int]:
    """The header's row, its names with any units from below it, and the first row of data."""
    sample = [(number, _without_aside(cells)) for number, cells in sample]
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


def _delimiter(text: str) -> str:
    """What separates the columns, or "" if there is only one."""
    top = "\n".join(text[:1_000_000].split("\n", _SAMPLE)[:_SAMPLE])
    if declared := re.match(r'"?sep=(.)', top):
        return declared[1]
    lines = [line for line in re.sub('"[^"]*"', "0", top).split("\n") if line.strip()]
    cut = {line: [cell.strip() for cell in re.split("[\t;|,]", line)] for line in lines}
    data = [line for line in lines if not _is_text(cut[line])]

    def agreement(delimiter: str) -> int:
        """How many lines it cuts into the same number of cells."""
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(counts.values(), default=0)

    in_most = [each for each in "\t;|," if 2 * sum(each in line for line in data) >= len(data)]
    # Commas that stand in every row beside another delimiter are decimal commas.
    in_all = [each for each in in_most if each != "," and all(each in line for line in data)]
    delimiter = max(in_all or in_most, key=agreement, default="")
    # One column of numbers with commas in them has a header with none.
    above = lines[: lines.index(data[0])] if data else []
    others = sum(not is_number(line) and line.strip().casefold() not in NO_VALUE for line in data)
    lone = above and "," not in above[-1] and others <= len(data) // 10
    return "" if delimiter == "," and lone else delimiter
