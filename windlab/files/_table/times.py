"""Dates and times as people and loggers write them."""

import datetime as dt
import re
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files._table.columns import Column

_MONTHS = "january february march april may june july august september october november december"
_CLOCK = re.compile(
    r"(?:^|[ T_,]+|(?<=\d{4}):)(?P<clock>\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)?"
    r" ?(?:Z|UTC|[A-Z]{1,3}T)? ?(?:[-+]\d\d(?::?\d\d)?)?)$",
    re.IGNORECASE,
)
# A numeric date, then an hour such as 01, 0100, 01.00, 01h00 or 1 AM.
_LOOSE_CLOCK = re.compile(r"(\d+[-/.]\d+[-/.]\d+|\d{8})[ T:](\d\d?)[.h]?(\d\d)?( ?[AaPp][Mm])?")
_ORDERS = ("day-first", "month-first", "year-first")
_EPOCH = dt.date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = 25_569  # 1 January 1970, as Excel counts days


def read_times(column: Column, dates: str | None, notes: list[str]) -> Array:
    """The cells as datetime64 seconds. Times with an offset are moved to UTC."""
    parts = [_split(cell) for cell in column.cells]
    clocks = {clock: _seconds(clock) for clock in {clock for _, clock in parts}}
    seconds = np.array([clocks[clock] for _, clock in parts], dtype=float)
    distinct = {date for date, _ in parts}
    if dates:
        check.one_of("order of dates", dates, _ORDERS)
    readings = {}
    short = any(re.fullmatch(r"\d\d-\d\d-\d\d", date) for date in distinct)
    for order in [dates] if dates else _ORDERS[: 3 if short else 2]:
        days = {date: _days(date, order) for date in distinct}
        readings[order] = np.round(86_400 * np.array([days[date] for date, _ in parts]) + seconds)

    valid = {order: times for order, times in readings.items() if not np.isnan(times).any()}
    if not valid:
        furthest = max(np.isnan(times).argmax() for times in readings.values())
        mend = "Correct it, or give --dates, or --time-column none to do without times"
        raise column.error(furthest, f"is not a date like the others. {mend}")
    order = min(valid, key=lambda each: np.ptp(valid[each]))
    if (unlike := np.ptp(list(valid.values()), axis=0) > 0).any():
        # Hourly records that run on from day to day one way, and jump a month the other way, are
        # not in doubt.
        steps = np.diff(np.unique(valid[order]))
        if not (steps.size and steps.max() < 86_400):
            mend = f"Give --dates {' or '.join(valid)}"
            raise column.error(unlike.argmax(), f"can be read in more than one order. {mend}")
        notes.append(f"Read the dates as {order}; if not, give --dates.")
    return valid[order].astype("datetime64[s]")


def _split(cell: Any) -> tuple[str, str]:
    text = " ".join(str(cell).split())
    clock = _CLOCK.search(text)
    if not clock and (loose := _LOOSE_CLOCK.fullmatch(text)):
        return loose[1], f"{loose[2]}:{loose[3] or '00'}{loose[4] or ''}"
    return (text[: clock.start()], clock["clock"]) if clock else (text, "0:00")


def _seconds(clock: str) -> float:
    """Seconds after midnight UTC, or NaN."""
    time, sign, offset = [*re.split(r"([-+])", clock), "+", "0"][:3]
    hour, minute, second = [*map(float, re.findall(r"\d+(?:\.\d+)?", time.replace(",", "."))), 0][
        :3
    ]
    if half := re.search(r"([ap])\.?m", time.lower()):
        hour = hour % 12 + (12 if half[1] == "p" else 0) if hour <= 12 else np.nan
    offset = offset.replace(":", "").ljust(4, "0")
    ahead = int(f"{sign}1") * (3600 * int(offset[:2]) + 60 * int(offset[2:]))
    valid = minute < 60 and second < 61 and 60 * hour + minute <= 1440
    return 3600 * hour + 60 * minute + second - ahead if valid else np.nan


def _days(date: str, order: str) -> float:
    """Days since 1970, or NaN."""
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", date):
        return float(date.replace(",", ".")) - _EXCEL_EPOCH
    compact = re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)[ T_]?(\d\d)?(\d\d)?(\d\d)?Z?", date)
    if not compact and re.fullmatch(r"1\d{9}(\d{3})?", date):  # Unix seconds or milliseconds
        return int(date[:10]) / 86_400
    within_day = 0.0
    if compact:
        year, month, day, hour, minute, second = (int(each or 0) for each in compact.groups())
        within_day = (3600 * hour + 60 * minute + second) / 86_400
    else:
        text = re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)\w*|(?<=\d)(st|nd|rd|th)\b", "", date.lower())
        numbers, names = re.findall(r"\d+", text), re.findall(r"[^\W\d]+", text)
        months = [
            k for k, name in enumerate(_MONTHS.split(), 1) if names and name.startswith(names[0])
        ]
        if len(numbers) + len(names) != 3 or len(names) > 1 or len(months) != len(names):
            return np.nan
        if order == "year-first" and len(numbers[0]) == 2:
            numbers[0] = f"20{numbers[0]}"
        if len(numbers[0]) == 4:
            year, month, day = int(numbers[0]), (months or [int(numbers[1])])[0], int(numbers[-1])
        else:
            day, month, year = int(numbers[0]), (months or [int(numbers[1])])[0], int(numbers[-1])
            if order == "month-first" and not months:
                day, month = month, day
            year += 0 if len(numbers[-1]) > 2 else 2000 if year < 70 else 1900
    try:
        return dt.date(year, month, day).toordinal() - _EPOCH + within_day
    except (ValueError, OverflowError):
        return np.nan


def clock_times(cells: list[Any]) -> list[str] | None:
    """A column of times of day as "h:mm", from 01:00, 1, 0100, 01.00 or a fraction of a day."""
    texts = [str(cell) for cell in cells]
    if _CLOCK.fullmatch(texts[0]):
        return texts
    distinct = set(texts)
    if (
        all(re.fullmatch(r"\d\d?[.h]\d\d", text) for text in distinct)
        and max(map(len, distinct)) == 5
    ):
        return [re.sub("[.h]", ":", text) for text in texts]
    if not all(re.fullmatch(r"\d{1,4}(\.\d+)?", text) for text in distinct):
        return None
    values = np.array(texts, dtype=float)
    if values.max() > 2400:
        return None
    minutes = 1440 * values if values.max() < 1 else 60 * values
    if values.max() > 24:
        minutes = 60 * (values // 100) + values % 100
    return ["{}:{:02}".format(*divmod(round(each), 60)) for each in minutes.tolist()]
