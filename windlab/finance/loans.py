"""A loan, and how it is repaid."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance._repayment import unit_schedule


@dataclass(frozen=True)
class Loan:
    """A loan for a ``share`` of the investment, drawn at year 0 and paid off in year ``years``.

    ``repayment`` is ``"level"`` (equal payments), ``"equal_principal"``, or ``"sculpted"``
    (payments in proportion to earnings, so that the DSCR is constant). The first ``grace_years``
    of its years pay interest only. ``share`` and ``rate`` may be arrays of scenarios.
    """

    share: Numbers
    rate: Numbers
    years: int
    repayment: str = "level"
    grace_years: int = 0

    def __init__(
        self,
        share: ArrayLike,
        rate: ArrayLike,
        years: int,
        repayment: str = "level",
        grace_years: int = 0,
    ) -> None:
        check.one_of("repayment", repayment, ("level", "equal_principal", "sculpted"))
        check.store(
            self,
            share=check.share("loan share", share),
            rate=check.yearly_rate("loan rate", rate),
            years=check.whole("loan years", years),
            repayment=repayment,
            grace_years=check.whole("grace_years", grace_years, least=0),
        )
        rule = f"be fewer than the loan's {self.years} years, which include them"
        check.require(self.grace_years < self.years, "grace_years", self.grace_years, rule)

    def schedule(self, amount: ArrayLike, earnings: ArrayLike | None = None) -> tuple[Array, Array]:
        """The interest and the principal paid in years 1 to ``years`` on an amount [money].

        A sculpted loan needs the ``earnings`` of those years. It asks nothing of a year that makes
        a loss, and interest that a payment does not cover is added to the debt.

        >>> interest, principal = Loan(1, 0.10, 2).schedule(210)
        >>> interest.round(2).tolist(), principal.round(2).tolist()
        ([21.0, 11.0], [100.0, 110.0])
        """
        amount = check.not_negative("amount", amount)[..., None]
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
