"""Answers for lesson 04."""

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro
from windlab.teaching import Exercise, FunctionExercise

_SHIFTED = "You discounted year 0 too, as Excel's NPV does. Leave the first flow as it is."
_TURBINE = [-3_500_000] + [400_000] * 25


def _my_npv() -> FunctionExercise:
    return FunctionExercise(
        wl.npv,
        {
            "a three-year project": {"rate": 0.10, "flows": [-100, 60, 60, 30]},
            "a turbine": {"rate": 0.08, "flows": _TURBINE},
            "a bill at the end": {"rate": 0.05, "flows": [-100, 80, 80, -40]},
            "a rate of zero": {"rate": 0.0, "flows": [-100, 60, 60]},
            "year 0 alone": {"rate": 0.07, "flows": [-100]},
        },
        {
            lambda rate, flows: wl.npv(rate, flows) / (1 + rate): _SHIFTED,
            lambda rate, flows: wl.npv(rate, flows) - flows[0]: "Year 0 belongs in the sum too.",
            lambda rate, flows: wl.npv(rate, flows) - 2 * flows[0]: (
                "The investment is already negative, so add it; do not subtract it."
            ),
            lambda rate, flows: wl.npv(1 / (1 + rate) - 1, flows): (
                "You compounded. To come back to today, divide by (1 + rate) ** year."
            ),
            lambda rate, flows: wl.npv(0.07, flows): "That is the NPV at 7%. Use `rate`, not 1.07.",
            lambda rate, flows: wl.discounted_flows(rate, flows): (
                "Those are the right present values. Now add them up."
            ),
        },
    )


def _my_irr() -> FunctionExercise:
    def halved(flows: list, low: float, high: float, steps: int = 50, sign: int = 1) -> float:
        for _ in range(steps):
            middle = (low + high) / 2
            low, high = (middle, high) if sign * wl.npv(middle, flows) > 0 else (low, middle)
        return (low + high) / 2

    return FunctionExercise(
        lambda flows, low, high: wl.irr(flows),
        {
            "a one-year project": {"flows": [-100, 112], "low": 0.0, "high": 1.0},
            "a turbine": {"flows": _TURBINE, "low": 0.0, "high": 0.5},
            "uneven flows": {"flows": [-100, 20, 40, 30, 50, 10], "low": 0.1, "high": 0.2},
            "a project that loses money": {"flows": [-100, 40, 40], "low": -0.5, "high": 0.5},
        },
        {
            lambda flows, low, high: halved(flows, low, high, sign=-1): (
                "You keep the wrong half. If the NPV in the middle is positive, the IRR is higher."
            ),
            lambda flows, low, high: (low + high) / 2: (
                "That is the first middle. Is `return` inside the loop, or the bracket never moved?"
            ),
            lambda flows, low, high: halved(flows, low, high, steps=1): (
                "That is one halving. Find a new middle inside the loop, and `return` after it."
            ),
            lambda flows, low, high: halved(flows, 0, high): (
                "Start from the `low` that you are given: an IRR can be below zero."
            ),
            lambda flows, low, high: 100 * wl.irr(flows): "Return a fraction, not a percentage.",
        },
        tolerance=1e-4,
    )


def exercises() -> Answers:
    value = wl.npv(0.08, _TURBINE)
    level = [-12e6] + [25_000 * 70 - 180_000] * 20
    return {
        "npv": Exercise(
            value,
            "€",
            {
                # Dropping year 25 gives almost the same number as discounting year 0.
                value / 1.08: f"{_SHIFTED} If you did leave it, check that all 25 years earn.",
                value + 3.5e6: "Subtract the investment.",
                sum(_TURBINE): "Discount the earnings before you add them.",
            },
        ),
        "my_npv": _my_npv(),
        "my_irr": _my_irr(),
        "offers": Exercise(
            wl.npv(0.07, [-12e6] + [25_000 * 90 - 180_000] * 10 + [25_000 * 35 - 180_000] * 10),
            "€",
            {
                wl.npv(0.07, level): "That is the level offer. Give the other one's NPV.",
                wl.npv(0.07, [-12e6] + [25_000 * 62.5 - 180_000] * 20): (
                    "You averaged the two prices. The early years count for more."
                ),
                wl.npv(0.07, np.r_[-12e6, [25_000 * 90] * 10, [25_000 * 35] * 10]): (
                    "Take off the upkeep each year."
                ),
            },
        ),
    }


def retired() -> Answers:
    park = wl.npv(0.07, castro.flows())
    return {
        "interpolate": Exercise(
            wl.irr_interpolated(_TURBINE, 0.08, 0.12),
            "%",
            {wl.irr(_TURBINE): "That is the exact IRR. What does the straight line give?"},
        ),
        "two_roots": choice(
            "b",
            a="That rule holds only for flows that change sign once. Compute the NPV at 7%.",
            c="The IRR cannot tell, but the NPV can.",
        ),
        "salvage": Exercise(
            park + wl.present_value(0.07, 20, 1e6),
            "€",
            {
                park + 1e6: "The million arrives in year 20, so discount it.",
                park + wl.present_value(0.07, 21, 1e6): "The sale is in year 20, not year 21.",
            },
        ),
    }
