"""What a project assumes, and the checks that make those assumptions safe to compute with."""

import dataclasses
from collections.abc import Mapping
from typing import Any, Self, TypeVar

import numpy as np

from windlab import _checks as check
from windlab._types import ArrayLike
from windlab.finance._core import LOSS_RULES
from windlab.finance.loans import Loan

_MAX_YEARS = 200

# The fields that may be arrays of scenarios, each with its check.
SCENARIO_FIELDS = {
    "capacity_mw": check.positive,
    "annual_energy_mwh": check.positive,
    "investment": check.positive,
    "price_per_mwh": check.not_negative,
    "om_per_year": check.not_negative,
    "discount_rate": check.yearly_rate,
    "price_escalation": check.yearly_rate,
    "om_escalation": check.yearly_rate,
    "inflation": check.yearly_rate,
    "degradation": check.yearly_rate,
    "tax_rate": check.yearly_rate,
    "subsidy_share": check.share,
    "production_credit_per_mwh": check.not_negative,
    "salvage": check.not_negative,
    "decommissioning": check.not_negative,
}


@dataclasses.dataclass(frozen=True, kw_only=True)
class Assumptions:
    """The fields of a `Project`, which adds the results."""

    capacity_mw: ArrayLike  #: Rated power
    annual_energy_mwh: ArrayLike  #: Energy sold in year 1
    investment: ArrayLike  #: Paid at year 0, before any subsidy
    price_per_mwh: ArrayLike  #: Price in year 1
    om_per_year: ArrayLike  #: Operation and maintenance in year 1
    years: int  #: Life
    discount_rate: ArrayLike  #: The return that the owners require
    price_escalation: ArrayLike = 0  #: Yearly rise in the price, from year 2
    om_escalation: ArrayLike = 0  #: Yearly rise in upkeep, from year 2
    degradation: ArrayLike = 0  #: Yearly fall in energy, from year 2
    inflation: ArrayLike = 0  #: Used only for the real LCOE
    tax_rate: ArrayLike = 0  #: Tax on profit
    depreciation_years: int | None = None  #: Straight-line period; the whole life if not given
    #: Or the shares written off in years 1, 2, ...
    depreciation_schedule: ArrayLike | None = None
    tax_losses: str = "carry_forward"  #: Or "refund"
    subsidy_share: ArrayLike = 0  #: Share of the investment granted; that part is not depreciated
    production_credit_per_mwh: ArrayLike = 0  #: Paid in cash, untaxed and not escalated
    production_credit_years: int = 10  #: How long the credit is paid
    #: Costs by year, such as {10: 500_000}, each set against that year's tax
    replacements: Mapping[int, ArrayLike] = dataclasses.field(default_factory=dict)
    salvage: ArrayLike = 0  #: Received in the last year, and taxed
    decommissioning: ArrayLike = 0  #: Paid in the last year, and set against tax
    loan: Loan | None = None  #: Without one, the owners pay for everything
    name: str = ""  #: A title for reports
    currency: str = ""  #: A label for reports; the model does not use it

    def __post_init__(self) -> None:
        numbers = {name: rule(name, getattr(self, name)) for name, rule in SCENARIO_FIELDS.items()}
        check.store(self, **numbers, years=check.whole("years", self.years))
        check.require(
            self.years <= _MAX_YEARS,
            "years",
            self.years,
            f"be at most {_MAX_YEARS}",
            "It is the life, not a calendar year",
        )
        self._check_timing()
        batch_shape(self)
        check.one_of("tax_losses", self.tax_losses, LOSS_RULES)
        check.require(numbers["tax_rate"] >= 0, "tax_rate", self.tax_rate, "not be negative")
        plausible = (numbers["degradation"] >= 0) & (numbers["degradation"] < 0.2)
        check.require(
            plausible,
            "degradation",
            self.degradation,
            "be at least 0 and below 0.2",
            "Write 0.005 for 0.5% a year",
        )
        check.require(
            numbers["annual_energy_mwh"] <= numbers["capacity_mw"] * 8760,
            "annual_energy_mwh",
            self.annual_energy_mwh,
            "be at most capacity_mw x 8760 hours",
            "Is it in kWh, or is the capacity that of one turbine only?",
        )
        if self.loan:
            funded = self.loan.share + numbers["subsidy_share"]
            check.require(
                funded <= 1 + 1e-12,
                "loan share + subsidy_share",
                funded,
                "be at most 1",
                "Both are shares of the whole investment",
            )

    def _check_timing(self) -> None:
        """Everything must happen within the life."""

        def within_life(name: str, value: ArrayLike) -> int:
            year = check.whole(name, value)
            rule = f"be at most the project's {self.years} years"
            check.require(year <= self.years, name, year, rule, "Shorten it, or raise years")
            return year

        if not isinstance(self.loan, Loan | None):
            raise ValueError(f"loan must be a Loan or None; got {self.loan!r}")
        if self.loan:
            within_life("loan years", self.loan.years)
        if self.depreciation_years is not None:
            if self.depreciation_schedule is not None:
                raise ValueError("give depreciation_years or depreciation_schedule, not both")
            check.store(
                self, depreciation_years=within_life("depreciation_years", self.depreciation_years)
            )
        if self.depreciation_schedule is not None:
            shares = check.schedule("depreciation_schedule", self.depreciation_schedule)
            if shares.ndim > 1:
                raise ValueError("depreciation_schedule must be one list of shares")
            within_life("the length of depreciation_schedule", len(shares))
            check.store(self, depreciation_schedule=tuple(shares.tolist()))
        if not isinstance(self.replacements, Mapping):
            raise ValueError(f"replacements must map years to costs; got {self.replacements!r}")
        replacements = {
            within_life("a year in replacements", year): check.frozen(
                check.not_negative("replacements", cost)
            )
            for year, cost in self.replacements.items()
        }
        credit_years = check.whole("production_credit_years", self.production_credit_years, least=0)
        check.store(
            self,
            replacements=check.FrozenMapping(replacements),
            production_credit_years=credit_years,
        )

    def replace(self, **changes: Any) -> Self:
        """A copy with other values for some fields."""
        for name in changes:
            check.one_of("field", name, (field.name for field in dataclasses.fields(self)))
        return dataclasses.replace(self, **changes)


def batch_shape(project: Assumptions) -> tuple[int, ...]:
    """The shape of the batch of scenarios, which is () for a single one."""
    values = {name: getattr(project, name) for name in SCENARIO_FIELDS}
    values |= {f"replacements[{year}]": cost for year, cost in project.replacements.items()}
    if project.loan:
        values |= {"loan share": project.loan.share, "loan rate": project.loan.rate}
    return check.batch_shape(**{name: np.shape(value) for name, value in values.items()})


Checked = TypeVar("Checked", bound="Assumptions | Loan")


def altered(original: Checked, **changes: Any) -> Checked:
    """A copy of a project or a loan, with values that are known to be sound and need no check."""
    changed = object.__new__(type(original))
    vars(changed).update({name: getattr(original, name) for name in original.__dataclass_fields__})
    vars(changed).update(changes)
    return changed
