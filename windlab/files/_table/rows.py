"""The rows of cells in a text file or a workbook, without the empty ones."""

import csv
import datetime as dt
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

MAX_UNPACKED_MB = 1000
MAX_TEXTS_MB = 50  # a workbook's parts other than its sheets, which are held whole in memory
MAX_COLUMNS = 16_384

# A formula with no stored result. One whose result is empty text is marked t="str".
_NO_RESULT = re.compile(
    rb'<c (?![^<>]*t="str")[^<>]*><f[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)


class Row(NamedTuple):
    number: int  # as a spreadsheet would count it
    cells: list[Any]  # text, or a spreadsheet's own numbers
    lines_above: int = 0

    def cell(self, place: int) -> Any:
        return self.cells[place] if place < len(self.cells) else ""

    @property
    def line(self) -> str:
        return " ".join(map(str, self.cells)).strip()


def text_rows(lines: Iterable[bytes], delimiter: str) -> Iterator[Row]:
    texts = map(bytes.decode, lines)
    reader = csv.reader(texts, delimiter=delimiter or "\0", skipinitialspace=True)
    number = done = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if any(cells := [cell.strip() for cell in cells]) and not cells[0].startswith("sep="):
                yield Row(number, cells, done)
            done = reader.line_num
    except csv.Error:
        problem = "is too long to read. Is a quotation mark not closed?"
        raise ValueError(f"row {number + 1} {problem}") from None


def sheets_of(content: bytes) -> dict[str, Callable[[], Iterator[Row]]]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        sizes = {part.filename: part.file_size / 1e6 for part in archive.infolist()}
        sheets = [name for name in sizes if re.match(r"xl/worksheets/[^/]+\.xml", name)]
        texts = [sizes[name] for name in sizes.keys() - sheets if name.endswith((".xml", ".rels"))]
        if sum(sizes.values()) > MAX_UNPACKED_MB or sum(texts) > MAX_TEXTS_MB:
            limits = f"{MAX_UNPACKED_MB:,} MB, or {MAX_TEXTS_MB} MB of texts and styles"
            raise ValueError(f"it unpacks to more than the limit of {limits}")
        if b"purl.oclc.org/ooxml" in (about := archive.read("xl/workbook.xml")):
            raise ValueError("it is Strict Open XML. Save it as an ordinary Excel Workbook")
        # A program that does not calculate stores no result, or a zero. Then we load the formulas
        # themselves, so that any that is needed is refused.
        stale = re.search(rb'fullCalcOnLoad="(1|true)"', about) or any(
            _NO_RESULT.search(chunk) for name in sheets for chunk in _chunks(archive.open(name))
        )
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=not stale)
    except Exception as error:  # openpyxl has no one error for a damaged file
        raise ValueError(f"cannot be opened as an .xlsx workbook: {error}") from None
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: partial(_sheet_rows, sheet) for sheet in visible}


def _chunks(part: Any, overlap: bytes = b"") -> Iterator[bytes]:
    while chunk := part.read(10_000_000):
        yield overlap + chunk
        overlap = chunk[-10_000:]


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record a wrong size
    rows = enumerate(sheet.iter_rows(values_only=True), start=1)
    try:
        while True:
            with warnings.catch_warnings(action="ignore"):
                if not (some := list(itertools.islice(rows, 200))):
                    return
            for number, row in some:
                if number > 2**20:
                    raise IndexError("it has more rows than a sheet can")
                filled = [k for k, cell in enumerate(row) if cell is not None and str(cell).strip()]
                if filled:
                    yield Row(number, list(map(_plain, row[: filled[-1] + 1])))
    except (SyntaxError, zipfile.BadZipFile, KeyError, IndexError) as error:
        raise ValueError(f"the sheet {sheet.title!r} is damaged ({error})") from None


def _plain(cell: Any) -> Any:
    if isinstance(cell, dt.datetime) and cell < dt.datetime(1900, 1, 2):  # a clock at 24:00
        cell = cell - dt.datetime(1899, 12, 31)
    if isinstance(cell, dt.timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    if type(cell) in (int, float):
        return cell
    return "" if cell is None else str(getattr(cell, "text", cell)).strip()  # an array formula
