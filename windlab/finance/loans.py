"""A loan, and how it is repaid."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._checks import Array, ArrayLike


@dataclass(frozen=True)
class Loan:
    """A loan for a ``share`` of the investment, drawn at year 0 and paid off in year ``years``.

    ``repayment`` is ``"level"`` (equal payments), ``"equal_principal"``, or ``"sculpted"``
    (payments in proportion to earnings, so that the DSCR is constant). The first ``grace_years``
    of its years pay interest only. ``share`` and ``rate`` may be arrays of scenarios.
    """

    share: ArrayLike
    rate: ArrayLike
    years: int
    repayment: str = "level"
    grace_years: int = 0

    def __post_init__(self) -> None:
        check.one_of("repayment", self.repayment, ("level", "equal_principal", "sculpted"))
        check.store(
            self,
            share=check.share("loan share", self.share),
            rate=check.yearly_rate("loan rate", self.rate),
            years=check.whole("loan years", self.years),
            grace_years=check.whole("grace_years", self.grace_years, least=0),
        )
        rule = f"be fewer than the loan's {self.years} years, which include them"
        check.require(self.grace_years < self.years, "grace_years", self.grace_years, rule)

    def schedule(self, amount: ArrayLike, earnings: ArrayLike = None) -> tuple[Array, Array]:
        """The interest and the principal paid in years 1 to ``years`` on an amount [money].

        A sculpted loan needs the ``earnings`` of those years. It asks nothing of a year that makes
        a loss, and interest that a payment does not cover is added to the debt.

        >>> interest, principal = Loan(1, 0.10, 2).schedule(210)
        >>> interest.round(2).tolist(), principal.round(2).tolist()
        ([21.0, 11.0], [100.0, 110.0])
        """
        rate = np.asarray(self.rate)
        year = np.arange(1, self.years + 1)
        if self.repayment == "equal_principal":
            owed = np.minimum(1, (self.years + 1 - year) / (self.years - self.grace_years))
        else:
            owed = self._owed(self._payment_pattern(earnings))
        amount = check.not_negative("amount", amount)[..., None]
        return amount * (rate[..., None] * owed), amount * -np.diff(owed, append=0)

    def _payment_pattern(self, earnings: ArrayLike) -> Array:
        """The relative sizes of the payments after the grace years."""
        if self.repayment == "level":
            return np.ones(self.years - self.grace_years)
        if earnings is None or np.shape(earnings)[-1:] != (self.years,):
            raise ValueError(f"a sculpted loan needs earnings for each of its {self.years} years")
        pattern = np.maximum(check.series("earnings", earnings)[..., self.grace_years :], 0)
        # With nothing earned in any year there is nothing to follow, but the debt is still due.
        return np.where(pattern.any(axis=-1, keepdims=True), pattern, 1)

    def _owed(self, pattern: Array) -> Array:
        """The share of the loan owed as each year starts: the value of the payments to come."""
        discount = 1 / (1 + np.asarray(self.rate))
        to_come = [0 * discount]
        for year in reversed(range(pattern.shape[-1])):
            to_come.append((to_come[-1] + pattern[..., year]) * discount)
        owed = np.stack([to_come[-1]] * self.grace_years + to_come[:0:-1], axis=-1)
        return owed / owed[..., :1]
