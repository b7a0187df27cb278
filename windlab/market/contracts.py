"""What an output earns under a contract, with the hours on the last axis."""

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.market._hours import hourly


def tariff_revenue(
    prices: ArrayLike, output: ArrayLike, tariff: ArrayLike, *, paid_below_zero: bool = True
) -> Numbers:
    """The revenue of all the hours at a fixed price, as under a tariff or a PPA [money].

    ``output`` is in MWh in each hour. With ``paid_below_zero=False``, an hour whose market price is
    below zero earns nothing.

    >>> tariff_revenue([-10, 40, 90], [3, 2, 1], 60)
    360.0
    """
    tariff = check.not_negative("tariff", tariff)
    prices, output = hourly(prices, output, tariff=tariff)
    return check.plain(tariff * (output * _paid(prices, paid_below_zero)).sum(axis=-1))


def premium_revenue(
    prices: ArrayLike,
    output: ArrayLike,
    strike: ArrayLike,
    *,
    reference: ArrayLike | None = None,
    paid_below_zero: bool = True,
) -> Numbers:
    r"""Market sales and a sliding premium, which is never paid back [money].

    .. math:: \sum_i E_i \left(p_i + \max(K - p_\text{ref}, 0)\right)

    The arguments are those of `cfd_revenue`.

    >>> premium_revenue([-10, 40, 90], [3, 2, 1], strike=60)
    390.0
    """
    return _with_support(prices, output, strike, reference, paid_below_zero, least=0)


def cfd_revenue(
    prices: ArrayLike,
    output: ArrayLike,
    strike: ArrayLike,
    *,
    reference: ArrayLike | None = None,
    paid_below_zero: bool = True,
) -> Numbers:
    r"""Market sales and the payments, either way, of a contract for difference [money].

    .. math:: \sum_i E_i \left(p_i + K - p_\text{ref}\right)

    ``output`` is in MWh in each hour, and :math:`K` is the ``strike``. The ``reference`` is each
    hour's own price, unless you give one price for the whole period, such as the capture price of
    all wind farms.

    With ``paid_below_zero=False`` the contract is suspended in hours whose price is below zero, and
    their output sells at that price. For a farm that then stops, give those hours no output.

    >>> cfd_revenue([-10, 40, 90], [3, 2, 1], strike=60)
    360.0
    >>> cfd_revenue([-10, 40, 90], [3, 2, 1], strike=60, paid_below_zero=False)
    150.0
    """
    return _with_support(prices, output, strike, reference, paid_below_zero, least=-np.inf)


def _with_support(
    prices: ArrayLike,
    output: ArrayLike,
    strike: ArrayLike,
    reference: ArrayLike | None,
    paid_below_zero: bool,
    least: float,
) -> Numbers:
    terms = {"strike": check.not_negative("strike", strike)}
    if reference is not None:
        terms["reference"] = check.finite("reference", reference)
    prices, output = hourly(prices, output, **terms)
    against = prices if reference is None else check.column(terms["reference"])
    support = np.maximum(check.column(terms["strike"]) - against, least)
    return check.plain((output * (prices + support * _paid(prices, paid_below_zero))).sum(axis=-1))


def _paid(prices: Array, paid_below_zero: bool) -> Array:
    if not isinstance(paid_below_zero, bool | np.bool_):
        raise ValueError(f"paid_below_zero must be true or false; got {paid_below_zero!r}")
    return (prices >= 0) | paid_below_zero
