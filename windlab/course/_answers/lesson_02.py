"""Answers for lesson 02."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    return {
        "factor": Exercise(
            wl.capacity_factor(101_000, 36),
            "%",
            {101_000 / 36: "Those are the full-load hours. Divide by the hours in a year."},
        ),
        "calm_year": Exercise(
            wl.annual_average_cost(0.10, 12e6, 180_000, 21_000),
            "€/MWh",
            {
                wl.annual_average_cost(
                    0.10, 12e6, 180_000, 2100
                ): "The park has 10 MW, so the energy is ten times the hours."
            },
        ),
        "meaning": choice(
            "b",
            a="In the first picture, for how much of the year is the power zero?",
            c="That would be an efficiency. The capacity factor compares with rated power.",
        ),
        "learning": Exercise(
            1 - (50 / 80) ** 0.25,
            "%",
            {
                (50 / 80) ** 0.25: "That is the progress ratio. Take it from 1.",
                30 / 80 / 4: "The falls compound, so take a root; do not divide.",
            },
            tolerance=0.004,
        ),
    }
