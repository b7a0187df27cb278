"""A loan, and how it is repaid."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance._by_year import ByYear
from windlab.finance._repayment import COVERS, fixed_schedule, unit_schedule


@dataclass(frozen=True)
class Loan:
    """A loan for a ``share`` of the investment, drawn by year 0 and paid off in year ``years``.

    ``repayment`` is ``"level"`` (equal payments), ``"equal_principal"``, or ``"sculpted"``
    (payments in proportion to earnings, so that the DSCR is constant). The first ``grace_years``
    of its years pay interest only. ``share`` and ``rate`` may be arrays of scenarios.

    Such a loan follows its project: it grows with the investment, and a sculpted one is reshaped
    by any change of earnings. `Project.signed` stops that, by filling in ``principal``.
    """

    share: Numbers
    rate: Numbers
    years: int
    repayment: str = "level"
    grace_years: int = 0
    sculpted_on: str = "ebitda"  #: Or "cfads": the earnings that a sculpted loan follows
    #: The amounts repaid in its years. If given, they alone set the debt and its schedule
    principal: ByYear | None = None

    def __init__(
        self,
        share: ArrayLike,
        rate: ArrayLike,
        years: int,
        repayment: str = "level",
        grace_years: int = 0,
        sculpted_on: str = "ebitda",
        principal: ArrayLike | ByYear | None = None,
    ) -> None:
        check.one_of("repayment", repayment, ("level", "equal_principal", "sculpted"))
        check.one_of("sculpted_on", sculpted_on, COVERS)
        check.store(
            self,
            share=check.share("loan share", share),
            rate=check.yearly_rate("loan rate", rate),
            years=check.whole("loan years", years),
            repayment=repayment,
            grace_years=check.whole("grace_years", grace_years, least=0),
            sculpted_on=sculpted_on,
        )
        rule = f"be fewer than the loan's {self.years} years, which include them"
        check.require(self.grace_years < self.years, "grace_years", self.grace_years, rule)
        check.store(self, principal=None if principal is None else self._fixed(principal))

    def _fixed(self, principal: ArrayLike | ByYear) -> ByYear:
        given = principal.values if isinstance(principal, ByYear) else principal
        amounts = check.series("loan principal", given)
        if amounts.shape[-1] != self.years:
            raise ValueError(
                f"loan principal has {amounts.shape[-1]} entries, but the loan lasts {self.years} "
                "years. Give the amount repaid in each, with 0 for a year of interest only"
            )
        owed = amounts[..., ::-1].cumsum(axis=-1)[..., ::-1]
        rule, mend = "leave a debt of zero or more", "Give repayments without a minus"
        check.require(owed >= -1e-9 * np.abs(amounts).max(), "loan principal", owed, rule, mend)
        return ByYear(amounts)

    def schedule(self, amount: ArrayLike, earnings: ArrayLike | None = None) -> tuple[Array, Array]:
        """The interest and the principal paid in years 1 to ``years`` on an amount [money].

        A sculpted loan needs the ``earnings`` of those years. It asks nothing of a year that makes
        a loss, and interest that a payment does not cover is added to the debt.

        >>> interest, principal = Loan(1, 0.10, 2).schedule(210)
        >>> interest.round(2).tolist(), principal.round(2).tolist()
        ([21.0, 11.0], [100.0, 110.0])
        """
        amount = check.not_negative("amount", amount)[..., None]
        if self.principal:
            debt = self.principal.values.sum(axis=-1, keepdims=True)
            check.require(debt > 0, "loan principal", debt, "sum to more than zero")
            return fixed_schedule(np.asarray(self.rate), self.principal.values * amount / debt)
        followed = np.ones(self.years)
        if self.repayment == "sculpted":
            if earnings is None or np.shape(earnings)[-1:] != (self.years,):
                raise ValueError(
                    f"a sculpted loan needs earnings for each of its {self.years} years"
                )
            followed = check.series("earnings", earnings)
        interest, principal = unit_schedule(
            np.asarray(self.rate), self.repayment, self.grace_years, followed
        )
        return amount * interest, amount * principal
