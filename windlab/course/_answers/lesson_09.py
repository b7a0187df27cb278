"""Answers for lesson 09."""

import numpy as np

import windlab as wl
from windlab._types import Array, Numbers
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import kaldellis
from windlab.teaching import Exercise, FunctionExercise


def _balance(rate: float, flows: list) -> Array:
    return wl.discounted_flows(rate, flows).cumsum() * (1 + rate) ** np.arange(len(flows))


def _crossing(balances: Array) -> Numbers:
    return wl.payback(np.diff(balances, prepend=0))


def _my_balance() -> FunctionExercise:
    return FunctionExercise(
        _balance,
        {
            "a three-year project": {"rate": 0.10, "flows": [-100, 50, 50, 50]},
            "an overhaul": {"rate": 0.07, "flows": [-100, 70, 60, -45, 55]},
            "two years of building": {"rate": 0.08, "flows": [-40, -60, 0, 75, 75]},
            "a rate of zero": {"rate": 0.0, "flows": [-100, 60, 60]},
            "year 0 alone": {"rate": 0.07, "flows": [-100]},
        },
        {
            lambda rate, flows: _balance(rate, flows) * (1 + rate): (
                "A flow earns nothing in the year that it arrives. Grow the old balance first."
            ),
            lambda rate, flows: _balance(rate, [flows[0], *np.multiply(flows[1:], 1 + rate)]): (
                "You add the flow and then grow it. It arrives at the end of the year."
            ),
            lambda rate, flows: wl.discounted_flows(rate, flows).cumsum(): (
                "That is the discounted running total. Carry the money forwards instead."
            ),
            lambda rate, flows: np.cumsum(flows): "The balance must grow by the rate each year.",
            lambda rate, flows: np.cumsum(flows * (1 + rate) ** np.arange(len(flows))): (
                "A flow grows for the years since it arrived, not for the years since year 0."
            ),
            lambda rate, flows: _balance(rate, flows)[-1]: (
                "That is the final balance. Return every year's."
            ),
            lambda rate, flows: _balance(rate, flows)[1:]: "Year 0 has a balance too.",
            lambda rate, flows: np.trunc(_balance(rate, flows)): (
                "The decimals are lost. An array made of whole numbers can hold nothing else."
            ),
        },
    )


def _my_crossing() -> FunctionExercise:
    cases = {
        "one crossing": [-100, -60, -15, 35, 90],
        "an overhaul": [-100, -30, 20, -10, 30, 75],
        "a balance that ends below zero": [-100, -40, 10, -5],
        "a balance that ends on zero": [-100, -55, 0],
        "a balance that is never negative": [0, 20, 45],
        "a balance that starts at zero and then dips": [0, -80, -30, 20],
    }
    return FunctionExercise(
        _crossing,
        {about: {"balances": np.array(each, dtype=float)} for about, each in cases.items()},
        {
            lambda balances: np.ceil(_crossing(balances)): (
                "That is the end of the year. Find how far into it the balance reaches zero."
            ),
            lambda balances: np.floor(_crossing(balances)): (
                "That is the last overdrawn year. Add the share of the next that is needed."
            ),
            lambda balances: _crossing(balances) + 1: "One year late: the first entry is year 0.",
            lambda balances: _crossing(balances[: np.argmax(balances >= 0) + 1]): (
                "That is the first crossing, but the balance goes below zero again."
            ),
            lambda balances: wl.payback(balances): (
                "These are balances, not flows. They have been added up already."
            ),
            lambda balances: _crossing(balances) if balances[-1] > 0 else np.inf: (
                "A balance of exactly zero owes nothing, so it has paid back."
            ),
            lambda balances: _crossing(balances) if balances[0] < 0 else 0: (
                "Year 0 is not overdrawn, but a later year is. Look at every balance."
            ),
        },
    )


def exercises() -> Answers:
    owed = wl.future_value(0.12, 5, 200) + wl.future_value(0.09, 5, 400)

    def final(outlay: float, yearly: float) -> float:
        return float(_balance(0.08, [-outlay] + [yearly] * 12)[-1])

    untested = "That model fits the 7.0 years, as all do. Does it give the crossing with the grant?"
    return {
        "owed": Exercise(
            owed,
            "€/kW",
            {
                wl.future_value(0.12, 5, 600): "The loan grows at 9%, not at 12%.",
                owed + 400: "The subsidy is never owed.",
            },
        ),
        "my_balance": _my_balance(),
        "my_crossing": _my_crossing(),
        "brochure": Exercise(
            final(1440, 200),
            "€/kW",
            {
                final(1130, 140): untested,
                final(1750, 260): untested,
                final(1040, 200): "Pay the fee as well.",
                final(1040, 200) - 400: "The fee is paid at year 0, so it grows with the rest.",
                final(1140, 200): "The grant is only a test of the models. You will not get it.",
                final(1440, 200) / 1.08**12: "That is the NPV. Give the balance at year 12.",
            },
        ),
    }


def retired() -> Answers:
    return {
        "evidence": choice(
            "b",
            a="The turnkey cost was fitted to make that match.",
            c="The residual value was chosen with that number in view.",
        ),
        "gearbox": Exercise(
            kaldellis.payback(parts=[kaldellis.Part(5, 0.10)]),
            "years",
            {kaldellis.payback(): "That is the base case. Pass the part as parts=[...]."},
            tolerance=0.005,
        ),
    }
