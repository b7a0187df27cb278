"""Read measured wind speeds."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windlab._types import Array
from windlab.files import _formats
from windlab.files._opening import File, name_of, naming
from windlab.files._table import frequencies, heights
from windlab.files._table.columns import words
from windlab.files._table.speeds import is_speed, speeds_in, unit_in
from windlab.files._table.stamps import check_one_series, is_time_header, time_columns, times_in
from windlab.files._table.table import Table


@dataclass(frozen=True, eq=False)
class WindRecord:
    """Measured speeds, in the order of the file."""

    speeds: Array  #: In m/s, with NaN for a missing value
    times: Array | None = None  #: If the file has them
    notes: tuple[str, ...] = ()  #: How the file was read
    weights: Array | None = None  #: For a table of frequencies, each speed's share of the time
    height_m: float | None = None  #: If the file gives it
    shear: float | None = None  #: The exponent, if the file has several heights
    unit_assumed: bool = False  #: Whether the file gave no unit, and m/s was assumed
    step_minutes: float | None = None  #: If the format gives a step, but no times


def read_wind(
    file: File,
    *,
    column: str | int | None = None,
    unit: str | None = None,
    missing: Sequence[str | float] = (),
    time_column: str | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    header_row: int | None = None,
    height: float | None = None,
    weights: str | None = None,
    near_m: float | None = None,
) -> WindRecord:
    """Read wind speeds, with their times or their frequencies, from a table or a weather file.

    The options are those of ``windlab wind``, and are needed only if an error asks for one. Of
    several heights it reads the highest, or the nearest to ``near_m``.
    """
    asked = {words(each) for each in (column, weights) if each}

    def known(name: str) -> bool:
        return is_speed(name) or is_time_header(name) or name in asked

    with naming(name_of(file)):
        table = Table(file, known, decimal, sheet, encoding, header_row)
        if climate := _formats.wasp_tab(table):
            note = "Read a WAsP wind climate, with each bin at its middle."
            return WindRecord(climate[0], None, (note,), *climate[1:])
        _formats.refuse_nested(table, "Copy the speeds into a CSV file, under the header 'speed'")
        _formats.epw(table)
        step = _formats.srw(table)
        frequencies.turn_if_across(table)

        clock = time_columns(table, time_column)
        check_one_series(table, clock)
        numeric = [k for k in table.numeric() if k not in clock.values()]
        ranges = [] if clock or table.matching(is_speed) else frequencies.range_columns(table)
        likely = ranges or heights.speed_columns(table, numeric)
        edges = None if clock else frequencies.lower_edges(table)
        main = table.find(column) if column else edges
        main = heights.chosen(table, likely, height, near_m) if main is None else main
        levels = heights.heights_of(table, likely if main in likely else [main])
        is_series = (clock or step) and not weights
        often = [] if is_series else frequencies.weight_columns(table, main, weights)
        beside = [] if often else heights.neighbours(levels, main)
        upper = [main + 1] if often and main == edges else []
        wanted = [main, *upper, *beside, *often, *clock.values()]
        columns = table.columns(wanted, joined=not often, dated=clock.get("date"))
        found = dict(zip(wanted, columns, strict=True))

        if upper:
            found[main] = frequencies.as_ranges(found[main], found[main + 1])
        elif often:
            found[main] = frequencies.with_edges(found[main])
        bins = frequencies.centres(found[main].kinds()) if often else {}
        speeds, stated, notes = speeds_in(table, found[main], unit, missing, bins)
        found = {k: each.part(slice(len(speeds))) for k, each in found.items()}  # less any total
        times = times_in({part: found[k] for part, k in clock.items()}, dates, table.notes)
        shares = frequencies.weights_in(table, [found[k] for k in often]) if often else None
        if shares is not None:
            frequencies.check_calms(table, shares[speeds == 0].sum())
        mean = np.nanmean(speeds) if shares is None else np.nansum(speeds * shares)
        if not stated and mean > 15:
            problem = f"{table.names[main]!r} averages {mean:.1f}, high for m/s"
            raise ValueError(f"{problem}. Give --unit")

    profile = {main: speeds}
    for k in beside:
        with contextlib.suppress(ValueError):  # then it is named as not used
            own = unit or unit_in(table.names[k]) or stated
            other = speeds_in(table, found[k], own, missing)[0]
            if 2 * np.isfinite(other + speeds).sum() > np.isfinite(speeds).sum():
                profile[k] = other
    table.note_unused([*profile, *upper, *often, *clock.values()], first=likely)
    notes += table.notes
    if times is None and not often:
        notes.append("There are no dates, so only marked gaps are seen.")
        if len(speeds) > 5 and (np.diff(speeds) > 0).all():
            notes.append("The speeds only rise, like bins, but each was given the same weight.")
    if (shear := heights.shear_of(profile, levels)) is not None:
        notes.append(f"Measured a shear of {shear:.3f} from {table.listed(sorted(profile))}.")
    about = levels.get(main), shear, not stated, step
    return WindRecord(speeds, times, tuple(notes), shares, *about)
