"""Answers for lesson 05."""

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro, oliveira
from windlab.teaching import Exercise, FunctionExercise

_PARK = castro.CASE


def _my_payback() -> FunctionExercise:
    def first_crossing(flows: np.ndarray) -> float:
        clear = np.flatnonzero(flows.cumsum() >= 0)
        return float(wl.payback(flows[: clear[0] + 1])) if clear.size else np.inf

    def if_never(flows: np.ndarray, instead: float) -> float:
        return instead if flows.sum() < 0 else float(wl.payback(flows))

    def wrong_share(flows: np.ndarray) -> float:
        time = wl.payback(flows)
        return float(np.floor(time) + np.ceil(time) - time)

    def past_the_end(flows: np.ndarray) -> float:
        if flows.sum() < 0:
            raise IndexError("there is no next year")
        return float(wl.payback(flows))

    never = "The total ends below zero, so the payback never comes. Which number stands for that?"
    cases = {
        "uneven flows": [-100, 30, 50, 80, 20],
        "a project that never pays back": [-100, 30, 30, 30],
        "a late start, and a total that ends at exactly zero": [0, -100, 0, 40, 60],
        "a repair that drags the total under again": [-100, 70, 70, -60, 50, 50],
        "a final bill that undoes the payback": [-100, 80, 80, -70],
        "a total that is never negative": [0, 20, 20],
    }
    return FunctionExercise(
        wl.payback,
        {about: {"flows": np.array(flows, dtype=float)} for about, flows in cases.items()},
        {
            lambda flows: np.ceil(wl.payback(flows)): (
                "That is the end of the year in which it pays back. How much of it is needed?"
            ),
            lambda flows: np.floor(wl.payback(flows)): (
                "Those are the whole years. Add the share of the next year that is needed."
            ),
            lambda flows: wl.payback(flows) + 1: (
                "That is one year late. Count from the last year with a negative total."
            ),
            lambda flows: wl.payback(flows) - 1: (
                "That is one year early. Count from the last year with a negative total."
            ),
            lambda flows: 2 * np.floor(wl.payback(flows)) - wl.payback(flows): (
                "You took the part of a year off. The total is negative, but what is owed is not."
            ),
            wrong_share: "You used what is left over after the crossing. Use what is owed before.",
            lambda flows: -flows[0] / flows[1]: (
                "One division works only for level flows. Keep a running total."
            ),
            first_crossing: (
                "You stopped at the first crossing, but the total goes below zero again later."
            ),
            lambda flows: if_never(flows, 0): never,
            lambda flows: if_never(flows, -1): never,
            past_the_end: "You looked past the last year. What if the total ends below zero?",
            lambda flows: if_never(flows, len(flows) - 1): never,
            lambda flows: wl.payback(flows) if flows.sum() > 0 else np.inf: (
                "A total of exactly zero counts as paid back."
            ),
            lambda flows: wl.payback(flows) if flows[0] < 0 else 0: (
                "The total does not start below zero, but it goes below later."
            ),
        },
    )


def _rule() -> Exercise:
    blades = wl.npv(0.07, [-200_000] + [45_000] * 5)
    new = wl.npv(0.07, [-1_500_000] + [170_000] * 9 + [170_000 - 300_000] + [170_000] * 10)
    used = wl.npv(0.07, [-500_000] + [130_000] * 6 + [-100_000])
    return Exercise(
        new - blades,
        "€",
        {
            new: "That is what the rule turns down. Does it also fund something that loses value?",
            -blades: "That is the loss that the rule lets through. What does it turn down?",
            new + used: "That is the best total. Take off the total that the rule funds.",
            new + blades: "The best choice leaves out any proposal with a negative NPV.",
            new - blades + 300_000 / 1.07**10: "Count the new turbine's bill in year 10.",
        },
    )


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
        "my_payback": _my_payback(),
        "budget": Exercise(
            80 + 105 + 10,
            "thousand €",
            {
                150: "W has the largest NPV, but uses the whole fund. Rank by PI.",
                80 + 105: "There is still 100 left to spend.",
                150 + 105 + 80 + 10: "The fund cannot afford all four.",
                195_000: "That is in euros. Give it in thousands.",
            },
        ),
        "rule": _rule(),
    }


def retired() -> Answers:
    return {
        "never": choice(
            "a",
            b="Try a tariff of 50 €/MWh in the explorer.",
            c="The IRR is below the discount rate, but need not be below zero.",
        ),
    }
