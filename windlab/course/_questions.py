"""The problem set: a student's farm, the questions on it, and their typical mistakes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

import windlab as wl
from windlab._types import Array

Inputs: TypeAlias = Mapping[str, Any]
Result: TypeAlias = Callable[[wl.Project, Inputs], Any]


class Question(NamedTuple):
    name: str  # of the student's variable, and of the key's column
    lesson: str
    unit: str
    text: str
    answer: Result
    mistakes: Mapping[str, Result]


def _pick(random: np.random.Generator, low: float, high: float, step: float) -> float:
    return round(low + step * int(random.integers(round((high - low) / step) + 1)), 4)


def draw_farm(random: np.random.Generator) -> Inputs:
    """Round, believable numbers for a farm that is worth building."""
    inputs = {
        "capacity_mw": _pick(random, 12, 90, 3),
        "capacity_factor": _pick(random, 0.26, 0.42, 0.005),
        "investment_per_mw": _pick(random, 1_100_000, 1_700_000, 10_000),
        "om_share": _pick(random, 0.015, 0.035, 0.001),
        "years": _pick(random, 20, 30, 5),
        "rate": _pick(random, 0.05, 0.09, 0.0025),
        "price_per_mwh": 0,
        "loan_share": _pick(random, 0.5, 0.7, 0.05),
        "loan_rate": _pick(random, 0.03, 0.0475, 0.0025),
        "loan_years": _pick(random, 14, 18, 1),
        "tax_rate": _pick(random, 0.2, 0.3, 0.01),
    }
    cost = float(farm_of(inputs).lcoe())
    return inputs | {"price_per_mwh": round(cost * random.uniform(1.1, 1.35))}


def draw_market(random: np.random.Generator, farm: Inputs) -> Inputs:
    """Four hours in which more wind means a lower price, and what the bank must know."""
    prices = [(-30, -5), (15, 35), (60, 85), (120, 170)]
    loads = [(0.8, 0.95), (0.5, 0.7), (0.25, 0.4), (0.1, 0.2)]
    return {
        "hourly_prices": [_pick(random, *each, 1) for each in prices],
        "hourly_mwh": [round(farm["capacity_mw"] * random.uniform(*each), 1) for each in loads],
        "early_share": _pick(random, 0.3, 0.6, 0.05),
        "one_year_doubt": _pick(random, 0.10, 0.15, 0.005),
    }


def farm_of(inputs: Inputs) -> wl.Project:
    investment = inputs["capacity_mw"] * inputs["investment_per_mw"]
    return wl.Project(
        **{name: inputs[name] for name in ("capacity_mw", "price_per_mwh", "years", "tax_rate")},
        annual_energy_mwh=inputs["capacity_mw"] * inputs["capacity_factor"] * 8760,
        investment=investment,
        om_per_year=inputs["om_share"] * investment,
        discount_rate=inputs["rate"],
        loan=wl.Loan(inputs["loan_share"], inputs["loan_rate"], inputs["loan_years"]),
    )


def _plain(farm: wl.Project) -> Array:
    return farm.replace(tax_rate=0).project_flows()


def _year_1(farm: wl.Project, *lines: str) -> float:
    return farm.statement().loc[1, list(lines)].sum()


def _support(revenue: Callable[..., Any], given: Inputs, paid_below_zero: bool = False) -> float:
    hours = given["hourly_prices"], given["hourly_mwh"]
    total = revenue(*hours, given["price_per_mwh"], paid_below_zero=paid_below_zero)
    return total - np.dot(*hours)


def _debt(farm: wl.Project, early_share: float) -> float:
    built = farm.replace(construction=(early_share, 1 - early_share))
    return built.statement()["principal"].sum()


def _payable(farm: wl.Project, given: Inputs, pick: Any = min) -> float:
    p99 = wl.exceedance_yield(_year_1(farm, "energy_mwh"), given["one_year_doubt"], 0.99)
    return pick(
        _year_1(farm, "ebitda") / 1.4, _year_1(farm.replace(annual_energy_mwh=p99), "ebitda")
    )


def _lendable(farm: wl.Project, given: Inputs, pick: Any = min) -> Any:
    return _payable(farm, given, pick) * wl.annuity_factor(given["loan_rate"], given["loan_years"])


_NO_UPKEEP = "The upkeep is missing."
_TOO_SOON = "The tax and the loan come in only at a later question."

QUESTIONS = [
    Question(
        "energy_mwh",
        "02",
        "MWh",
        "How many MWh does the farm produce in a year?",
        lambda farm, _: farm.annual_energy_mwh,
        {
            "That is full power all year. Use the capacity factor.": lambda _, g: (
                g["capacity_mw"] * 8760
            )
        },
    ),
    Question(
        "crf",
        "01",
        "",
        "What is the capital recovery factor over its life?",
        lambda _, g: wl.capital_recovery_factor(g["rate"], g["years"]),
        {
            "That is the annuity factor. The CRF is one over it.": lambda _, g: wl.annuity_factor(
                g["rate"], g["years"]
            ),
            "That repays the money with no return on it.": lambda _, g: 1 / g["years"],
        },
    ),
    Question(
        "lcoe_eur_per_mwh",
        "03",
        "€/MWh",
        "What is its LCOE, in €/MWh?",
        lambda farm, _: farm.lcoe(),
        {
            _NO_UPKEEP: lambda farm, _: farm.replace(om_per_year=0).lcoe(),
            "Nothing is discounted.": lambda farm, _: farm.lcoe(rate=0),
            "The costs are discounted, but the energy is not.": lambda farm, g: (
                farm.lcoe() * wl.annuity_factor(g["rate"], g["years"]) / g["years"]
            ),
        },
    ),
    Question(
        "npv_eur",
        "04",
        "€",
        "What is its NPV, in euros?",
        lambda farm, g: wl.npv(g["rate"], _plain(farm)),
        {
            "Year 0 is discounted too, as Excel's NPV does.": lambda farm, g: wl.npv(
                g["rate"], [0, *_plain(farm)]
            ),
            "The investment is missing.": lambda farm, g: wl.npv(g["rate"], [0, *_plain(farm)[1:]]),
            _NO_UPKEEP: lambda farm, g: wl.npv(g["rate"], _plain(farm.replace(om_per_year=0))),
            _TOO_SOON: lambda farm, _: farm.npv(),
        },
    ),
    Question(
        "irr",
        "04",
        "%",
        "What is its IRR?",
        lambda farm, _: wl.irr(_plain(farm)),
        {
            "That is one year's flow over the investment, which is not an IRR.": lambda farm, _: (
                _plain(farm)[1] / farm.investment
            ),
            _TOO_SOON: lambda farm, _: farm.irr(),
        },
    ),
    Question(
        "bcr",
        "05",
        "",
        "What is its benefit-cost ratio, with the upkeep among the costs?",
        lambda farm, g: g["price_per_mwh"] / farm.lcoe(),
        {
            "The upkeep is taken off the benefits. Count it among the costs.": lambda farm, g: (
                wl.profitability_index(g["rate"], _plain(farm))
            )
        },
    ),
    Question(
        "discounted_payback_years",
        "05",
        "years",
        "What is its discounted payback, in years? Interpolate within the last year.",
        lambda farm, g: wl.discounted_payback(g["rate"], _plain(farm)),
        {
            "That is the simple payback. Discount the flows.": lambda farm, _: wl.payback(
                _plain(farm)
            ),
            "That is the end of the last year. Interpolate within it.": lambda farm, g: np.ceil(
                wl.discounted_payback(g["rate"], _plain(farm))
            ),
        },
    ),
    Question(
        "annuity_eur",
        "06",
        "€",
        "What is its equivalent annuity, in euros a year?",
        lambda farm, g: wl.equivalent_annuity(g["rate"], _plain(farm)),
        {
            "That is the NPV over the years. Use the CRF.": lambda farm, g: (
                wl.npv(g["rate"], _plain(farm)) / g["years"]
            )
        },
    ),
    Question(
        "dscr",
        "12",
        "",
        "Now add the loan, with level payments. What is the DSCR?",
        lambda farm, _: farm.dscr()[0],
        {
            _NO_UPKEEP: lambda farm, _: farm.replace(om_per_year=0).dscr()[0],
            "That covers the interest alone. Add the principal.": lambda farm, _: (
                _year_1(farm, "ebitda") / _year_1(farm, "interest")
            ),
        },
    ),
    Question(
        "equity_flow_eur",
        "12",
        "€",
        "Add the tax too, with straight-line depreciation over the life. How many euros "
        "reach the owners in year 1? A loss pays no tax.",
        lambda farm, _: farm.equity_flows()[1],
        {
            "The tax is missing.": lambda farm, _: _year_1(farm, "equity_flow", "tax"),
            "The principal is missing.": lambda farm, _: _year_1(farm, "equity_flow", "principal"),
            "Depreciation lowers the tax, but nobody is paid it.": lambda farm, _: (
                _year_1(farm, "equity_flow") - _year_1(farm, "depreciation")
            ),
        },
    ),
    Question(
        "capture_price_eur_per_mwh",
        "16",
        "€/MWh",
        "In four hours the market pays `hourly_prices` (€/MWh), and the farm sells `hourly_mwh`. "
        "What is its capture price, in €/MWh?",
        lambda _, g: wl.capture_price(g["hourly_prices"], g["hourly_mwh"]),
        {
            "That is the plain mean. Weight each price by its hour's energy.": lambda _, g: np.mean(
                g["hourly_prices"]
            ),
            "The hour below zero counts too, as a cost.": lambda _, g: wl.capture_price(
                np.maximum(g["hourly_prices"], 0), g["hourly_mwh"]
            ),
        },
    ),
    Question(
        "cfd_payments_eur",
        "17",
        "€",
        "A two-way CfD has `price_per_mwh` as its strike, and each hour's price as its reference. "
        "It pays nothing in an hour below zero. How many euros does the state pay the farm over "
        "those four hours, net of what it gets back?",
        lambda _, g: _support(wl.cfd_revenue, g),
        {
            "That is a sliding premium. Above the strike, the farm pays back.": lambda _, g: (
                _support(wl.premium_revenue, g)
            ),
            "The hour below zero gets no payment.": lambda _, g: _support(wl.cfd_revenue, g, True),
        },
    ),
    Question(
        "debt_at_start_eur",
        "18",
        "€",
        "Now `early_share` of the investment is paid at year -1, and the rest at year 0. The loan "
        "is drawn in the same shares, and its interest is added to it. How many euros are owed at "
        "year 0?",
        lambda farm, g: _debt(farm, g["early_share"]),
        {
            "The interest during construction is missing.": lambda farm, _: _debt(farm, 0),
            "Only the early draw bears a year's interest.": lambda farm, _: _debt(farm, 1),
        },
    ),
    Question(
        "debt_capacity_eur",
        "18",
        "€",
        "Forget the tax and `loan_share`. The farm's energy is its P50, and one year's doubt is "
        "`one_year_doubt` of that. The bank wants a DSCR of 1.4 on the P50, and 1.0 on the "
        "one-year P99. How many euros may be owed at year 0, at `loan_rate` over `loan_years`?",
        _lendable,
        {
            "That passes only one test. Take the lesser payment.": lambda farm, g: _lendable(
                farm, g, pick=max
            ),
            "That is one year's payment. The debt is the value of them all.": _payable,
        },
    ),
]
