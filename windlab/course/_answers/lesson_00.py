"""Answers for lesson 00."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro
from windlab.teaching.exercises import Exercise

_PARK = castro.CASE


def exercises() -> Answers:
    bigger = _PARK.replace(capacity_mw=30, capacity_factor=0.35)
    cheaper = _PARK.replace(price_per_mwh=60)
    return {
        "energy": Exercise(
            castro.annual_energy_mwh(bigger),
            "MWh",
            {30 * 8760: "That is full power all year. Apply the capacity factor."},
        ),
        "verdict": choice(
            "c",
            a="We chose an input to force the match, so it cannot confirm anything.",
            b="Nothing here contradicts the source. We just cannot check it.",
        ),
        "lower_price": Exercise(
            wl.irr(castro.flows(cheaper)),
            "%",
            {wl.irr(castro.flows(cheaper.replace(om_share=0))): "Take off the upkeep each year."},
            tolerance=0.005,
        ),
    }
