"""Read the rows under a header, and leave out those that are not data."""

import io
import itertools
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from windlab._types import Array
from windlab.files._table.columns import words
from windlab.files._table.layout import Known, is_text
from windlab.files._table.rows import Row

_SUMMARY = re.compile(
    r"((grand |sub ?)?total[es]?|sum|summe|suma|soma|gesamt)( (all )?(years|cash flows?|eur|usd))?"
    r"|(npv|irr|net present value|internal rate|mean|average|avg|min(imum)?|max(imum)?|count"
    r"|payback|bcr|lcoe|sources?|notes?|std|mittelwert|moyenne)\b.*"
)


@lru_cache(maxsize=4096)
def is_summary(label: Any) -> bool:
    """Whether a row's label marks a total, a mean or the like."""
    return bool(_SUMMARY.fullmatch(words(label)))


def _read(text: bytes, first: Row, delimiter: str, kinds: dict[int, Any], most: int) -> Any:
    start = sum(map(len, itertools.islice(io.BytesIO(text), first.lines_above)))
    delimiter = delimiter or "\x1f"
    wide = f"x{delimiter * max(kinds)}\n".encode()  # pandas pads each row to the first one's width
    try:
        return pd.read_csv(
            io.BytesIO(b"".join([wide, memoryview(text)[start:]])),
            sep=delimiter, header=None, usecols=list(kinds), dtype=kinds, nrows=most + 1,
            na_filter=False, skip_blank_lines=False, skipinitialspace=True,
        ).iloc[1:]  # fmt: skip
    except pd.errors.ParserError as error:
        if not (row := re.search(r"string starting at row (\d+)", str(error))):
            raise
        number = first.number + int(row[1]) - 1
        raise ValueError(f"row {number} has a quotation mark that is not closed") from None


def text_cells(text: bytes, first: Row, delimiter: str, places: list[int], most: int) -> Array:
    """The cells in these places, of every row from the first on, empty ones too."""
    return _read(text, first, delimiter, dict.fromkeys(places, object), most).to_numpy()


def clean_cells(text: bytes, top: list[Row], delimiter: str, places: list[int], most: int) -> Any:
    """Each column as bytes, which is many times quicker, if every row is plain data. Else None."""
    longest = {k: max(len("".join(row.cells[k : k + 1])) for row in top) for k in places}
    kinds = {k: f"S{min(length // 8 * 8 + 8, 40)}" for k, length in longest.items()}
    frame = _read(text, top[0], delimiter, kinds, most)
    columns = {k: np.ascontiguousarray(frame[k], kinds[k]) for k in places}
    letters = [each.view("u1").reshape(len(each), -1) for each in columns.values()]
    cut_short = any(each[:, -1].any() for each in letters)
    plain = (letters[0][:, 0] - ord("0") < 10).all() and not letters[-1].any()
    return columns if plain and not cut_short else None


def sheet_cells(rows: Iterator[Row], first: Row, places: list[int], most: int) -> Array:
    found: list[list[Any]] = []
    for row in itertools.dropwhile(lambda row: row.number < first.number, rows):
        found += [[""] * len(places)] * (row.number - first.number - len(found))
        found.append([row.cells[k] if k < len(row.cells) else "" for k in places])
        if len(found) >= most:
            break
    return np.array(found, dtype=object)


def kinds_of_row(cells: Array, header: list[str], lone: bool) -> Array:
    """Each row's kind: "data", "blank", "header", "total" or "words"."""
    kinds, initials = np.full(len(cells), "data", dtype="U6"), cells[:, 0].astype("U1")
    # A row that starts with a digit is data, so only the others need a look.
    for k in np.flatnonzero((initials < "0") | (initials > "9")).tolist():
        row = [cell.strip() if isinstance(cell, str) else cell for cell in cells[k]]
        label = next((cell for cell in row if cell != ""), "")
        if label == "":
            kinds[k] = "blank"
        elif row[: len(header)] == header:
            kinds[k] = "header"
        elif isinstance(label, str) and is_summary(label):
            # In a single column, a bare "NPV" labels the row below, which is then no flow.
            kinds[k] = "data" if lone and not re.search(r"\d|: ", label) else "total"
        elif is_text(row) and (":" in label if lone else not re.fullmatch(r"\w+ ?\d+", label)):
            kinds[k] = "words"  # but "Year 3" alone is a year whose amount is missing
    return kinds


def end_of_table(cells: Array, kinds: Array, known: Known) -> int:
    """Where another table starts: at a header of its own, if the first column does not run on."""
    for k in np.flatnonzero(kinds[1:] == "words")[:1000] + 1:
        names = [words(cell) for cell in cells[k] if cell != ""]
        apart = "blank" in kinds[max(k - 2, 0) : k]
        if len(names) > 1 and (apart or sum(map(bool, map(known, names))) > 1):
            before, after = (cells[each, 0][kinds[each] == "data"] for each in np.s_[:k, k:])
            if not (len(before) and len(after) and _runs_on(str(before[-1]), str(after[0]))):
                return int(k)
    return len(cells)


def _runs_on(before: str, after: str) -> bool:
    alike = re.sub(r"\d+", "0", before) == re.sub(r"\d+", "0", after)
    return alike and (len(after), after) > (len(before), before)


def data_rows(kinds: Array, lone: bool) -> Array:
    """Which rows to read. Words among the data are read too, and so are refused."""
    last = np.flatnonzero(kinds == "data").max(initial=-1) + 1
    # In a single column an empty row is a missing value, unless every other row is empty.
    gaps = lone and not (last > 3 and (kinds[1:last:2] == "blank").all())
    keep = (kinds == "data") | (kinds == "words") | (gaps & (kinds == "blank"))
    keep[last:] = False
    return keep
