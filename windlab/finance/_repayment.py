"""How a debt is paid off, on arrays that have already been checked."""

import numpy as np

from windlab._types import Array

COVERS = ("ebitda", "cfads")  # the earnings that a lender may count


def unit_schedule(
    rate: Array, repayment: str, grace_years: int, earnings: Array
) -> tuple[Array, Array]:
    """The interest and the principal in each year that ``earnings`` lists."""
    years = earnings.shape[-1]
    if repayment == "equal_principal":
        owed = np.minimum(1, np.arange(years, 0, -1) / (years - grace_years))
    else:
        pattern = np.maximum(earnings, 0) if repayment == "sculpted" else np.ones(years)
        pattern = pattern[..., grace_years:]
        # With nothing earned in any year there is nothing to follow, but the debt is still due.
        owed = _owed(rate, grace_years, np.where(pattern.any(axis=-1, keepdims=True), pattern, 1))
    return rate[..., None] * owed, -np.diff(owed, append=0)


def fixed_schedule(rate: Array, principal: Array) -> tuple[Array, Array]:
    """The interest that goes with these repayments, and the repayments."""
    owed = principal[..., ::-1].cumsum(axis=-1)[..., ::-1]
    return rate[..., None] * owed, principal


def _owed(rate: Array, grace_years: int, payments: Array) -> Array:
    """The share of the loan owed as each year starts: the value of the payments to come."""
    discount = 1 / (1 + rate)
    to_come = [0 * discount]
    for year in reversed(range(payments.shape[-1])):
        to_come.append((to_come[-1] + payments[..., year]) * discount)
    owed = np.stack([to_come[-1]] * grace_years + to_come[:0:-1], axis=-1)
    return owed / owed[..., :1]
