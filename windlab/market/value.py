"""What an output is worth in the market, with the hours on the last axis."""

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.market._hours import hourly


def capture_price(prices: ArrayLike, output: ArrayLike) -> Numbers:
    r"""The mean price, weighted by the output in each hour [money/MWh].

    .. math:: \frac{\sum_i p_i E_i}{\sum_i E_i}

    >>> capture_price([20, 80], [3, 1])
    35.0
    """
    return check.plain(_captured(*hourly(prices, output)))


def value_factor(prices: ArrayLike, output: ArrayLike) -> Numbers:
    """The capture price over the plain mean price. Below 1, the output comes in cheap hours.

    >>> value_factor([20, 80], [3, 1])
    0.7
    """
    prices, output = hourly(prices, output)
    mean = prices.mean(axis=-1)
    check.require(mean > 0, "the mean of prices", mean, "be above zero", "Use capture_price")
    return check.plain(_captured(prices, output) / mean)


def _captured(prices: Array, output: Array) -> Array:
    energy = output.sum(axis=-1)
    check.require(energy > 0, "the sum of output", energy, "be above zero")
    return (prices * output).sum(axis=-1) / energy
