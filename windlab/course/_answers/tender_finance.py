"""The tender's last five milestones: from a P50 to a loan and a bid."""

from collections.abc import Callable
from functools import partial
from math import hypot
from typing import Any

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers
from windlab.course._answers.tender_yield import OFFERS, farm_energy
from windlab.teaching import Exercise, FunctionExercise

_TEST_FARM = (100_000, 48e6, 1.3e6)


def _owners_npv(
    earnings: Array,
    spending: Array,
    payments: Array,
    loan_rate: float,
    tax_rate: float,
    depreciation_years: int,
    equity_rate: float,
    slip: str = "",
) -> float:
    owed = [float(wl.npv(loan_rate, [0, *payments[year:], 0])) for year in range(len(payments) + 1)]
    farm = wl.Project(
        capacity_mw=1,
        annual_energy_mwh=1,
        price_per_mwh=wl.ByYear(np.maximum(earnings, 0)),
        om_per_year=wl.ByYear(np.maximum(-earnings, 0)),
        investment=spending.sum(),
        construction=(0, 1) if slip == "overnight" else tuple(spending / spending.sum()),
        years=len(earnings),
        discount_rate=equity_rate,
        tax_rate=tax_rate,
        depreciation_years=None if slip == "life" else depreciation_years,
        tax_losses="refund" if slip == "refund" else "carry_forward",
        loan=wl.Loan(0, loan_rate, len(payments), principal=-np.diff(owed)) if owed[0] else None,
    )
    table = farm.statement()
    profit, added = table["taxable_profit"], table["construction_interest"].sum()
    other_profit = {
        "no relief": profit + table["interest"],
        "CAPEX alone": profit + table["depreciation"] * added / (spending.sum() + added),
    }
    tax = table["tax"]
    if slip in other_profit:
        tax = tax_rate * other_profit[slip].cumsum().cummax().diff().fillna(0)
    elif slip == "lost":
        tax = tax_rate * profit.clip(lower=0)
    flows = table["equity_flow"] + table["tax"] - tax
    if slip == "all drawn":
        flows.loc[:0] += added * spending / spending.sum()
    value = float(wl.npv(equity_rate, flows))
    return value if slip == "year -1" else value * (1 + equity_rate)


def _my_equity_npv() -> FunctionExercise:
    cases = {
        "no loan and no tax": ([70, 70], [40, 60], [0, 0], 0.05, 0.0, 2, 0.10),
        "a loan, and no tax": ([60, 60, 60], [50, 50], [40, 40, 0], 0.10, 0.0, 3, 0.12),
        "a loan and tax": ([90, 80, 70], [40, 60], [45, 35, 0], 0.10, 0.25, 3, 0.08),
        "early losses": ([30, 40, 50, 60], [30, 70], [20, 25, 30, 0], 0.05, 0.30, 2, 0.08),
        "a last year that loses money": ([80, 80, -10], [0, 100], [30, 30, 0], 0.0, 0.2, 1, 0.0),
    }
    names = ["earnings", "spending", "payments", "loan_rate", "tax_rate"]
    names += ["depreciation_years", "equity_rate"]
    amounts = partial(np.array, dtype=float)
    slips = {
        "year -1": "That is the value at year -1. Give it at year 0.",
        "overnight": "The first payment falls in year -1. Carry it forward to year 0.",
        "all drawn": "Part of the debt at year 0 is interest, which paid for no turbines.",
        "no relief": "The interest comes off the taxable profit.",
        "CAPEX alone": "Depreciate the interest during construction too.",
        "life": "Depreciate over `depreciation_years`, not over the life.",
        "refund": "A loss earns no refund. Carry it forward.",
        "lost": "A loss is not forgotten. Carry it forward.",
    }
    return FunctionExercise(
        _owners_npv,
        {
            about: dict(zip(names, [*map(amounts, case[:3]), *case[3:]], strict=True))
            for about, case in cases.items()
        },
        {partial(_owners_npv, slip=slip): advice for slip, advice in slips.items()},
    )


def _prices(strike: float, tail: float = 70 * 0.75) -> wl.ByYear:
    return wl.ByYear([strike] * 15 + [tail] * 10)


def financed(
    p50: float, capex: float, opex: float, strike: float = 60, slip: str = ""
) -> wl.Project:
    """A farm on the tender's terms, with its loan sized at this strike."""
    changes: dict[str, dict[str, Any]] = {
        "overnight": {"construction": (1,)},
        "no degradation": {"degradation": 0},
        "flat OPEX": {"om_escalation": 0},
        "life": {"depreciation_years": None},
        "refund": {"tax_losses": "refund"},
        "no tax": {"tax_rate": 0},
        "no decommissioning": {"decommissioning": 0},
        "mean price": {"price_per_mwh": _prices(strike, 70)},
        "no tail": {"price_per_mwh": strike},
    }
    farm = wl.Project(
        capacity_mw=40,  # no flow depends on it
        annual_energy_mwh=p50,
        degradation=0.003,
        investment=capex,
        construction=(0.4, 0.6),
        price_per_mwh=_prices(strike),
        contract_years=15,
        om_per_year=opex,
        om_escalation=0.02,
        decommissioning=0.05 * capex,
        years=25,
        tax_rate=0.25,
        depreciation_years=10,
        discount_rate=0.08,
        loan=wl.Loan(0, 0.05, 15, "sculpted"),
    ).replace(**changes.get(slip, {}))
    p99 = p50 * (1 - 2.326 * (0.07 + 0.07 if slip == "summed" else hypot(0.07, 0.07)))
    tests = [] if slip == "P50 alone" else [{"target": 1.0, "annual_energy_mwh": p99}]
    cap = {"no cap": 1, "cap on debt": 0.75 / (0.4 * 1.05 + 0.6)}.get(slip, 0.75)
    return farm.sized_for_dscr(1.35, "cfads", cap, stress_tests=tests)


_SLIPS = {
    "P50 alone": "The P99 test never binds in yours. Is it there, with all of one year's doubt?",
    "summed": "The P99 is too low. Independent doubts add as squares.",
    "no tax": "The P50 test never binds in yours. Is it there, on the cash after tax?",
    "no degradation": "The energy falls each year, from year 2.",
    "flat OPEX": "OPEX rises each year, from year 2.",
    "life": "Depreciate over `depreciation_years`, not over the life.",
    "refund": "A loss earns no refund. Carry it forward.",
}


def _debt() -> Exercise:
    def debt(slip: str = "") -> float:
        return float(financed(*_TEST_FARM, 60, slip).statement()["principal"].sum())

    drawn = float(financed(*_TEST_FARM, 60).statement()["borrowed"].sum())
    mistakes = {drawn: "That is what was drawn. Add the interest during construction."}
    mistakes |= {debt(slip): advice for slip, advice in _SLIPS.items()}
    unborrowed = financed(*_TEST_FARM, 60).replace(loan=None)
    p99 = _TEST_FARM[0] * (1 - 2.326 * hypot(0.07, 0.07))
    on_p50, on_p99 = (
        case.statement().loc[1:15, "equity_flow"]
        for case in [unborrowed, unborrowed.replace(annual_energy_mwh=p99)]
    )
    first_turn = float(wl.npv(0.05, [0, *np.minimum(on_p50 / 1.35, on_p99)]))
    mistakes[first_turn] = "Your tax is that of a farm with no loan. Go round until it settles."
    return Exercise(debt(), "€", mistakes, tolerance=5e-4)


def _stress() -> Exercise:
    p50, capex, opex = _TEST_FARM
    signed = financed(*_TEST_FARM, 70).signed()
    energy, upkeep = {"annual_energy_mwh": 0.9 * p50}, {"om_per_year": 1.2 * opex}

    def lowest(farm: wl.Project) -> float:
        return float(farm.dscr("cfads").min())

    hit = signed.replace(**energy, **upkeep)
    stale_tax = (hit.dscr() - signed.dscr() + signed.dscr("cfads")).min()
    resized = financed(0.9 * p50, capex, 1.2 * opex, 70)
    uncapped, overcapped = (
        financed(*_TEST_FARM, 70, slip).signed().replace(**energy, **upkeep)
        for slip in ["no cap", "cap on debt"]
    )
    mistakes = {
        lowest(resized): "You sized the loan again. It is signed.",
        lowest(uncapped): "Your loan breaks the gearing cap at this strike.",
        lowest(overcapped): "The cap limits the draws. The debt at year 0 may be larger.",
        lowest(signed): "That is the cover before the stress.",
        lowest(signed.replace(**energy)): "Raise the OPEX too.",
        lowest(signed.replace(**upkeep)): "Lower the energy too.",
        stale_tax: "Work out the tax again. A farm that earns less pays less.",
    }
    return Exercise(lowest(hit), "", mistakes, tolerance=2e-3)


def _bid(farm_at: Callable[[float], wl.Project]) -> float:
    """By the secant method, which spares a student most of the wait for `Project.lowest_bid`."""
    last, strike = 55.0, 60.0
    last_value = float(farm_at(last).npv())
    while abs(value := float(farm_at(strike).npv())) > 1:
        step = value * (strike - last) / (value - last_value)
        last, last_value, strike = strike, value, strike - step
    return strike


def _lowest_bid() -> Exercise:
    slips = {
        "mean price": "In the tail, wind earns the mean price times its value factor.",
        "no tail": "The strike ends with the contract. After it comes the market.",
        "overnight": "Building takes two years, and the first year's money must earn its return.",
        "no decommissioning": "The farm must be taken down in its last year.",
        "life": _SLIPS["life"],
        "no tax": "You seem to have left out the tax.",
    }
    farm_at = partial(financed, *_TEST_FARM)
    mistakes = {_bid(partial(farm_at, slip=slip)): advice for slip, advice in slips.items()}
    signed = farm_at(60).signed()
    old_loan = _bid(lambda strike: signed.replace(price_per_mwh=_prices(strike)))
    mistakes[old_loan] = "Size the loan again at every strike that you try."
    return Exercise(_bid(farm_at), "€/MWh", mistakes, tolerance=5e-4)


def _turbine() -> Exercise:
    bids = {name: _bid(partial(financed, farm_energy(name), *OFFERS[name][3:])) for name in OFFERS}
    mistakes = {
        bids["A"]: "That looks like the cheapest offer's bid. Another can go lower.",
        bids["C"]: "That looks like the bid of the offer with most energy. Another can go lower.",
    }
    mistakes = {
        bid: f"{advice} Or does milestone 4 still fail?" for bid, advice in mistakes.items()
    }
    return Exercise(min(bids.values()), "€/MWh", mistakes, tolerance=0.01)


def exercises() -> Answers:
    return {
        "my_equity_npv": _my_equity_npv(),
        "debt": _debt(),
        "stress": _stress(),
        "lowest_bid": _lowest_bid(),
        "turbine": _turbine(),
    }
