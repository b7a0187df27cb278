"""Answers for lesson 10."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import kaldellis
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    def payback(**inputs: float) -> float:
        return float(kaldellis.payback(kaldellis.CASE.replace(**inputs)))

    delay = payback(turnkey_cost=1.01 * kaldellis.CASE.turnkey_cost) - payback()
    subsidy = wl.break_even(payback, {"subsidy": 0.4}, "subsidy", (0, 0.4), target=8)
    return {
        "elasticity": Exercise(
            delay / payback() / 0.01,
            "",
            {delay / 0.01: "Divide the change in the payback by the payback itself."},
            tolerance=0.01,
        ),
        "subsidy": Exercise(
            subsidy,
            "%",
            {0.4 - subsidy: "That is the cut. Give the subsidy that remains."},
            tolerance=0.005,
        ),
        "short_bar": choice(
            "b",
            a="Only if the range that you gave it is believable.",
            c="The chart was told the ranges. It knows nothing about them.",
        ),
    }
