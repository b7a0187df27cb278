"""An appraisal's indicators in words."""

from windlab._types import Array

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
    "project_irr": ("Project IRR", "", ".2%"),
    "annual_saving": ("Annual saving", "{money}/year", ",.2f"),
    "lcoe": ("LCOE, nominal", "{money}/MWh", ",.2f"),
    "real_lcoe": ("LCOE, real", "{money}/MWh", ",.2f"),
    "break_even_price": ("Break-even price", "{money}/MWh", ",.2f"),
    "min_dscr": ("Lowest DSCR", "", ".2f"),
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
    values: dict[str, float | None], discount_rate: float, roots: list[float], flows: Array
) -> dict[str, str]:
    """A sentence on each indicator."""
    rate = f"{discount_rate:.2%}"
    gains = (values["npv"] or 0) >= 0
    paid = "all that the owners pay" if "project_npv" in values else "the costs"
    cover = values.get("min_dscr")
    usual = {
        "npv": f"It earns {rate}, and this much more in today's money."
        if gains
        else f"It falls this far short of earning {rate}, in today's money.",
        "irr": _irr_reading(roots, discount_rate, flows),
        "mirr": f"The return if earnings are reinvested at {rate}.",
        "benefit_cost_ratio": "What comes back for each unit spent. Above 1 is a gain.",
        "profitability_index": "What comes back for each unit invested in year 0.",
        "payback": "When the money is back for good, with no return on it.",
        "discounted_payback": f"When it is back together with {rate} a year.",
        "equivalent_annuity": "The NPV as a level yearly amount.",
        "total_life_cycle_cost": f"The present value of {paid}.",
        "required_revenue": "The level yearly income that would just cover that.",
        "project_npv": "The NPV if there were no loan, at the same rate.",
        "project_irr": "The return after tax if there were no loan.",
        "annual_saving": "Sales less upkeep in year 1.",
        "lcoe": "The fixed price that covers the costs, before tax, loans and support.",
        "real_lcoe": "The same at today's prices, if it rises with inflation.",
        "break_even_price": f"The first year's price that earns the owners just {rate}.",
        "min_dscr": "In some year, earnings do not cover the loan."
        if cover is not None and cover < 1
        else "Earnings over debt service, in the tightest year.",
        "capacity_factor": "Mean power over rated power, in year 1.",
    }
    absent = {
        "mirr": "It needs both an outflow and an inflow.",
        "benefit_cost_ratio": "There are no costs.",
        "profitability_index": "Nothing is invested in year 0.",
        "payback": "The running total ends below zero.",
        "discounted_payback": f"It does not earn {rate} within its life.",
        "project_irr": "Without a loan, no rate makes the NPV zero.",
        "min_dscr": "There is no loan.",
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
