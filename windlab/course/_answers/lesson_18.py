"""Answers for lesson 18."""

from functools import partial

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers
from windlab.teaching import Exercise, FunctionExercise

_YEAR_TOO_MANY = "Each draw bears a year's interest too many. The last, at year 0, bears none."


def _cap() -> Exercise:
    drawn, growth = 0.70 * 80, 0.4 * 1.06 + 0.6
    mistakes = {
        drawn: "Those are the draws. Add the interest until year 0.",
        drawn * 1.06: "Only the first draw bears interest. The second is made at year 0.",
        drawn * growth * 1.06: _YEAR_TOO_MANY,
        drawn * (0.6 * 1.06 + 0.4): "The shares are swapped. It is the 40% that bears interest.",
        drawn * (0.4 / 1.06 + 0.6): "Year −1 comes before year 0, so compound its draw forward.",
        drawn * growth * 1e6: "That is in euros. Give it in million €.",
    }
    return Exercise(drawn * growth, "million €", mistakes, tolerance=1e-3)


def _debt_at_start(draws: Array, rate: float, slip: str = "") -> float:
    waited = np.arange(len(draws))[::-1]
    growth = {
        "no interest": 1.0,
        "a year too many": (1 + rate) ** (waited + 1),
        "discounted": (1 + rate) ** -waited,
        "reversed": (1 + rate) ** waited[::-1],
        "simple": 1 + rate * waited,
        "all at once": (1 + rate) ** waited[0],
        "interest alone": (1 + rate) ** waited - 1,
    }.get(slip, (1 + rate) ** waited)
    return float((draws * growth).sum())


def _my_debt_at_start() -> FunctionExercise:
    cases = {
        "two years of building": ([300.0, 700.0], 0.10),
        "four years of building": ([50e6, 200e6, 300e6, 150e6], 0.06),
        "a single draw, at year 0": ([500.0], 0.08),
        "years without a draw": ([100.0, 0.0, 0.0], 0.10),
        "a rate of zero": ([10.0, 20.0, 30.0], 0.0),
    }
    slips = {
        "no interest": "That is the sum of the draws. Add their interest.",
        "a year too many": _YEAR_TOO_MANY,
        "discounted": "The draws come before year 0, so they grow. Compound them forward.",
        "reversed": "The order is reversed. The first draw waits longest.",
        "simple": "Interest that is added to the debt bears interest too.",
        "all at once": "Each draw bears interest only from its own year.",
        "interest alone": "That is the interest alone. The draws are owed too.",
    }
    return FunctionExercise(
        _debt_at_start,
        {about: {"draws": np.array(draws), "rate": rate} for about, (draws, rate) in cases.items()},
        {partial(_debt_at_start, slip=slip): advice for slip, advice in slips.items()},
    )


def _sculpted(
    cash: Array, covers: Array, rate: float, cap: float, slip: str = ""
) -> tuple[float, Array]:
    years = np.arange(cash.shape[1]) + (slip != "from year 0")
    discount = (1 + (0.0 if slip == "undiscounted" else rate)) ** -years
    each = cash * covers[:, None] if slip == "multiplied" else cash / covers[:, None]
    each = each if slip == "negative" else np.maximum(each, 0)
    allowed = {
        "first case": each[0],
        "two cases": each[:2].min(axis=0),
        "most": each.max(axis=0),
        "smallest loan": each[(each @ discount).argmin()],
    }.get(slip, each.min(axis=0))
    worth = float(allowed @ discount)
    debt = {"no cap": worth, "always the cap": cap}.get(slip, min(worth, cap))
    if slip == "unshrunk" or (worth == 0 and slip != "zero over zero"):
        return debt, allowed
    return debt, allowed * (debt / worth if worth else np.nan)


def _my_sculpted_loan() -> FunctionExercise:
    two = [[130, 143, 156], [110, 105, 90]]
    cases = {
        "one case": ([[132, 145.2]], [1.2], 0.10, 1000.0),
        "two cases that take turns to bind": (two, [1.3, 1.0], 0.05, 1000.0),
        "a cap that binds": (two, [1.3, 1.0], 0.05, 200.0),
        "three cases": (
            [[140, 210, 210], [150, 120, 150], [130, 130, 90]],
            [1.4, 1.2, 1],
            0.06,
            900.0,
        ),
        "a year that loses money": ([[130, 26, 130], [90, -20, 110]], [1.3, 1.0], 0.08, 1000.0),
        "a rate of zero": (two, [1.3, 1.0], 0.0, 1000.0),
        "a farm that never earns": ([[-10, -5]], [1.3], 0.05, 100.0),
    }
    slips = {
        "multiplied": "Divide each case's cash by its cover. The payment is the smaller amount.",
        "from year 0": "The first payment falls at the end of year 1, so discount it too.",
        "undiscounted": "The debt is the present value of the payments, not their sum.",
        "first case": "You test only the first case. The payments must pass them all.",
        "two cases": "There may be more than two cases. Take the least of all the rows.",
        "most": "Each year pays the least that any case allows, not the most.",
        "smallest loan": "You keep one case throughout. Compare the cases year by year.",
        "no cap": "The debt may not exceed the cap.",
        "always the cap": "The cap is only a limit. The debt is less if the cash cannot repay it.",
        "unshrunk": "The debt is capped, but the payments would repay more. Shrink them too.",
        "negative": "A year that loses money pays nothing. No payment is below zero.",
        "zero over zero": "With nothing to lend, you divide by zero. Shrink only if the cap binds.",
    }
    return FunctionExercise(
        _sculpted,
        {
            about: {
                "cash": np.array(cash, float),
                "covers": np.array(covers),
                "rate": r,
                "cap": cap,
            }
            for about, (cash, covers, r, cap) in cases.items()
        },
        {partial(_sculpted, slip=slip): advice for slip, advice in slips.items()},
    )


def _term_sheets() -> Exercise:
    p50, investment = 1050 * 4400, 1_050_000 * 2780 * 1.25
    p99 = wl.exceedance_yield(p50, wl.combined_uncertainty([0.05, 0.05, 0.03], [1.2, 1.2, 1]), 0.99)
    shares = np.array([0.1, 0.3, 0.4, 0.2])

    def stake(rate: float, on_p50: float, on_p99: float, on: str = "cfads") -> float:
        farm = wl.Project(
            capacity_mw=1050,
            annual_energy_mwh=p50,
            investment=investment,
            construction=shares,
            price_per_mwh=wl.ByYear([95] * 20 + [85] * 10),
            om_per_year=(1_050_000 * 44.0 + 4.41 * p50) * 1.25,
            om_escalation=0.02,
            years=30,
            tax_rate=0.22,
            discount_rate=0.08,
            loan=wl.Loan(0, rate, 18, "sculpted"),
        )
        tests = [{"target": on_p99, "annual_energy_mwh": p99}]
        loan = farm.sized_for_dscr(on_p50, on, 0.75, stress_tests=tests).loan
        assert loan
        return float(1 - loan.share) * investment / 1e6

    right, cost = stake(0.04, 1.5, 1.15), investment / 1e6
    debt = _debt_at_start((cost - right) * shares, 0.04)
    mistakes = {
        stake(0.05, 1.3, 1.0): "That is under the first offer. Give the rival's.",
        stake(0.05, 1.5, 1.15): "That is at 5%. The rival lends at 4%.",
        stake(0.04, 1.5, 1.0): "The P99 test is stricter too, and it binds in some years.",
        stake(0.04, 1.5, 1.15, "ebitda"): "That loan is sized on EBITDA. Size it on CFADS.",
        cost - debt: "Subtract the draws, not the debt. The interest added pays no bills.",
        cost - right: "That is what the bank pays. The owners bring the rest.",
        right + 0.1 * cost: "That includes the overrun. Give the amount without it.",
        right * 1e6: "That is in euros. Give it in million €.",
    }
    return Exercise(right, "million €", mistakes, tolerance=1e-3)


def exercises() -> Answers:
    return {
        "cap": _cap(),
        "my_debt_at_start": _my_debt_at_start(),
        "my_sculpted_loan": _my_sculpted_loan(),
        "term_sheets": _term_sheets(),
    }
