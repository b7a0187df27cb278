"""A column of wind speeds: its unit, and the marks that stand for no value."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._types import Array
from windlab.files._numbers import is_number, loosely
from windlab.files._table.columns import Column, words
from windlab.files._table.decimals import decimal_mark
from windlab.files._table.table import Table

SPEED = re.compile(r"speed|spd|veloc|vitesse|geschw|^v\b|\b(ws|wdsp|ff|wind|vent|viento|vento)\b")
NOT_MEAN_SPEED = re.compile(
    r"dir|richt|gust|dev|power|temp|rotor|generator|flag|chill|thrust|peak|sustain|vertical|source"
    r"|uncert|mxspd|tip speed|qual|status|turbul|compon|(std|max|[a-z]min)\b|(?<!\d )\bmin\b"
    r"|\b(st|sd|max\w*|minimum|ti|kw|deg|gst|qc|code|count|ship speed|freq\w*|sigma|units?)\b"
)
_MAX_SPEED = 75  # m/s: above any ten-minute mean that a wind farm will meet

# Each unit in m/s, and how a header may spell it.
UNITS = {
    "0.1m/s": (0.1, r"\b(0 1 m ?s|dm s|1 10 m ?s)\b|tenths? of (a )?m"),
    "km/h": (1 / 3.6, r"km ?(p|per )?(hr?|hour|t|u)\b|kph\b|kilomet|км ч"),
    "knots": (1852 / 3600, r"knots?\b|\b(kts?|kn|s?knt)\b|knoten|n(oe|œ)ud|nudos"),
    "mph": (0.44704, r"mp ?h\b|\bmi h|miles"),
    "ft/s": (0.3048, r"\b(ft s(ec)?|fps)\b|feet per"),
    "cm/s": (0.01, r"\bcm s\b"),
    "m/s": (1.0, r"\bm ?(p|per )?s(ec)?\b|met(er|re)s? (per )?sec|м с"),
}
# An accuracy of 0.1 m/s, a threshold, an equation or what was converted from is not the unit.
_NO_UNIT = re.compile(
    r"(?i)(?<!in )0[.,]1 ?|start\w* threshold[^,;]*|\(1 ?[a-z/]+ ?=[^()]*\)|\bfrom \S+"
)
_UNIT_REMARK = re.compile(r"(notes? )?(all )?(units?|(wind )?speeds?( are| is)? in)( [a-z]+){1,3}")
_LOGGER_MARK = re.compile(r"-?(9{2,}(\.9+)?|[67]999|8{3,}|7{3,}|3276[78]|65535)|-9(\.9+)?")


def unit_in(text: str) -> str | None:
    return next((unit for unit in UNITS if re.search(UNITS[unit][1], words(text))), None)


def split_unit(cell: Any) -> tuple[str, str | None]:
    """A cell such as "8 mph" or "0-4 knots", as what it measures and its unit, if it has one."""
    found = re.fullmatch(r"(.*[\d+)\]]) ?(\D+)", str(cell))
    return (found[1], unit) if found and (unit := unit_in(found[2])) else (str(cell), None)


def is_speed(header: str) -> bool:
    return bool(SPEED.search(header) or unit_in(header)) and not NOT_MEAN_SPEED.search(header)


def unit_of(column: Column, table: Table) -> str | None:
    """The unit in the header or the cells, else in a column of units, else in a line nearby."""
    bracketed = re.findall(r"[(\[]([^)\]]*)", column.name)
    harmless = re.compile(r"(?i)[\d.]+ ?m\b.*|avg|mean|average|hub.*|\d+ ?min.*|bin.*|")
    odd = [each for each in bracketed if not (harmless.fullmatch(each) or unit_in(each))]
    scaled = re.search(r"0[.,]0?1 ?[mk]", column.name) and unit_in(column.name) != "0.1m/s"
    if (odd and not unit_in(column.name)) or scaled:
        mend = f"Convert it, or if it is in {', '.join(UNITS)}, give --unit"
        raise ValueError(f"column {column.name!r} is in a unit that is not known. {mend}")
    beside = [cell for k in table.matching(re.compile("units?").fullmatch) for cell in table.top(k)]
    above = [_NO_UNIT.sub("", line) for line in table.above()]
    own = [line for line in above if f"{words(line)} ".startswith(f"{words(column.name)} ")]
    inside = [unit for _, unit in map(split_unit, column.kinds()) if unit]
    below = list(filter(_UNIT_REMARK.fullmatch, map(words, table.remarks)))
    # Spaces do not show where a short row of units belongs, so one may have joined the date.
    strayed = [name for name in table.names if table.lined_up and re.match("(?i)date|time", name)]
    for texts in ([column.name, *inside], beside, own, above, below, strayed):
        units = {unit_in(str(text)) for text in texts} - {None}
        if len(units) > 1:
            raise ValueError(f"column {column.name!r} could be in several units. Give --unit")
        if units:
            return units.pop()
    return None


def speeds_in(
    table: Table,
    column: Column,
    unit: str | None,
    missing: Sequence[str | float],
    bins: Mapping[str, float] = {},
) -> tuple[Array, str | None, list[str]]:
    """The speeds in m/s, their unit in the file if that is known, and notes."""
    own_marks = {str(mark) for mark in ([missing] if np.isscalar(missing) else missing)}
    # These are set apart first, since a mark need not follow the decimal style.
    kinds = column.kinds()
    whole = all(cell.isdecimal() or not re.search("[0-8]", cell) for cell in kinds)
    mark_of_gap = r"(-9+|9{3,})[.,][09]{1,2}|M+" + (r"|-?9[.,]999" if whole else "")
    plain = {cell: 0.0 for cell in kinds if cell.casefold() == "calm"}
    with_units = {cell: split for cell in kinds if (split := split_unit(cell))[1]}
    if len({own for _, own in with_units.values()}) > 1:
        raise ValueError(f"the cells of {column.name!r} are in several units. Convert them to one")
    plain |= {cell: loosely(text) for cell, (text, _) in with_units.items() if is_number(text)}
    plain |= bins
    plain |= {c: np.nan for c in kinds if re.fullmatch(mark_of_gap, c) or c in own_marks}
    mark = decimal_mark(table, [column], small=True, marks=plain)
    mend = "If it marks a missing value, give it with --missing"
    values, notes = column.numbers(mark, mend, plain), []
    if len(values) > 3 and np.isclose(values[-1], np.nansum(values[:-1]) or np.nan, rtol=1e-3):
        notes.append(f"Left out the total in {column.place(-1)}.")
        values = values[:-1]
    unit = unit.replace(" ", "") if unit else unit_of(column, table)
    check.one_of("unit", unit or "m/s", UNITS)
    factor = UNITS[unit or "m/s"][0]

    distinct = pd.unique(values[~np.isnan(values)])
    unlikely = distinct[(distinct < 0) | (distinct > 98)]
    marks = [value for value in unlikely if _LOGGER_MARK.fullmatch(f"{value:g}")]
    # In km/h, 99 is a real storm if the record climbs towards it.
    strongest = np.setdiff1d(distinct, marks).max(initial=0)
    marks = [value for value in marks if not 0 < value < min(1.25 * strongest, 40 / factor)]
    declared = re.findall(r"(?i)missing\D{0,30}?(-?\d+\.?\d*)", "\n".join(table.above()))
    own_marks |= set(filter(_LOGGER_MARK.fullmatch, declared))
    marks += [float(each) for each in own_marks if re.fullmatch(r"-?\d+\.?\d*", each)]
    marked = np.isin(values, marks)
    listed = ", ".join(f"{value:g}" for value in np.unique(values[marked]))
    speeds = np.where(marked, np.nan, values) * factor
    impossible = (speeds < 0) | (speeds > _MAX_SPEED)
    column.refuse(impossible, f"is not a possible speed. {mend}; or give --unit")
    if np.isnan(speeds).all():
        raise ValueError(f"column {column.name!r} holds no speeds. Name another with --column")
    how = f"converting from {unit}" if factor != 1 else "in m/s" if unit else "assuming m/s"
    if listed:
        notes.append(f"Read {listed} as missing (rows: {marked.sum():,}).")
    return speeds, unit, [f"Read the column {column.name!r}, {how}.", *notes]
