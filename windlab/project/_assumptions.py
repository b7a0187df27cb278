"""What a project assumes."""

import dataclasses
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance._by_year import ByYear, over_years
from windlab.finance.loans import Loan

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
YEARLY_FIELDS = ("price_per_mwh", "annual_energy_mwh", "om_per_year")  # these may be a ByYear


class Sizing(NamedTuple):
    """The tests that a loan was sized by."""

    #: Each test's target, and the fields that it changes. The first changes none
    tests: tuple[tuple[Numbers, Mapping[str, Any]], ...]
    on: str
    max_share: Numbers


@dataclasses.dataclass(frozen=True, kw_only=True)
class Assumptions:
    """The fields of a `Project`, which adds their checks and the results."""

    capacity_mw: ArrayLike  #: Rated power
    annual_energy_mwh: ArrayLike | ByYear  #: Energy sold in year 1, or a `ByYear`
    investment: ArrayLike  #: Before any subsidy, and without interest
    price_per_mwh: ArrayLike | ByYear  #: Price in year 1, or a `ByYear`
    om_per_year: ArrayLike | ByYear  #: Operation and maintenance in year 1, or a `ByYear`
    years: int  #: Life
    discount_rate: ArrayLike  #: The return that the owners require
    price_escalation: ArrayLike = 0  #: Yearly rise in the price, from year 2
    om_escalation: ArrayLike = 0  #: Yearly rise in upkeep, from year 2
    degradation: ArrayLike = 0  #: Yearly fall in energy, from year 2
    inflation: ArrayLike = 0  #: Used only for the real LCOE
    tax_rate: ArrayLike = 0  #: Tax on profit
    depreciation_years: int | None = None  #: Straight-line period; the whole life if not given
    #: Or the shares written off in years 1, 2, ..., which may outlast the life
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
    #: The shares of the investment paid in successive years, the last at year 0
    construction: ArrayLike | ByYear = (1.0,)
    wacc: ArrayLike | None = None  #: The rate for the project NPV and the LCOE
    contract_years: int | None = None  #: The years that `lowest_bid` is for; else the whole life
    #: Not for typing in: `sized_for_dscr` keeps its tests here, for `lowest_bid` to apply again
    sizing: Sizing | None = dataclasses.field(default=None, compare=False, repr=False)


def construction_shares(project: Assumptions) -> Array:
    shares = project.construction
    return shares.values if isinstance(shares, ByYear) else np.asarray(shares)


def timeline(project: Assumptions) -> Array:
    """The years of the statement: from the first payment to the last of the life or the tax."""
    written_off = np.flatnonzero(np.asarray(project.depreciation_schedule or ())) + 1
    last = written_off.max(initial=project.years)
    return np.arange(1 - construction_shares(project).shape[-1], last + 1)


def batch_shape(project: Assumptions) -> tuple[int, ...]:
    """The shape of the batch of scenarios, which is () for a single one."""
    values = {name: getattr(project, name) for name in [*SCENARIO_FIELDS, "wacc"]}
    values |= {f"replacements[{year}]": cost for year, cost in project.replacements.items()}
    values["construction"] = construction_shares(project)[..., 0]
    if loan := project.loan:
        values |= {"loan share": loan.share, "loan rate": loan.rate}
        values["loan principal"] = loan.principal
    batches = {name: each for name, each in values.items() if isinstance(each, np.ndarray | ByYear)}
    return check.batch_shape(
        **{name: over_years(each).shape[:-1] for name, each in batches.items()}
    )


Checked = TypeVar("Checked", bound=Assumptions | Loan)


def altered(original: Checked, **changes: Any) -> Checked:
    """A copy of a project or a loan, with values that are known to be sound and need no check."""
    changed = object.__new__(type(original))
    vars(changed).update({name: getattr(original, name) for name in original.__dataclass_fields__})
    vars(changed).update(changes)
    return changed
