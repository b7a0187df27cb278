"""Answers for lesson 16."""

from functools import partial

import numpy as np
import pandas as pd

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers
from windlab.teaching import Exercise, FunctionExercise


def _cleared(offers: Array, sizes: Array, demand: float, cap: float, slip: str = "") -> float:
    order = {
        "unsorted": np.arange(len(offers)),
        "dearest first": np.argsort(-offers),
    }.get(slip, np.argsort(offers))
    offers, sizes = offers[order], sizes if slip == "offers alone" else sizes[order]
    tops = sizes.cumsum()
    enough = tops > demand if slip == "next step" else tops >= demand
    if not enough.any():
        return float(offers[-1] if slip == "no cap" else cap)
    if slip == "mean":
        return float(offers @ np.diff(np.minimum(tops, demand), prepend=0) / demand)
    price = float(offers[enough][0])
    return max(price, 0) if slip == "floor" else price


def _my_clearing_price() -> FunctionExercise:
    cases = {
        "offers already in order": ([5, 60, 110], [20, 15, 15], 42, 4000),
        "offers in no order": ([110, 5, 250, 60], [30, 10, 25, 15], 28, 4000),
        "demand exactly at the top of a step": ([90, 20, 150], [15, 10, 10], 25, 4000),
        "a glut of negative offers": ([60, -10, -40], [15, 35, 10], 30, 4000),
        "equal offers, and a plant of no size": ([70, 0, 70, 95, 80], [10, 0, 8, 5, 0], 19, 4000),
        "demand that takes every plant": ([120, 40], [10, 20], 30, 4000),
        "a shortage": ([120, 40], [10, 20], 31, 3000),
    }
    slips = {
        "unsorted": "Put the offers in merit order first.",
        "offers alone": "You sorted the offers, but not their sizes. Keep each pair together.",
        "dearest first": "Start from the lowest offer, not the highest.",
        "next step": "A step that meets the demand exactly is enough. Check > against >=.",
        "mean": "That is the mean of the accepted offers. All are paid the last one's.",
        "floor": "A price can be negative. Do not stop it at zero.",
        "no cap": "The plants cannot meet this demand, so the price is the cap.",
    }
    return FunctionExercise(
        _cleared,
        {
            about: {"offers": np.array(offers), "sizes": np.array(sizes), "demand": gw, "cap": cap}
            for about, (offers, sizes, gw, cap) in cases.items()
        },
        {partial(_cleared, slip=slip): advice for slip, advice in slips.items()},
    )


def _captured(prices: Array, output: Array, stop_below: float, slip: str = "") -> float:
    known = ~np.isnan(prices + output) | (slip == "gaps kept")
    stops = {
        "never stops": np.zeros(len(prices), dtype=bool),
        "at zero": prices < 0,
        "too soon": prices <= stop_below,
    }.get(slip, prices < stop_below)
    sells = known & ~stops
    if slip == "plain mean":
        return float(prices[sells].mean())
    below_the_line = {
        "hours": sells.sum(),
        "all energy": output[known].sum(),
        "unpriced energy": np.nansum(output[~stops]),
    }.get(slip, output[sells].sum())
    return float(prices[sells] @ output[sells] / below_the_line)


def _my_capture_price() -> FunctionExercise:
    cases = {
        "three ordinary hours": ([20, 80, 50], [6, 1, 3], 0),
        "an hour below zero": ([-10, 40, 90, 120], [5, 3, 2, 0], 0),
        "a farm that runs through a negative price": ([-30, -5, 70], [8, 6, 2], -20),
        "a price exactly at the limit": ([3, 1, 63], [4, 9, 2], 3),
        "a missing output": ([30, 100, 60], [4, np.nan, 1], 0),
        "gaps in different hours": ([np.nan, 45, 80, 20], [7, 2, np.nan, 6], 0),
    }
    slips = {
        "plain mean": "That is a plain mean of prices. Weight each by its hour's energy.",
        "hours": "Divide the sales by the energy, not by the number of hours.",
        "never stops": "Your farm never stops. Leave out the hours below `stop_below`.",
        "all energy": "Divide by the energy sold. The stopped hours sell none.",
        "at zero": "You stop below zero. Use the `stop_below` that you are given.",
        "too soon": "At exactly `stop_below` the farm still runs.",
        "gaps kept": "One nan spoils a whole sum. Look for gaps in both arrays, with np.isnan.",
        "unpriced energy": "An hour with no price must leave the energy too, not only the sales.",
    }
    return FunctionExercise(
        _captured,
        {
            about: {"prices": np.array(p, float), "output": np.array(e, float), "stop_below": stop}
            for about, (p, e, stop) in cases.items()
        },
        {partial(_captured, slip=slip): advice for slip, advice in slips.items()},
    )


def _four_hours() -> Exercise:
    prices, output = np.array([100, 60, -10, 90]), np.array([1, 4, 5, 0])
    captured, factor = wl.capture_price(prices, output), wl.value_factor(prices, output)
    stopped = output * (prices >= 0)
    mistakes = {
        captured: "That is the capture price. Divide it by the mean price.",
        1 / factor: "That is upside down. The capture price goes on top.",
        captured / prices[:3].mean(): "The mean price counts every hour, the calm one too.",
        wl.value_factor(prices, stopped): "This farm never stops, so it sells at −10 too.",
        prices @ stopped / output.sum() / prices.mean(): "At a negative price, the farm pays.",
    }
    return Exercise(factor, mistakes=mistakes)


def _growing_share() -> Exercise:
    hour = np.arange(8760)
    season = 1 + 0.10 * np.cos(2 * np.pi * hour / 8760)
    demand = 55 * season * (1 - 0.15 * np.cos(2 * np.pi * (hour - 1) / 24))
    speeds = wl.la_haute_borne()["wind_speed_m_s"].interpolate().loc["2014"] * (120 / 80) ** 0.2
    output = 10 * 0.9 * np.asarray(wl.power_curve("iea-3.4mw-130m")(speeds)) / 1000
    spread = pd.Series(output).rolling(24, center=True, min_periods=1).mean().to_numpy()

    def modelled(pattern: Array) -> Array:
        """The lesson's prices, with a row for each year."""
        wind = np.linspace(0.15, 0.40, 20)[:, None] * demand.mean() * pattern / pattern.mean()
        step = np.searchsorted([10, 25, 40, 55, 65, 75], demand - wind)
        return np.asarray(np.array([-10.0, 60, 90, 110, 150, 250])[step])

    def npv(sales: Array, upkeep: float = 1.6e6, rate: float = 0.07) -> float:
        return float(wl.npv(rate, np.append(-50e6, sales - upkeep)))

    prices = modelled(output)
    sales = np.maximum(prices, 0) @ output
    mistakes = {
        npv(prices @ output): "Your farm runs through the negative prices. Stop it in those hours.",
        npv(np.full(20, sales[0])): "That is with the share held at 15%. Let it rise.",
        npv(np.maximum(modelled(spread), 0) @ output): "That is the third NPV. Give the second.",
        npv(prices.mean(axis=1) * output.sum()): "That is the AEP times each year's mean price.",
        npv(sales / ((prices >= 0) @ output) * output.sum()): (
            "You multiplied the price of the MWh sold by the whole AEP. Stopped hours sell nothing."
        ),
        npv(sales, upkeep=0): "Take off the yearly upkeep.",
        npv(sales, rate=0): "Discount the flows.",
    }
    return Exercise(npv(sales), "€", mistakes)


def exercises() -> Answers:
    return {
        "four_hours": _four_hours(),
        "my_clearing_price": _my_clearing_price(),
        "my_capture_price": _my_capture_price(),
        "growing_share": _growing_share(),
    }
