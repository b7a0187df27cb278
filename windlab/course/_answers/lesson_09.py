"""Answers for lesson 09."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import kaldellis
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    owed = wl.future_value(0.12, 5, 200) + wl.future_value(0.09, 5, 400)
    return {
        "owed": Exercise(
            owed,
            "€/kW",
            {
                wl.future_value(0.12, 5, 600): "The loan grows at 9%, not at 12%.",
                owed + 400: "The subsidy is never owed.",
            },
        ),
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
