"""Answers for lesson 14."""

from functools import partial
from math import hypot

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    record = wl.read_wind(wl.example_file("la-haute-borne-hourly.csv"))
    modern = partial(wl.assess_wind, record, "iea-3.4mw-130m", availability=0.97, losses=0.10)
    tall = modern(measured_at_m=80, hub_height_m=110)
    below = wl.normal_value_at_risk(0, 40_000 * hypot(0.06, 0.04, 0.03), 0.9)
    return {
        "p90": Exercise(
            40_000 + below,
            "MWh",
            {
                40_000 - below: "That is the P10. The P90 is the lower figure.",
                40_000 * (1 - 1.282 * 0.13): "Independent doubts add as squares.",
            },
        ),
        "measuring": choice(
            "b",
            a="The wind does not know that it is being measured.",
            c="The bank lends on the P90, which depends on the doubt.",
        ),
        "modern": Exercise(
            tall.net_energy_mwh or 0,
            "MWh",
            {
                tall.gross_energy_mwh: "That is the gross energy.",
                modern().net_energy_mwh: "Give both heights, to carry the wind up to the hub.",
            },
        ),
    }
