"""The cells of the Inputs sheet, by the names that the formulas use."""

from typing import Any, NamedTuple

from windlab.appraisal import Appraisal
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project import Project
from windlab.project._assumptions import construction_shares

SPARE_YEARS = 10  # empty rows, so that a project's life can be lengthened in the workbook


class Entry(NamedTuple):
    label: str
    value: Any
    unit: str = ""
    style: str = "#,##0.00"
    allowed: dict | None = None  # the cell's data validation
    formula: str = ""


class Yearly(NamedTuple):
    """A column of inputs, which formulas read as typed_<its name>."""

    label: str
    values: Any  # the cells of other years stay empty
    first: int = 1  # the year of the first value
    style: str = "#,##0.00"


def is_scheduled(loan: Loan) -> bool:
    """Whether the loan is fixed, or would need a circular reference to be live."""
    return bool(loan.principal) or (loan.repayment, loan.sculpted_on) == ("sculpted", "cfads")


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

    def yearly(label: str, value: Any, unit: str, style: str = "#,##0") -> Entry:
        if isinstance(value, ByYear):  # its last value serves for any years that are added
            return Entry(f"{label}, in years not listed", value.values[-1], unit, style)
        return Entry(f"{label} in year 1", value, unit, style)

    discount = {"discount_rate": rate("Discount rate", appraisal.rate)}
    project = appraisal.project
    if project is None:
        return discount
    loan, longest = loan_of(project), project.years + SPARE_YEARS
    written_off = span(
        "Depreciation, unless shares are given", project.depreciation_years or project.years
    )
    if project.wacc is not None:
        discount["wacc"] = rate("WACC", project.wacc)
    scheduled = is_scheduled(loan)
    return discount | {
        "capacity_mw": Entry("Capacity", project.capacity_mw, "MW"),
        "annual_energy_mwh": yearly("Energy", project.annual_energy_mwh, "MWh"),
        "investment": Entry("Investment", project.investment, "{money}", "#,##0"),
        "price_per_mwh": yearly("Price", project.price_per_mwh, "{money}/MWh", "#,##0.00"),
        "om_per_year": yearly("O&M", project.om_per_year, "{money}"),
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
        "loan_share": rate("Share borrowed", loan.share, 0)._replace(
            unit="not used by a schedule"
            if scheduled
            else "as sized; not sized again"
            if project.sizing
            else ""
        ),
        "loan_rate": rate("Loan rate", loan.rate),
        "loan_years": span("Loan lasts", loan.years)._replace(
            formula="" if project.loan else "=years"
        ),
        "grace_years": span("Of which interest only", loan.grace_years, "=loan_years-1", 0),
        "repayment": choice(
            "Repayment",
            "schedule" if scheduled else loan.repayment,
            "level",
            "equal_principal",
            "sculpted",
            "schedule",
        )._replace(unit="fixed, as listed on the right" if scheduled else ""),
    }


def yearly_inputs_of(appraisal: Appraisal) -> dict[str, Yearly]:
    cash, project = appraisal.cash_flows, appraisal.project
    if project is None:
        return {
            "benefits": Yearly("Benefits ({money})", cash.benefits, 0),
            "costs": Yearly("Costs ({money})", cash.costs, 0),
        }

    def listed(value: Any) -> Any:
        return value.values if isinstance(value, ByYear) else ()

    statement, loan = project.statement().loc[1:], loan_of(project)
    why = "as sculpted on cash (live, it would be circular)"
    if loan.principal:
        why = "as sized by several tests" if project.sizing else "as signed"
    schedule = Yearly("Loan schedule: principal, if Repayment is schedule ({money})", ())
    if is_scheduled(loan):
        principal = statement["principal"].loc[: loan.years]
        schedule = Yearly(f"Loan schedule: principal, fixed {why} ({{money}})", principal)
    built = construction_shares(project)
    return {
        "construction": Yearly("Share built, up to year 0", built, cash.years[0], "0.00%"),
        "energy": Yearly("Energy, before degradation (MWh)", listed(project.annual_energy_mwh)),
        "price": Yearly("Price, before escalation ({money}/MWh)", listed(project.price_per_mwh)),
        "om": Yearly("O&M, before escalation ({money})", listed(project.om_per_year)),
        "replacements": Yearly("Replacements ({money})", statement["replacements"]),
        "depreciation": Yearly(
            "Share depreciated", project.depreciation_schedule or (), 1, "0.00%"
        ),
        "principal": schedule,
    }
