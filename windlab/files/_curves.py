"""Find a power curve in a file, down two columns or along two rows."""

import re

import numpy as np

from windlab.files import _formats
from windlab.files._numbers import is_number
from windlab.files._opening import File, name_of, naming
from windlab.files._table.columns import words
from windlab.files._table.decimals import numbers_in
from windlab.files._table.frequencies import turn_if_across
from windlab.files._table.speeds import SPEED, UNITS, is_speed, unit_of
from windlab.files._table.table import Table
from windlab.wind.power import PowerCurve

_POWER = re.compile(
    r"^(?!.*(sound|noise|schall|beiwert|uncert))"
    r".*(power(?! ?coef)|leistung|puissance|potencia|output|\b[km]w$)"
    r"|^(p|[km]w)\b"
)
_DENSITY = re.compile(r"(?<![\d.,])(1[.,][0-3]|0[.,][89])\d{0,3}(?!\d)")
_IN_KW = "The power curve gives no unit, and was taken to be in kW."
_PLAIN = "under the headers 'speed' and 'power (kW)'"


def curve_and_notes(
    file: File, decimal: str | None = None, sheet: str | None = None, encoding: str | None = None
) -> tuple[PowerCurve, list[str]]:
    with naming(name_of(file)):
        table = Table(file, lambda x: is_speed(x) or _POWER.search(x), decimal, sheet, encoding)
        curve, notes = _found_in(table)
    return curve, notes + [_IN_KW] * (_IN_KW in table.notes)


def _found_in(table: Table) -> tuple[PowerCurve, list[str]]:
    if curves := _formats.wasp_wtg(table.text):
        return _in_standard_air([(density, PowerCurve(*points)) for density, points in curves])
    _formats.refuse_nested(table, f"Copy its speeds and powers into a CSV file, {_PLAIN}")
    _find_densities_or_turn(table)
    speed = [0] if table.turned else table.matching(is_speed)
    speed = [k for k in speed if SPEED.search(table.headers[k])] or speed
    if len(speed) != 1:
        raise table.cannot_choose("the speed", speed, f"Keep two columns, {_PLAIN}")
    powers = [k for k in table.matching(_POWER.search) if k not in speed]
    named = {k: _DENSITY.search(table.names[k]) for k in powers or range(len(table.names))}
    densities = {k: _density(found[0]) for k, found in named.items() if found}
    if len(densities) >= max(len(named) - (not powers), 2 - ("kg" in str(table.names))):
        curves_by_air = [(densities[k], _curve(table, speed[0], k)) for k in densities]
        return _in_standard_air(curves_by_air)
    if table.turned and not powers and len(table.names) > 2:
        mend = "Keep the row of speeds and your turbine's, renamed 'power (W)', or kW or MW"
        raise ValueError(f"this is a library of {len(table.names) - 1} power curves. {mend}")
    powers = powers or ([1] if len(table.turned) == 2 else [])
    if len(powers) != 1:
        raise table.cannot_choose("the power", powers, f"Keep two columns, {_PLAIN}")
    curve = _curve(table, speed[0], powers[0])
    stated = re.search(rf"({_DENSITY.pattern}) ?kg", " ".join(table.above()))
    return _in_standard_air([(_density(stated[1]), curve)]) if stated else (curve, [])


def _density(text: str) -> float:
    return float(text.replace(",", "."))


def _find_densities_or_turn(table: Table) -> None:
    """A header of air densities is all numbers, and so was taken for data."""
    for k, (number, (label, *cells), _) in enumerate(table.sample[:-1]):
        bare = [re.sub(r" ?kg.*", "", str(cell)) for cell in cells]
        if len(cells) > 1 and not is_number(label) and all(map(_DENSITY.fullmatch, bare)):
            above = " ".join(row.line for row in table.sample[:k])
            unit = "".join(re.findall(r"\b[kM]?W\b", above)[-1:])
            speed = label if is_speed(words(label)) else "speed"
            return table.use(number, [speed, *(f"power {cell} {unit}" for cell in bare)], k + 1)
        if sum(map(is_number, cells)) > 2:
            break
    turn_if_across(table)


def _in_standard_air(curves: list[tuple[float, PowerCurve]]) -> tuple[PowerCurve, list[str]]:
    density, curve = min(curves, key=lambda each: abs(each[0] - 1.225))
    which = "first power curve" if len(curves) > len(dict(curves)) else "power curve"
    scaled = "" if density == 1.225 else ", with its speeds scaled to standard air"
    standard = PowerCurve(curve.speeds * (density / 1.225) ** (1 / 3), curve.power_kw)
    return standard, [f"Used the {which} for {density:g} kg/m³{scaled}."]


def _curve(table: Table, speed: int, power_at: int) -> PowerCurve:
    columns = table.columns([speed, power_at], limit=10_000, joined=True)
    if table.turned:  # a library leaves out the speeds that a turbine has no figure for
        columns = [each.part(columns[1].cells != "") for each in columns]
    speeds, power = numbers_in(table, columns, "is not a number. Fill it in")
    order = np.argsort(speeds, kind="stable")
    speeds, power = speeds[order], power[order]
    if (repeats := np.diff(speeds) == 0).any():
        problem = "repeats a speed. Give each once, for one turbine and air density"
        raise columns[0].error(order[repeats.argmax() + 1], problem)
    header = words(columns[1].name).replace("vatio", "watt")
    unit = re.search(r"(\bm|\bk|mega|kilo|(?<=power)[mk]|\b) ?w(atts?|el?)?\b", header)
    highest = order[power.argmax()]
    if "%" in columns[1].name or (not unit and 0.9 < power.max() < 1.1):
        mend = "Multiply it by the rated power, under the header 'power (kW)'"
        raise columns[1].error(highest, f"is unusual: the curve is normalised. {mend}")
    power = power * {"m": 1000, "k": 1, "": 0.001}[unit[1][:1] if unit else "k"]
    doubt = any("--decimal" in note for note in table.notes)
    if not (0.01 if unit and not doubt else 20) < power.max() < 50_000:
        mend = f"Give {'--decimal, or ' * doubt}the right unit in the header: kW, MW or W"
        raise columns[1].error(highest, f"is unusual. {mend}")
    if not unit:
        table.notes.append(_IN_KW)
    return PowerCurve(speeds * UNITS[unit_of(columns[0], table) or "m/s"][0], power)
