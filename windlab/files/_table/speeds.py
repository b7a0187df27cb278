"""A column of wind speeds: its unit, and the marks that stand for no value."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files._table.columns import Column, decimal_mark, words
from windlab.files._table.layout import Table

_SPEED = re.compile(r"speed|spd|veloc|vitesse|geschw|^v\b|\b(ws|ff|wind|vent|viento|vento)\b")
NOT_MEAN_SPEED = re.compile(
    r"dir|richt|gust|dev|power|temp|rotor|generator|flag|chill"
    r"|\b(std?|sd|max\w*|minimum|ti|kw|deg)\b|(?<!\d )\bmin\b"
)
_MAX_SPEED = 75  # m/s: above any ten-minute mean that a wind farm will meet

# Each unit in m/s, and how a header may spell it.
UNITS = {
    "km/h": (1 / 3.6, r"km ?(p|per )?(hr?|hour|t|u)\b|kph\b|kilomet|км ч"),
    "knots": (1852 / 3600, r"knots?\b|\b(kts?|kn|s?knt)\b|knoten|noeud|nudos"),
    "mph": (0.44704, r"mph\b|\bmi h|miles"),
    "ft/s": (0.3048, r"\b(ft s(ec)?|fps)\b|feet per"),
    "cm/s": (0.01, r"\bcm s\b"),
    "m/s": (1.0, r"\bm ?(p|per )?s(ec)?\b|met(er|re)s? (per )?sec|м с"),
}
_LOGGER_MARK = re.compile(r"-?(9{2,}(\.9+)?|[67]999|8{3,}|7{3,}|3276[78]|65535)|-9(\.9+)?")


def unit_in(text: str) -> str | None:
    return next((unit for unit in UNITS if re.search(UNITS[unit][1], words(text))), None)


def is_speed(header: str) -> bool:
    return bool(_SPEED.search(header) or unit_in(header)) and not NOT_MEAN_SPEED.search(header)


def unit_of(column: Column, table: Table) -> str | None:
    """The unit in the header, else in a column of units, else in the lines above the table."""
    bracketed = re.findall(r"[(\[]([^)\]]*)", column.name)
    harmless = re.compile(r"(?i)[\d.]+ ?m\b.*|avg|mean|average|hub.*|\d+ ?min.*|")
    odd = [each for each in bracketed if not (harmless.fullmatch(each) or unit_in(each))]
    if (odd and not unit_in(column.name)) or re.search(r"0[.,]0?1 ?[mk]", column.name):
        raise ValueError(
            f"column {column.name!r} is in a unit that is not known. Convert it, or give --unit"
        )
    beside = [cell for k in table.matching(re.compile("units?").fullmatch) for cell in table.top(k)]
    above = [cell for number, cells in table.sample if number < table.header_row for cell in cells]
    for texts in ([column.name], beside, above):
        units = {unit_in(str(text)) for text in texts} - {None}
        if len(units) > 1:
            raise ValueError(f"column {column.name!r} could be in several units. Give --unit")
        if units:
            return units.pop()
    return None


def _plain_marks(cells: list[Any], own_marks: set[str]) -> list[Any]:
    """The cells with calms and marks made plain, since a mark need not follow the decimal style."""
    distinct = {cell for cell in cells if isinstance(cell, str)}
    plain: dict[str, Any] = {cell: 0.0 for cell in distinct if cell.casefold() == "calm"}
    whole = all(cell.isdecimal() or not re.search("[0-8]", cell) for cell in distinct)
    marks = r"(-9+|9{3,})[.,][09]{1,2}" + (r"|-?9[.,]999" if whole else "")
    plain |= {cell: np.nan for cell in distinct if re.fullmatch(marks, cell)}
    plain |= dict.fromkeys(own_marks, np.nan)
    return [plain.get(cell, cell) for cell in cells]


def speeds_in(
    column: Column,
    table: Table,
    unit: str | None,
    missing: Sequence[str | float],
    decimal: str | None,
) -> Array:
    own_marks = {str(mark) for mark in ([missing] if np.isscalar(missing) else missing)}
    column.cells = _plain_marks(column.cells, own_marks)
    mark = decimal_mark([column], decimal, table.delimiter, table.notes, small=True)
    mend = "If it marks a missing value, give it with --missing"
    values = column.numbers(mark, mend)
    unit = unit or unit_of(column, table)
    check.one_of("unit", unit or "m/s", UNITS)
    factor = UNITS[unit or "m/s"][0]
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
        table.notes.append(f"Read {listed} as missing (rows: {marked.sum():,}).")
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
