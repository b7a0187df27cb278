"""Answers for lesson 07."""

from collections.abc import Callable
from math import inf, log

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_Formula = Callable[..., float]


def _my_dpp() -> FunctionExercise:
    def logarithms(rate: float, investment: float, saving: float) -> float:
        return -log(1 - rate * investment / saving) / log(1 + rate)

    def dpp(rate: float, investment: float, saving: float) -> float:
        if saving <= rate * investment:
            return inf
        return logarithms(rate, investment, saving) if rate else investment / saving

    return FunctionExercise(
        dpp,
        {
            "a turbine": {"rate": 0.08, "investment": 3_500_000, "saving": 400_000},
            "a ceiling below the investment": {"rate": 0.10, "investment": 100, "saving": 8},
            "a ceiling equal to the investment": {"rate": 0.25, "investment": 100, "saving": 25},
            "a park that loses money": {"rate": 0.05, "investment": 100, "saving": -10},
            "a rate of zero": {"rate": 0.0, "investment": 100, "saving": 8},
            "a loss at a rate of zero": {"rate": 0.0, "investment": 100, "saving": -10},
        },
        {
            lambda rate, investment, saving: -dpp(rate, investment, saving): (
                "The logarithm of a number below 1 is negative. Look at the sign in front."
            ),
            lambda rate, investment, saving: investment / saving: (
                "That is the simple payback, which ignores the discount rate."
            ),
            lambda rate, investment, saving: dpp(rate, investment, saving) * log(1 + rate) / rate: (
                "Divide by the logarithm of one plus the rate, not by the rate itself."
            ),
            lambda rate, investment, saving: (
                dpp(rate, investment, saving) if saving > rate * investment else float("nan")
            ): "This park never pays back. Test for that before you take a logarithm.",
            lambda rate, investment, saving: (
                (inf if rate * investment / saving >= 1 else logarithms(rate, investment, saving))
                if rate
                else investment / saving
            ): "A negative saving never repays anything either.",
            lambda rate, investment, saving: (
                dpp(rate, investment, saving) if rate else float("nan")
            ): ("At a rate of zero the formula divides zero by zero. Treat that case apart."),
            lambda rate, investment, saving: (
                dpp(rate, investment, saving) if rate else investment / saving
            ): "A park that loses money never pays back, even at a rate of zero.",
        },
    )


def right_lcoe(rate: float, years: int, investment: float, upkeep: float, energy: float) -> float:
    return float(wl.simple_lcoe(rate, years, investment, upkeep, energy))


def undiscounted_energy(rate: float, years: int, *park: float) -> float:
    return right_lcoe(rate, years, *park) * float(wl.annuity_factor(rate, years)) / years


def upkeep_twice(rate: float, years: int, investment: float, upkeep: float, energy: float) -> float:
    return right_lcoe(rate, years, investment, 2 * upkeep, energy)


def always_twenty_years(rate: float, years: int, *park: float) -> float:
    return right_lcoe(rate, 20, *park)


def right_to_six_decimals(rate: float, years: int, *park: float) -> float:
    return round(right_lcoe(rate, years, *park), 6)


def rounded_to_cents(rate: float, years: int, *park: float) -> float:
    return round(right_lcoe(rate, years, *park), 2)


def _my_test() -> FunctionExercise:
    def npvs(formula: _Formula, projects: list) -> list[float]:
        values = []
        for rate, years, investment, upkeep, energy in projects:
            saving = formula(rate, years, investment, upkeep, energy) * energy - upkeep
            flows = wl.level_flows(investment, saving, years)
            values.append(float(wl.npv(rate, flows)))
        return values

    def passes(formula: _Formula, projects: list) -> bool:
        return all(abs(value) <= 1 for value in npvs(formula, projects))

    park, turbine = (0.07, 20, 12e6, 180_000, 25_000), (0.08, 25, 3.5e6, 60_000, 7_000)
    no_interest = (0.0, 20, 12e6, 180_000, 25_000)
    return FunctionExercise(
        passes,
        {
            "a right formula": {"formula": right_to_six_decimals, "projects": [park, turbine]},
            "a price that is too low": {"formula": undiscounted_energy, "projects": [park]},
            "a price that is too high": {"formula": upkeep_twice, "projects": [park]},
            "a formula that is right only sometimes": {
                "formula": always_twenty_years,
                "projects": [park, turbine, (0.05, 20, 9e6, 150_000, 20_000)],
            },
            "a price that is nearly right": {"formula": rounded_to_cents, "projects": [park]},
            "a rate of zero, which hides this formula's fault": {
                "formula": undiscounted_energy,
                "projects": [no_interest],
            },
        },
        {
            lambda formula, projects: all(value == 0 for value in npvs(formula, projects)): (
                "This formula's NPVs miss zero by a few cents. Do you allow the 1 €? If so, "
                "check your NPV: years 1 to N are discounted, and pay the upkeep."
            ),
            lambda formula, projects: all(value >= -1 for value in npvs(formula, projects)): (
                "A price that leaves a gain does not break even either."
            ),
            lambda formula, projects: all(value <= 1 for value in npvs(formula, projects)): (
                "A large loss is below 1 € too. Compare the size of the NPV, whatever its sign."
            ),
            lambda formula, projects: passes(formula, projects[:1]): (
                "Test every project, each with its own five numbers. Say True only if all pass."
            ),
            lambda formula, projects: all(
                abs(formula(*each) - right_lcoe(*each)) <= 1 for each in projects
            ): "A tiny error in the price is a large one in the NPV. Allow 1 € on the NPV itself.",
            lambda formula, projects: True: (
                "Your test passes every formula. Does it sell at the price that `formula` gives?"
            ),
            lambda formula, projects: (
                all(1 / rate for rate, *_ in projects) and passes(formula, projects)
            ): ("The closed form of the annuity factor divides by the rate. Add up the years."),
        },
    )


def exercises() -> Answers:
    farm = 25, 450e6, 0.015 * 450e6, 1e6
    return {
        "dpp": Exercise(
            -log(1 - 0.06 * 9 / 1.1) / log(1.06), "years", {9 / 1.1: "That is the simple payback."}
        ),
        "my_dpp": _my_dpp(),
        "my_test": _my_test(),
        "tariff": Exercise(
            right_lcoe(0.08, *farm),
            "€/MWh",
            {
                undiscounted_energy(0.08, *farm): "That is eq. 13. Use the formula that passes.",
                right_lcoe(0.04, *farm): "That is at our fitted 4%. These investors ask 8%.",
                right_lcoe(0.08, 25, 450e6, 0, 1e6): "The tariff must pay for the upkeep too.",
                right_lcoe(0.08, 20, *farm[1:]): "This farm lasts 25 years.",
            },
        ),
    }


def retired() -> Answers:
    return {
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
