"""Answers for lesson 17."""

from functools import partial

import numpy as np

import windlab as wl
from windlab._types import Array, Numbers
from windlab.course._answers.kinds import Answers
from windlab.teaching import Exercise, FunctionExercise


def _payments(
    prices: Array,
    output: Array,
    strike: float,
    reference: Numbers,
    paid_below_zero: bool,
    slip: str = "",
) -> Numbers:
    gap = strike - reference
    per_mwh = {
        "sign": -gap,
        "one way": np.maximum(gap, 0),
        "revenue": prices + gap,
        "hourly": strike - prices,
    }.get(slip, gap)
    below = {
        "at zero": prices <= 0,
        "reference below": np.asarray(reference) < 0,
        "top-ups only": (prices < 0) & (gap > 0),
    }.get(slip, prices < 0)
    paid = {"always": True, "never": False, "reversed": not paid_below_zero}
    payments: Array = np.where(below & (not paid.get(slip, paid_below_zero)), 0.0, per_mwh)
    payments = payments if slip == "per MWh" else payments * output
    return float(payments.sum()) if slip == "total" else payments


def _my_cfd_payments() -> FunctionExercise:
    mild, wild = np.array([30.0, 55.0, 80.0]), np.array([-20.0, 0.0, 40.0, 100.0])
    windy = np.array([8.0, 6.0, 3.0, 1.0])
    cases = {
        "an hourly reference": (mild, np.array([5.0, 4.0, 2.0]), 55.0, mild, True),
        "an hour below zero that is paid": (wild, windy, 70.0, wild, True),
        "an hour below zero that is not paid": (wild, windy, 70.0, wild, False),
        "one reference for the period": (wild, windy, 70.0, 25.0, False),
        "a reference above the strike": (wild, windy, 20.0, 25.0, False),
        "an hour with no wind": (mild, np.array([5.0, 4.0, 0.0]), 60.0, 45.0, True),
    }
    slips = {
        "sign": "The sign is reversed. The state pays when the reference is below the strike.",
        "one way": "That is a sliding premium. Under a CfD the farm pays back too.",
        "revenue": "That is the farm's whole revenue. Leave out what the market pays.",
        "hourly": "Compare the strike with `reference`, which need not be the hour's price.",
        "at zero": "A price of exactly zero is not below zero, so that hour is paid.",
        "reference below": "The hour's own price suspends the contract, not the reference.",
        "top-ups only": "In a suspended hour nothing is paid back either.",
        "always": "If `paid_below_zero` is false, an hour below zero has no payment.",
        "never": "If `paid_below_zero` is true, an hour below zero is paid like any other.",
        "reversed": "You read the flag backwards. True means that those hours are paid.",
        "per MWh": "That is the payment for one MWh. Multiply by each hour's output.",
        "total": "That is the total. Return a payment for each hour.",
    }
    names = ["prices", "output", "strike", "reference", "paid_below_zero"]
    return FunctionExercise(
        _payments,
        {about: dict(zip(names, case, strict=True)) for about, case in cases.items()},
        {partial(_payments, slip=slip): advice for slip, advice in slips.items()},
    )


def _yearly_prices(
    strike: float,
    contract_years: int,
    years: int,
    mean_price: float,
    value_factor: float,
    inflation: float,
    slip: str = "",
) -> Array:
    year = np.arange(1, years + 1)
    rises = {"early": year, "late": year - contract_years - 1, "flat": 0 * year}.get(slip, year - 1)
    index = (1 + inflation) ** rises
    captured = mean_price * (1 if slip == "mean" else value_factor) * index
    last = contract_years + {"short": -1, "long": 1}.get(slip, 0)
    return np.where(year <= last, strike * index if slip == "indexed" else strike, captured)


def _my_yearly_prices() -> FunctionExercise:
    cases = {
        "a short life with no inflation": (70.0, 3, 5, 50.0, 0.8, 0.0),
        "a tail with inflation": (70.0, 2, 5, 50.0, 0.8, 0.10),
        "no contract": (70.0, 0, 3, 60.0, 0.75, 0.02),
        "a contract for the whole life": (65.0, 4, 4, 60.0, 0.75, 0.02),
        "a tail that rises above the strike": (62.0, 20, 30, 65.0, 0.7, 0.02),
    }
    slips = {
        "mean": "The tail earns the capture price: the mean price times the value factor.",
        "short": "Your contract ends a year early. Its last year earns the strike too.",
        "long": "Your contract runs a year too long. Count the years from 1.",
        "indexed": "The strike is not indexed. Only the market's price rises.",
        "early": "That is one rise too many. `mean_price` is already the price of year 1.",
        "late": "The market's price rises from year 1, not from the end of the contract.",
        "flat": "The market's price rises with inflation.",
    }
    names = ["strike", "contract_years", "years", "mean_price", "value_factor", "inflation"]
    return FunctionExercise(
        _yearly_prices,
        {about: dict(zip(names, case, strict=True)) for about, case in cases.items()},
        {partial(_yearly_prices, slip=slip): advice for slip, advice in slips.items()},
    )


def _offers() -> Exercise:
    def npv(contract: float, tail: float = 45) -> float:
        prices = np.array([contract] * 15 + [tail] * 10)
        return float(wl.npv(0.07, np.append(-72e6, 135_000 * prices - 1.7e6)))

    paid = 68 * (1 - 0.075)
    return Exercise(
        npv(paid),
        "€",
        {
            npv(68): "That pays the strike in every hour. Hours below zero earn nothing.",
            npv(64): "That is the PPA's NPV. Give the CfD's.",
            npv(paid, 45 * (1 - 0.075)): "Cut only the contract's years. The tail is unchanged.",
            npv(paid, 60): "The tail earns the capture price, not the mean price.",
            npv(paid, paid): "The contract ends after fifteen years. Then comes the tail.",
        },
    )


def exercises() -> Answers:
    return {
        "month": Exercise(
            42 + (65 - 48),
            "€/MWh",
            {
                65: "Only a farm that captures the reference price earns the strike.",
                65 - 48: "That is the state's payment. Add what the market pays.",
                48 + (65 - 42): "The market pays your capture price. The state uses the reference.",
            },
        ),
        "my_cfd_payments": _my_cfd_payments(),
        "my_yearly_prices": _my_yearly_prices(),
        "offers": _offers(),
    }
