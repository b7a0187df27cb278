"""Answers for lessons 00 to 07."""

from math import log

import windlab as wl
from windlab.course._answers.kinds import choice
from windlab.sources import castro, oliveira
from windlab.teaching.exercises import Exercise

_PARK = castro.CASE
_SHIFTED = "You discounted year 0 too, as Excel's NPV does. Leave the first flow as it is."
_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def lesson_00() -> dict[str, Exercise]:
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


def lesson_01() -> dict[str, Exercise]:
    in_arrears = 20_000 * wl.annuity_factor(0.07, 20)
    return {
        "gearbox": Exercise(
            wl.present_value(0.07, 12, 300_000),
            "€",
            {
                wl.future_value(
                    0.07, 12, 300_000
                ): "You compounded. To come back to today, divide.",
                300_000 / (1 + 0.07 * 12): "Returns compound: raise 1.07 to the power 12.",
            },
        ),
        "loan": Exercise(
            8e6 * wl.capital_recovery_factor(0.05, 15),
            "€",
            {
                8e6 / 15: _NO_RETURN,
                8e6 * wl.annuity_factor(0.05, 15): "Divide by the annuity factor; you multiplied.",
            },
        ),
        "mixing": choice(
            "b",
            a="The nominal rate is the higher one. What does a higher rate do to a present value?",
            c="It cancels only if it is in both the sales and the rate.",
        ),
        "advance": Exercise(
            in_arrears * 1.07,
            "€",
            {
                in_arrears: "That is for payments at year end. These come a year sooner.",
                in_arrears + 20_000: "That is 21 payments. The last one falls in year 19.",
            },
        ),
    }


def lesson_02() -> dict[str, Exercise]:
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


def lesson_03() -> dict[str, Exercise]:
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


def lesson_04() -> dict[str, Exercise]:
    turbine = wl.level_flows(3.5e6, 400_000, 25)
    value, park = wl.npv(0.08, turbine), wl.npv(0.07, castro.flows())
    return {
        "npv": Exercise(
            value,
            "€",
            {
                value / 1.08: _SHIFTED,
                value + 3.5e6: "Subtract the investment.",
                turbine.sum(): "Discount the earnings before you add them.",
            },
        ),
        "interpolate": Exercise(
            wl.irr_interpolated(turbine, 0.08, 0.12),
            "%",
            {wl.irr(turbine): "That is the exact IRR. What does the straight line give?"},
        ),
        "two_roots": choice(
            "b",
            a="That rule holds only for flows that change sign once. Compute the NPV at 7%.",
            c="The IRR cannot tell, but the NPV can.",
        ),
        "salvage": Exercise(
            park + wl.present_value(0.07, 20, 1e6),
            "€",
            {park + 1e6: "The million arrives in year 20, so discount it."},
        ),
    }


def lesson_05() -> dict[str, Exercise]:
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


def lesson_06() -> dict[str, Exercise]:
    first, second = oliveira.CASE.alternative_1, (*oliveira.CASE.alternative_2, 0, 0)
    difference = [one - other for one, other in zip(first, second, strict=True)]
    alone = "That is one project's own IRR. You want the IRR of the difference."
    return {
        "annuity": Exercise(
            900_000 * wl.capital_recovery_factor(0.07, 8), "€ a year", {900_000 / 8: _NO_RETURN}
        ),
        "exclusive": choice(
            "b",
            a="A higher rate on less money can be a smaller gain.",
            c="Payback ignores most of each park's life.",
        ),
        "crossover": Exercise(
            wl.irr(difference), "%", {wl.irr(first): alone, wl.irr(second): alone}
        ),
    }


def lesson_07() -> dict[str, Exercise]:
    return {
        "dpp": Exercise(
            -log(1 - 0.06 * 9 / 1.1) / log(1.06), "years", {9 / 1.1: "That is the simple payback."}
        ),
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
