"""Named formats that no header explains. Each function does nothing to a file of another kind."""

import re

import numpy as np

from windlab._types import Array
from windlab.files._table.table import Table

_NESTED = {
    "YAML": rb"(?m)^[\w-]+: *(\[|\n *- |\n +[\w-]+:)",
    "JSON": rb'\A\s*[\[{]\s*[{"]',
    "XML or HTML": rb"\A\s*<(\?|!|html)",
}


def epw(table: Table) -> None:
    """EnergyPlus weather: eight lines, then fields known by their places."""
    starts = [str(row.cells[0]).upper() for row in table.sample[:8]]
    if starts[0] == "LOCATION" and starts[7:] == ["DATA PERIODS"]:
        minute = "Minute" * (table.sample[7].cells[2:3] not in (["1"], [1]))  # records in an hour
        names = ["Year", "Month", "Day", "Hour", minute, *[""] * 16, "Wind speed at 10 m (m/s)"]
        table.use(0, names + [""] * 20, 8)


def srw(table: Table) -> float | None:
    """SAM's wind resource: two lines, then names, units and heights. Gives the step in minutes."""
    rows = [[str(cell) for cell in row.cells] for row in table.sample[:5]]
    kinds = {"temp", "pres", "dire", "dir", "spee", "velo", ""}
    if len(rows) < 5 or not {cell[:4].lower() for cell in rows[2]} <= kinds:
        return None
    if not all(re.fullmatch(r"\d+(\.\d*)?|", cell) for cell in rows[4]) or "m/s" not in rows[3]:
        return None
    table.use(3, [f"{a} {c} m ({b})" * bool(a) for a, b, c in zip(*rows[2:], strict=False)], 5)
    records = int(rows[0][9]) if "".join(rows[0][9:10]).isdecimal() else 0
    return 60 * 8760 / records if records and records % 8760 == 0 else 60


def wasp_tab(table: Table) -> tuple[Array, Array, float | None] | None:
    """WAsP's wind climate: each bin's middle, its share of the time, and the height."""
    lines = filter(None, map(bytes.split, table.text[:1_000_000].split(b"\n")[1:]))
    try:
        (_, _, height), (count, factor, *_), shares, *bins = ([*map(float, x)] for x in lines)
    except ValueError:
        return None
    if len(shares) != count or {len(row) for row in bins} != {count + 1}:
        return None
    tops, counts = factor * np.array(bins)[:, 0], np.array(bins)[:, 1:]
    totals = counts.sum(axis=0)
    weights = counts @ np.divide(shares, totals, out=0 * totals, where=totals > 0)
    return (tops + np.append(0, tops[:-1])) / 2, weights / weights.sum(), height or None


def wasp_wtg(text: bytes) -> list[tuple[float, list[Array]]]:
    """WAsP's turbine: for each table its air density, and its speeds and powers in kW."""

    def table(part: bytes) -> tuple[float, list[Array]]:
        density, speeds, watts = (
            np.array(re.findall(rb"""\b%s=["']([^"']*)""" % name, part), dtype=float)
            for name in (b"AirDensity", b"WindSpeed", b"PowerOutput")
        )
        return np.append(density, 1.225)[0], [speeds, watts / 1000]

    is_wtg = b"<WindTurbineGenerator" in text[:1000]
    return list(map(table, text.split(b"<PerformanceTable")[1:])) if is_wtg else []


def refuse_nested(table: Table, mend: str) -> None:
    top = re.sub(rb"(?m)^ *(#.*)?\n", b"", table.text[:20_000])
    for kind, pattern in _NESTED.items():
        if re.search(pattern, top) and not re.search(rb"(?m)^\d", top):
            raise ValueError(f"this is {kind}, not a table. {mend}")
