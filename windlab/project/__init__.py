"""One wind project: assumptions in, a yearly statement and indicators out."""

import dataclasses
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance import _core as core
from windlab.finance._by_year import ByYear
from windlab.finance._repayment import COVERS
from windlab.finance.returns import irr
from windlab.project import _debt, _prices
from windlab.project._assumptions import (
    SCENARIO_FIELDS,
    Assumptions,
    Sizing,
    altered,
    batch_shape,
    timeline,
)
from windlab.project._batches import equity_flows
from windlab.project._statement import COLUMNS, operating_lines, statement_lines, value_at_year_0
from windlab.project._validation import validate

if TYPE_CHECKING:
    import pandas as pd


@dataclasses.dataclass(frozen=True, kw_only=True)
class Project(Assumptions):
    """A wind project that is paid for by year 0 and runs in years 1 to ``years``.

    Money, energy and rate fields may be arrays of scenarios. Amounts are those of the year in
    which they fall, so with escalation the discount rate must be nominal. Every value is at year 0.

    >>> park = Project(capacity_mw=10, annual_energy_mwh=25_000, investment=12e6, price_per_mwh=75,
    ...                om_per_year=180_000, years=20, discount_rate=0.07)
    >>> round(park.npv()), round(park.irr(), 4), round(park.lcoe(), 2)
    (5956854, 0.1287, 52.51)
    """

    def __post_init__(self) -> None:
        validate(self)

    def replace(self, **changes: Any) -> "Project":
        """A copy with other values for some fields. To stress a loan, call `signed` first."""
        for name in changes:
            check.one_of("field", name, (field.name for field in dataclasses.fields(self)))
        if "loan" in changes:
            changes.setdefault("sizing", None)
        return dataclasses.replace(self, **changes)

    def statement(self) -> "pd.DataFrame":
        """A row for each year and a column for each line, from energy down to the equity flow.

        Costs and payments are positive. A negative tax is a refund. If building starts before
        year 0, so do the rows, and a column gives the ``construction_interest`` added to the debt.
        """
        import pandas as pd

        if batch_shape(self):
            raise ValueError(
                "a statement shows one scenario, but this project holds several. "
                "For a value that changes from year to year, use ByYear"
            )
        lines = statement_lines(self)
        table = pd.DataFrame({name: lines[name] for name in COLUMNS}).rename_axis("year")
        table.index += lines["year"][0]
        return table if lines["year"][0] else table.drop(columns="construction_interest")

    def equity_flows(self) -> Array:
        """What the owners pay and receive in each year of the `statement` [money]."""
        return self._equity_flows.copy()

    @cached_property
    def _equity_flows(self) -> Array:
        return equity_flows(self)

    def project_flows(self) -> Array:
        """The flows after tax if there were no loan [money]."""
        return equity_flows(altered(self, loan=None))

    def npv(self) -> Numbers:
        """NPV of the equity flows at the discount rate [money]."""
        rate = np.asarray(self.discount_rate)
        return check.plain(value_at_year_0(rate, self._equity_flows, timeline(self)))

    def irr(self) -> Numbers:
        """IRR of the equity flows [fraction]."""
        return irr(self._equity_flows)

    def project_npv(self, rate: ArrayLike | None = None) -> Numbers:
        """NPV of the project flows at ``rate``, else the WACC, else the discount rate [money]."""
        flows = self.project_flows()
        return check.plain(value_at_year_0(self._project_rate(rate), flows, timeline(self)))

    def project_irr(self) -> Numbers:
        """IRR of the project flows [fraction]."""
        return irr(self.project_flows())

    def lcoe(self, *, real: bool = False, rate: ArrayLike | None = None) -> Numbers:
        """Levelised cost before tax, loans, subsidies and credits [money/MWh].

        Its rate is that of `project_npv`. The nominal LCOE is a price that stays fixed. The real
        one is in year 0's money, and rises with ``inflation``. For a price that counts everything,
        see `price_for_return`.
        """
        lines, rate = operating_lines(self), self._project_rate(rate)
        costs = lines["investment"] + lines["om"] + lines["replacements"] - lines["end_of_life"]
        energy_rate = core.real_rate(rate, np.asarray(self.inflation)) if real else rate
        energy = value_at_year_0(energy_rate, lines["energy_mwh"], lines["year"])
        return check.plain(value_at_year_0(rate, costs, lines["year"]) / energy)

    def _project_rate(self, rate: ArrayLike | None) -> Array:
        if rate is None:
            return np.asarray(self.discount_rate if self.wacc is None else self.wacc)
        return self._fitting("rate", check.rate("rate", rate))

    def _fitting(self, name: str, values: Array) -> Array:
        check.batch_shape(**{name: values.shape}, project=batch_shape(self))
        return values

    def price_for_return(self, target: ArrayLike | None = None) -> Numbers:
        """The year-1 price that earns the owners ``target``, or the discount rate [money/MWh].

        It stands in for ``price_per_mwh`` in every year, and the loan keeps its size.
        """
        return self._search(_prices.in_every_year, target)

    def lowest_bid(self, target: ArrayLike | None = None) -> Numbers:
        """As `price_for_return`, but for the ``contract_years`` alone [money/MWh].

        Later years keep their prices. A loan from `sized_for_dscr` is sized again at each price,
        by the same tests, unless it has been signed.
        """
        for _, changes in self.sizing.tests if self.sizing else ():
            self.replace(loan=None, **changes)  # do they still fit, after any other change?
        return self._search(_prices.in_the_contract, target)

    def _search(self, pricing: Any, target: ArrayLike | None) -> Numbers:
        rate = check.yearly_rate("target", self.discount_rate if target is None else target)
        return check.plain(_prices.break_even(pricing, self, self._fitting("target", rate)))

    def cfads(self) -> Array:
        """Cash flow available for debt service, in the loan's years [money].

        It is the equity flow before interest and principal: after tax and replacements.
        """
        return _debt.in_loan_years(self, statement_lines(self)["cfads"])

    def dscr(self, on: str = "ebitda") -> Array:
        """Debt service cover ratio: ``"ebitda"`` or ``"cfads"`` over interest and principal.

        It lists the loan's years. It is empty without a loan, and ``inf`` when nothing is due.
        """
        check.one_of("cover", on, COVERS)
        return _debt.cover(self, on)

    def llcr(self) -> Numbers:
        """Loan life cover ratio: the CFADS's value at the loan's rate, over the debt at year 0.

        It is ``inf`` without debt.
        """
        return check.plain(_debt.life_cover(self))

    def sized_for_dscr(
        self,
        target: ArrayLike,
        on: str = "ebitda",
        max_share: ArrayLike = 1,
        *,
        stress_tests: Sequence[Mapping[str, Any]] = (),
    ) -> "Project":
        """A copy with the largest loan, on the same terms, whose DSCR never falls below target.

        The loan is at most ``max_share`` of the investment. Sized on ``"cfads"``, it allows for the
        tax that its interest saves. A sculpted loan follows the earnings that it is sized on.

        Each of the ``stress_tests`` gives another target and the fields to change, as in
        ``{"target": 1.0, "annual_energy_mwh": p99}``. The same payments must pass them all. A
        sculpted loan then pays, each year, the least that any test allows, and keeps that schedule.
        """
        if not self.loan:
            raise ValueError("to size a loan, give the project a Loan with its rate and years")
        check.one_of("cover", on, COVERS)
        tests = tuple(map(self._test, [{"target": target}, *stress_tests]))
        most = check.frozen(self._fitting("max_share", check.share("max_share", max_share)))
        cases = [(each, altered(self, **changes)) for each, changes in tests]
        loan = dataclasses.replace(_debt.sized(self.loan, cases, on, most))
        return self.replace(loan=loan, sizing=Sizing(tests, on, most))

    def _test(self, test: Mapping[str, Any]) -> tuple[Numbers, dict[str, Any]]:
        """A test's target and its changes, checked."""
        if not isinstance(test, Mapping) or "target" not in test:
            raise ValueError(
                "stress_tests must be a list of targets with the fields to change, like "
                f'[{{"target": 1.0, "annual_energy_mwh": 20_000}}]; got {test!r}'
            )
        changes = {name: value for name, value in test.items() if name != "target"}
        for name in changes:
            check.one_of("field to stress", name, [*SCENARIO_FIELDS, "replacements"])
        case = self.replace(loan=None, **changes) if changes else self
        target = self._fitting("target", check.positive("target", test["target"]))
        return check.frozen(target), {name: getattr(case, name) for name in changes}

    def signed(self) -> "Project":
        """A copy whose loan keeps its amount and repayments, whatever is replaced later.

        A cost overrun then falls on the owners, and a weaker wind lowers the cover. The loan's
        ``share`` stays as a record of the day of signing.
        """
        if not self.loan:
            return self.replace()
        principal = _debt.in_loan_years(self, statement_lines(self)["principal"])
        return self.replace(loan=dataclasses.replace(self.loan, principal=ByYear(principal)))
