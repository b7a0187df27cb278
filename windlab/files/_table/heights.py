"""Choose among a table's columns of speeds, and measure the shear between their heights."""

import re

import numpy as np

from windlab._types import Array
from windlab.files._table.speeds import NOT_MEAN_SPEED, SPEED, is_speed
from windlab.files._table.table import Table

_NUMBER = r"(?<![\d.,])([1-9]\d{0,2}(?:[.,]\d+|(?<=_\d\d)_\d(?=m))?)"  # 80, 38.5 or _38_5m
_HEIGHT = re.compile(rf"{_NUMBER} ?(?:[mM](?![/pi]|s\b| s\b)|(ft(?!/)|feet))")
_BARE = re.compile(rf"{_NUMBER}()(?![\d/]| ?[mM])")


def speed_columns(table: Table, among: list[int]) -> list[int]:
    """Those that may hold mean speeds, without any that is nearly empty."""
    named = table.matching(is_speed)
    filled = {k: len(table.top(k)) for k in [k for k in named if k in among] or named}
    likely = [k for k in filled if 4 * filled[k] >= max(filled.values())]
    named = [k for k in likely if SPEED.search(table.headers[k])]
    return named or likely or [k for k in among if not NOT_MEAN_SPEED.search(table.headers[k])]


def heights_of(table: Table, among: list[int]) -> dict[int, float]:
    """The heights that these headers give [m]. A bare number counts only beside another."""

    def by(pattern: re.Pattern, in_feet: bool = False) -> dict[int, float]:
        found = {k: match for k in among if (match := pattern.search(table.names[k]))}
        scales = {k: 0.3048 if in_feet or match[2] else 1 for k, match in found.items()}
        return {k: float(re.sub("[,_]", ".", found[k][1])) * scales[k] for k in found}

    in_feet = any(re.search(r"heights? (are )?in (feet|ft)", x.lower()) for x in table.above())
    in_feet |= all(re.fullmatch(r"[^']* \d+'[^']*", table.names[k]) for k in among)
    bare = by(_BARE, in_feet) if all(is_speed(table.headers[k]) for k in among) else {}
    return by(_HEIGHT) or (bare if len(set(bare.values())) > 1 and min(bare.values()) >= 10 else {})


def chosen(table: Table, likely: list[int], height: float | None, near: float | None) -> int:
    """The only column, or that at this ``height``, or ``near`` another, or the highest."""
    heights, names = heights_of(table, likely), [name.lower() for name in table.names]
    if any(re.match(r"v\d*( ?m)?$", names[k]) and f"u{names[k][1:]}" in names for k in likely):
        raise ValueError("u and v are the wind's components. Add a column of speeds")
    if height is not None:
        if found := [k for k in heights if abs(heights[k] - height) < 0.5]:
            return found[0]
        given = ", ".join(f"{each:g}" for each in sorted(set(heights.values())))
        mend = f"Its heights are {given} m" if given else "It names no heights: leave out --height"
        raise ValueError(f"there is no speed at {height:g} m. {mend}")
    if len(heights) == len(likely) and len(set(heights.values())) > 1:
        which = f"nearest to {near:g} m" if near else "highest"
        table.notes.append(f"Of the file's heights, that is the {which} (--height).")
        return min(heights, key=lambda k: abs(heights[k] - (near or 1000)))
    if len(likely) != 1:
        also = "" if table.matching(is_speed) else ", or the header's row with --header-row"
        raise table.cannot_choose("the wind speed", likely, f"Name it with --column{also}")
    return likely[0]


def neighbours(heights: dict[int, float], main: int) -> list[int]:
    """A column at each of the three nearest other heights."""
    own = heights.get(main)
    first_at = {heights[k]: k for k in reversed(heights) if heights[k] != own}
    return [first_at[z] for z in sorted(first_at, key=lambda z: abs(z - own))[:3]] if own else []


def shear_of(profile: dict[int, Array], heights: dict[int, float]) -> float | None:
    """The power law that best fits the mean speeds, over the records that every height has."""
    speeds = np.array(list(profile.values()))
    speeds = speeds[:, ~np.isnan(speeds).any(axis=0)]
    if len(profile) < 2 or not speeds.any(axis=1).all():
        return None
    levels = np.log([heights[k] for k in profile])
    return float(np.polyfit(levels, np.log(speeds.mean(axis=1)), 1)[0])
