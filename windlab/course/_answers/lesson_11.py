"""Answers for lesson 11."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    turbine = wl.power_curve("market-2.4mw-116m")
    gross = turbine.annual_energy_mwh(wl.Weibull.from_mean(7.5, 2))
    kept = wl.net_energy(1, 0.97, 0.10)
    return {
        "shear": Exercise(
            wl.hub_height_speed(6.2, 50, 120, 0.2),
            "m/s",
            {
                wl.hub_height_speed(6.2, 50, 120): "Use this site's exponent, not 1/7.",
                wl.hub_height_speed(6.2, 120, 50, 0.2): "The ratio of the heights is upside down.",
            },
        ),
        "net": Exercise(
            gross * kept,
            "MWh",
            {
                gross: "That is the gross energy. Take off the losses.",
                turbine.annual_energy_mwh(wl.Weibull(2, 7.5))
                * kept: "You used the mean as the scale.",
                turbine(7.5) * 8.76 * kept: "You used the mean speed alone. Use the distribution.",
            },
        ),
        "gusty": choice(
            "b",
            a="Compare what an hour at 10 m/s gains with what a calm hour loses.",
            c="That would hold only if the power curve were a straight line.",
        ),
    }
