"""Answers for lesson 11."""

import math
from typing import Any

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_ADDED = "Your losses are added, not multiplied. Each takes its share of what the others leave."
_GROSS = "That is the gross energy. Take off the losses."
_MEAN_SPEED = "You put the mean speed into the curve. Average the powers, not the speeds."


def _my_gross_aep() -> FunctionExercise:
    def aep(speeds: Array, *curve: Array) -> Any:
        return wl.PowerCurve(*curve).annual_energy_mwh(speeds)

    def known(speeds: Array) -> Array:
        return speeds[~np.isnan(speeds)]

    def case(speeds: list[float], first_kw: float = 0) -> dict[str, Array]:
        return {
            "speeds": np.array(speeds, dtype=float),
            "curve_speeds": np.array([3.0, 8, 12, 25]),
            "curve_kw": np.array([first_kw, 800, 2000, 2000], dtype=float),
        }

    return FunctionExercise(
        aep,
        {
            "four ordinary hours": case([4, 7, 10, 17]),
            "a record with gaps": case([6, np.nan, 9, np.nan, 13]),
            "a storm": case([10, 20, 28]),
            "a record with calms": case([0, 0, 2, 11]),
            "a curve that starts above zero": case([2, 5, 9], first_kw=50),
            "one hour alone": case([9]),
        },
        {
            lambda v, x, y: aep(known(v).mean(), x, y): _MEAN_SPEED,
            lambda v, x, y: 1000 * aep(v, x, y): "That is in kWh. Give MWh.",
            lambda v, x, y: aep(v, x, y) / 8.76: "That is the mean power in kW. Give a year's MWh.",
            lambda v, x, y: aep(v, x, y) * len(known(v)) / 8760: (
                "That is the energy of these hours alone. Scale it to a whole year."
            ),
            lambda v, x, y: aep(v, x, y) * len(known(v)): (
                "You summed the powers. A year's energy comes from their mean."
            ),
            lambda v, x, y: (
                aep(v, x, y) + 0 * v.sum()
            ): "One NaN spoils a mean. Drop the gaps first.",
            lambda v, x, y: aep(np.nan_to_num(v), x, y): (
                "You counted the gaps as calms. Leave them out of the number of hours too."
            ),
            lambda v, x, y: aep(np.minimum(v, x[-1]), x, y): (
                "Your turbine runs on through a storm. Above the cut-out speed it makes nothing."
            ),
            lambda v, x, y: aep(np.maximum(v, x[0]), x, y): (
                "Below the curve's first speed, the turbine makes nothing."
            ),
            lambda v, x, y: aep(v[v > 0], x, y): "You dropped the calms. They are real hours.",
            lambda v, x, y: aep(v[(v >= x[0]) & (v <= x[-1])], x, y): (
                "You dropped the hours in which the turbine stands still. They count, as zeros."
            ),
        },
    )


def _my_net_aep() -> FunctionExercise:
    def net(gross: float, losses: list[float]) -> float:
        return gross * math.prod(1 - loss for loss in losses)

    return FunctionExercise(
        net,
        {
            "four losses": {"gross": 10_000.0, "losses": [0.10, 0.03, 0.02, 0.05]},
            "two losses of a half": {"gross": 8000.0, "losses": [0.5, 0.5]},
            "one loss": {"gross": 5000.0, "losses": [0.03]},
            "no losses": {"gross": 5000.0, "losses": []},
            "a farm that is shut all year": {"gross": 5000.0, "losses": [0.08, 1.0]},
        },
        {
            lambda gross, losses: gross * (1 - sum(losses)): _ADDED,
            lambda gross, losses: gross * math.prod(losses): (
                "Multiply by the share that each loss leaves, not by the share that it takes."
            ),
            lambda gross, losses: gross - net(gross, losses): (
                "That is the energy lost. Return what is left."
            ),
            lambda gross, losses: net(gross, losses[:1]): (
                "Only the first loss counts. Is `return` inside the loop?"
            ),
            lambda gross, losses: net(gross, losses[-1:]): (
                "Only the last loss counts. Take each from what is left, not from the gross."
            ),
        },
    )


def _choose() -> Exercise:
    speeds = wl.la_haute_borne().loc["2014"]["wind_speed_m_s"].dropna()
    large, small = wl.power_curve("iea-3.4mw-130m"), wl.power_curve("market-2.4mw-116m")
    at_120, at_90 = (wl.hub_height_speed(speeds, 80, hub, 0.2) for hub in (120, 90))
    gross, shared = large.annual_energy_mwh(at_120), 0.97 * 0.98 * 0.96
    kept = 0.88 * shared
    return Exercise(
        gross * kept,
        "MWh",
        {
            gross * (1 - 0.12 - 0.03 - 0.02 - 0.04): _ADDED,
            gross * 0.97 * (1 - 0.12 - 0.02 - 0.04): _ADDED,
            gross: _GROSS,
            gross * shared: "Take off the wakes too.",
            large.annual_energy_mwh(speeds) * kept: "Carry the speeds up to the hub first.",
            large(np.mean(at_120)) * 8.76 * kept: _MEAN_SPEED,
            small.annual_energy_mwh(at_90) * 0.94 * shared: "That is the smaller turbine.",
        },
    )


def exercises() -> Answers:
    return {
        "shear": Exercise(
            wl.hub_height_speed(6.2, 50, 120, 0.2),
            "m/s",
            {
                wl.hub_height_speed(6.2, 50, 120): "Use this site's exponent, not 1/7.",
                wl.hub_height_speed(6.2, 120, 50, 0.2): "The ratio of the heights is upside down.",
            },
        ),
        "too_good": choice(
            "c",
            a="Compare your coefficient with the Betz limit, which binds every rotor.",
            b="Thin air carries less power, so it would make the puzzle worse.",
        ),
        "my_gross_aep": _my_gross_aep(),
        "my_net_aep": _my_net_aep(),
        "choose": _choose(),
    }


def retired() -> Answers:
    turbine = wl.power_curve("market-2.4mw-116m")
    gross = turbine.annual_energy_mwh(wl.Weibull.from_mean(7.5, 2))
    kept = wl.net_energy(1, 0.97, 0.10)
    return {
        "net": Exercise(
            gross * kept,
            "MWh",
            {
                gross: _GROSS,
                gross * (1 - 0.03 - 0.10): _ADDED,
                turbine.annual_energy_mwh(wl.Weibull(2, 7.5))
                * kept: "You used the mean as the scale.",
                turbine(7.5) * 8.76 * kept: "You used the mean speed alone. Use the distribution.",
            },
        ),
        "gusty": choice(
            "b",
            a="Compare what an hour at 10 m/s gains with what a calm hour loses.",
            c="That would hold only if the power curve were a straight line.",
        ),
    }
