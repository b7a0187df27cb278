"""Depreciation and tax on profit."""

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike
from windlab.finance import _core as core

#: The shares written off in years 1 to 6 under the United States' five-year MACRS schedule.
MACRS_5 = (0.20, 0.32, 0.192, 0.1152, 0.1152, 0.0576)


def straight_line(years: int) -> Array:
    """Equal shares of an investment, written off in years 1, 2, ...

    >>> straight_line(4).tolist()
    [0.25, 0.25, 0.25, 0.25]
    """
    years = check.whole("years", years)
    return np.full(years, 1 / years)


def income_tax(tax_rate: ArrayLike, profits: ArrayLike, losses: str = "carry_forward") -> Array:
    """The tax paid in each year [money].

    A loss is either carried forward, without limit, against later profits, or refunded at once,
    as for an owner who has other profits to set it against.

    >>> income_tax(0.25, [-100, 60, 60]).tolist()
    [0.0, 0.0, 5.0]
    """
    check.one_of("rule for losses", losses, core.LOSS_RULES)
    rate, profits = check.share("tax_rate", tax_rate), check.series("profits", profits)
    check.batch_shape(tax_rate=rate.shape, profits=profits.shape[:-1])
    return core.income_tax(rate, profits, losses)
