"""The farm's energy and accounts."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._checks import column
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance import discounting
from windlab.finance.capital import capm, levered_beta, wacc
from windlab.finance.loans import Loan
from windlab.sources._data import read_case
from windlab.sources.inputs import Case
from windlab.wind.power import PowerCurve, rotor_power_kw
from windlab.wind.weibull import Weibull

CASE = read_case("aquila")
SCENARIOS = ("A", "B", "C")
MONTH_HOURS = 730


class Outcomes(NamedTuple):
    """All that chance decides, in one run or many: an investment, and each year's settlement."""

    investment: ArrayLike
    surplus: Array  #: Received for energy above the contract, in each operating year
    deficit: Array  #: Paid for energy below it


def cost_of_equity(case: Case = CASE) -> Numbers:
    """The owners' nominal required return, eqs. 7 and 8 [fraction]."""
    beta = levered_beta(case.unlevered_beta, case.debt_share, case.income_tax)
    return capm(case.risk_free, beta, case.market_return, case.country_premium)


def cost_of_capital(case: Case = CASE) -> Numbers:
    """The real WACC, eq. 6 [fraction]."""
    equity = discounting.real_rate(cost_of_equity(case), case.equity_deflator)
    return wacc(case.debt_share, case.loan_rate, equity, case.income_tax)


def unlimited_power_kw(speeds: ArrayLike, case: Case) -> Numbers:
    coefficient = np.polynomial.polynomial.polyval(np.asarray(speeds), case.cp_cubic)
    return rotor_power_kw(speeds, case.diameter_m, coefficient, case.efficiency, case.air_density)


def turbine_power_kw(speeds: ArrayLike, case: Case = CASE) -> Numbers:
    """One turbine's power by eqs. 4 and 12, from zero to its rating, and stopped in a storm."""
    speeds = np.asarray(speeds)
    power = np.clip(unlimited_power_kw(speeds, case), 0, case.turbine_kw)
    return check.plain(power * (speeds <= case.cut_out))


def monthly_power_mw(case: Case = CASE) -> Array:
    """The farm's mean power in each month from January, by the integral of eq. 5."""
    speeds = np.linspace(0, case.cut_out, 5001)
    curve = PowerCurve(speeds, turbine_power_kw(speeds, case))
    wind = Weibull(case.weibull_shape, case.weibull_scales)
    return case.turbines * curve.mean_power_kw(wind) / 1000


def settle(power_mw: Array, price: ArrayLike, case: Case) -> tuple[Array, Array]:
    """Each year's surplus and deficit, from the power and price of its months (the last axis)."""
    value = (power_mw - case.contracted_mw) * price
    net = value.sum(axis=-1) * MONTH_HOURS
    surplus = (
        np.maximum(net, 0) if case.net_yearly else np.maximum(value, 0).sum(axis=-1) * MONTH_HOURS
    )
    return surplus, surplus - net


def expected(case: Case) -> Outcomes:
    """The deterministic case: expected energy, settled at the likeliest reference value."""
    power = np.tile(monthly_power_mw(case), (case.years, 1))
    return Outcomes(case.investment, *settle(power, case.reference_values[1], case))


def _lines(scenario: str, case: Case, outcomes: Outcomes) -> dict[str, Array]:
    """Table 2, for the year of building (year 0) and the operating years. Payments are negative."""
    check.one_of("scenario", scenario, SCENARIOS)
    year = np.arange(case.years + 1)
    running, investment = 1.0 * (year > 0), column(outcomes.investment)
    surplus, deficit = (np.insert(each, 0, 0, axis=-1) for each in outcomes[1:])

    contracted_mwh = case.contracted_mw * 8760
    sales = running * contracted_mwh * case.price_per_mwh + surplus
    carbon = registration = borrowed = interest = principal = 0 * running
    if scenario == "C":
        credited = running * (year <= case.carbon_years)
        carbon = (
            credited * contracted_mwh * case.emission_factor * case.carbon_price * case.euro_rate
        )
        registration = credited * case.carbon_fee
    if scenario != "A":
        # Interest only in the first operating year, then level payments.
        schedule = Loan(case.debt_share, case.loan_rate, case.loan_years).schedule(1)
        interest, principal = (
            np.pad(each, (2, case.years - case.loan_years - 1)) for each in schedule
        )
        interest[1] = case.loan_rate * case.grace_interest_years
        amount = case.loan_scale * case.debt_share * investment
        borrowed, interest, principal = amount * (year == 0), amount * interest, amount * principal

    transmission = case.transmission_fee * case.turbines * case.turbine_kw * 12
    fees = transmission + sum(case.market_fees) * case.contracted_mw + case.regulator_fee
    # Tax is due on a presumed share of revenue, so interest and depreciation shield nothing.
    presumed_tax = np.dot(case.profit_tax_rates, case.presumed_profit_shares)
    depreciation = running * case.depreciation_share * investment
    return {
        "Sales and settled surplus": sales,
        "Carbon credits": carbon,
        "Taxes on revenue": -sum(case.revenue_taxes) * (sales + carbon),
        "Sector fees": -running * fees - registration,
        "Leasing": -running * case.leasing_share * investment,
        "O&M and administration": -case.om_share * sales,
        "Settled deficit": -deficit,
        "Insurance": -running * case.insurance_share * investment,
        "Depreciation": -depreciation,
        "Interest": -interest,
        "Taxes on presumed profit": -presumed_tax * (sales + carbon),
        "Depreciation added back": depreciation,
        "Loan repaid": -principal,
        "Investment": -investment * (year == 0),
        "Loan received": borrowed,
        "Terminal value": case.terminal_value * (year == case.years),
    }


# Each subtotal of Table 2, by the line that it follows.
_SUBTOTALS = {
    "Taxes on revenue": "Net revenue",
    "Settled deficit": "Gross result",
    "Depreciation": "Result before interest and tax",
    "Interest": "Profit before tax",
    "Taxes on presumed profit": "Net profit",
    "Terminal value": "Cash flow",
}


def _accounts(scenario: str, case: Case, outcomes: Outcomes | None) -> dict[str, Array]:
    rows, total = {}, np.zeros(case.years + 1)
    for name, amounts in _lines(scenario, case, outcomes or expected(case)).items():
        rows[name], total = amounts + 0.0, total + amounts
        if name in _SUBTOTALS:
            rows[_SUBTOTALS[name]] = total
    return rows


def statement(scenario: str, case: Case = CASE) -> pd.DataFrame:
    """Table 2 for a scenario: a row for each line, a column for each year. Payments are negative.

    The farm is built in year 0, which the paper counts as period 1.
    """
    return pd.DataFrame(_accounts(scenario, case, None)).rename_axis("year").T


def line(name: str, scenario: str, case: Case = CASE, outcomes: Outcomes | None = None) -> Array:
    """One line of the `statement` by year, with a row for each outcome that affects it."""
    accounts = _accounts(scenario, case, outcomes)
    check.one_of("line", name, accounts)
    return accounts[name]


def npv(
    scenario: str, case: Case = CASE, outcomes: Outcomes | None = None, rate: Numbers | None = None
) -> Numbers:
    """A scenario's NPV, at ``rate`` or else the WACC: Table 4's, or one for each outcome."""
    rate = cost_of_capital(case) if rate is None else rate
    flows = sum(_lines(scenario, case, outcomes or expected(case)).values())
    # The paper discounts even the year of building (section 4.2).
    return discounting.npv(rate, flows) / (1 + rate)
