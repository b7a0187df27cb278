"""The indicators as spreadsheet formulas, in the notation of _statement.py."""


def _pv(line: str) -> str:
    return f"({{{line}:first}}+NPV(discount_rate,{{{line}:later}}))"


def _irr(line: str) -> str:
    """A spreadsheet's IRR finds the root nearest its start, so start where ours would be.

    That is the highest rate on the Profile sheet after which the NPV falls through zero.
    """
    falls = f"(npv_of_{line}>0)*(next_npv_of_{line}<=0)"
    start = f"SUMPRODUCT(MAX({falls}*(profile_rates+1)))-1"
    guess = f"IF({start}>-1,{start}+0.005,GUESS)"
    return f'IFERROR(IRR({{{line}:all}},{guess}),"none")'


def _payback(total: str, flow: str) -> str:
    """The last year that ends in debt, plus the part of the next that clears it."""
    last = f"SUMPRODUCT(MAX(({{{total}:all}}<-1E-9)*({{year:all}}+1)))"
    part = f"INDEX({{{total}:all}},{last})/INDEX({{{flow}:all}},{last}+1)"
    return f'IF({{{total}:last}}<-1E-9,"never",IF({last}=0,0,{last}-1-{part}))'


_LIFE = "SUM({running:all})"
_GAINS, _LOSSES = (f"SUMPRODUCT(({{discounted:all}}{side}0)*{{discounted:all}})" for side in "><")
_COSTS = f"(investment+{_pv('om')}+{_pv('replacements')}-{_pv('end_of_life')})"

#: Each indicator's formula and meaning. The break-even price needs a search, so it has none.
INDICATORS = {
    "npv": (_pv("flow"), "The gain in today's money. Year 0 is not discounted."),
    "irr": (
        _irr("flow"),
        "If the flows change sign more than once there may be others: use the NPV.",
    ),
    "mirr": (
        f'IF({_GAINS}*{_LOSSES}=0,"none",(1+discount_rate)*(-{_GAINS}/{_LOSSES})^(1/{_LIFE})-1)',
        "The return if earnings are reinvested at the discount rate.",
    ),
    "benefit_cost_ratio": (
        f'IF({_pv("costs")}>0,{_pv("benefits")}/{_pv("costs")},"none")',
        "Present value received over present value paid.",
    ),
    "profitability_index": (
        f'IF({{flow:first}}<0,1-{_pv("flow")}/{{flow:first}},"none")',
        "Present value after year 0, over the investment.",
    ),
    "payback": (_payback("total", "flow"), "When the running total turns positive for good."),
    "discounted_payback": (
        _payback("discounted_total", "discounted"),
        "The same for the discounted total.",
    ),
    "equivalent_annuity": (
        f"-PMT(discount_rate,{_LIFE},{_pv('flow')})",
        "The NPV as a level yearly amount.",
    ),
    "total_life_cycle_cost": (_pv("costs"), "The present value of everything paid out."),
    "required_revenue": (
        f"-PMT(discount_rate,{_LIFE},{_pv('costs')})",
        "The level yearly income that would just cover that.",
    ),
    "project_npv": (_pv("project_flow"), "The NPV if there were no loan, at the same rate."),
    "project_irr": (
        _irr("project_flow"),
        "The return after tax if there were no loan.",
    ),
    "annual_saving": ("{ebitda:second}", "Sales less upkeep in year 1."),
    "lcoe": (
        f"{_COSTS}/{_pv('energy_mwh')}",
        "The fixed price that covers the costs, before tax, loans and support.",
    ),
    "real_lcoe": (
        f"{_COSTS}/NPV((1+discount_rate)/(1+inflation)-1,{{energy_mwh:later}})",
        "The same at today's prices, if it rises with inflation.",
    ),
    "min_dscr": (
        'IF(COUNT({dscr:all})=0,"none",MIN({dscr:all}))',
        "EBITDA over debt service, in the tightest year.",
    ),
    "capacity_factor": (
        "annual_energy_mwh/(8760*capacity_mw)",
        "Mean power over rated power, in year 1.",
    ),
}
