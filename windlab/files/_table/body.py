"""Read the rows under a header, and tell those that are data from the rest."""

import io
import itertools
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from windlab._types import Array
from windlab.files._table.columns import stripped, words
from windlab.files._table.layout import Known, is_text
from windlab.files._table.rows import Row

_SUMMARY = re.compile(
    r"((grand |sub ?)?total[es]?|sum|summe|suma|soma|gesamt)( (all )?(years|cash flows?|eur|usd))?"
    r"|(x?npv|[xm]?irr|net present value|internal rate|mean|average|avg|min(imum)?|max(imum)?|count"
    r"|payback|bcr|lcoe|sources?|notes?|std|mittelwert|hochstwert|durchschnitt|moyenne|promedio)\b.*"
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?(Z|\+00:00)?")


@lru_cache(maxsize=4096)
def is_summary(label: Any) -> bool:
    """Whether a row's label marks a total, a mean or the like."""
    return bool(_SUMMARY.fullmatch(words(label)))


def text_cells(
    text: bytes, delimiter: str, first: Row, places: list[int], most: int, dated: int | None
) -> list[Array]:
    """The columns in these places, from the first row on, with their empty rows.

    If the ``dated`` one has an ISO time in every row, pandas reads that as times, which is quick.
    """
    start = sum(map(len, itertools.islice(io.BytesIO(text), first.lines_above)))
    delimiter = delimiter or "\x1f"
    header = delimiter.join(map(str, range(places[-1] + 1))) + "\n"  # pandas pads rows to its width
    iso = dated is not None and _may_be_iso(first.cell(dated), text)
    try:
        frame = pd.read_csv(
            io.BytesIO(b"".join([header.encode(), memoryview(text)[start:]])),
            sep=delimiter, usecols=places, index_col=False, nrows=most,
            dtype={str(k): object for k in places if not (iso and k == dated)},
            parse_dates=[str(dated)] if iso else [],
            na_filter=False, skip_blank_lines=False, skipinitialspace=True,
        )  # fmt: skip
    except pd.errors.ParserError as error:
        if not (row := re.search(r"string starting at row (\d+)", str(error))):
            raise
        number = first.number + int(row[1]) - 1
        raise ValueError(f"row {number} has a quotation mark that is not closed") from None
    columns = [np.asarray(x, "M8[us]" if x.dtype.kind == "M" else object) for _, x in frame.items()]
    # pandas takes an empty cell and the word "now" for times, though for no whole second.
    if any(each.dtype != object and (each.astype("M8[s]") != each).any() for each in columns):
        return text_cells(text, delimiter, first, places, most, None)
    return columns


def _may_be_iso(first: str, text: bytes) -> bool:
    """Whether the first cell and the last line have ISO times. A failed trial is slow."""
    last = text[-10_000:].removesuffix(b"\n").rpartition(b"\n")[2].decode(errors="ignore")
    alike = _ISO.fullmatch(first) and _ISO.search(last)
    return bool(alike) and pd.notna(pd.to_datetime(first, format="ISO8601", errors="coerce"))


def sheet_cells(rows: Iterator[Row], first: Row, places: list[int], most: int) -> list[Array]:
    found: list[list[Any]] = []
    for row in itertools.dropwhile(lambda row: row.number < first.number, rows):
        found += [[""] * len(places)] * (row.number - first.number - len(found))
        found.append(list(map(row.cell, places)))
        if len(found) >= most:
            break
    return list(np.array(found, dtype=object).T)


def kinds_of_row(columns: list[Array], header: list[str], lone: bool) -> Array:
    """Each row's kind: "data", "blank", "header", "total" or "words"."""
    kinds, initials = np.full(len(columns[0]), "data", dtype="U6"), columns[0].astype("U1")
    # A row that starts with a digit is data, so only the others need a look.
    for k in np.flatnonzero((initials < "0") | (initials > "9")).tolist():
        row = stripped(column[k] for column in columns)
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


def end_of_table(columns: list[Array], kinds: Array, known: Known) -> int:
    """Where another table starts: at a header of its own, if the first column does not run on."""
    for k in np.flatnonzero(kinds[1:] == "words")[:1000] + 1:
        names = [words(column[k]) for column in columns if column[k] != ""]
        apart = "blank" in kinds[max(k - 2, 0) : k]
        if len(names) > 1 and (apart or sum(map(bool, map(known, names))) > 1):
            before, after = (columns[0][each][kinds[each] == "data"] for each in np.s_[:k, k:])
            if not (len(before) and len(after) and _runs_on(str(before[-1]), str(after[0]))):
                return int(k)
    return len(kinds)


def _runs_on(before: str, after: str) -> bool:
    alike = re.sub(r"\d+", "0", before) == re.sub(r"\d+", "0", after)
    return alike and (len(after), after) > (len(before), before)


def data_rows(kinds: Array, lone: bool) -> Array:
    """Which rows to read. Words among the data are read too, and so are refused."""
    last = np.flatnonzero(kinds == "data").max(initial=-1) + 1
    # In a single column an empty row is a missing value, unless every other row is empty.
    gaps = lone and not (last > 3 and (kinds[1:last:2] == "blank").all())
    return np.flatnonzero(np.isin(kinds[:last], ["data", "words", "blank" if gaps else "data"]))
