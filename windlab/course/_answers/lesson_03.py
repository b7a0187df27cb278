"""Answers for lesson 03."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro
from windlab.teaching.exercises import Exercise

_PARK = castro.CASE
_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def exercises() -> Answers:
    offshore = _PARK.replace(
        investment_per_mw=3e6, capacity_factor=0.45, om_share=0.03, years=25, rate=0.06
    )
    overhauled = castro.costs()
    overhauled[10] += 1.5e6
    budget = _PARK.investment_per_mw * 45 / castro.levelised_cost()
    return {
        "offshore": Exercise(
            castro.levelised_cost(offshore),
            "€/MWh",
            {
                castro.levelised_cost(offshore.replace(rate=0)): _NO_RETURN,
                castro.levelised_cost(offshore.replace(om_share=0)): "Add the upkeep.",
            },
        ),
        "at_cost": choice(
            "b",
            a="The LCOE includes the investors' return as a cost.",
            c="The winning bid fixes the price for the whole life.",
        ),
        "overhaul": Exercise(
            wl.lcoe(0.07, overhauled, castro.energy_mwh()),
            "€/MWh",
            {
                castro.levelised_cost(
                    _PARK.replace(om_share=0.015 + 1.5e6 / 20 / 12e6)
                ): "You spread the overhaul evenly. Discount it from year 10.",
                wl.npv(0.07, overhauled) / castro.energy_mwh().sum(): "Discount the energy too.",
            },
            tolerance=0.001,
        ),
        "budget": Exercise(budget, "€/MW", {10 * budget: "That is for all 10 MW. Give it per MW."}),
    }
