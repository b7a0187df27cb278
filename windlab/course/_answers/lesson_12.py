"""Answers for lesson 12."""

from functools import partial

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_FORGOTTEN = "You forget each loss. Carry it forward, to cancel later profits."
_REFUNDED = "A loss earns no refund here. The tax is zero, and the loss waits for a profit."


def _park(price: float, loan: wl.Loan) -> wl.Project:
    return wl.Project(
        capacity_mw=10,
        annual_energy_mwh=25_000,
        investment=12e6,
        price_per_mwh=price,
        om_per_year=180_000,
        years=20,
        discount_rate=0.10,
        tax_rate=0.25,
        loan=loan,
    )


def _level(debt: float, rate: float, years: int, life: int = 0) -> Array:
    return np.where(np.arange(life or years) < years, debt / wl.annuity_factor(rate, years), 0.0)


def _schedule(debt: float, rate: float, payments: Array, slip: str = "") -> tuple[Array, Array]:
    owed, interest, principal = debt, np.zeros(len(payments)), np.zeros(len(payments))
    for year, payment in enumerate(payments):
        interest[year] = rate * (owed - payment if slip == "late" else owed)
        principal[year] = payment - interest[year]
        if slip == "floor":
            principal[year] = max(principal[year], 0)
        owed -= {"whole": payment, "flat": 0}.get(slip, principal[year])
    return (principal, interest) if slip == "swapped" else (interest, principal)


def _my_schedule() -> FunctionExercise:
    cases = {
        "a two-year loan": (210.0, 0.10, np.array([121.0, 121.0])),
        "a level loan": (5e6, 0.06, _level(5e6, 0.06, 12)),
        "uneven payments": (1000.0, 0.10, np.array([300.0, 580.0, 330.0])),
        "a payment below the interest": (1000.0, 0.10, np.array([40.0, 566.0, 660.0])),
        "a rate of zero": (300.0, 0.0, np.array([100.0, 200.0])),
    }
    slips = {
        "flat": "You charge interest on the first debt every year. What is owed changes.",
        "whole": "You take the whole payment off the debt. Only the principal reduces it.",
        "late": "Interest is due on what was owed as the year began, before its payment.",
        "swapped": "Those are the right arrays. Return the interest first.",
        "floor": "Let the principal be negative: interest that is not paid joins the debt.",
    }
    names = ["debt", "rate", "payments"]
    return FunctionExercise(
        _schedule,
        {about: dict(zip(names, case, strict=True)) for about, case in cases.items()},
        {partial(_schedule, slip=slip): advice for slip, advice in slips.items()},
    )


def _my_tax() -> FunctionExercise:
    def one_year_only(tax_rate: float, profits: Array) -> Array:
        return tax_rate * np.maximum(profits + np.minimum(np.append(0, profits[:-1]), 0), 0)

    def never_emptied(tax_rate: float, profits: Array) -> Array:
        return tax_rate * np.maximum(np.maximum(profits, 0) + np.minimum(profits, 0).cumsum(), 0)

    def overwritten(tax_rate: float, profits: Array) -> Array:
        store, taxed = 0.0, []
        for profit in profits:
            taxed.append(max(profit - store, 0))
            store = -profit if profit < 0 else max(store - profit, 0)
        return tax_rate * np.array(taxed)

    return FunctionExercise(
        wl.income_tax,
        {
            "profits alone": {"tax_rate": 0.25, "profits": np.array([100.0, 60.0])},
            "a first loss": {"tax_rate": 0.20, "profits": np.array([-50.0, 80.0, 80.0])},
            "a loss that lasts": {"tax_rate": 0.30, "profits": np.array([-70.0, -50, 40, 50, 90])},
            "a loss in mid-life": {"tax_rate": 0.25, "profits": np.array([80.0, -30, 50, 50, -10])},
            "losses alone": {"tax_rate": 0.25, "profits": np.array([-10.0, -20.0])},
        },
        {
            lambda tax_rate, profits: tax_rate * profits: _REFUNDED,
            lambda tax_rate, profits: tax_rate * np.maximum(profits, 0): _FORGOTTEN,
            one_year_only: "You carry a loss for one year only. Keep all that is not yet used.",
            overwritten: "A new loss replaces your store. Add it to what is already there.",
            never_emptied: "You use the same loss again. Take what a profit uses out of the store.",
            lambda tax_rate, profits: wl.income_tax(tax_rate, profits) / tax_rate: (
                "Those are the amounts to be taxed. Now apply the rate."
            ),
        },
    )


def _flows(
    ebitda: Array,
    investment: float,
    debt: float,
    loan_rate: float,
    payments: Array,
    tax_rate: float,
    slip: str = "",
) -> Array:
    """The equity flows by hand, with one slip."""
    interest, _ = _schedule(debt, loan_rate, payments)
    life = 20 if slip == "twenty years" else len(ebitda)
    depreciation = (investment - debt * (slip == "own share")) / life
    relief = {"principal": payments, "no interest": 0.0}.get(slip, interest)
    profit = ebitda - relief - depreciation * (slip != "no depreciation")
    losses = {"refund": tax_rate * profit, "forgotten": tax_rate * np.maximum(profit, 0)}
    tax = losses.get(slip, wl.income_tax(tax_rate, profit))
    paid = {"interest only": interest, "cash": payments + depreciation}.get(slip, payments)
    flows = np.append(debt * (slip != "all paid") - investment, ebitda - tax - paid)
    return flows[1:] if slip == "no year 0" else flows


def _by_project(
    ebitda: Array, investment: float, debt: float, rate: float, payments: Array, tax_rate: float
) -> Array:
    years, principal = len(ebitda), _schedule(debt, rate, payments)[1]
    return wl.Project(
        capacity_mw=1,
        annual_energy_mwh=1,
        investment=investment,
        price_per_mwh=wl.ByYear(ebitda),
        om_per_year=0,
        years=years,
        discount_rate=0,
        tax_rate=tax_rate,
        loan=wl.Loan(debt / investment, rate, years, principal=principal) if debt else None,
    ).equity_flows()


def _my_equity_flows() -> FunctionExercise:
    short, farm = np.array([121.0, 121.0, 0.0]), _level(20e6, 0.06, 12, 25)
    cases = {
        "a three-year project": (np.full(3, 200.0), 300.0, 210.0, 0.10, short, 0.25),
        "no loan": (np.array([80.0, 90.0]), 100.0, 0.0, 0.05, np.zeros(2), 0.30),
        "a calm first year": (np.array([60.0, 150.0, 250.0]), 300.0, 210.0, 0.10, short, 0.25),
        "no tax": (np.full(3, 200.0), 300.0, 210.0, 0.10, short, 0.0),
        "an ageing farm": (3.4e6 * 0.99 ** np.arange(25), 30e6, 20e6, 0.06, farm, 0.20),
    }
    slips = {
        "no year 0": "Put year 0 in front: what the owners pay in.",
        "all paid": "At year 0 the owners pay only the part that is not borrowed.",
        "principal": "You set the whole payment against tax. Only the interest counts.",
        "no interest": "The interest lowers the taxable profit too.",
        "no depreciation": "The depreciation lowers the taxable profit too.",
        "own share": "Depreciate the whole investment, however it was paid for.",
        "twenty years": "You depreciate over twenty years. Count this project's years with `len`.",
        "cash": "Depreciation lowers the tax, but it is not cash. Do not pay it out.",
        "interest only": "The bank is paid the principal as well as the interest.",
        "refund": _REFUNDED,
        "forgotten": _FORGOTTEN,
    }
    names = ["ebitda", "investment", "debt", "loan_rate", "payments", "tax_rate"]
    return FunctionExercise(
        _by_project,
        {about: dict(zip(names, case, strict=True)) for about, case in cases.items()},
        {partial(_flows, slip=slip): advice for slip, advice in slips.items()},
    )


def _banks() -> Exercise:
    energy = np.array([25_000] * 2 + [17_000] * 2 + [25_000] * 16)
    bold = _park(60, wl.Loan(0.85, 0.05, 15))
    stressed = bold.replace(annual_energy_mwh=wl.ByYear(energy))
    payments = _level(10.2e6, 0.05, 15, 20)
    forgetful = _flows(energy * 60.0 - 180_000, 12e6, 10.2e6, 0.05, payments, 0.25, "forgotten")
    return Exercise(
        stressed.npv(),
        "€",
        {
            bold.npv(): "That is without the stress. Put in the two bad years.",
            stressed.replace(loan=wl.Loan(0.70, 0.045, 15)).npv(): "That is the careful loan.",
            stressed.replace(tax_losses="refund").npv(): _REFUNDED,
            wl.npv(0.10, forgetful): _FORGOTTEN,
            bold.replace(annual_energy_mwh=wl.ByYear(np.roll(energy, 1))).npv(): (
                "Your bad years are 4 and 5. An array that starts at year 1 has year 3 at index 2."
            ),
        },
    )


def exercises() -> Answers:
    lent = 2.6e6 / 1.3 * wl.annuity_factor(0.06, 12)
    return {
        "capacity": Exercise(
            lent,
            "€",
            {
                lent * 1.3: "That leaves no cushion. Divide the EBITDA by the DSCR.",
                lent * 1.3**2: "You multiply by the DSCR. The payment is the EBITDA divided by it.",
                2e6: "That is one year's payment. The loan is the present value of all twelve.",
                2e6 * 12: "Discount the payments at the loan's rate.",
            },
        ),
        "my_schedule": _my_schedule(),
        "my_tax": _my_tax(),
        "my_equity_flows": _my_equity_flows(),
        "banks": _banks(),
    }


def retired() -> Answers:
    loan = wl.Loan(0.70, 0.05, 15)
    interest, principal = loan.schedule(8.4e6)
    park = _park(75, loan)
    return {
        "second_year": Exercise(
            interest[1],
            "€",
            {
                interest[0]: "That is year 1's. The debt has shrunk since.",
                0.05 * (8.4e6 - interest[0] - principal[0]): "Only the principal reduces the debt.",
            },
        ),
        "lever": choice(
            "b",
            a="The turbines do not know how they were paid for.",
            c="More debt means larger payments from the same earnings.",
        ),
        "bid": Exercise(
            park.price_for_return(0.12),
            "€/MWh",
            {park.price_for_return(): "That gives 10%. The target is 12%."},
        ),
    }
