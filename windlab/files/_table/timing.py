"""Place cash flows in time: by their dates, by parts of calendar years, or by counting."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windlab._types import Array
from windlab.files._numbers import is_number, loosely
from windlab.files._table.columns import Column, words
from windlab.files._table.times import dates_from, is_date, month_in, read_times
from windlab.files._table.years import MAX_PERIODS, PERIODS, part_of_year, year_and_number, year_in


class Timing(NamedTuple):
    places: Array  # each row's place among the flows
    times: Array | None  # the flows' times in years, unless they count 0, 1, 2, ...
    start: str  # the file's name for year 0
    basis: str = ""  # what the results rest on, if that is not plain
    first_year: int = 0
    columns: int = 0  # how many of the columns gave the dates, if there are dates


@dataclass
class Calendar:
    """The user's options on time, applied to a table's columns of times."""

    base_year: int | None
    fill: bool
    per_year: float | None
    dates: str | None
    notes: list[str]
    money_header: str

    def timing(self, columns: list[Column], count: int) -> Timing:
        if not columns:
            return _regular(np.arange(count), self.per_year or self._implied(), "the first row")
        joined = _joined_dates(columns)
        columns = [joined] if joined else columns
        if numbered := self._numbered(columns[0]):
            return numbered
        if listed := self._dated(columns[0]) or self._fractional(columns[0]):
            if self.base_year is not None or self.per_year:
                mend = "leave out --base-year, --periods-per-year"
                raise ValueError(f"each flow has its time: {mend}")
            return listed._replace(columns=3 if joined else 1)
        # Of a year and its quarter, the year comes first.
        columns = sorted(columns[:2], key=lambda each: _length(each) != 1)
        years = _years_in(columns[0], has_parts=len(columns) > 1)
        if parts := self._in_parts(columns, years):
            return parts
        if len(columns) > 1 and len(set(years)) < count:  # the other column counts the periods
            return self.timing(columns[1:], count)
        return self._counted(columns[0], years)

    def _implied(self) -> int | None:
        """The periods in a year, from a header such as "Monthly cash flow"."""
        header = words(self.money_header).replace("ly ", " ")
        return next((n for n in (2, 4, 12) if re.search(PERIODS[n], header)), None)

    def _dated(self, column: Column) -> Timing | None:
        """By days, unless every date is the same day of its year."""
        texts = [str(cell).strip() for cell in column.cells]
        days_of_year = {
            re.sub(r"\d{4}", "", t) if re.search(r"\d{4}", t) else t[:-2] for t in texts
        }
        yearly = len(days_of_year) == 1 and year_in(texts[0])
        serial = all(re.fullmatch(r"[2-7]\d{4}(\.0)?", text) for text in texts)  # as Excel counts
        if not serial and (yearly or not is_date(texts[0])):
            return None
        days = read_times(column, self.dates, self.notes).astype("datetime64[D]")
        days, places = np.unique(days, return_inverse=True)
        times = (days - days[0]).astype(float) / 365
        return Timing(places, times, str(days[0]), "by their dates, in days over 365")

    def _fractional(self, column: Column) -> Timing | None:
        if _length(column) not in (1, None) or not all(map(is_number, column.cells)):
            return None
        times, places = np.unique(list(map(loosely, column.cells)), return_inverse=True)
        if times[0] != 0 or not (times % 1).any():
            return None
        return Timing(places, times, "0", "taking the listed times as years")

    def _numbered(self, column: Column) -> Timing | None:
        """By a year and the number of a period in it, whose length is named or given."""
        found = [pair for pair in map(year_and_number, column.cells) if pair]
        count = _named_length(column) or self.per_year or 0
        if len(found) < len(column.cells) or count < 2 or count % 1:
            return None
        years, numbers = np.array(found).T
        fitting = 1 <= numbers.min() < numbers.max() <= count and len(set(years)) < len(years)
        return self._by_parts(column, years, numbers - 1, int(count)) if fitting else None

    def _in_parts(self, columns: list[Column], years: Array) -> Timing | None:
        """By months, quarters or halves, in the year's own label or in a column beside it."""
        column = columns[-1] if len(set(years)) < len(years) else columns[0]
        parts = [part_of_year(cell) for cell in column.cells]
        if column is not columns[0] and None in parts and (count := _length(column)):
            counted = np.array([year_in(cell) or 0 for cell in column.cells])
            if count > 1 and self.base_year is None and (np.diff(counted) == 1).all():  # runs on
                return _regular(counted - counted[0], count, str(column.cells[0]))
            parts = [(each - 1, count) for each in counted]
        elif column is columns[0] and years.min() < 1900:
            return None  # "Q5" counts on
        spans = {(str(c)[-2:], f"{y + 1}"[-2:]) for c, y in zip(column.cells, years, strict=True)}
        if len(columns) == 1 and len(set(years)) < len(years) and parts[0]:
            mend = "Give periods of one length, with no subtotals"
            column.refuse([not each for each in parts], f"is not a period like the first. {mend}")
        if None in parts or len(set(parts)) == 1 or all(a == b for a, b in spans):  # 2009/10
            return None
        part, counts = np.array(parts).T
        if np.ptp(counts):
            raise column.error(np.argmax(counts != counts[0]), "is not a period like the first")
        return self._by_parts(column, years, part, counts[0])

    def _by_parts(self, column: Column, years: Array, parts: Array, count: int) -> Timing:
        if self.base_year is not None:
            raise ValueError("each flow has its period: leave out --base-year")
        ticks = years * count + parts % count
        # A fiscal year starts with the month at which its name changes.
        fiscal = years * count + (parts - parts[np.argmax(years != years[0])]) % count
        if (np.diff(fiscal) > 0).all() and (np.diff(ticks) < 0).any():
            ticks = fiscal
        ticks -= ticks.min()
        # Quarters and halves are often named by their last months.
        spacing = np.gcd.reduce(ticks)
        step = spacing if count == 12 and spacing in (3, 6) and not self.fill else 1
        self._check_run(column, ticks // step, "period")
        return _regular(ticks // step, count / step, str(column.cells[ticks.argmin()]))

    def _counted(self, column: Column, ticks: Array) -> Timing:
        per_year, first = self.per_year or _length(column), int(ticks.min())
        per_year = per_year or self._implied() or per_year
        if per_year == 0:
            mend = "1 for years, 2 for half-years, 4 for quarters or 12 for months"
            problem = f"counts periods of unknown length. Give --periods-per-year: {mend}"
            raise column.error(0, problem)
        self._check_run(column, ticks, "year" if per_year in (1, None) else "period")
        if self.base_year is None and first != 0 and first < 1900:
            mend = f"Give --base-year {first} if it is not to be discounted"
            mend += ", or --base-year 0" if first == 1 else ""
            raise column.error(ticks.argmin(), f"is the first year or period. {mend}")
        base = first if self.base_year is None else self.base_year
        if not ticks.max() - MAX_PERIODS < base <= first:
            rule = f"at most {first}, and within {MAX_PERIODS:,} of the last year"
            raise ValueError(f"--base-year must be {rule}")
        return _regular(ticks - base, per_year, str(base), base)

    def _check_run(self, column: Column, ticks: Array, kind: str) -> None:
        order = np.argsort(ticks, kind="stable")
        for before, after in zip(order, order[1:], strict=False):
            if ticks[after] == ticks[before]:
                raise column.error(after, f"repeats a {kind}. Give each once, with no subtotals")
            if ticks[after] > ticks[before] + 1 and not self.fill:
                gap = f"year {ticks[before] + 1}" if kind == "year" else "a period"
                mend = f"Add it, or give --fill-years if missing {kind}s have no flows"
                raise column.error(after, f"leaves {gap} missing. {mend}")
        if np.ptp(ticks) >= MAX_PERIODS:
            raise ValueError(f"the flows span more than the limit of {MAX_PERIODS:,} periods")


def _joined_dates(columns: list[Column]) -> Column | None:
    """The dates in columns of year, month and day, unless the day is always the same."""
    lengths = {_length(each): each for each in columns}
    if lengths.keys() != {1, 12, 365} or len(set(lengths[365].cells)) == 1:
        return None
    parts = {"year": lengths[1], "month": lengths[12], "day": lengths[365]}
    in_full = all(loosely(cell) >= 1900 for cell in parts["year"].cells)
    return dates_from(parts, "Correct it") if in_full else None


def _years_in(column: Column, has_parts: bool) -> Array:
    if all(months := [month_in(cell) or 0 for cell in column.cells]):
        return 2000 + np.cumsum(np.diff(months, prepend=0) <= 0)  # any first year will do
    years = [year_in(cell) for cell in column.cells]
    for k in range(1, len(years) if has_parts else 0):  # a year written once for its parts
        years[k] = years[k - 1] if column.cells[k] == "" else years[k]
    unknown = [year is None for year in years]
    column.refuse(unknown, "is not a year. Write 0, 1, 2, ... or 2025, 2026, ...")
    spans = [re.fullmatch(r"(\d{4}) ?[-–] ?(\d{4})", str(cell)) for cell in column.cells]
    several = [bool(span and int(span[2]) > int(span[1]) + 1) for span in spans]
    column.refuse(several, "spans several years. Give each year its own row")
    return np.array(years)


def _length(column: Column) -> int | None:
    """How many of this column's periods make a year, if its cells or its header say."""
    return 1 if (year_in(column.cells[0]) or 0) >= 1900 else _named_length(column)


def _named_length(column: Column) -> int | None:
    texts = words(column.cells[-1]), words(column.name)
    if re.search(r"^(period )?([245]|1[02]|two|four|half|semi|bi) (month|week|day)", texts[1]):
        return 0  # "4-week period" names a week, but is none
    return next((n for text in texts for n in PERIODS if re.search(PERIODS[n], text)), None)


def _regular(places: Array, per_year: float | None, start: str, first_year: int = 0) -> Timing:
    if per_year is None:
        basis = "taking each period as a year (--periods-per-year)"
        return Timing(places, None, start, basis, first_year)
    if per_year == 1:
        return Timing(places, None, start, "", first_year)
    times = np.arange(places.max() + 1) / per_year
    return Timing(places, times, start, f"in {per_year:g} periods a year")
