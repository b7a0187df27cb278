"""The yearly statement as spreadsheet formulas, each beside Python's values for it.

In a formula, {name} is that line in the same year and {name-1} in the year before. {name:all} is
its whole column, {name:later} the column from year 1, and {name:first} its top cell.
A bare word is a cell of the inputs.
"""

from typing import Any, NamedTuple

import numpy as np

from windlab._types import Array
from windlab.appraisal import Appraisal
from windlab.finance._core import discounted_flows
from windlab.project import Project
from windlab.project._statement import operating_lines
from windlab.workbook._inputs import SPARE_YEARS, is_scheduled, loan_of

_MONEY, _SMALL_MONEY = "#,##0;-#,##0;-", "#,##0.00;-#,##0.00;-"


class Line(NamedTuple):
    label: str
    formula: str
    values: Array
    style: str = _MONEY


def _typed(name: str) -> str:
    return f"INDEX(typed_{name},ROW()-ROW({{year:first}})+1)"


def _listed_or(name: str, otherwise: str) -> str:
    return f"IF(ISNUMBER({_typed(name)}),{_typed(name)},{otherwise})"


def lines_of(appraisal: Appraisal) -> dict[str, Line]:
    """The statement's columns, in order."""
    cash, project = appraisal.cash_flows, appraisal.project
    spare = SPARE_YEARS if project else 0
    benefits, costs = np.pad(cash.benefits, (0, spare)), np.pad(cash.costs, (0, spare))
    flows, year = benefits - costs, np.append(cash.years, cash.years[-1] + 1 + np.arange(spare))
    yearly = (np.diff(year) == 1).all()
    lines = {"year": Line("Year", "", year, "0" if yearly else "0.000")}
    style = _MONEY if np.abs(flows).max() > 10_000 else _SMALL_MONEY
    if project:
        lines |= _project_lines(project, year)
        paid = "{own_money}+{om}+{replacements}-{end_of_life}+{interest}+{principal}+{tax}"
        lines["benefits"] = Line(
            "Owners receive ({money})", "{revenue}+{production_credit}", benefits
        )
        lines["costs"] = Line("Owners pay ({money})", paid, costs)
    else:
        lengths = np.diff(year, prepend=0) * (year > 0)
        lines["running"] = Line(
            "Years in operation", "IF({year}>0,{year}-{year-1},0)", lengths, lines["year"].style
        )
        for name, values in [("benefits", benefits), ("costs", costs)]:
            label = f"{name.capitalize()} ({{money}})"
            lines[name] = Line(label, _typed(name), values, style)
    present = discounted_flows(np.asarray(appraisal.rate), flows, year)
    lines |= {
        "flow": Line("Net cash flow ({money})", "{benefits}-{costs}", flows, style),
        "total": Line("Running total ({money})", "{total-1}+{flow}", flows.cumsum(), style),
        "discounted": Line(
            "Discounted flow ({money})", "{flow}/(1+discount_rate)^{year}", present, style
        ),
        "discounted_total": Line(
            "Discounted total ({money})",
            "{discounted_total-1}+{discounted}",
            present.cumsum(),
            style,
        ),
    }
    # Excel is reported to find no IRR for very large amounts.
    for name in [name for name in ("flow", "project_flow") if name in lines]:
        largest = f"MAX(MAX({{{name}:all}}),-MIN({{{name}:all}}),1E-300)"
        scaled = lines[name].values / (np.abs(lines[name].values).max() or 1)
        label = f"{lines[name].label.partition(' (')[0]}, scaled for the IRR"
        lines[f"scaled_{name}"] = Line(label, f"{{{name}}}/{largest}", scaled, "0.000")
    if not np.allclose(np.diff(year), year[1] - year[0], rtol=1e-9):
        days = 36_526 + np.round(365 * year)  # any start will do
        lines["day"] = Line("Day, for the IRR", "36526+ROUND(365*{year},0)", days, "0")
    return lines


def _project_lines(project: Project, year: Array) -> dict[str, Line]:
    def padded(values: Any) -> Array:
        return np.pad(np.asarray(values, dtype=float), (0, len(year) - len(values)))

    python = {name: padded(values) for name, values in project.statement().items()}
    unlevered = {
        name: padded(values) for name, values in project.replace(loan=None).statement().items()
    }
    loan, carries = loan_of(project), project.tax_losses == "carry_forward"
    repaying = (year > loan.grace_years) & (year <= loan.years)
    earned = np.maximum(python["ebitda"], 0) * repaying
    service = python["interest"] + python["principal"]
    cash = (python["equity_flow"] + service) * ((year > 0) & (year <= loan.years))
    added_interest = python.get("construction_interest", 0.0 * year)
    sculpted = loan.repayment == "sculpted" and not is_scheduled(loan)

    def cover(name: str, label: str, line: str, earnings: Array) -> dict[str, Line]:
        due = service > 1e-12 * python["investment"].sum()
        ratios = (earnings / np.where(due, service, 1)).astype(object)
        ratios[~due] = ""
        paid = "{interest}+{principal}"
        formula = f'IF({paid}>investment*1E-12,{{{line}}}/({paid}),"")'
        return {name: Line(label, formula, ratios, "0.00")}

    def money(name: str, label: str, formula: str, values: Array | None = None) -> dict[str, Line]:
        return {
            name: Line(f"{label} ({{money}})", formula, python[name] if values is None else values)
        }

    def taxes(prefix: str, label: str, lines: dict[str, Array]) -> dict[str, Line]:
        profit, carried = f"{{{prefix}taxable_profit}}", f"{{{prefix}carried-1}}"
        to_date = lines["taxable_profit"].cumsum()
        losses = carries * (np.maximum.accumulate(to_date) - to_date)
        return money(
            f"{prefix}carried",
            f"Losses carried{label}",
            f'IF(tax_losses="refund",0,MAX({carried}-{profit},0))',
            losses,
        ) | money(
            f"{prefix}tax",
            f"Tax{label}",
            f'tax_rate*IF(tax_losses="refund",{profit},MAX({profit}-{carried},0))',
            lines["tax"],
        )

    in_repayment = "AND({year}>grace_years,{year}<=loan_years)"
    any_earnings = (
        'COUNTIFS({year:all},">"&grace_years,{year:all},"<="&loan_years,{ebitda:all},">0")>0'
    )
    owed = "SUMPRODUCT({borrowed:all}/(1+loan_rate)^{year:all})"  # at year 0
    payment = f"{owed}*{{weight}}/NPV(loan_rate,{{weight:later}})/(1+loan_rate)^grace_years"
    equal_part = f"{owed}/(loan_years-grace_years)"
    repaid = f'IF(repayment="equal_principal",{equal_part},{payment}-{{interest}})'
    live = f"IF({in_repayment},{repaid},0)"
    scheduled = "SUM(typed_principal)/SUMPRODUCT({built:all}/(1+loan_rate)^{year:all})"
    straight = "IF({year}<=depreciation_years,{running}/depreciation_years,0)"
    share = f"IF(SUM(typed_depreciation)>0,{_typed('depreciation')},{straight})"
    price = _listed_or("price", "price_per_mwh")
    earned_cash = "{ebitda}-{replacements}+{end_of_life}+{production_credit}"
    return {
        "running": Line(
            "In operation",
            "IF(AND({year}>0,{year}<=years),1,0)",
            1 * ((year > 0) & (year <= project.years)),
            "0",
        ),
        "energy_mwh": Line(
            "Energy (MWh)",
            f"{{running}}*{_listed_or('energy', 'annual_energy_mwh')}*(1-degradation)^({{year}}-1)",
            python["energy_mwh"],
        ),
        **money(
            "revenue",
            "Revenue",
            f"{{energy_mwh}}*{price}*(1+price_escalation)^({{year}}-1)",
        ),
        **money(
            "om",
            "O&M",
            f"{{running}}*{_listed_or('om', 'om_per_year')}*(1+om_escalation)^({{year}}-1)",
        ),
        **money("ebitda", "EBITDA", "{revenue}-{om}"),
        **money("replacements", "Replacements", "{running}*" + _typed("replacements")),
        **money(
            "end_of_life", "Salvage less removal", "IF({year}=years,salvage-decommissioning,0)"
        ),
        "built": Line(
            "Share built",
            f"IF({{year}}<=0,1*{_typed('construction')},0)",
            python["investment"] / python["investment"].sum(),
            "0%;-0%;-",
        ),
        **money(
            "borrowed",
            "Borrowed",
            f'{{built}}*IF(repayment="schedule",{scheduled},loan_share*investment)',
        ),
        **money(
            "own_money",
            "Owners' investment",
            "{built}*investment*(1-subsidy_share)-{borrowed}",
            python["investment"] - python["subsidy"] - python["borrowed"],
        ),
        "weight": Line(
            "Weight of the loan payment",
            f'IF({in_repayment},IF(AND(repayment="sculpted",{any_earnings}),MAX({{ebitda}},0),1),0)',
            earned if sculpted and earned.any() else 1.0 * repaying,
        ),
        **money(
            "added_interest",
            "Interest added while building",
            "IF({year}<=0,loan_rate*{debt-1},0)",
            added_interest,
        ),
        **money("interest", "Interest", "IF({year}>0,loan_rate*{debt-1},0)"),
        **money(
            "principal",
            "Principal",
            f'IF(repayment="schedule",1*{_typed("principal")},{live})',
        ),
        **money(
            "debt",
            "Debt at year end",
            'IF(AND({year}>=loan_years,repayment<>"schedule"),0,'
            "{debt-1}+{borrowed}+{added_interest}-{principal})",
            (python["borrowed"] + added_interest - python["principal"]).cumsum()
            * (year < loan.years),
        ),
        **cover("dscr", "DSCR", "ebitda", python["ebitda"]),
        "written_off": Line(
            "Share depreciated",
            f"IF({{year}}>0,1*{share},0)",
            padded(operating_lines(project)["share_written_off"]),
            "0.00%;-0.00%;-",
        ),
        **money(
            "depreciation",
            "Depreciation",
            "{written_off}*(investment*(1-subsidy_share)+SUM({added_interest:all}))",
        ),
        **money(
            "taxable_profit",
            "Taxable profit",
            "{ebitda}-{replacements}+{end_of_life}-{interest}-{depreciation}",
        ),
        **taxes("", "", python),
        **money(
            "production_credit",
            "Production credit",
            "IF({year}<=production_credit_years,{energy_mwh}*production_credit_per_mwh,0)",
        ),
        **money(
            "cfads",
            "Cash for debt service",
            f"IF(AND({{year}}>0,{{year}}<=loan_years),{earned_cash}-{{tax}},0)",
            cash,
        ),
        **cover("cash_dscr", "Cash cover", "cfads", cash),
        **money(
            "unlevered_taxable_profit",
            "Taxable profit if no loan",
            "{taxable_profit}+{interest}+{written_off}*SUM({added_interest:all})",
            unlevered["taxable_profit"],
        ),
        **taxes("unlevered_", " if no loan", unlevered),
        **money(
            "project_flow",
            "Cash flow if no loan",
            earned_cash + "-{unlevered_tax}-{built}*investment*(1-subsidy_share)",
            unlevered["equity_flow"],
        ),
    }
