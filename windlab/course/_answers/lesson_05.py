"""Answers for lesson 05."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro, oliveira
from windlab.teaching.exercises import Exercise

_PARK = castro.CASE


def exercises() -> Answers:
    uneven = oliveira.CASE.alternative_1
    sales = castro.energy_mwh() * _PARK.price_per_mwh
    return {
        "bcr": Exercise(
            wl.benefit_cost_ratio(0.07, sales, castro.costs()),
            "",
            {
                wl.profitability_index(
                    0.07, castro.flows()
                ): "That is the PI. Count the upkeep among the costs.",
                wl.benefit_cost_ratio(0, sales, castro.costs()): "Discount both piles first.",
            },
            tolerance=0.004,
        ),
        "uneven": Exercise(
            wl.discounted_payback(0.10, uneven),
            "years",
            {
                wl.payback(uneven): "That is the simple payback. Discount the flows first.",
                4: "It falls during year 4. How far into it?",
            },
        ),
        "never": choice(
            "a",
            b="Try a tariff of 50 €/MWh in the explorer.",
            c="The IRR is below the discount rate, but need not be below zero.",
        ),
        "budget": Exercise(
            80 + 105 + 10,
            "thousand €",
            {
                150: "W has the largest NPV, but uses the whole fund. Rank by PI.",
                80 + 105: "There is still 100 left to spend.",
            },
        ),
    }
