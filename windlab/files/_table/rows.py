"""The rows of cells in a text file or a workbook, without the empty ones."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

Row: TypeAlias = tuple[int, list[Any]]  # its number in the file, and its cells

MAX_UNPACKED_MB = 1000


def text_rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter or "\0", skipinitialspace=True, strict=False
    )
    done = 0
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            if reader.line_num > done + 1 and re.search(r"\n-?\d[^\n]*[,;\t|]-?\d", "".join(cells)):
                raise csv.Error("a quotation mark is not closed")
            if any(cells) and not cells[0].startswith("sep="):
                yield done + 1, cells
            done = reader.line_num
    except csv.Error as error:
        raise ValueError(f"row {done + 1} cannot be read: {error}") from None


def sheets_of(content: bytes) -> dict[str, Callable[[], Iterator[Row]]]:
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
