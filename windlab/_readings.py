"""An appraisal's indicators in words."""

from typing import TYPE_CHECKING

from windlab._types import Array
from windlab.finance._by_year import ByYear
from windlab.project import Project

if TYPE_CHECKING:
    import pandas as pd

# Each indicator's label, unit and format.
LABELS = {
    "npv": ("Net present value", "{money}", ",.2f"),
    "irr": ("Internal rate of return", "", ".2%"),
    "mirr": ("Modified IRR", "", ".2%"),
    "benefit_cost_ratio": ("Benefit-cost ratio", "", ".2f"),
    "profitability_index": ("Profitability index", "", ".2f"),
    "payback": ("Simple payback", "years", ".2f"),
    "discounted_payback": ("Discounted payback", "years", ".2f"),
    "equivalent_annuity": ("Equivalent annuity", "{money}/year", ",.2f"),
    "total_life_cycle_cost": ("Life-cycle cost", "{money}", ",.2f"),
    "required_revenue": ("Required revenue", "{money}/year", ",.2f"),
    "project_npv": ("Project NPV", "{money}", ",.2f"),
    "project_npv_at_wacc": ("Project NPV at the WACC", "{money}", ",.2f"),
    "project_irr": ("Project IRR", "", ".2%"),
    "annual_saving": ("Annual saving", "{money}/year", ",.2f"),
    "lcoe": ("LCOE, nominal", "{money}/MWh", ",.2f"),
    "real_lcoe": ("LCOE, real", "{money}/MWh", ",.2f"),
    "lcoe_at_wacc": ("LCOE at the WACC", "{money}/MWh", ",.2f"),
    "real_lcoe_at_wacc": ("Real LCOE at the WACC", "{money}/MWh", ",.2f"),
    "break_even_price": ("Break-even price", "{money}/MWh", ",.2f"),
    "lowest_bid": ("Lowest bid", "{money}/MWh", ",.2f"),
    "min_dscr": ("Lowest DSCR", "", ".2f"),
    "min_cash_dscr": ("Lowest cash cover", "", ".2f"),
    "llcr": ("Loan life cover", "", ".2f"),
    "capacity_factor": ("Capacity factor", "", ".1%"),
}


def shown(key: str, value: float | None, money: str = "") -> str:
    """An indicator's value, with its unit."""
    if value is None:
        return "never" if "payback" in key else "none"
    _, unit, style = LABELS[key]
    unit = unit.format(money=money)
    if not money:
        unit = unit.replace("/year", "a year").replace("/", "per ")
    style = ",.0f" if abs(value) >= 10_000 and "f" in style else style
    return f"{value:z{style}} {unit}".strip()


def readings(
    values: dict[str, float | None],
    discount_rate: float,
    roots: list[float],
    flows: Array,
    project: Project | None,
) -> dict[str, str]:
    """A sentence on each indicator."""
    rate = f"{discount_rate:.2%}"
    gains = (values["npv"] or 0) >= 0
    paid = "all that the owners pay" if project else "the costs"
    usual = {
        "npv": f"It earns {rate}, and this much more in today's money."
        if gains
        else f"It falls this far short of earning {rate}, in today's money.",
        "irr": _irr_reading(roots, discount_rate, flows),
        "mirr": f"The return if earnings are reinvested at {rate}.",
        "benefit_cost_ratio": "What comes back for each unit spent. Above 1 is a gain.",
        "profitability_index": "What comes back for each unit invested by year 0.",
        "payback": "When the money is back for good, with no return on it.",
        "discounted_payback": f"When it is back together with {rate} a year.",
        "equivalent_annuity": "The NPV as a level yearly amount.",
        "total_life_cycle_cost": f"The present value of {paid}.",
        "required_revenue": "The level yearly income that would just cover that.",
    } | (_of_project(values, project) if project else {})
    absent = {
        "mirr": "It needs both an outflow and an inflow.",
        "benefit_cost_ratio": "There are no costs.",
        "profitability_index": "Nothing is invested in year 0.",
        "payback": "The running total ends below zero.",
        "discounted_payback": f"It does not earn {rate} within its life.",
        "project_irr": "Without a loan, no rate makes the NPV zero.",
        **dict.fromkeys(["min_dscr", "min_cash_dscr", "llcr"], "There is no loan."),
    }
    return {
        key: absent.get(key, usual[key]) if value is None else usual[key]
        for key, value in values.items()
    }


def _irr_reading(roots: list[float], rate: float, flows: Array) -> str:
    if not roots:
        return "There is no IRR: no rate makes the NPV zero. Use the NPV."
    if len(roots) > 1:
        listed = ", ".join(f"{root:.2%}" for root in roots)
        return f"There are several IRRs ({listed}), so use the NPV."
    side = "above" if roots[0] >= rate else "below"
    if flows[flows != 0][0] > 0:
        return f"Money comes in first, so this is a cost of borrowing, {side} the discount rate."
    return f"The yearly return, {side} the discount rate."


def _of_project(values: dict[str, float | None], project: Project) -> dict[str, str]:
    owners, wacc = f"the owners' {project.discount_rate:.2%}", f"{project.wacc or 0:.2%}"
    earned = f"earns the owners just {project.discount_rate:.2%}"
    price = "The first year's price"
    if isinstance(project.price_per_mwh, ByYear):
        price = "The one price, in place of all the listed ones,"
    years = project.contract_years or project.years
    bid = f"The price for years 1 to {years} that {earned}"
    bid += ", with the later prices held" if years < project.years else ""
    bid += ". The loan is sized again at that price." if project.sizing else "."

    def cover(key: str, usual: str, short: str) -> str:
        lowest = values[key]
        return short if lowest is not None and lowest < 1 - 1e-9 else usual

    return {
        "project_npv": f"The NPV if there were no loan, at {owners}.",
        "project_npv_at_wacc": f"The same at {wacc}, the rate that suits it.",
        "project_irr": "The return after tax if there were no loan.",
        "annual_saving": "Sales less upkeep in year 1.",
        "lcoe": f"The fixed price that covers the costs at {owners}, before tax and support.",
        "real_lcoe": "The same at today's prices, if it rises with inflation.",
        "lcoe_at_wacc": f"The fixed price that covers the costs at {wacc}.",
        "real_lcoe_at_wacc": "The same at today's prices.",
        "break_even_price": f"{price} that {earned}.",
        "lowest_bid": bid,
        "min_dscr": cover(
            "min_dscr",
            "EBITDA over debt service, in the tightest year.",
            "In some year, EBITDA does not cover the loan.",
        ),
        "min_cash_dscr": cover(
            "min_cash_dscr",
            "The same for the cash left after tax and replacements.",
            "In some year, the cash after tax and replacements does not cover the loan, and the "
            "owners must pay in.",
        ),
        "llcr": "The value of that cash in the loan's years, over the debt.",
        "capacity_factor": "Mean power over rated power, in year 1.",
    }


def notes_on(project: Project, statement: "pd.DataFrame") -> tuple[str, ...]:
    """What a reader must know in order to trust a project's report."""
    notes, year, loan = [], statement.index, project.loan
    debt = f"{statement['principal'].sum():,.0f} {project.currency}".strip()
    if year[0] < 0:
        notes.append(f"Building starts in year {year[0]}. Values and paybacks count from year 0.")
    if year[-1] > project.years:
        notes.append(f"Depreciation goes on after the life, so the flows run to year {year[-1]}.")
    if loan and (loan.principal or project.sizing or year[0] < 0):
        share = statement["borrowed"].sum() / statement["investment"].sum()
        interest = ", and interest while building" if year[0] < 0 else ""
        notes.append(f"The debt at year 0 is {debt}: {share:.1%} of the investment{interest}.")
    if loan and (unpaid := statement.loc[1 : loan.years].query("equity_flow < -0.005")).size:
        total = f"{-unpaid['equity_flow'].sum():,.0f} {project.currency}".strip()
        notes.append(
            f"While the loan runs the owners pay in {total}, first in year {unpaid.index[0]}."
        )
    if loan and project.wacc is None:
        notes.append(
            f"No wacc was given, so the project NPV and the LCOE use the owners' "
            f"{project.discount_rate:.2%} on all the money."
        )
    return tuple(notes)
