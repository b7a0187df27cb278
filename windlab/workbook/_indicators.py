"""The indicators as spreadsheet formulas, in the notation of _statement.py."""


def _pv(line: str, rate: str = "discount_rate") -> str:
    return f"SUMPRODUCT({{{line}:all}}/(1+{rate})^{{year:all}})"


def _lcoe(rate: str, *, real: bool = False) -> str:
    paid = (_pv(line, rate) for line in ("built", "om", "replacements", "end_of_life"))
    costs = "(investment*{}+{}+{}-{})".format(*paid)
    return f"{costs}/{_pv('energy_mwh', f'({rate}-inflation)/(1+inflation)' if real else rate)}"


def irr_formula(line: str, per_year: float | None = 1) -> str:
    """A spreadsheet's IRR finds the root nearest its start, so start where ours would be.

    That is the highest rate on the Profile sheet after which the NPV falls through zero.
    ``per_year`` is the number of rows in a year, or None if the rows are unevenly spaced.
    """
    falls = f"(npv_of_{line}>0)*(next_npv_of_{line}<=0)"
    start = f"SUMPRODUCT(MAX({falls}*(profile_rates+1)))-1"
    guess = f"IF({start}>-1,{start}+0.005,GUESS)"
    flows = f"{{scaled_{line}:all}}"
    if per_year is None:
        return f'IFERROR(XIRR({flows},{{day:all}},{guess}),"none")'
    if per_year == 1:
        return f'IFERROR(IRR({flows},{guess}),"none")'
    return f'IFERROR((1+IRR({flows},(1+{guess})^(1/{per_year:.12g})-1))^{per_year:.12g}-1,"none")'


def _payback(total: str, flow: str) -> str:
    """The last row that ends in debt, plus the part of the next that clears it."""
    last = f"SUMPRODUCT(MAX(({{{total}:all}}<-1E-9)*(ROW({{year:all}})-ROW({{year:first}})+1)))"
    part = f"INDEX({{{total}:all}},{last})/INDEX({{{flow}:all}},{last}+1)"
    start, end = f"INDEX({{year:all}},{last})", f"INDEX({{year:all}},{last}+1)"
    crossing = f"MAX(0,{start}-({end}-{start})*{part})"
    return f'IF({{{total}:last}}<-1E-9,"never",IF({last}=0,0,{crossing}))'


_LIFE = "SUM({running:all})"
_GAINS, _LOSSES = (f"SUMPRODUCT(({{discounted:all}}{side}0)*{{discounted:all}})" for side in "><")
_INVESTED = "-SUMPRODUCT(({year:all}<=0)*{discounted:all})"
# From the first flow to the last year of the life, or of any flow after it.
_SPAN = "(SUMPRODUCT(MAX(({running:all}+({flow:all}<>0)>0)*{year:all}))-{year:first})"

#: Each indicator's formula and meaning. The prices that need a search have none.
INDICATORS = {
    "npv": (_pv("flow"), "The gain in today's money. Year 0 is not discounted."),
    "irr": (
        irr_formula("flow"),
        "If the flows change sign more than once there may be others: use the NPV.",
    ),
    "mirr": (
        f'IF({_GAINS}*{_LOSSES}=0,"none",(1+discount_rate)*(-{_GAINS}/{_LOSSES})^(1/{_SPAN})-1)',
        "The return if earnings are reinvested at the discount rate.",
    ),
    "benefit_cost_ratio": (
        f'IF({_pv("costs")}>0,{_pv("benefits")}/{_pv("costs")},"none")',
        "Present value received over present value paid.",
    ),
    "profitability_index": (
        f'IF({_INVESTED}>0,1+{_pv("flow")}/{_INVESTED},"none")',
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
    "project_npv": (_pv("project_flow"), "The NPV if there were no loan, at the owners' rate."),
    "project_npv_at_wacc": (
        _pv("project_flow", "wacc"),
        "The same at the WACC, the rate that suits it.",
    ),
    "project_irr": (
        irr_formula("project_flow"),
        "The return after tax if there were no loan.",
    ),
    "annual_saving": ("INDEX({ebitda:later},1)", "Sales less upkeep in year 1."),
    "lcoe": (
        _lcoe("discount_rate"),
        "The fixed price that covers the costs at the owners' rate, before tax and loans.",
    ),
    "real_lcoe": (
        _lcoe("discount_rate", real=True),
        "The same at today's prices, if it rises with inflation.",
    ),
    "lcoe_at_wacc": (_lcoe("wacc"), "The fixed price that covers the costs at the WACC."),
    "real_lcoe_at_wacc": (_lcoe("wacc", real=True), "The same at today's prices."),
    "min_dscr": (
        'IF(COUNT({dscr:all})=0,"none",MIN({dscr:all}))',
        "EBITDA over debt service, in the tightest year.",
    ),
    "min_cash_dscr": (
        'IF(COUNT({cash_dscr:all})=0,"none",MIN({cash_dscr:all}))',
        "The same for the cash left after tax and replacements.",
    ),
    "llcr": (
        'IF(SUM({principal:all})>0,NPV(loan_rate,{cfads:later})/SUM({principal:all}),"none")',
        "The value of that cash in the loan's years, over the debt.",
    ),
    "capacity_factor": (
        "INDEX({energy_mwh:later},1)/(8760*capacity_mw)",
        "Mean power over rated power, in year 1.",
    ),
}
