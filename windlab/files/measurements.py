"""Read measured wind speeds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windlab._types import Array
from windlab.files._numbers import is_number
from windlab.files._opening import File, name_of, naming
from windlab.files._table.columns import Column, words
from windlab.files._table.layout import Table
from windlab.files._table.speeds import NOT_MEAN_SPEED, is_speed, speeds_in
from windlab.files._table.times import clock_times, read_times

_TIME = re.compile(
    r"\b(date|time|datum|(uhr)?zeit|fecha|hora|heure|data|utc)\b|date ?time|time ?stamp|zeitstempel"
)


@dataclass(frozen=True, eq=False)
class WindRecord:
    """Measured speeds, in the order of the file."""

    speeds: Array  #: In m/s, with NaN for a missing value
    times: Array | None = None  #: If the file has them
    notes: tuple[str, ...] = ()  #: How the file was read


def read_wind(
    file: File,
    *,
    column: str | None = None,
    unit: str | None = None,
    missing: Sequence[str | float] = (),
    time_column: str | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> WindRecord:
    """Read wind speeds, and their times if there are any, from a CSV, TSV or xlsx file.

    The options are those of ``windlab wind``, and are needed only if an error asks for one.
    """
    with naming(name_of(file)):
        asked = words(column or "")
        table = Table(
            file,
            lambda name: is_speed(name) or _TIME.search(name) or name == asked,
            sheet,
            encoding,
        )
        clock = _time_columns(table, time_column)
        others = [k for k in table.numeric() if k not in clock]
        others = [k for k in others if not NOT_MEAN_SPEED.search(words(table.names[k]))]
        found = [table.find(column)] if column else table.matching(is_speed) or others
        if len(found) != 1:
            raise table.cannot_choose("the wind speed", found, "Name it with --column")
        cells, *stamps = table.columns([*found, *clock])
        speeds = speeds_in(cells, table, unit, missing, decimal)
        tallies = table.matching(re.compile(r"freq|probab|^(hours|count|share|percent)\b").search)
        if tallies and (np.diff(speeds) > 0).all():
            raise ValueError(
                "this is a table of how often each speed occurs. Give the records themselves"
            )
        times = _times(stamps, dates, table.notes)
    return WindRecord(speeds, times, tuple(table.notes))


def _time_columns(table: Table, named: str | None) -> list[int]:
    if named:
        return [] if named == "none" else [table.find(named)]
    found = table.matching(
        lambda name: _TIME.search(name) and not is_speed(name) and "zone" not in name
    )
    found += table.matching(re.compile("hour|hr").fullmatch) if len(found) == 1 else []
    # Under any other name, a first column is still a time if it looks like one.
    stamped = re.match(r"\d{1,4}[-/.]\w+[-/.]\d", str(table.sample[len(table.sample) // 2][1][0]))
    return found[:2] or ([0] if stamped and len(table.names) > 1 else [])


def _times(stamps: list[Column], dates: str | None, notes: list[str]) -> Array | None:
    clocks = [clock_times(each.cells) for each in stamps]
    days = [
        each for each, clock in zip(stamps, clocks, strict=True) if not (clock or _is_counter(each))
    ]
    if not days:
        notes.append("There are no dates, so only marked gaps are seen.")
        return None
    column, clock = days[0], next(filter(None, clocks), None)
    if clock and not re.search(r"[1-9]\d*:|:\d*[1-9]", " ".join(map(str, column.cells[:50]))):
        pairs = zip(column.cells, clock, strict=True)
        joined = [f"{str(day).removesuffix(' 00:00:00')} {time}" for day, time in pairs]
        column = Column(column.name, joined, column.rows)
    return read_times(column, dates, notes)


def _is_counter(column: Column) -> bool:
    """Whether a column counts seconds or records, where it might have held dates."""
    first = column.cells[0]
    elapsed = re.search(r"\b(s|sec|seconds|min|h|elapsed)$", words(column.name))
    return is_number(first) and (bool(elapsed) or len(re.split("[.,]", str(first))[0]) < 5)
