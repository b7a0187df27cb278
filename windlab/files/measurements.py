"""Read measured wind speeds, and power curves."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._checks import Array
from windlab.files._columns import Column, decimal_mark, words
from windlab.files._numbers import is_number
from windlab.files._opening import File, name_of, naming
from windlab.files._tables import Table
from windlab.files._times import read_times
from windlab.wind.power import PowerCurve

_MAX_SPEED = 75  # m/s: above any ten-minute mean that a wind farm will meet

# Each unit in m/s, and how a header may spell it.
_UNITS = {
    "km/h": (1 / 3.6, r"km ?(p|per )?h(r|our)?\b|kph\b|kilomet"),
    "knots": (1852 / 3600, r"knots?\b|\b(kts?|kn)\b|knoten|noeud"),
    "mph": (0.44704, r"mph\b|\bmi h|miles"),
    "ft/s": (0.3048, r"\b(ft s|fps)\b|feet per"),
    "cm/s": (0.01, r"\bcm s\b"),
    "m/s": (1.0, r"\bm ?(p|per )?s(ec)?\b|met(er|re)s per"),
}
_SPEED = re.compile(r"speed|spd|veloc|vitesse|geschw|\b(ws|v|ff|wind|vent|viento|vento)\b")
_NOT_MEAN_SPEED = re.compile(
    r"dir|richt|gust|dev|power|temp|rotor|generator|flag|chill"
    r"|\b(std?|sd|max\w*|minimum|ti|kw|deg)\b|(?<!\d )\bmin\b"
)
_TIME = re.compile(
    r"\b(date|time|datum|zeit|fecha|hora|heure|data|utc)\b|date ?time|time ?stamp|zeitstempel"
)
_POWER = re.compile(r"power(?! coeff)|leistung|puissance|potencia|output|^(p|[km]w)\b")
_LOGGER_MARK = re.compile(r"-?(9{2,}(\.9+)?|[67]999|8{3,}|7{3,}|3276[78]|65535)|-9(\.9+)?")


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
            lambda name: _is_speed(name) or _TIME.search(name) or name == asked,
            sheet,
            encoding,
        )
        clock = _time_columns(table, time_column)
        others = [k for k in table.numeric() if k not in clock]
        others = [k for k in others if not _NOT_MEAN_SPEED.search(words(table.names[k]))]
        found = [table.find(column)] if column else table.matching(_is_speed) or others
        if len(found) != 1:
            raise table.cannot_choose("the wind speed", found, "Name it with --column")
        cells, *stamps = table.columns([*found, *clock])
        speeds = _speeds(cells, table, unit, missing, decimal)
        times = _times(stamps, dates, table.notes)
    return WindRecord(speeds, times, tuple(table.notes))


def _is_speed(header: str) -> bool:
    has_unit = any(re.search(spelling, header) for _, spelling in _UNITS.values())
    return bool(_SPEED.search(header) or has_unit) and not _NOT_MEAN_SPEED.search(header)


def _time_columns(table: Table, named: str | None) -> list[int]:
    if named:
        return [] if named == "none" else [table.find(named)]
    found = table.matching(
        lambda name: _TIME.search(name) and not _is_speed(name) and "zone" not in name
    )
    # Under any other name, a first column is still a time if it looks like one.
    stamped = re.match(r"\d{1,4}[-/.]\w+[-/.]\d", str(table.sample[len(table.sample) // 2][1][0]))
    return found[:2] or ([0] if stamped and len(table.names) > 1 else [])


def _times(stamps: list[Column], dates: str | None, notes: list[str]) -> Array | None:
    clocks = [
        each for each in stamps if re.fullmatch(r"(?i)\d\d?:[\d:]+( ?[ap]m)?", str(each.cells[0]))
    ]
    counters = [
        each
        for each in stamps
        if is_number(each.cells[0]) and len(re.split(r"[.,]", str(each.cells[0]))[0]) < 5
    ]
    days = [each for each in stamps if each not in clocks + counters]
    if not days:
        notes.append(
            "There are no dates, so each row counts as one record, and only marked gaps are seen."
        )
        return None
    column = days[0]
    if clocks and not re.search(r"[1-9]\d*:|:\d*[1-9]", " ".join(map(str, column.cells[:50]))):
        pairs = zip(column.cells, clocks[0].cells, strict=True)
        joined = [f"{str(day).removesuffix(' 00:00:00')} {clock}" for day, clock in pairs]
        column = Column(column.name, joined, column.rows)
    return read_times(column, dates, notes)


def _unit(header: str, stated: str | None) -> str | None:
    if stated:
        check.one_of("unit", stated, _UNITS)
    return stated or next(
        (unit for unit in _UNITS if re.search(_UNITS[unit][1], words(header))), None
    )


def _speeds(
    column: Column,
    table: Table,
    unit: str | None,
    missing: Sequence[str | float],
    decimal: str | None,
) -> Array:
    own_marks = {str(mark) for mark in ([missing] if np.isscalar(missing) else missing)}
    column.cells = ["" if cell in own_marks else cell for cell in column.cells]
    mark = decimal_mark([column], decimal, table.delimiter, table.notes, small=True)
    mend = "If it marks a missing value, give it with --missing"
    values = column.numbers(mark, mend)
    unit = _unit(column.name, unit)
    factor = _UNITS[unit or "m/s"][0]
    how = (
        "assuming m/s" if unit is None else "in m/s" if unit == "m/s" else f"converting from {unit}"
    )
    table.notes.insert(0, f"Read the column {column.name!r}, {how}.")

    distinct = np.unique(values[~np.isnan(values)])
    marks = [value for value in distinct if _LOGGER_MARK.fullmatch(f"{value:g}")]
    # In km/h, 99 is a real storm if the record climbs towards it.
    strongest = np.setdiff1d(distinct, marks).max(initial=0)
    marks = [value for value in marks if not 0 < value < min(1.25 * strongest, 40 / factor)]
    marks += [float(each) for each in own_marks if re.fullmatch(r"-?\d+\.?\d*", each)]
    if (marked := np.isin(values, marks)).any():
        listed = ", ".join(f"{value:g}" for value in np.unique(values[marked]))
        table.notes.append(f"Read {listed} as missing, in {marked.sum():,} rows.")
    speeds = np.where(marked, np.nan, values) * factor
    if (impossible := (speeds < 0) | (speeds > _MAX_SPEED)).any():
        raise column.error(impossible.argmax(), f"is not a possible speed. {mend}; or give --unit")
    if np.isnan(speeds).all():
        raise ValueError(f"column {column.name!r} holds no speeds. Name another with --column")
    if unit is None and np.nanmean(speeds) > 15:
        raise ValueError(
            f"column {column.name!r} averages {np.nanmean(speeds):.1f}, high for m/s. Give --unit"
        )
    return speeds


def read_power_curve(
    file: File, *, decimal: str | None = None, sheet: str | None = None, encoding: str | None = None
) -> PowerCurve:
    """Read a column of speeds and one of power, in kW unless its header says MW or W."""
    with naming(name_of(file)):
        table = Table(file, lambda name: _is_speed(name) or _POWER.search(name), sheet, encoding)
        found = []
        for what, matches in [
            ("the speed", table.matching(_is_speed)),
            ("the power", table.matching(_POWER.search)),
        ]:
            if len(matches) != 1:
                raise table.cannot_choose(what, matches, "Call them 'speed' and 'power (kW)'")
            found += matches
        columns = table.columns(found, limit=10_000)
        mark = decimal_mark(columns, decimal, table.delimiter, [])
        speeds, power = (each.numbers(mark, "Correct it, or give --decimal") for each in columns)
        for column, values in zip(columns, (speeds, power), strict=True):
            if np.isnan(values).any():
                raise column.error(np.isnan(values).argmax(), "is not a number. Fill it in")
        order = np.argsort(speeds, kind="stable")
        if (repeats := np.diff(speeds[order]) == 0).any():
            raise columns[0].error(order[repeats.argmax() + 1], "repeats a speed. Give each once")
        unit = re.search(
            r"(\bm|\bk|mega|kilo|(?<=power)[mk]|\b) ?w(atts?)?\b", words(columns[1].name)
        )
        power = power * {"m": 1000, "k": 1, "": 0.001}[unit[1][:1] if unit else "k"]
        if not (0.01 if unit else 20) < power.max() < 50_000:
            raise columns[1].error(
                power.argmax(), "is unusual. Put the right unit in the header: kW, MW or W"
            )
        speeds = speeds * _UNITS[_unit(columns[0].name, None) or "m/s"][0]
        return PowerCurve(speeds[order], power[order])
