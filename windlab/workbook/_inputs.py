"""The cells of the Inputs sheet, by the names that the formulas use."""

from typing import Any, NamedTuple

from windlab.appraisal import Appraisal
from windlab.finance.loans import Loan
from windlab.project import Project

SPARE_YEARS = 10  # empty rows, so that a project's life can be lengthened in the workbook


class Entry(NamedTuple):
    label: str
    value: Any
    unit: str = ""
    style: str = "#,##0.00"
    allowed: dict | None = None  # the cell's data validation
    formula: str = ""


def loan_of(project: Project) -> Loan:
    """A loan of nothing stands in for none, so that one can be added in the workbook."""
    return project.loan or Loan(0, 0, project.years)


def inputs_of(appraisal: Appraisal) -> dict[str, Entry]:
    def rate(label: str, value: Any, least: float = -0.99) -> Entry:
        allowed = {"validate": "decimal", "criteria": "between", "minimum": least, "maximum": 1}
        return Entry(label, value, "", "0.00%", allowed)

    def span(label: str, value: int, most: Any = "=years", least: int = 1) -> Entry:
        allowed = {"validate": "integer", "criteria": "between", "minimum": least, "maximum": most}
        return Entry(label, value, "years", "0", allowed)

    def choice(label: str, value: str, *options: str) -> Entry:
        return Entry(label, value, allowed={"validate": "list", "source": list(options)})

    discount = {"discount_rate": rate("Discount rate", appraisal.rate)}
    project = appraisal.project
    if project is None:
        return discount
    loan, longest = loan_of(project), project.years + SPARE_YEARS
    written_off = span(
        "Depreciation, unless shares are given", project.depreciation_years or project.years
    )
    return discount | {
        "capacity_mw": Entry("Capacity", project.capacity_mw, "MW"),
        "annual_energy_mwh": Entry("Energy in year 1", project.annual_energy_mwh, "MWh", "#,##0"),
        "investment": Entry("Investment", project.investment, "{money}", "#,##0"),
        "price_per_mwh": Entry("Price in year 1", project.price_per_mwh, "{money}/MWh"),
        "om_per_year": Entry("O&M in year 1", project.om_per_year, "{money}", "#,##0"),
        "years": span("Life", project.years, longest)._replace(unit=f"years, at most {longest}"),
        "price_escalation": rate("Price escalation", project.price_escalation),
        "om_escalation": rate("O&M escalation", project.om_escalation),
        "degradation": rate("Degradation", project.degradation, 0),
        "inflation": rate("Inflation, for the real LCOE", project.inflation),
        "tax_rate": rate("Tax rate", project.tax_rate, 0),
        "tax_losses": choice("Tax losses", project.tax_losses, "carry_forward", "refund"),
        "depreciation_years": written_off._replace(
            formula="" if project.depreciation_years else "=years"
        ),
        "subsidy_share": rate("Subsidy", project.subsidy_share, 0),
        "production_credit_per_mwh": Entry(
            "Production credit", project.production_credit_per_mwh, "{money}/MWh"
        ),
        "production_credit_years": span(
            "Production credit lasts", project.production_credit_years, 1000, 0
        ),
        "salvage": Entry("Salvage", project.salvage, "{money}", "#,##0"),
        "decommissioning": Entry("Decommissioning", project.decommissioning, "{money}", "#,##0"),
        "loan_share": rate("Share borrowed", loan.share, 0),
        "loan_rate": rate("Loan rate", loan.rate),
        "loan_years": span("Loan lasts", loan.years)._replace(
            formula="" if project.loan else "=years"
        ),
        "grace_years": span("Of which interest only", loan.grace_years, "=loan_years-1", 0),
        "repayment": choice("Repayment", loan.repayment, "level", "equal_principal", "sculpted"),
    }
