"""One wind project: assumptions in, a yearly statement and indicators out."""

import dataclasses
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance import _core as core
from windlab.finance.returns import irr
from windlab.project import _debt
from windlab.project._assumptions import Assumptions, altered, batch_shape
from windlab.project._batches import equity_flows
from windlab.project._statement import statement_lines

if TYPE_CHECKING:
    import pandas as pd


@dataclasses.dataclass(frozen=True, kw_only=True)
class Project(Assumptions):
    """A wind project that invests at year 0 and runs in years 1 to ``years``.

    Money, energy and rate fields may be arrays of scenarios. Amounts are those of the year in
    which they fall, so with escalation the discount rate must be nominal.

    >>> park = Project(capacity_mw=10, annual_energy_mwh=25_000, investment=12e6, price_per_mwh=75,
    ...                om_per_year=180_000, years=20, discount_rate=0.07)
    >>> round(park.npv()), round(park.irr(), 4), round(park.lcoe(), 2)
    (5956854, 0.1287, 52.51)
    """

    def statement(self) -> "pd.DataFrame":
        """A row for each year and a column for each line, from energy down to the equity flow.

        Costs and payments are positive. A negative tax is a refund.
        """
        import pandas as pd

        if batch_shape(self):
            raise ValueError("a statement shows one scenario, but this project holds several")
        return pd.DataFrame(statement_lines(self)).rename_axis("year")

    def equity_flows(self) -> Array:
        """What the owners pay and receive in each year from year 0, after tax and debt [money]."""
        return self._equity_flows.copy()

    @cached_property
    def _equity_flows(self) -> Array:
        return equity_flows(self)

    def project_flows(self) -> Array:
        """The flows after tax if there were no loan [money]."""
        return equity_flows(altered(self, loan=None))

    def npv(self) -> Numbers:
        """NPV of the equity flows at the discount rate [money]."""
        return check.plain(core.npv(np.asarray(self.discount_rate), self._equity_flows))

    def irr(self) -> Numbers:
        """IRR of the equity flows [fraction]."""
        return irr(self._equity_flows)

    def project_npv(self, rate: ArrayLike | None = None) -> Numbers:
        """NPV of the project flows, at ``rate`` (such as the WACC) or the discount rate [money]."""
        rate = np.asarray(self.discount_rate) if rate is None else check.rate("rate", rate)
        check.batch_shape(rate=rate.shape, project=batch_shape(self))
        return check.plain(core.npv(rate, self.project_flows()))

    def project_irr(self) -> Numbers:
        """IRR of the project flows [fraction]."""
        return irr(self.project_flows())

    def dscr(self) -> Array:
        """Debt service cover ratio, EBITDA over interest and principal, in the loan's years.

        It is empty without a loan, and ``inf`` in a year with nothing to pay.
        """
        return _debt.cover(self)

    def lcoe(self, *, real: bool = False) -> Numbers:
        """Levelised cost before tax, loans, subsidies and credits [money/MWh].

        The nominal LCOE is a price that stays fixed. The real one is in year 0's money, and rises
        with ``inflation``. For a price that counts everything, see `price_for_return`.
        """
        lines, rate = statement_lines(self), np.asarray(self.discount_rate)
        costs = lines["investment"] + lines["om"] + lines["replacements"] - lines["end_of_life"]
        energy_rate = core.real_rate(rate, np.asarray(self.inflation)) if real else rate
        return check.plain(core.npv(rate, costs) / core.npv(energy_rate, lines["energy_mwh"]))

    def price_for_return(self, target: ArrayLike | None = None) -> Numbers:
        """The year-1 price that earns the owners ``target``, or the discount rate [money/MWh]."""
        rate = check.yearly_rate("target", self.discount_rate if target is None else target)
        check.batch_shape(target=rate.shape, project=batch_shape(self))

        def enough(price: Array) -> Array:
            flows = statement_lines(altered(self, price_per_mwh=price))["equity_flow"]
            return np.asarray(core.npv(rate, flows) >= 0)

        # NPV rises with the price: widen a bracket until it holds the answer, then halve it.
        high = np.asarray(1 + np.abs(self.lcoe()))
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
        return self.replace(loan=_debt.sized(self, self.loan, check.positive("target", target)))
