"""A table of how often each speed occurs, by bin, in rows or in columns."""

import itertools
import re
from typing import Any

import numpy as np

from windlab._types import Array
from windlab.files._numbers import is_number, loosely
from windlab.files._table.columns import Column, stripped, words
from windlab.files._table.decimals import DASHES, numbers_in
from windlab.files._table.speeds import is_speed, split_unit, unit_in
from windlab.files._table.table import Table
from windlab.files._table.times import is_date, month_in

_WEIGHT = re.compile(
    r"freq|prob|pdf|weight|oc+[ou]r|haufig|hours|stunden|percent|share|fraction|duration"
    r"|\bh (yr?|a)"
)
_WEIGHT_OF_BINS = re.compile(
    r"counts?|[nfph]( v)?|hrs|heures|horas|days|(of )?time|(number of )?(records|samples)"
    r"|h (per )?year|measured|observed|"
)
_NOT_WEIGHT = re.compile(r"cum|exce|hz|grid|humid|availab")
_DIRECTION = re.compile(r"[nesw]{1,3}|(sector |dir )?\d+( \d+)*( deg\w*)?")
_CUMULATIVE = "these frequencies are cumulative. Add a column of each bin's own share"
_SEASONS = ("winter", "spring", "summer", "autumn", "fall")
_CALM = re.compile(r"(?i)\W*calms?\b.*")
_BIN = re.compile(r"(?i)[<>≤≥\[(]? ?\d|calms?$")
_NUMBER = r" ?(\d+(?:[.,]\d+)?) ?"
_TO = r"-|–|to|bis|[aà]|- ?<|(?:<=?|≤) ?\w+ ?(?:<=?|≤)|;|, | +"
_RANGE = re.compile(rf"[\[(]?{_NUMBER}(?:{_TO}){_NUMBER}[\])]? ?")
_OPEN = re.compile(rf"(?:(<=?|≤|under|below)|>=?|≥|over|above|(?=.*\+)){_NUMBER}\+?")


def centres(cells: list[Any]) -> dict[str, float]:
    """The middle of each cell that is a range. "25+" is taken to be as wide as the others."""
    bare = {str(cell): split_unit(cell)[0] for cell in cells}
    ranges = {cell: found for cell in bare if (found := _RANGE.fullmatch(bare[cell]))}
    ends = {cell: (loosely(found[1]), loosely(found[2])) for cell, found in ranges.items()}
    sides = {cell: found for cell in bare if (found := _OPEN.fullmatch(bare[cell]))}
    under = {cell: loosely(found[2]) for cell, found in sides.items() if found[1]}
    over = {cell: loosely(found[2]) for cell, found in sides.items() if not found[1]}
    # "<3" starts where the bin below it ends, and ">3" ends where the next one starts.
    before = {high: low for low, high in itertools.pairwise(sorted({*under.values()}))}
    after = dict(itertools.pairwise(sorted({*over.values()})))
    known = [*ends.values(), *after.items(), *((low, high) for high, low in before.items())]
    width = np.median([high - low for low, high in known] or [1])
    ends |= {cell: (before.get(high, 0), high) for cell, high in under.items()}
    ends |= {cell: (low, after.get(low, low + width)) for cell, low in over.items()}
    ends |= {cell: (0, 0) for cell in cells if _CALM.fullmatch(str(cell))}
    return {cell: (low + high) / 2 for cell, (low, high) in ends.items()}


def _rise(cells: list[Any], least: int) -> bool:
    """Whether there are so many cells, and they are ranges or rising numbers."""
    middles = centres(cells)
    values = np.array([middles.get(cell, loosely(cell)) for cell in cells])
    values = values[~np.isnan(values)]
    return len(middles) > 1 or (len(values) >= least and bool((np.diff(values) > 0).all()))


def turn_if_across(table: Table) -> None:
    """If the speeds run along a row, with the rest below them, read the rows as columns."""
    for row, below in zip(table.sample, table.sample[1:], strict=False):
        places = [k for k, cell in enumerate(row.cells) if _BIN.match(str(cell))]
        if len(places) < 3 or places[0] == 0 or is_date(below.cells[0]):
            continue
        label, cells = " ".join(map(str, row.cells[: places[0]])), [row.cells[k] for k in places]
        named = is_speed(words(label))
        slow = not np.nanmax([*map(loosely, cells), *centres(cells).values(), 0]) > 60
        directions = named and not slow and _rise(cells, 4) and 180 <= loosely(cells[-1]) <= 360
        if directions:
            return table.use(row.number, list(map(str, row.cells)), table.sample.index(below))
        if slow and (named or row is table.sample[0] or centres(cells)) and _rise(cells, 3):
            unit = unit_in(label)
            return table.turn(row, places, label if named else f"speed {unit or ''}".strip())


def range_columns(table: Table) -> list[int]:
    """Those that hold ranges of speed, such as 3-4. 2025-11 is a month."""
    found = (centres(table.top(k)).values() for k in range(len(table.names)))
    return [k for k, middles in enumerate(found) if len(middles) > 2 and max(middles) < 200]


def lower_edges(table: Table) -> int | None:
    """The column in which bins start, if they end in the next one."""
    tops = [list(map(loosely, table.top(k)[:6])) for k in range(min(len(table.names), 4))]
    pairs = enumerate(itertools.pairwise(tops))
    return next((k for k, (a, b) in pairs if _rise(a, 4) and a[1:] == b[: len(a) - 1]), None)


def as_ranges(low: Column, high: Column) -> Column:
    edges = zip(low.cells, high.cells, strict=True)
    return low.rewritten([f"{a}-{b}" if is_number(b) else f"{a}+" for a, b in edges])


def with_edges(column: Column) -> Column:
    """Bins that are named by one edge, as the header says, or as in Excel's histogram."""
    header, cells = words(re.sub(r"[(\[].*", "", column.name)), list(column.cells)
    if cells[-1] == "More":
        header, cells[-1] = "upper", f">{cells[max(len(cells) - 2, 0)]}"
    edge = re.search(r"\b(?:(upper|up to)|lower|from)( limit| edge| bound| end|$)", header)
    sign = "" if not edge else "<" if edge[1] else ">"
    return column.rewritten([f"{sign}{c}" if sign and is_number(c) else c for c in cells])


def weight_columns(table: Table, speed: int, named: str | None) -> list[int]:
    """The column of weights, or one for each direction or month, or none for single records."""
    if named:
        return [] if named == "none" else [table.find(named)]
    binned = _rise(list(dict.fromkeys(table.top(speed))), 6)
    others = [k for k, name in enumerate(table.names) if name and (binned or table.top(k))]
    names = {k: table.headers[k] for k in others if k != speed and not is_speed(table.headers[k])}
    found = [
        k
        for k, name in names.items()
        if _WEIGHT.search(name) or (_rise(table.top(speed), 3) and _WEIGHT_OF_BINS.fullmatch(name))
        if not _NOT_WEIGHT.search(name) and not _counts_on(table.top(k))
    ]
    parts = [k for k in names if _is_part(names[k])] if binned and table.header_row else []
    # Beside months, a column of frequencies is the whole year's.
    if len(parts) > 3 and (not found or _DIRECTION.fullmatch(names[parts[0]])):
        return parts
    if "k" in names.values() and found:
        raise ValueError("these are Weibull fits, not speeds. In Python, give them to wl.Weibull")
    if binned and not found and any(re.search("cum|exce", name) for name in names.values()):
        raise ValueError(_CUMULATIVE)
    if binned and names and not found:
        mend = "Name it with --weights, or give --weights none if these are single records"
        raise table.cannot_choose("how often each speed occurs", list(names), mend)
    return found


def _is_part(header: str) -> bool:
    return bool(_DIRECTION.fullmatch(header) or month_in(header) or header in _SEASONS)


def _counts_on(cells: list[Any]) -> bool:
    """Whether a column of "hours" is a clock."""
    steps = np.diff(list(map(loosely, cells[:12])))
    return len(steps) > 2 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.02)


def check_calms(table: Table, counted: float) -> None:
    """A wind rose often gives its calms apart, since they have no direction."""
    lines = table.above() + [row.line for row in table.sample]
    for line in [] if counted else filter(_CALM.fullmatch, lines):
        if re.search("[1-9]", line):
            mend = "Give them as a bin of speed 0, under any one direction"
            raise ValueError(f"{line[:40]!r} gives calms apart from the frequencies. {mend}")


def weights_in(table: Table, columns: list[Column]) -> Array:
    columns = [each.rewritten(stripped(each.cells, " %")) for each in columns]
    gap = "is not a frequency. Write 0 if it never occurs"
    weights = numbers_in(table, columns, gap, zeros=["", *DASHES])
    totals, names = weights.sum(axis=1), ", ".join(repr(each.name) for each in columns)
    if (weights < 0).any() or not totals.any():
        raise ValueError(f"the weights in {names} must not be negative, or all zero")
    ends_whole = np.isclose(weights[0, -1], [1, 100, 8760], rtol=0.01).any()
    if weights.shape[1] > 5 and ends_whole and (np.diff(weights) >= 0).all() and np.ptp(weights):
        raise ValueError(_CUMULATIVE)
    if len(columns) > 3 and _is_part(words(columns[0].name)):
        if np.allclose(totals, 10 ** np.round(np.log10(totals.max())), rtol=0.01):
            mend = "Multiply each by its share of the time, or read one with --weights"
            raise ValueError(f"each column adds up to the whole, so all look as common. {mend}")
    elif not totals.all() or np.ptp(weights / totals[:, None], axis=0).max() > 0.006:
        raise ValueError(f"{names} give different frequencies. Name one with --weights")
    else:  # hours and percentages, say
        weights, names = weights[[totals.argmax()]], repr(columns[totals.argmax()].name)
    table.notes.append(f"Read it as a table of frequencies, weighted by {names} (--weights).")
    return weights.sum(axis=0) / weights.sum()
