"""The times of a wind record, from one column or from several."""

import re
from typing import Any

import numpy as np
import pandas as pd

from windlab._types import Array
from windlab.files._numbers import is_number, loosely
from windlab.files._table.columns import Column
from windlab.files._table.table import Table
from windlab.files._table.times import clock_seconds, dates_from, is_date, read_times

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
    "half": "am pm",
}
_TURBINE = re.compile("turbine|wtg")
_MEND = "Correct it, or give --time-column none to do without times"


def is_time_header(header: str) -> bool:
    return bool(TIME.search(header) or re.fullmatch("|".join(PARTS.values()), header))


def time_columns(table: Table, named: str | None) -> dict[str, int]:
    """The columns that hold the "date" or its parts, the "clock", "minute" and "half"."""
    if named == "none":
        return {}
    tops = {k: table.top(k) for k in range(len(table.names))}
    tops = {k: top for k, top in tops.items() if 2 * len(top) > max(len(table.data), 1)}
    dated = [k for k, top in tops.items() if _is_dated(table.headers[k], top)]
    dated = [table.find(named)] if named else sorted(dated, key=lambda k: -len(set(tops[k])))
    found = {"date": dated[0]} if dated else {}
    for part in ["clock", "minute", "half"] if found else PARTS:
        free = (k for k in tops if k not in found.values())
        if fitting := [k for k in free if _holds(part, table.headers[k], tops[k])]:
            found[part] = fitting[0]
    if "date" in found and "clock" not in found and _counts_hours(table, found["date"]):
        found["clock"] = found["date"] + 1
    if "clock" not in found:
        found = {part: found[part] for part in found if part not in ("minute", "half")}
    return found if "date" in found or {"year", "day"} <= found.keys() else {}


def _counts_hours(table: Table, date: int) -> bool:
    """Whether the column after the dates goes round the clock, whatever its name."""
    hours = np.array(list(map(loosely, table.top(date + 1))))
    if len(set(hours)) != 24 or hours.max() > 24 or 4 * len(set(table.top(date))) > len(hours):
        return False
    return (np.diff(hours) == 1).mean() > 0.8 and date + 1 not in table.matching(_TURBINE.search)


def _holds(part: str, header: str, top: list) -> bool:
    named = re.match(rf"({PARTS[part]})\b(?! zone)", header)
    if part == "half":
        return bool(named) and all(re.match(r"(?i)[ap]\W*m?\W*$", str(cell)) for cell in top)
    if part != "clock":
        return bool(named) and all(loosely(cell) % 1 == 0 for cell in top[:9])
    plain = re.fullmatch(r"\d\d?:\d\d.*|\d{4} ?(Z|UTC)", str(top[0]))
    return bool(named or plain) and clock_seconds(top) is not None


def _is_dated(header: str, top: list) -> bool:
    """Whether a column holds dates, or is called a time and is neither a clock nor a counter."""
    elapsed = re.search(r"\b(s|sec|seconds|min|h|elapsed|zone)$", header)
    short = is_number(top[0]) and len(re.split("[.,]", str(top[0]))[0]) < 5
    called = TIME.search(header) and not (elapsed or short) and clock_seconds(top) is None
    return bool(called) or is_date(top[len(top) // 2])


def times_in(columns: dict[str, Column], dates: str | None, notes: list[str]) -> Array | None:
    if not columns:
        return None
    clock: Any = 0
    if "clock" in columns:
        cells, places = columns["clock"].distinct
        clock = 0 if (seconds := clock_seconds(cells)) is None else seconds[places]
        if "minute" in columns and not np.any(clock % 3600):
            clock = clock + 60 * columns["minute"].numbers(".", _MEND)
        if "half" in columns:
            afternoon = np.array(["p" in str(cell).lower() for cell in columns["half"].cells])
            clock = clock % 43_200 + 43_200 * afternoon
    days = columns.get("date") or dates_from(columns, _MEND)
    times = read_times(days, dates, notes, clock, _MEND)
    if 2 * (np.count_nonzero(np.diff(np.sort(times.view("i8"), kind="stable"))) + 1) < len(times):
        notes.append("Most rows repeat another's time, so the times were not used.")
        return None
    return _as_one_year(times, notes)


def check_one_series(table: Table, clock: dict[str, int]) -> None:
    """Refuse a table that has a row for each height or quantity at each time."""
    labels = table.matching(re.compile(r"(height|level|hohe|parameter|variable|element)\b").match)
    if not (labels and clock and table.data):
        return
    moments = {tuple(map(row.cell, clock.values())) for row in table.data}
    each_time = len(table.data) / len(moments)
    for k in labels:
        if each_time > 1.5 and 1 < len(set(table.top(k))) < 2 * each_time:
            mend = "Keep the rows of one, or give each its own column"
            raise ValueError(f"each time has a row for each {table.names[k]!r}. {mend}")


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
