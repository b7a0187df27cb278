"""Answers for lesson 15."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    return {
        "interval": Exercise(
            8.45 / 1.15,
            "years",
            {
                8.4 / 1.2: "Move each input by half a unit of its last digit.",
                8.45 / 1.25: "Lower earnings make the payback longer.",
                8.5 / 1.1: "Move them by half a unit, not a whole one.",
            },
        ),
        "irr": Exercise(
            wl.irr(wl.level_flows(31.2, 3.39, 25)),
            "%",
            {
                wl.irr(wl.level_flows(31.2, 3.39, 20)): "This park lasts 25 years.",
                0.098: "That is the printed value. Give the computed one.",
            },
            tolerance=0.0002,
        ),
        "verdict": choice(
            "c", a="That needs the stated inputs alone.", b="The life was missing, not rounded."
        ),
    }
