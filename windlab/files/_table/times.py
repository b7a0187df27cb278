"""Dates and times as people and loggers write them."""

import contextlib
import datetime as dt
import re
from typing import Any

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._types import Array
from windlab.files._table.columns import Column, factorized

MONTHS = "january february march april may june july august september october november december"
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


def is_date(cell: Any) -> bool:
    """Whether a cell is plainly a date. A number that may count days is not."""
    date = _split(cell)[0]
    plain = not re.fullmatch(r"[\d,]{,7}|\d{5}\.\d+|\d{10}(?<!^19.{8})(?<!^20.{8})|1\d{12}", date)
    return plain and any(np.isfinite(_days(date, order)) for order in _ORDERS)


def read_times(
    column: Column, dates: str | None, notes: list[str], clock: Array | None = None, mend: str = ""
) -> Array:
    """The cells as datetime64 seconds, in UTC if they have an offset.

    ``clock`` gives the seconds after midnight, for dates that have no time of day.
    """
    (day_codes, distinct), (codes, clocks) = _halves(column.cells)
    seconds = np.array([_seconds(each) for each in clocks])[codes]
    if clock is not None and not np.ptp(seconds):
        seconds = seconds + clock
    if dates:
        check.one_of("order of dates", dates, _ORDERS)
    readings = {}
    short = any(re.fullmatch(r"\d\d-\d\d-\d\d", date) for date in distinct[:9])
    either = any(re.match(r"\D*\d\d?\D", date) for date in distinct[:9])
    for order in [dates] if dates else _ORDERS[: 1 + either + short]:
        days = np.array([_days(date, order) for date in distinct])
        readings[order] = np.round(86_400 * days[day_codes] + seconds)

    valid = {order: times for order, times in readings.items() if not np.isnan(times).any()}
    if not valid:
        furthest = max(np.isnan(times).argmax() for times in readings.values())
        raise column.error(furthest, f"is not a date and time like the others. Correct it{mend}")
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


def _halves(cells: Array) -> list[tuple[Array, list[str]]]:
    """The dates, and the times of day, each factorized. Bytes laid out alike are cut at once."""
    if cells.dtype == object and len(cells) > 1000:
        with contextlib.suppress(UnicodeError):
            short = cells.astype("S32")
            cells = cells if short.view("u1")[31::32].any() else short
    date, clock = _split(first := str(factorized(cells[:1])[1][0]))
    if cells.dtype.kind == "S" and first in (f"{date} {clock}", f"{date}T{clock}"):
        letters, cut = cells.view("u1").reshape(len(cells), -1), len(date.encode())
        if not np.ptp(letters[:, cut]):
            halves = letters[:, :cut].copy(), letters[:, cut + 1 :].copy()
            return [factorized(half.view(f"S{half.shape[1]}")[:, 0]) for half in halves]
    codes, distinct = factorized(cells)
    found = map(factorized, np.array([_split(cell) for cell in distinct], object).T)
    return [(places[codes], texts) for places, texts in found]


def _split(cell: Any) -> tuple[str, str]:
    text = " ".join(str(cell).split())
    clock = _CLOCK.search(text)
    if not clock and (loose := _LOOSE_CLOCK.fullmatch(text)):
        return loose[1], f"{loose[2]}:{loose[3] or '00'}{loose[4] or ''}"
    return (text[: clock.start()], clock["clock"]) if clock else (text, "0:00")


def _seconds(clock: str) -> float:
    """Seconds after midnight UTC, or NaN."""
    if not _CLOCK.fullmatch(clock := clock.strip()):
        return np.nan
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
    if len(date) == 10 and date[4] == "-" == date[7]:  # the usual form, taken quickly
        with contextlib.suppress(ValueError):
            return dt.date.fromisoformat(date).toordinal() - _EPOCH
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
            k for k, name in enumerate(MONTHS.split(), 1) if names and name.startswith(names[0])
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


def clock_seconds(cells: Any) -> Array | None:
    """Times of day in seconds, from 01:00, 1, 0100 UTC, 01.00 or a fraction of a day; else None."""
    codes, distinct = factorized(np.array(cells, object) if isinstance(cells, list) else cells)
    texts = [str(cell).strip() for cell in distinct]
    if _CLOCK.fullmatch(texts[0]):
        return np.array([_seconds(text) for text in texts])[codes]
    texts = [re.sub(r"(?<=\d) ?(Z|UTC|[A-Z]{1,3}T|h|hrs?)$", "", text) for text in texts]
    if all(re.fullmatch(r"\d?\d[.h][0-5]\d", text) for text in texts) and max(map(len, texts)) == 5:
        texts = [re.sub("[.h]", "", text).zfill(4) for text in texts]
    values = pd.to_numeric(np.array(texts, dtype=object), errors="coerce").astype(float)
    if not 0 <= values[0] <= 2400 or np.nanmax(values) > 2400:
        return None
    of_a_day = np.nanmax(values) <= 1 and (values % 1 > 0).any()
    minutes = (1440 if of_a_day else 60) * values
    if np.nanmax(values) > 24 or all(re.fullmatch(r"\d{4}", text) for text in texts):
        minutes = 60 * (values // 100) + values % 100
    return 60 * np.round(minutes)[codes]
