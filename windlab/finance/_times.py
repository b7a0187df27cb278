"""When flows fall, if not at the ends of years 0, 1, 2, ..."""

import datetime
import numbers
import reprlib
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array, Times


def years_of(times: Times | None, **amounts: Array) -> Array | None:
    """Checked times, in years from the valuation date. ``amounts`` have time on their last axis."""
    if times is None:
        return None
    given = np.asarray(times, dtype=object if isinstance(times, list | tuple) else None)
    if given.ndim == 0 or given.size == 0:
        raise ValueError(f"times must list a time or a date for each amount; got {times!r}")
    if given.dtype.kind == "m" or isinstance(given.flat[0], datetime.timedelta | np.timedelta64):
        raise ValueError("times must be years or dates, not durations. Divide the days by 365")
    if isinstance(given.flat[0], numbers.Number | list | tuple):
        years = check.finite("times", given.tolist())
        mend = "Subtract the valuation year from calendar years, or give dates"
        rule = "be in years from the valuation date"
        check.require(years.min() < 1000, "times", years.min(), rule, mend)
    else:
        days = np.reshape([_day(each) for each in given.flat], given.shape)
        years = (days - days[..., :1]) / 365

    name, first = next(iter(amounts.items()))
    if years.shape[-1] != first.shape[-1]:
        raise ValueError(
            f"times has {years.shape[-1]} entries, but {name} has {first.shape[-1]}. "
            "Give one time for each amount, the first included"
        )
    check.batch_shape(times=years.shape[:-1], **{k: each.shape[:-1] for k, each in amounts.items()})
    return years


def _day(date: Any) -> int:
    """The day's number. As in a spreadsheet, the time of day does not count."""
    try:
        if not isinstance(date, datetime.date):
            date = datetime.datetime.fromisoformat(str(date))
        return date.toordinal()
    except ValueError:
        raise ValueError(
            'times must be all numbers of years, or all dates such as "2030-06-30"; '
            f"got {reprlib.repr(date)}"
        ) from None


def in_order(flows: Array, years: Array) -> tuple[Array, Array]:
    """The flows by rising time, with those that fall together added up, and their times."""
    order = np.argsort(years, kind="stable")
    distinct, starts = np.unique(years[order], return_index=True)
    return np.add.reduceat(flows[..., order], starts, axis=-1), distinct
