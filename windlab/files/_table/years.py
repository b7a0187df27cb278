"""Find the times in a table of cash flows: down a column, or along a row."""

import re
from typing import Any

from windlab.files._numbers import is_number
from windlab.files._table.columns import words
from windlab.files._table.table import Table
from windlab.files._table.times import is_date, month_in

MAX_PERIODS = 3000

_DAY = "day|tag|jour|dia"
# How many of each make a year (0 if that is unknown), and how a header or a cell may name them.
PERIODS = {
    2: r"\b(hal(f|ves)|semest\w*|semi\w*|halbjahr|hj|^(period )?(6|six) months?)\b|^[hs] \d",
    4: r"\b(quarters?|qtr|(qu|k[vw])artaa?l|trim(estre)?|^(period )?(3|three) months?)\b|^q( \d|$)",
    12: r"\b(months?|mths?|monat|mois|mese?|maand|miesiac)\b|^m \d|^mo$",
    26: r"\bfortnights?\b",
    52: r"\b(weeks?|wks?|woche|semaine|semana)\b",
    365: rf"^({_DAY}|days)( no| number| \d+| (from|since|after|elapsed).*)?$",
    1: r"\b(years?|yr|fy|jahr|ano|anno|annee)\b|^y \d",
    0: r"\bperiod[eos]?\b",
}
_NAME = "year|yr|fy|[ytmqhs]|month|quarter|half|week|day|period"
_SPELLINGS = [
    rf"(?:{_NAME})? ?(-?\d{{1,4}}|[12][,. ]\d{{3}})(?:[.,]0{{1,2}}|[aefp])?",
    r"(?:fy ?)?(\d{4})(?:[-/. ]?[qhs]\d|[-/.]\d{2,4}|[-/.]\d\d?[-/.]\d\d?(?:[ t][\d:]+)?)",
    r"(?:\w+[-/. ])?(?:\w+,?)[-/. ](\d{4})",
]
# Other spellings of a part of a year, each with the one that we read.
_RESPELT = {
    r"^((?:19|20)\d\d)m?(0[1-9]|1[0-2])$": r"\1-\2",
    r"^([1-4])([qhs]) ?(\d{2}|\d{4})$": r"\2\1 \3",
    r"^([qhs]\d) fy ?(\d+)$": r"\1 \2",
    r"^(\d{4})[- ]([a-z]{3,})$": r"\2 \1",
    r"^[a-z]{3}-([a-z]{3} \d+)$": r"\1",  # Jul-Sep 2025
    r"(?: ?['’]|(?<=[^\W\d])\.[- ])(\d\d)$": r" \1",
}


def _respelt(cell: Any) -> str:
    text = str(cell).strip().casefold().replace("−", "-")
    for pattern, usual in _RESPELT.items():
        text = re.sub(pattern, usual, text)
    return text


def is_year_header(header: str) -> bool:
    named = re.search("|".join([*PERIODS.values(), r"\bdat(e|um)\b|^([tn]|time)$"]), header)
    return bool(named) and not re.search(r"\b(per|a|eur|usd|mwh) (year|yr|month)", header)


def year_in(cell: object) -> int | None:
    """The year in 3, "Year 3", "FY2025", "2,025", "2025/26", 2025.0 or a date."""
    text = _respelt(cell)
    for spelling in _SPELLINGS:
        if found := re.fullmatch(spelling, text):
            return int(re.sub(r"[,. ]", "", found[1]))
    short = re.fullmatch(r"(?:\d\d?[-/.]\w+[-/.]|[^\W\d]{3,4}[-/. ]|[qhs]\d[- ])(\d\d)", text)
    return 2000 + int(short[1]) if short else None


def year_and_number(cell: Any) -> tuple[int, int] | None:
    """The two numbers in a label such as "T1 2025", "2025-01" or 20251."""
    text = str(cell).strip()
    if re.search(r"(?<![a-z])[qhs] ?\d", _respelt(text)):
        return None  # it says what it is
    if found := re.fullmatch(r"\D*((?:19|20)\d\d)\D*(\d{1,3})", text):
        return int(found[1]), int(found[2])
    found = re.fullmatch(r"\D*(\d{1,3})\D+((?:19|20)\d\d)", text)
    return (int(found[2]), int(found[1])) if found else None


def part_of_year(cell: Any) -> tuple[int, int] | None:
    """Which quarter, half or month a label names, from 0, and how many there are in a year."""
    text = _respelt(cell)
    if found := re.search(r"(?<![a-z])([qhs]) ?([1-4])(?!\d)", text):
        return int(found[2]) - 1, 4 if found[1] == "q" else 2
    if found := re.fullmatch(r"\d{4}[-/.](0[1-9]|1[0-2])|(0?[1-9]|1[0-2])[-/.]\d{4}", text):
        return int(found[1] or found[2]) - 1, 12
    month = month_in(re.sub(r"\W+\d+$", "", text))
    return (month - 1, 12) if month else None


def _is_part(cell: Any) -> bool:
    return bool(part_of_year(cell) or (year_and_number(cell) and is_year_header(words(cell))))


def _time_places(cells: list) -> list[int]:
    months = [k for k, cell in enumerate(cells) if month_in(cell)]
    return months if len(months) > 2 else [k for k, c in enumerate(cells) if year_in(c) is not None]


def _are_dated(cells: list) -> bool:
    return len(cells) > 1 and all(is_date(c) or (part_of_year(c) and year_in(c)) for c in cells)


def _count_on(cells: list) -> bool:
    years = [year_in(cell) for cell in cells]
    counting = all(year is not None and year - k == years[0] for k, year in enumerate(years))
    return (len(years) > 1 and (counting or all(map(month_in, cells)))) or _are_dated(cells)


def timing_columns(table: Table, named: list[int]) -> list[int]:
    """Dates under any header; then the columns named as times; else a first one that counts."""
    tops = [table.top(k)[:2] for k in range(len(table.names))]
    dated = [k for k, top in enumerate(tops) if _are_dated(top) and not is_number(top[0])]
    parts = [k for k, top in enumerate(tops) if top and all(map(_is_part, top))]
    first = [0] if len(tops) > 1 and _count_on(tops[0]) else []
    named = [k for k in named if k == named[0] or sum(year_in(c) is not None for c in tops[k]) == 2]
    found = list(dict.fromkeys(dated + named + parts)) or first
    has_days = not dated and any(re.fullmatch(_DAY, table.headers[k]) for k in found[:3])
    return found[: 3 if has_days else 2]


def turn_if_across(table: Table, header_is_sure: bool) -> None:
    """If the years run along a row, as in most financial models, read the rows as columns."""
    rows = [row for row in table.sample if not header_is_sure or row.number <= table.header_row]
    years = (_time_places(row.cells) for row in rows)
    with_years = (each for each in zip(rows, years, strict=True) if len(each[1]) > 1)
    for earlier, (row, places) in enumerate(with_years):
        corner = [cell for cell in row.cells[: places[0]] if not is_number(cell)]
        label = next((cell for cell in corner if is_year_header(words(cell))), "")
        counting = corner and len(places) > 2 and _count_on([row.cells[k] for k in places[:3]])
        below = next((each.cells for each in table.sample if each.number > row.number), [])
        parts = [k for k, cell in enumerate(below) if part_of_year(cell) and not is_number(cell)]
        if len(parts) > 2 and parts[0] == places[0]:  # years over their quarters or months
            return table.turn(row, parts, label or "Year")
        if counting or (label and not earlier):
            if len(places) > MAX_PERIODS:
                raise ValueError(f"the table has more than the limit of {MAX_PERIODS:,} periods")
            # A neighbour with a digit in it is a mistyped year, and must be reported.
            typed = [month_in(cell) or re.search(r"[\d=]", str(cell)) for cell in row.cells]
            places = [k for k in range(1, len(typed)) if typed[k]]
            return table.turn(row, places, label or "time")
