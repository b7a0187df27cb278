"""Read a turbine's power curve."""

import re

import numpy as np

from windlab.files._opening import File, name_of, naming
from windlab.files._table.columns import decimal_mark, words
from windlab.files._table.layout import Table
from windlab.files._table.speeds import UNITS, is_speed, unit_of
from windlab.wind.power import PowerCurve

_POWER = re.compile(r"power(?! coeff)|leistung|puissance|potencia|output|^(p|[km]w)\b")


def read_power_curve(
    file: File, *, decimal: str | None = None, sheet: str | None = None, encoding: str | None = None
) -> PowerCurve:
    """Read a column of speeds and one of power, in kW unless its header says MW or W."""
    with naming(name_of(file)):
        table = Table(file, lambda name: is_speed(name) or _POWER.search(name), sheet, encoding)
        found = []
        for what, matches in [
            ("the speed", table.matching(is_speed)),
            ("the power", table.matching(_POWER.search)),
        ]:
            if len(matches) != 1:
                raise table.cannot_choose(what, matches, "Call them 'speed' and 'power (kW)'")
            found += matches
        columns = table.columns(found, limit=10_000)
        mark = decimal_mark(columns, decimal, table.delimiter, table.notes)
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
        sure = unit and not any("--decimal" in note for note in table.notes)
        if "%" in columns[1].name or not (0.01 if sure else 20) < power.max() < 50_000:
            raise columns[1].error(
                power.argmax(),
                "is unusual. Give --decimal, or the right unit in the header: kW, MW or W",
            )
        speeds = speeds * UNITS[unit_of(columns[0], table) or "m/s"][0]
        return PowerCurve(speeds[order], power[order])
