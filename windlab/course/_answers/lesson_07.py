"""Answers for lesson 07."""

from math import log

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    return {
        "dpp": Exercise(
            -log(1 - 0.06 * 9 / 1.1) / log(1.06), "years", {9 / 1.1: "That is the simple payback."}
        ),
        "repair": Exercise(
            0.0164 * 20 * wl.capital_recovery_factor(0.05, 20),
            "€/kWh",
            {
                0.0164
                * wl.annuity_factor(0.05, 20)
                / 20: "The ratio is upside down. The true cost is the higher one."
            },
            tolerance=0.004,
        ),
        "disagree": choice(
            "c",
            a="They are not independent votes. Can they differ at all?",
            b="Even a marginal project has its NPV and BCR on the same side.",
        ),
    }
