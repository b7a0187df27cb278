"""Answers for lesson 03."""

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro
from windlab.teaching import Exercise, FunctionExercise

_PARK = castro.CASE
_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def _my_lcoe() -> FunctionExercise:
    def case(rate: float, costs: list, energy_mwh: list) -> dict:
        return {"rate": rate, "costs": costs, "energy_mwh": energy_mwh}

    return FunctionExercise(
        lambda rate, costs, energy_mwh: wl.lcoe(rate, costs, energy_mwh),
        {
            "a three-year park": case(0.10, [1000, 50, 60, 70], [0, 10, 9, 8]),
            "a twenty-year park": case(0.05, [12e6] + [180_000] * 20, [0] + [25_000] * 20),
            "two building years and a last bill": case(
                0.07, [400, 600, 50, 50, 200], [0, 0, 12, 11, 0]
            ),
            "a rate of zero": case(0.0, [1000, 50, 50], [0, 10, 12]),
            "energy in the first year": case(0.08, [500, 40, 40], [3, 6, 6]),
        },
        {
            lambda rate, costs, energy: wl.npv(rate, costs) / sum(energy): (
                "Discount the energy too: it stands for the sales."
            ),
            lambda rate, costs, energy: sum(costs) / sum(energy): (
                "Those are the plain totals. Discount each year before you add."
            ),
            lambda rate, costs, energy: sum(costs) / wl.npv(rate, energy): (
                "Discount the costs too."
            ),
            lambda rate, costs, energy: (wl.npv(rate, costs) - costs[0]) / wl.npv(rate, energy): (
                "The first year's cost belongs in the sum too."
            ),
            lambda rate, costs, energy: wl.npv(rate, costs) / wl.npv(rate, [0, *energy[1:]]): (
                "The first year may have energy too."
            ),
            lambda rate, costs, energy: wl.lcoe(rate, costs, energy) * (1 + rate): (
                "Your energy is a year later than your costs. Count the same years for both."
            ),
            lambda rate, costs, energy: wl.lcoe(1 / (1 + rate) - 1, costs, energy): (
                "You compounded. A later year should count for less, not more."
            ),
            lambda rate, costs, energy: wl.lcoe(0.07, costs, energy): (
                "That is the LCOE at 7%. Use `rate`, not 1.07."
            ),
            lambda rate, costs, energy: 1 / wl.lcoe(rate, costs, energy): (
                "That is upside down: MWh for each euro."
            ),
        },
    )


def _bid() -> Exercise:
    def lists(
        opex: float = 330_000, overhaul: float = 0, fall: float = 0.002, removal: float = 1e6
    ) -> tuple[np.ndarray, np.ndarray]:
        costs = np.r_[12e6, np.full(20, opex), removal]
        costs[10] += overhaul
        return costs, np.r_[0, 25_000 * (1 - fall) ** np.arange(20), 0]

    costs, energy = lists()
    return Exercise(
        wl.lcoe(0.07, costs, energy),
        "€/MWh",
        {
            wl.lcoe(0.07, *lists(180_000, 1.5e6, 0.015)): (
                "That is the basic contract. Is it the lower of the two?"
            ),
            wl.lcoe(0.07, *lists(removal=0)): "Add the cost of taking the park down.",
            wl.lcoe(0.07, *lists(removal=1.07e6)): "The park comes down in year 21, not year 20.",
            wl.lcoe(0.07, *lists(fall=0)): "The output falls each year after the first.",
            wl.lcoe(
                0.07, costs, 0.998 * energy
            ): "Year 1 has the full energy. It falls after that.",
            wl.npv(0.07, costs) / energy.sum(): "Discount the energy too.",
        },
        tolerance=0.0008,
    )


def exercises() -> Answers:
    offshore = _PARK.replace(
        investment_per_mw=3e6, capacity_factor=0.45, om_share=0.03, years=25, rate=0.06
    )
    overhauled = castro.costs()
    overhauled[10] += 1.5e6

    def with_bill(year: int, bill: float = 1.5e6) -> float:
        costs = castro.costs()
        costs[year] += bill
        return float(wl.lcoe(0.07, costs, castro.energy_mwh()))

    return {
        "offshore": Exercise(
            castro.levelised_cost(offshore),
            "€/MWh",
            {
                castro.levelised_cost(offshore.replace(rate=0)): _NO_RETURN,
                castro.levelised_cost(offshore.replace(om_share=0)): "Add the upkeep.",
            },
        ),
        "early_or_late": choice(
            "c",
            a="That holds only at a rate of zero. The formula discounts the energy too.",
            b="Its energy is discounted more, but the energy is what we divide by.",
        ),
        "my_lcoe": _my_lcoe(),
        "overhaul": Exercise(
            wl.lcoe(0.07, overhauled, castro.energy_mwh()),
            "€/MWh",
            {
                castro.levelised_cost(
                    _PARK.replace(om_share=0.015 + 1.5e6 / 20 / 12e6)
                ): "You spread the overhaul evenly. Discount it from year 10.",
                wl.npv(0.07, overhauled) / castro.energy_mwh().sum(): "Discount the energy too.",
                with_bill(0): "The overhaul is in year 10, so discount it.",
                with_bill(9): "Your overhaul is a year early. The first entry is year 0.",
                with_bill(11): "Your overhaul is a year late. The first entry is year 0.",
                with_bill(10, 1.5e6 - 180_000): "Year 10 has its upkeep as well as the overhaul.",
            },
            tolerance=0.001,
        ),
        "bid": _bid(),
    }


def retired() -> Answers:
    budget = _PARK.investment_per_mw * 45 / castro.levelised_cost()
    return {
        "at_cost": choice(
            "b",
            a="The LCOE includes the investors' return as a cost.",
            c="The winning bid fixes the price for the whole life.",
        ),
        "budget": Exercise(budget, "€/MW", {10 * budget: "That is for all 10 MW. Give it per MW."}),
    }
