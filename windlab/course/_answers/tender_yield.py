"""The tender's first four milestones: from the mast's record to a P50."""

from functools import cache, partial
from itertools import combinations
from math import isclose, log

import numpy as np
import pandas as pd

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers
from windlab.teaching import Exercise, FunctionExercise

OFFERS = {  # the curve, the count, the hub, the CAPEX and the OPEX
    "A": ("iea-3.4mw-130m", 10, 100, 47.5e6, 1.35e6),
    "B": ("nrel-4mw-150m", 9, 125, 54e6, 1.45e6),
    "C": ("nrel-5.5mw-175m", 7, 150, 70e6, 1.65e6),
}
_FAULTS = {
    "sentinel": "the logger's code for a missing value",
    "spikes": "spikes that no wind could make",
    "ice": "hours in which an anemometer was stuck",
    "repeats": "rows that were downloaded twice",
    "knots": "speeds in another unit (read the log)",
}
_HALF_MENDED = {  # a fault that a student may find in one place, and miss in another
    "December": "a stuck anemometer that the log does not mention",
    "low spikes": "the smaller spikes",
}
_CALMS = "You count the lost hours as calms. Leave them out of the mean."


def _blanked(speeds: Array, highest: float, stuck_hours: int, slip: str = "") -> Array:
    readings = pd.Series(speeds)
    runs = readings.groupby((readings != readings.shift()).cumsum())
    length, place = runs.transform("size"), runs.cumcount()
    stuck = {
        "ice": length < 0,
        "longer": length > stuck_hours,
        "first kept": (length >= stuck_hours) & (place > 0),
        "late": place >= stuck_hours - 1,
        "any repeat": length > 1,
        "apart": readings.map(readings.value_counts()) >= stuck_hours,
        "last run": (length >= stuck_hours) & (runs.ngroup() < runs.ngroups - 1),
    }.get(slip, length >= stuck_hours)
    low = {"sentinel": readings < -np.inf, "calms": readings <= 0}.get(slip, readings < 0)
    high = {"spikes": readings > np.inf, "limit": readings >= highest}.get(slip, readings > highest)
    cleaned = readings.mask(stuck | low | high, 0 if slip == "zeros" else np.nan)
    return (cleaned.dropna() if slip == "dropped" else cleaned).to_numpy()


def _my_clean() -> FunctionExercise:
    cases = {
        "a missing value and a spike": ([5.2, -999, 6.1, 140, 7.4], 50, 3),
        "a stuck anemometer": ([6.0, 0.4, 0.4, 0.4, 0.4, 0.4, 5.5], 50, 3),
        "a short calm, and a storm at the limit": ([1.1, 0, 0, 2.3, 18.0, 30.0, 31.0], 30, 3),
        "a run that is just long enough": ([7.7, 7.7, 7.7, 7.7, 6.0, 3.2, 3.2, 3.2, 5.0], 50, 4),
        "equal readings that are not neighbours": ([4.0, 5.0, 4.0, np.nan, 4.0, 6.0], 50, 3),
        "a record that ends stuck": ([8.1, 6.5, 2.0, 2.0, 2.0], 50, 2),
    }
    slips = {
        "sentinel": "No speed is below zero. That is the logger's code for a missing value.",
        "spikes": "A reading above `highest` is a spike.",
        "zeros": "A zero is a calm. Mark a false reading with NaN.",
        "dropped": "Keep the length, so that the two heights stay in step. Use NaN.",
        "ice": "A run of equal readings is a stuck anemometer.",
        "first kept": "Blank the whole run, with its first reading.",
        "late": "Once a run proves long enough, go back and blank it from its start.",
        "calms": "A short calm is real. Keep its zeros.",
        "limit": "A reading of exactly `highest` is allowed.",
        "any repeat": "A run shorter than `stuck_hours` may be chance. Keep it.",
        "longer": "A run of exactly `stuck_hours` readings is stuck too.",
        "apart": "Only equal readings that follow one another make a run.",
        "last run": "The last run never ends with a change. Test it too.",
    }
    return FunctionExercise(
        _blanked,
        {
            about: {"speeds": np.array(speeds), "highest": highest, "stuck_hours": hours}
            for about, (speeds, highest, hours) in cases.items()
        },
        {partial(_blanked, slip=slip): advice for slip, advice in slips.items()},
    )


@cache
def _raw() -> pd.DataFrame:
    return pd.read_csv(wl.example_file("tender-mast.csv"), skiprows=5, index_col=0).iloc[:, :2]


def _mast(*ignored: str) -> pd.DataFrame:
    """Both heights' speeds, rid of every fault but these."""
    raw = _raw() if "repeats" in ignored else _raw()[~_raw().index.duplicated()]
    iced = (raw == 0.35) & ((raw.shift(1) == raw) | (raw.shift(-1) == raw))
    false = {"sentinel": raw == -999, "spikes": raw > 50, "ice": iced}
    mast = raw.copy()
    if "knots" not in ignored:
        mast[(raw.index >= "2015-04-07 10") & (raw.index < "2015-05-05 10")] *= 1852 / 3600
    for fault in false.keys() - ignored:
        mast = mast.mask(false[fault])
    if "December" in ignored:
        mast = mast.fillna(raw[iced].loc[raw.index < "2015-01-15"])
    if "low spikes" in ignored:
        mast = mast.fillna(raw[(raw > 50) & (raw < 100)])
    return mast


def _mean_speed() -> Exercise:
    right, tolerance = _mast()["speed_100m"].mean(), 0.004
    known = {right: "", _mast()["speed_60m"].mean(): "That is the mean at 60 m."}
    speeds = _mast()["speed_100m"]
    for hours in [8760, len(speeds), 8760 - speeds.isna().sum()]:  # all gaps, or one kind of them
        known[speeds.sum() / hours] = _CALMS
    names = _FAULTS | _HALF_MENDED
    suspects: list[tuple[str, ...]] = [(fault,) for fault in names]
    for count in range(2, len(_FAULTS) + 1):  # where two explanations fit, the simpler is first
        suspects += combinations(_FAULTS, count)
    for ignored in suspects:
        mean = _mast(*ignored)["speed_100m"].mean()
        faults = "; ".join(names[fault] for fault in ignored)
        twins = [each for each in known if isclose(mean, each, rel_tol=tolerance)]
        if not twins:
            known[mean] = f"Your record seems still to hold {faults}."
        elif len(ignored) <= 2:
            known[twins[0]] += f" Or else your record still holds {faults}."
    scaled = -999 * 1852 / 3600 * speeds.sort_index()["2015-04-07 10":"2015-05-05 10"].isna()
    known[(speeds.sum() + scaled.sum()) / (speeds.count() + (scaled < 0).sum())] = (
        "Some of your speeds seem to be negative. Did you convert a missing value's code?"
    )
    del known[right]
    return Exercise(right, "m/s", known, tolerance)


def _ratio(*ignored: str) -> float:
    upper, lower = _mast(*ignored).dropna().mean()
    return float(upper / lower)


def _exponent(*ignored: str) -> float:
    return log(_ratio(*ignored)) / log(100 / 60)


def _shear() -> Exercise:
    mistakes = {
        1 / 7: "That is the rule of thumb. This mast has two heights, so measure it.",
        _ratio(): "That is the ratio of the speeds. Take logarithms to find the exponent.",
        (_ratio() - 1) / (100 / 60 - 1): "The law is a power, not a straight line. Use logarithms.",
    }
    names = _FAULTS | _HALF_MENDED
    for fault in ["ice", "spikes", *_HALF_MENDED]:
        mistakes[_exponent(fault)] = f"Your record seems still to hold {names[fault]}."
    one_height = _mast().assign(speed_60m=_mast("knots")["speed_60m"])
    upper, lower = one_height.dropna().mean()
    mistakes[log(upper / lower) / log(100 / 60)] = "Are both heights in m/s throughout?"
    return Exercise(_exponent(), "", mistakes, tolerance=0.03)


def farm_energy(offer: str, slip: str = "") -> float:
    name, count, hub, *_ = OFFERS[offer]
    speeds = _mast()["speed_100m"].dropna().to_numpy() * (1 if slip == "one year" else 1.05)
    shear = {"no shear": 0, "seventh": 1 / 7}.get(slip, _exponent())
    at_hub = np.asarray(wl.hub_height_speed(speeds, 100, hub, shear))
    gross = wl.power_curve(name).annual_energy_mwh(at_hub.mean() if slip == "mean" else at_hub)
    net = gross if slip == "gross" else wl.net_energy(gross, 0.97, losses=1 - 0.93 * 0.98 * 0.98)
    return float(net * (1 if slip == "one turbine" else count))


def _p50() -> Exercise:
    slips = {
        "gross": "That is the gross energy. Take off the losses.",
        "one turbine": "That is one turbine's. Give the whole farm's.",
        "no shear": "Carry the wind from 100 m up to the hub.",
        "seventh": "Use the shear that you measured, not 1/7.",
        "one year": "Did you scale the speeds to the long term? Do lost hours count as calms?",
        "mean": "Average the powers, never the speeds.",
    }
    mistakes = {farm_energy("C", slip): advice for slip, advice in slips.items()}
    mistakes[1.05 * farm_energy("C", "one year")] = (
        "Did you scale the energy to the long term? The factor belongs on the speeds."
    )
    return Exercise(farm_energy("C"), "MWh", mistakes, tolerance=0.01)


def exercises() -> Answers:
    return {
        "my_clean": _my_clean(),
        "mean_speed": _mean_speed(),
        "shear": _shear(),
        "p50": _p50(),
    }
