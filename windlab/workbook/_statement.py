"""The yearly statement as spreadsheet formulas, each beside Python's values for it.

In a formula, {name} is that line in the same year and {name-1} in the year before. {name:all} is
its whole column and {name:later} the column from year 1. A bare word is a cell of the inputs.
"""

from typing import Any, NamedTuple

import numpy as np

from windlab._types import Array
from windlab.appraisal import Appraisal
from windlab.finance.discounting import discounted_flows
from windlab.project import Project
from windlab.workbook._inputs import SPARE_YEARS, loan_of

_MONEY, _SMALL_MONEY = "#,##0;-#,##0;-", "#,##0.00;-#,##0.00;-"


class Line(NamedTuple):
    label: str
    formula: str
    values: Array
    style: str = _MONEY
    typed: Array | None = None  # yearly inputs, which the formula reads as typed_<its name>
    typed_as: str = ""
    typed_style: str = ""


def lines_of(appraisal: Appraisal) -> dict[str, Line]:
    """The statement's columns, in order."""
    cash, project = appraisal.cash_flows, appraisal.project
    spare = SPARE_YEARS if project else 0
    benefits, costs = np.pad(cash.benefits, (0, spare)), np.pad(cash.costs, (0, spare))
    flows, year = benefits - costs, np.arange(len(benefits))
    lines = {"year": Line("Year", "", year, "0")}
    style = _MONEY if np.abs(flows).max() > 10_000 else _SMALL_MONEY
    if project:
        lines |= _project_lines(project, year)
        paid = "{own_money}+{om}+{replacements}-{end_of_life}+{interest}+{principal}+{tax}"
        lines["benefits"] = Line(
            "Owners receive ({money})", "{revenue}+{production_credit}", benefits
        )
        lines["costs"] = Line("Owners pay ({money})", paid, costs)
    else:
        lines["running"] = Line("In operation", "IF({year}>0,1,0)", 1 * (year > 0), "0")
        for name, values in [("benefits", benefits), ("costs", costs)]:
            label = f"{name.capitalize()} ({{money}})"
            lines[name] = Line(label, f"INDEX(typed_{name},{{year}}+1)", values, style, values)
    present = discounted_flows(appraisal.rate, flows)
    return lines | {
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

    def money(
        name: str, label: str, formula: str, values: Array | None = None, **more: Any
    ) -> dict[str, Line]:
        return {
            name: Line(
                f"{label} ({{money}})", formula, python[name] if values is None else values, **more
            )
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
    payment = (
        "loan_share*investment*{weight}/NPV(loan_rate,{weight:later})/(1+loan_rate)^grace_years"
    )
    equal_part = "loan_share*investment/(loan_years-grace_years)"
    straight = "IF({year}<=depreciation_years,1/depreciation_years,0)"
    share = f"IF(SUM(typed_depreciation)>0,INDEX(typed_depreciation,{{year}}+1),{straight})"
    return {
        "running": Line(
            "In operation",
            "IF(AND({year}>0,{year}<=years),1,0)",
            1 * ((year > 0) & (year <= project.years)),
            "0",
        ),
        "energy_mwh": Line(
            "Energy (MWh)",
            "{running}*annual_energy_mwh*(1-degradation)^({year}-1)",
            python["energy_mwh"],
        ),
        **money("revenue", "Revenue", "{energy_mwh}*price_per_mwh*(1+price_escalation)^({year}-1)"),
        **money("om", "O&M", "{running}*om_per_year*(1+om_escalation)^({year}-1)"),
        **money("ebitda", "EBITDA", "{revenue}-{om}"),
        **money(
            "replacements",
            "Replacements",
            "{running}*INDEX(typed_replacements,{year}+1)",
            typed=python["replacements"],
        ),
        **money(
            "end_of_life", "Salvage less removal", "IF({year}=years,salvage-decommissioning,0)"
        ),
        **money(
            "own_money",
            "Owners' investment",
            "IF({year}=0,investment*(1-subsidy_share-loan_share),0)",
            python["investment"] - python["subsidy"] - python["borrowed"],
        ),
        "weight": Line(
            "Weight of the loan payment",
            f'IF({in_repayment},IF(AND(repayment="sculpted",{any_earnings}),MAX({{ebitda}},0),1),0)',
            earned if loan.repayment == "sculpted" and earned.any() else 1.0 * repaying,
        ),
        **money("interest", "Interest", "IF({year}<=loan_years,loan_rate*{debt-1},0)"),
        **money(
            "principal",
            "Principal",
            f'IF({in_repayment},IF(repayment="equal_principal",{equal_part},{payment}-{{interest}}),0)',
        ),
        **money(
            "debt",
            "Debt at year end",
            "IF({year}>=loan_years,0,IF({year}=0,loan_share*investment,{debt-1}-{principal}))",
            (python["borrowed"] - python["principal"]).cumsum() * (year < loan.years),
        ),
        "dscr": Line(
            "DSCR",
            'IF({interest}+{principal}>investment*1E-12,{ebitda}/({interest}+{principal}),"")',
            np.array(
                [
                    ebitda / due if due > 1e-12 * python["investment"].sum() else ""
                    for ebitda, due in zip(python["ebitda"].tolist(), service.tolist(), strict=True)
                ],
                dtype=object,
            ),
            "0.00",
        ),
        **money(
            "depreciation",
            "Depreciation",
            f"{{running}}*investment*(1-subsidy_share)*{share}",
            typed=padded([0, *np.asarray(project.depreciation_schedule or ())]),
            typed_as="Share depreciated",
            typed_style="0.00%",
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
            "unlevered_taxable_profit",
            "Taxable profit if no loan",
            "{taxable_profit}+{interest}",
            unlevered["taxable_profit"],
        ),
        **taxes("unlevered_", " if no loan", unlevered),
        **money(
            "project_flow",
            "Cash flow if no loan",
            "IF({year}=0,-investment*(1-subsidy_share),{ebitda}-{replacements}+{end_of_life}-{unlevered_tax}+{production_credit})",
            unlevered["equity_flow"],
        ),
    }
