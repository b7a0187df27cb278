"""One wind project: assumptions in, a yearly statement and indicators out."""

import dataclasses
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from windlab import _checks as check
from windlab._checks import Array, ArrayLike, Numbers
from windlab._slices import in_slices
from windlab._statement import statement_lines
from windlab.finance.discounting import npv, real_rate
from windlab.finance.loans import Loan
from windlab.finance.returns import irr
from windlab.finance.tax import _LOSS_RULES

if TYPE_CHECKING:
    import pandas as pd

_MAX_YEARS = 200

# The fields that may be arrays of scenarios, each with its check.
_SCENARIO_FIELDS = {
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
class Project:
    """A wind project that invests at year 0 and runs in years 1 to ``years``.

    Money, energy and rate fields may be arrays of scenarios. Amounts are those of the year in
    which they fall, so with escalation the discount rate must be nominal.

    >>> park = Project(capacity_mw=10, annual_energy_mwh=25_000, investment=12e6, price_per_mwh=75,
    ...                om_per_year=180_000, years=20, discount_rate=0.07)
    >>> round(park.npv()), round(park.irr(), 4), round(park.lcoe(), 2)
    (5956854, 0.1287, 52.51)
    """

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
    depreciation_schedule: ArrayLike = None  #: Or the shares written off in years 1, 2, ...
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
        numbers = {name: rule(name, getattr(self, name)) for name, rule in _SCENARIO_FIELDS.items()}
        check.store(self, **numbers, years=check.whole("years", self.years))
        check.require(
            self.years <= _MAX_YEARS,
            "years",
            self.years,
            f"be at most {_MAX_YEARS}",
            "It is the life, not a calendar year",
        )
        self._check_timing()
        self._batch_shape()
        check.one_of("tax_losses", self.tax_losses, _LOSS_RULES)
        check.not_negative("tax_rate", self.tax_rate)
        plausible = (self.degradation >= 0) & (self.degradation < 0.2)
        check.require(
            plausible,
            "degradation",
            self.degradation,
            "be at least 0 and below 0.2",
            "Write 0.005 for 0.5% a year",
        )
        check.require(
            self.annual_energy_mwh <= self.capacity_mw * 8760,
            "annual_energy_mwh",
            self.annual_energy_mwh,
            "be at most capacity_mw x 8760 hours",
            "Is it in kWh, or is the capacity that of one turbine only?",
        )
        if self.loan:
            funded = self.loan.share + self.subsidy_share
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

    def _batch_shape(self) -> tuple[int, ...]:
        values = {name: getattr(self, name) for name in _SCENARIO_FIELDS}
        values |= {f"replacements[{year}]": cost for year, cost in self.replacements.items()}
        if self.loan:
            values |= {"loan share": self.loan.share, "loan rate": self.loan.rate}
        return check.batch_shape(**{name: np.shape(value) for name, value in values.items()})

    def replace(self, **changes: Any) -> "Project":
        """A copy with other values for some fields."""
        for name in changes:
            check.one_of("field", name, (field.name for field in dataclasses.fields(self)))
        return dataclasses.replace(self, **changes)

    def _lines(self, price: ArrayLike = None) -> dict[str, Array]:
        return statement_lines(self, self.price_per_mwh if price is None else price)

    def statement(self) -> "pd.DataFrame":
        """A row for each year and a column for each line, from energy down to the equity flow.

        Costs and payments are positive. A negative tax is a refund.
        """
        import pandas as pd

        if self._batch_shape():
            raise ValueError("a statement shows one scenario, but this project holds several")
        return pd.DataFrame(self._lines()).rename_axis("year")

    def equity_flows(self) -> Array:
        """What the owners pay and receive in each year from year 0, after tax and debt [money]."""
        return self._equity_flows.copy()

    @cached_property
    def _equity_flows(self) -> Array:
        shape = self._batch_shape()
        flows = np.empty((*shape, self.years + 1))
        for rows, part in in_slices(self, shape):
            flows[rows] = part._lines()["equity_flow"]
        return flows

    def project_flows(self) -> Array:
        """The flows after tax if there were no loan [money]."""
        return self.replace(loan=None).equity_flows()

    def npv(self) -> Numbers:
        """NPV of the equity flows at the discount rate [money]."""
        return npv(self.discount_rate, self._equity_flows)

    def irr(self) -> Numbers:
        """IRR of the equity flows [fraction]."""
        return irr(self._equity_flows)

    def project_npv(self, rate: ArrayLike = None) -> Numbers:
        """NPV of the project flows, at ``rate`` (such as the WACC) or the discount rate [money]."""
        return npv(self.discount_rate if rate is None else rate, self.project_flows())

    def project_irr(self) -> Numbers:
        """IRR of the project flows [fraction]."""
        return irr(self.project_flows())

    def dscr(self) -> Array:
        """Debt service cover ratio, EBITDA over interest and principal, in the loan's years.

        It is empty without a loan, and ``inf`` in a year with nothing to pay.
        """
        lines, years = self._lines(), self.loan.years if self.loan else 0
        service = (lines["interest"] + lines["principal"])[..., 1 : years + 1]
        cover = np.full((*self._batch_shape(), years), np.inf)
        due = service > 1e-12 * check.column(self.investment)
        return np.divide(lines["ebitda"][..., 1 : years + 1], service, out=cover, where=due)

    def lcoe(self, *, real: bool = False) -> Numbers:
        """Levelised cost before tax, loans, subsidies and credits [money/MWh].

        The nominal LCOE is a price that stays fixed. The real one is in year 0's money, and rises
        with ``inflation``. For a price that counts everything, see `price_for_return`.
        """
        lines = self._lines()
        costs = lines["investment"] + lines["om"] + lines["replacements"] - lines["end_of_life"]
        energy_rate = real_rate(self.discount_rate, self.inflation) if real else self.discount_rate
        return npv(self.discount_rate, costs) / npv(energy_rate, lines["energy_mwh"])

    def price_for_return(self, target: ArrayLike = None) -> Numbers:
        """The year-1 price that earns the owners ``target``, or the discount rate [money/MWh]."""
        rate = self.discount_rate if target is None else check.yearly_rate("target", target)

        def enough(price: Array) -> Array:
            return np.asarray(npv(rate, self._lines(price)["equity_flow"]) >= 0)

        # NPV rises with the price: widen a bracket until it holds the answer, then halve it.
        high = 1 + np.abs(self.lcoe())
        while not (bracketed := enough(high) & ~enough(-high)).all():
            high = np.where(bracketed, high, 4 * high)
        low = -high
        for _ in range(56):
            middle = (low + high) / 2
            above = enough(middle)
            low, high = np.where(above, low, middle), np.where(above, middle, high)
        return check.plain(high)

    def sized_for_dscr(self, target: ArrayLike) -> "Project":
        """A copy with the largest loan, on the same terms, whose DSCR never falls below target."""
        if not self.loan:
            raise ValueError("to size a loan, give the project a Loan with its rate and years")
        whole = self.replace(subsidy_share=0, loan=dataclasses.replace(self.loan, share=1))
        share = whole.dscr().min(axis=-1) / check.positive("target", target)
        share = np.clip(share, 0, 1 - self.subsidy_share)
        return self.replace(loan=dataclasses.replace(self.loan, share=share))
