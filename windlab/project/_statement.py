"""The arithmetic of a project's yearly statement, in the order in which an accountant writes it.

Every line runs over the whole `timeline`, on its last axis.
"""

from typing import TypeAlias

import numpy as np

from windlab._checks import column
from windlab._types import Array, ArrayLike
from windlab.finance import _core as core
from windlab.finance._by_year import ByYear, over_years
from windlab.finance._repayment import fixed_schedule, unit_schedule
from windlab.project._assumptions import Assumptions, construction_shares, timeline

Lines: TypeAlias = dict[str, Array]

COLUMNS = (
    "energy_mwh", "revenue", "om", "ebitda", "replacements", "end_of_life", "interest",
    "depreciation", "taxable_profit", "tax", "production_credit", "principal", "investment",
    "subsidy", "borrowed", "construction_interest", "equity_flow",
)  # fmt: skip
MAX_PASSES = 1000  # round the circle of debt, interest, tax and cash


def statement_lines(project: Assumptions, operations: Lines | None = None) -> Lines:
    operations, loan = operations or operating_lines(project), project.loan
    lines = with_debt(project, operations, debt_lines(project, operations, operations["ebitda"]))
    if not loan or loan.principal or (loan.repayment, loan.sculpted_on) != ("sculpted", "cfads"):
        return lines
    # The payments follow the cash, which depends on the tax, which depends on the payments.
    for _ in range(MAX_PASSES):
        cash = lines["cfads"]
        lines = with_debt(project, operations, debt_lines(project, operations, cash))
        if settled(cash, lines["cfads"]):
            return lines
    raise ValueError('the loan and the tax do not settle. Use sculpted_on="ebitda"')


def settled(before: Array, after: Array) -> bool:
    return bool((abs(after - before) <= 1e-12 * abs(after).max(axis=-1, keepdims=True)).all())


def operating_lines(project: Assumptions) -> Lines:
    """All that does not depend on the loan."""
    year = timeline(project)
    running = (year > 0) & (year <= project.years)

    def yearly(value: ArrayLike | ByYear, growth: ArrayLike) -> Array:
        amounts = _placed(value.values, 1, year) if isinstance(value, ByYear) else over_years(value)
        return amounts * (running * (1 + column(growth)) ** np.maximum(year - 1.0, 0))

    energy = yearly(project.annual_energy_mwh, np.negative(project.degradation))
    revenue = energy * yearly(project.price_per_mwh, project.price_escalation)
    om = yearly(project.om_per_year, project.om_escalation)
    replacements = (column(cost) * (year == when) for when, cost in project.replacements.items())
    left_over = column(project.salvage) - column(project.decommissioning)
    credit = column(project.production_credit_per_mwh) * (year <= project.production_credit_years)
    built = _placed(construction_shares(project), year[0], year)
    investment = column(project.investment) * built
    period = project.depreciation_years or project.years
    written_off = np.asarray(project.depreciation_schedule or np.full(period, 1 / period))
    return {
        "year": year,
        "share_built": built,
        "share_written_off": _placed(written_off, 1, year),
        "energy_mwh": energy,
        "revenue": revenue,
        "om": om,
        "ebitda": revenue - om,
        "replacements": sum(replacements, 0.0 * year),
        "end_of_life": left_over * (year == project.years),
        "production_credit": energy * credit,
        "investment": investment,
        "subsidy": column(project.subsidy_share) * investment,
    }


def debt_lines(project: Assumptions, operations: Lines, earnings: Array) -> Lines:
    """The loan's own lines. A sculpted loan follows ``earnings``."""
    year, built, loan = operations["year"], operations["share_built"], project.loan
    if not loan:
        names = ("borrowed", "construction_interest", "interest", "principal")
        return dict.fromkeys(names, 0.0 * year)

    # What is owed in each year up to year 0 for one unit borrowed, with the interest added on.
    rate, building = np.asarray(loan.rate), year[year <= 0]
    growth = (1 + column(rate)) ** -building
    owed = (built[..., : len(building)] * growth).cumsum(axis=-1) / growth
    if loan.principal:
        interest, principal = fixed_schedule(rate, loan.principal.values)
        amount = principal.sum(axis=-1, keepdims=True) / owed[..., -1:]
    else:
        amount = column(loan.share) * column(project.investment)
        followed = earnings[..., loan_years(project, year)]
        unit = unit_schedule(rate, loan.repayment, loan.grace_years, followed)
        interest, principal = (amount * owed[..., -1:] * each for each in unit)
    added_interest = amount * column(rate) * owed[..., :-1]
    return {
        "borrowed": amount * built,
        "construction_interest": _placed(added_interest, year[0] + 1, year),
        "interest": _placed(interest, 1, year),
        "principal": _placed(principal, 1, year),
    }


def with_debt(project: Assumptions, operations: Lines, debt: Lines) -> Lines:
    """The whole statement: tax, and what is left for the lender and the owners."""
    lines = operations | debt
    added_interest = debt["construction_interest"][..., lines["year"] <= 0].sum(axis=-1)
    own_cost = column(project.investment) * (1 - column(project.subsidy_share))
    depreciation = (own_cost + column(added_interest)) * lines["share_written_off"]
    earned = lines["ebitda"] + (lines["end_of_life"] - lines["replacements"])
    taxable_profit = earned - debt["interest"] - depreciation
    tax = core.income_tax(np.asarray(project.tax_rate), taxable_profit, project.tax_losses)
    cfads = earned - tax + lines["production_credit"]
    own_money = lines["investment"] - lines["subsidy"] - debt["borrowed"]
    return lines | {
        "depreciation": depreciation,
        "taxable_profit": taxable_profit,
        "tax": tax,
        "cfads": cfads,
        "equity_flow": cfads - debt["interest"] - debt["principal"] - own_money,
    }


def loan_years(project: Assumptions, year: Array) -> slice:
    """Where the loan's years stand on the timeline."""
    return slice(1 - year[0], 1 - year[0] + (project.loan.years if project.loan else 0))


def value_at_year_0(rate: Array, flows: Array, year: Array) -> Array:
    return core.npv(rate, flows) * (1 + rate) ** -year[0]


def _placed(amounts: Array, first: int, year: Array) -> Array:
    """Amounts that start in the year ``first``, on the whole timeline."""
    line, start = np.zeros((*amounts.shape[:-1], len(year))), first - year[0]
    line[..., start : start + amounts.shape[-1]] = amounts[..., : len(year) - start]
    return line
