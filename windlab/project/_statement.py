"""The arithmetic of a project's yearly statement, in the order in which an accountant writes it."""

import numpy as np

from windlab._checks import column
from windlab._types import Array, ArrayLike
from windlab.finance import _core as core
from windlab.finance._repayment import unit_schedule
from windlab.project._assumptions import Assumptions


def statement_lines(project: Assumptions) -> dict[str, Array]:
    investment = np.asarray(project.investment)
    year = np.arange(project.years + 1)

    def growing(first: ArrayLike, growth: ArrayLike) -> Array:
        return column(first) * ((year > 0) * (1 + column(growth)) ** (year - 1.0))

    def once(amount: ArrayLike, when: int) -> Array:
        return column(amount) * (year == when)

    def from_year_1(amounts: Array) -> Array:
        after = project.years - amounts.shape[-1]
        return np.pad(amounts, [(0, 0)] * (amounts.ndim - 1) + [(1, after)])

    energy = growing(project.annual_energy_mwh, np.negative(project.degradation))
    revenue = energy * growing(project.price_per_mwh, project.price_escalation)
    om = growing(project.om_per_year, project.om_escalation)
    ebitda = revenue - om
    replacements = sum(
        (once(cost, when) for when, cost in project.replacements.items()), 0.0 * year
    )
    end_of_life = once(np.subtract(project.salvage, project.decommissioning), project.years)

    subsidy = np.asarray(project.subsidy_share) * investment
    period = project.depreciation_years or project.years
    shares = project.depreciation_schedule or np.full(period, 1 / period)
    depreciation = column(investment - subsidy) * from_year_1(np.asarray(shares))

    borrowed, interest, principal = 0 * investment, 0.0 * year, 0.0 * year
    if loan := project.loan:
        borrowed = loan.share * investment
        earnings = ebitda[..., 1 : loan.years + 1]
        unit = unit_schedule(np.asarray(loan.rate), loan.repayment, loan.grace_years, earnings)
        interest, principal = (column(borrowed) * from_year_1(each) for each in unit)

    before_tax = ebitda + (end_of_life - replacements) - interest
    taxable_profit = before_tax - depreciation
    tax = core.income_tax(np.asarray(project.tax_rate), taxable_profit, project.tax_losses)
    credit = energy * (
        column(project.production_credit_per_mwh) * (year <= project.production_credit_years)
    )
    own_money = once(investment - subsidy - borrowed, 0)
    return {
        "energy_mwh": energy,
        "revenue": revenue,
        "om": om,
        "ebitda": ebitda,
        "replacements": replacements,
        "end_of_life": end_of_life,
        "interest": interest,
        "depreciation": depreciation,
        "taxable_profit": taxable_profit,
        "tax": tax,
        "production_credit": credit,
        "principal": principal,
        "investment": once(project.investment, 0),
        "subsidy": once(subsidy, 0),
        "borrowed": once(borrowed, 0),
        "equity_flow": before_tax - tax + credit - principal - own_money,
    }
