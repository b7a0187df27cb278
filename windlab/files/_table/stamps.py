"""The times of a wind record, from one column or from several."""

import re

import numpy as np
import pandas as pd

from windlab._types import Array
from windlab.files._numbers import is_number, loosely
from windlab.files._table.columns import Column, words
from windlab.files._table.table import Table
from windlab.files._table.times import clock_seconds, is_date, read_times

TIME = re.compile(
    r"\b(date|time|datum|(uhr)?zeit|fecha|hora|heure|data|utc)\b"
    r"|date ?time|time ?stamp|zeitstempel|yyyymmdd"
)
PARTS = {  # in this order, since "mm" is the month first and then the minute
    "year": "year|yy|yyyy|yr|jahr|annee|ano",
    "month": "month|mm|mo|mon|monat|mois|mes",
    "day": "day|dd|dy|tag|jour|dia|doy",
    "clock": "hours?|hh|hr|hhmm|hrmn|stunde|time|utc|(uhr)?zeit|hora|heure",
    "minute": "minutes?|mm|mn|mi|min",
}
_WITHOUT = ", or give --time-column none to do without times"


def is_time_header(header: str) -> bool:
    return bool(TIME.search(header) or re.fullmatch("|".join(PARTS.values()), header))


def time_columns(table: Table, named: str | None) -> dict[str, int]:
    """The columns that hold the "date" or its parts, the "clock" and the "minute"."""
    if named == "none":
        return {}
    tops = {k: table.top(k) for k in range(len(table.names))}
    tops = {k: top for k, top in tops.items() if 2 * len(top) > max(len(table.data), 1)}
    dated = [k for k, top in tops.items() if _is_dated(table.names[k], top)]
    dated = [table.find(named)] if named else sorted(dated, key=lambda k: -len(set(tops[k])))
    found = {"date": dated[0]} if dated else {}
    for part in ["clock", "minute"] if found else PARTS:
        free = (k for k in tops if k not in found.values())
        if fitting := [k for k in free if _holds(part, words(table.names[k]), tops[k])]:
            found[part] = fitting[0]
    if "clock" not in found:
        found.pop("minute", None)
    return found if "date" in found or {"year", "day"} <= found.keys() else {}


def _holds(part: str, header: str, top: list) -> bool:
    named = re.match(rf"({PARTS[part]})\b(?! zone)", header)
    if part != "clock":
        return bool(named) and all(loosely(cell) % 1 == 0 for cell in top[:9])
    plain = re.fullmatch(r"\d\d?:\d\d.*|\d{4} ?(Z|UTC)", str(top[0]))
    return bool(named or plain) and clock_seconds(top) is not None


def _is_dated(name: str, top: list) -> bool:
    """Whether a column holds dates, or is called a time and is neither a clock nor a counter."""
    elapsed = re.search(r"\b(s|sec|seconds|min|h|elapsed|zone)$", words(name))
    short = is_number(top[0]) and len(re.split("[.,]", str(top[0]))[0]) < 5
    called = TIME.search(words(name)) and not (elapsed or short) and clock_seconds(top) is None
    return bool(called) or is_date(top[len(top) // 2])


def times_in(columns: dict[str, Column], dates: str | None, notes: list[str]) -> Array | None:
    if not columns:
        return None

    def numbers(part: str) -> Array | int:
        return columns[part].numbers(".", f"Correct it{_WITHOUT}") if part in columns else 0

    clock = clock_seconds(columns["clock"].cells) if "clock" in columns else None
    if clock is not None and not (clock % 3600).any():
        clock = clock + 60 * numbers("minute")
    if "date" not in columns:
        packed = 1e6 * numbers("year") + 1e3 * numbers("month") + numbers("day")
        codes, days = pd.factorize(packed, use_na_sentinel=False)
        cells = np.array([_date(day, "month" in columns) for day in days], object)[codes]
        columns["date"] = Column(columns["day"].name, cells, columns["day"].rows)
    times = read_times(columns["date"], dates, notes, clock, _WITHOUT)
    if 2 * (np.count_nonzero(np.diff(np.sort(times.view("i8"), kind="stable"))) + 1) < len(times):
        notes.append("Most rows repeat another's time, so the times were not used.")
        return None
    return _as_one_year(times, notes)


def _date(packed: float, has_month: bool) -> str:
    year, month, day = packed // 1e6, packed // 1e3 % 1e3, packed % 1e3
    year += 2000 if year < 50 else 1900 if year < 100 else 0
    if not has_month and 1 <= day <= 366:
        return str(np.datetime64(f"{year:04.0f}-01-01") + np.timedelta64(int(day) - 1, "D"))
    return f"{year:04.0f}-{month:02.0f}-{day:02.0f}"


def _as_one_year(times: Array, notes: list[str]) -> Array:
    """A typical year takes each month from another year. Join them, from the first row's time."""
    steps, year = np.diff(times).astype(float), 365.25 * 86_400
    jumps = np.abs(steps) > 0.9 * year
    if not jumps.any() or jumps.all() or (pd.DatetimeIndex(times[1:][jumps]).day > 1).any():
        return times
    slips = np.abs(steps - year * np.round(steps / year))[jumps]
    steps[jumps] = np.median(steps[~jumps])
    if slips.max() > 3 * 86_400 or steps.sum() > 366 * 86_400:
        return times
    notes.append("Its months come from different years, and were joined as one typical year.")
    return times[0] + np.append(0, steps.cumsum()).astype("timedelta64[s]")
