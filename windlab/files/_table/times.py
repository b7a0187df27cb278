"""Dates and times as people and loggers write them."""

import datetime as dt
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._types import Array
from windlab.files._table.columns import Column, words

_MONTHS = [  # in English, German, French, Spanish and Italian
    "january januar janvier enero gennaio", "february februar fevrier febrero febbraio",
    "march marz mrz mars marzo", "april avril abril aprile", "may mai mayo maggio",
    "june juni juin junio giugno", "july juli juillet julio luglio", "august aout agosto",
    "september septembre septiembre settembre", "october oktober octobre octubre ottobre",
    "november novembre noviembre", "december dezember decembre diciembre dicembre",
]  # fmt: skip
_CLOCK = re.compile(
    r"(?:^|[ T_,]+|(?<=\d{4}):)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?"
    r"(?: ?([ap])\.? ?m?\.?(?![a-z]))?"
    r"(?: ?(?:Z|UTC|Uhr|[A-Z]{1,3}T))?(?: ?([-+])(\d\d?):?(\d\d)?(?: UTC)?)?(?= |$)",
    re.IGNORECASE,
)
# A numeric date, then an hour such as 01, 0100, 01.00, 01h00 or 1 AM.
_LOOSE_CLOCK = re.compile(
    r"(\d+[-/.]\d+[-/.]\d+(?=[ T:])|(?:19|20)\d{6})[ T_:]?"
    r"(\d\d|(?<=\D)\d)[.h]?(\d\d)?(\d\d)?( ?[AaPp][Mm])?Z?"
)
_ORDERS = ("day-first", "month-first", "year-first")
_EPOCH = dt.date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = 25_569  # 1 January 1970, as Excel counts days


def month_in(cell: Any) -> int | None:
    """The number of a month, from three or more letters of its name."""
    name = words(cell)
    found = [k for k, names in enumerate(_MONTHS, start=1) if f" {name}" in f" {names}"]
    return found[0] if len(found) == 1 and len(name) > 2 and name.isalpha() else None


def is_date(cell: Any) -> bool:
    """Whether a cell is plainly a date. A number that may count days is not."""
    date = _split(cell)[0]
    counts = re.fullmatch(r"[\d,]{,7}|\d{5}\.\d+|\d{10}|\d{13}", date)
    return not counts and any(np.isfinite(_days(date, order)) for order in _ORDERS)


def dates_from(parts: Mapping[str, Column], mend: str) -> Column:
    """A column of dates, from those of the "year", the "day" and any "month"."""
    year, day = parts["year"].numbers(".", mend), parts["day"].numbers(".", mend)
    month: Array | int = 1
    if "month" in parts:
        names = {cell: k for cell in parts["month"].kinds() if (k := month_in(cell))}
        month = parts["month"].numbers(".", mend, names)
    year += np.select([year < 50, year < 100], [2000, 1900])
    of_year = np.where(("month" not in parts) & (day > 0) & (day <= 366), day - 1, 0)
    dates = pd.to_datetime({"year": year, "month": month, "day": day - of_year}, errors="coerce")
    parts["day"].refuse(dates.isna(), f"is not a day of that year and month. {mend}")
    return replace(parts["day"], cells=dates.to_numpy() + of_year.astype("timedelta64[D]"))


def read_times(
    column: Column, dates: str | None, notes: list[str], clock: Any = 0, mend: str = "Correct it"
) -> Array:
    """The cells as datetime64 seconds, in UTC if they have an offset.

    ``clock`` gives the seconds after midnight, for dates that have no time of day.
    """
    if dates:
        check.one_of("order of dates", dates, _ORDERS)
    if column.cells.dtype.kind == "M":
        seconds = column.cells.astype("datetime64[s]").astype(float)
        readings = {"": seconds + (0 if np.any(clock) and np.ptp(seconds % 86_400) else clock)}
    else:
        readings = _readings(column, dates, clock)
    valid = {order: times for order, times in readings.items() if not np.isnan(times).any()}
    if not valid:
        furthest = max(np.isnan(times).argmax() for times in readings.values())
        like = "like the others" if furthest else "in a known form, such as 2024-12-31 23:00"
        raise column.error(furthest, f"is not a date and time {like}. {mend}")
    order = min(valid, key=lambda each: np.ptp(valid[each]))
    if (unlike := np.ptp(list(valid.values()), axis=0) > 0).any():
        # Hourly records that run on from day to day one way, and jump a month the other way, are
        # not in doubt.
        steps = np.diff(np.unique(valid[order]))
        if not (steps.size and steps.max() < 86_400):
            mend = f"Give --dates {' or '.join(valid)}"
            column.refuse(unlike, f"can be read in more than one order. {mend}")
        notes.append(f"Read the dates as {order}; if not, give --dates.")
    return valid[order].astype("datetime64[s]")


def _readings(column: Column, stated: str | None, clock: Any) -> dict[str, Array]:
    """Seconds since 1970, or NaN, for each order in which the dates may be meant."""
    (dates, date_at), (clocks, clock_at) = (each.distinct for each in _halves(column))
    seconds = _seconds(clocks)[clock_at]
    seconds += 0 if np.ptp(seconds) else clock
    short = any(re.fullmatch(r"\d\d-\d\d-\d\d", date) for date in dates[:9])
    either = any(re.match(r"\D*\d\d?\D", date) for date in dates[:9])
    if len(clocks) > 1 < len(dates) and re.fullmatch(r"\d\d/\d\d/\d\d", dates[0]):
        short = np.ptp([_days(date, "year-first") for date in dates]) == len(dates) - 1  # unbroken
    orders = [stated] if stated else _ORDERS[: 1 + either + bool(short)]
    days = {order: np.array([_days(date, order) for date in dates]) for order in orders}
    return {order: np.round(86_400 * days[order][date_at] + seconds) for order in orders}


def _halves(column: Column) -> list[Column]:
    """The dates, and the times of day. Cells that are laid out alike need no search."""
    date, clock = _split(first := str(column.cells[0]))
    if first[(cut := len(date)) + 1 :] == clock:
        texts = list(map(str, column.cells))
        if len({text[cut : cut + 1] for text in texts}) == 1:
            halves = [text[:cut] for text in texts], [text[cut + 1 :] for text in texts]
            return list(map(column.rewritten, halves))
    cells, places = column.distinct
    return [column.rewritten(half[places]) for half in np.array(list(map(_split, cells)), object).T]


def _split(cell: Any) -> tuple[str, str]:
    text = " ".join(str(cell).split())
    if clock := _CLOCK.search(text):
        return text[: clock.start()] + text[clock.end() :], clock[0].lstrip(" Tt_,:")
    if loose := _LOOSE_CLOCK.fullmatch(text):
        return loose[1], ":".join(loose.groups("00")[1:4]) + (loose[5] or "")
    return text, "0:00"


def _seconds(clocks: list[str]) -> Array:
    """Seconds after midnight UTC, or NaN."""
    # "01:00-02:00" has an offset, unless that keeps changing: then it is a span of time.
    spans = [re.fullmatch(r"([\d:]+) ?[-–] ?(\d\d?:\d\d)", clock) for clock in clocks]
    if len({span[2] for span in spans if span}) > 2:
        clocks = [span[1] if span else "" for span in spans]

    def seconds(found: re.Match) -> float:
        hour, minute, second, part, half, sign, hours, minutes = found.groups("0")
        if half != "0":
            hour = int(hour) % 12 + 12 * (half in "pP") if int(hour) <= 12 else 99
        time, ahead = 60 * int(hour) + int(minute), 60 * int(hours) + int(minutes)
        if int(minute) >= 60 or int(second) > 60 or time > 1440:
            return np.nan
        time -= -ahead if sign == "-" else ahead
        return 60 * time + int(second) + float(part.replace(",", "."))

    return np.array([seconds(x) if x else np.nan for x in map(_CLOCK.fullmatch, clocks)], float)


def _days(date: str, order: str) -> float:
    """Days since 1970, or NaN."""
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", date):
        return float(date.replace(",", ".")) - _EXCEL_EPOCH
    if re.fullmatch(r"1\d{9}(\d{3})?", date):  # Unix seconds or milliseconds
        return int(date[:10]) / 86_400
    text = re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)\w*|(?<=\d)(st|nd|rd|th)\b", "", date.lower())
    text = re.sub("[年月日]| de ", " ", text)
    text = re.sub(r"^(19\d\d|20\d\d)(\d\d)(\d\d)z?$", r"\1-\2-\3", text)
    try:
        day, month, year = re.findall(r"\d+|[^\W\d]+", text)
        if day.isalpha() or (order == "month-first" and len(day) < 4 and month.isdecimal()):
            day, month = month, day
        if len(day) == 4 or (order == "year-first" and len(day) == 2):
            day, year = year, day
        century = 0 if len(year) > 2 else 2000 if int(year) < 70 else 1900
        found = dt.date(
            century + int(year), int(month if month.isdecimal() else month_in(month) or 0), int(day)
        )
    except (ValueError, OverflowError):
        return np.nan
    return found.toordinal() - _EPOCH


def clock_seconds(cells: list[Any]) -> Array | None:
    """Times of day in seconds, from 01:00, 1, 0100 UTC, 01.00 or a fraction of a day; else None."""
    texts = list(map(str, cells))
    if _CLOCK.match(texts[0]):
        return _seconds(texts)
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
    return 60 * np.round(minutes)
