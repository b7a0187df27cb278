"""Years in a table of cash flows: where they stand, and how they are written."""

import re

import numpy as np

from windlab._types import Array
from windlab.files._numbers import is_number
from windlab.files._table.columns import Column, words
from windlab.files._table.layout import Table, is_summary

MAX_PERIODS = 3000

_HEADER = re.compile(r"\b(years?|yr|fy|periods?|date|month|quarter|jahr|ano|anno|annee)\b|^[tn]$")
_SPELLINGS = [
    r"(?:year|yr|fy|y|t|month|period)? ?(-?\d{1,4}|[12][,. ]\d{3})(?:[.,]0{1,2}|[aefp])?",
    r"(?:fy ?)?(\d{4})(?:[-/.]\d{2,4}|[-/.]\d\d?[-/.]\d\d?(?:[ t][\d:]+)?)",
    r"(?:\w+[-/. ])?(?:\w+,?)[-/. ](\d{4})",
]


def is_year_header(header: str) -> bool:
    return bool(_HEADER.search(header)) and not re.search(
        r"\b(per|a|eur|usd|mwh) (year|yr|month)", header
    )


def year_in(cell: object) -> int | None:
    """The year in 3, "Year 3", "FY2025", "2,025", "2025/26", 2025.0 or a date."""
    text = str(cell).strip().casefold().replace("−", "-")
    for spelling in _SPELLINGS:
        if found := re.fullmatch(spelling, text):
            return int(re.sub(r"[,. ]", "", found[1]))
    short = re.fullmatch(r"(?:\d\d?[-/.]\w+|[a-z]{3})[-/.](\d\d)", text)
    return 2000 + int(short[1]) if short else None


def _count_on(cells: list) -> bool:
    years = [year_in(cell) for cell in cells]
    return len(years) > 1 and all(
        year is not None and year - k == years[0] for k, year in enumerate(years)
    )


def unnamed_years(table: Table) -> list[int]:
    """A first column that counts 0, 1, 2 or 2025, 2026, 2027 holds years, whatever it is called."""
    return [0] if len(table.names) > 1 and _count_on(table.top(0)[:2]) else []


def sideways(table: Table) -> list[Column]:
    """If the years run along a row, as in most financial models, the rows as columns."""
    for k, (number, cells) in enumerate(table.sample):
        places = [place for place, cell in enumerate(cells) if year_in(cell) is not None]
        if len(places) < 2:
            continue
        corner = cells[: places[0]]
        labelled = any(is_year_header(words(cell)) and not is_number(cell) for cell in corner)
        if not (
            labelled or (corner and len(places) > 2 and _count_on([cells[each] for each in places]))
        ):
            return []  # the first row with numbers in it is not one of years
        if len(places) > MAX_PERIODS:
            raise ValueError(f"the table has more than the limit of {MAX_PERIODS:,} years")
        # A neighbour with a digit in it is a mistyped year, and must be reported.
        places = [
            place for place, cell in enumerate(cells) if place and re.search(r"\d", str(cell))
        ]
        span = range(places[0], places[-1] + 1)
        columns = []
        for row, each in table.sample[k:]:
            if any(is_number(cell) for cell in each[len(cells) :]):
                raise ValueError(
                    f"row {row} has more numbers than there are years. Quote any with a comma"
                )
            each = each + [""] * len(cells)
            name = "Year" if row == number else str(next(filter(None, each[: span[0]]), ""))
            values = [each[place] for place in span]
            if row == number or (
                any(re.search(r"[\d#]", str(cell)) for cell in values) and not is_summary(name)
            ):
                columns.append(Column(name, values, [place + 1 for place in span], row))
        table.header_row, table.names = number, [column.name for column in columns]
        return columns
    return []


def places_in_time(
    column: Column, count: int, base_year: int | None, fill: bool
) -> tuple[Array, int]:
    """Each row's distance from year 0, and the file's name for that year."""
    found = [year_in(cell) for cell in column.cells[:count]]
    if None in found:
        raise column.error(
            found.index(None), "is not a year. Write 0, 1, 2, ... or 2025, 2026, ..."
        )
    years = np.array(found)
    order = np.argsort(years, kind="stable")
    for before, after in zip(order, order[1:], strict=False):
        if years[after] == years[before]:
            raise column.error(after, "repeats a year. Give each year one row")
        if years[after] > years[before] + 1 and not fill:
            mend = "Add it, or give --fill-years if missing years have no flows"
            raise column.error(after, f"leaves year {years[before] + 1} missing. {mend}")
    first = int(years.min())
    if base_year is None and first != 0 and first < 1900:
        mend = f"Give --base-year {first} if it is not to be discounted"
        raise column.error(
            order[0], f"is the first year. {mend}" + (", or --base-year 0" if first > 0 else "")
        )
    base = first if base_year is None else base_year
    if not years.max() - MAX_PERIODS < base <= first:
        raise ValueError(
            f"--base-year must be at most {first}, and within {MAX_PERIODS:,} of the last year"
        )
    return years - base, base
