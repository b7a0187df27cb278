"""The time value of money."""

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers, Times
from windlab.finance import _core as core
from windlab.finance._times import years_of


def future_value(rate: ArrayLike, years: ArrayLike, amount: ArrayLike) -> Numbers:
    r"""What an amount held today grows to [money].

    .. math:: F (1 + r)^t

    Castro (2017), eq. 2.4.

    >>> round(future_value(0.07, 10, 1000), 2)
    1967.15
    """
    rate, years, amount = check.together(
        rate=check.rate("rate", rate),
        years=check.not_negative("years", years),
        amount=check.finite("amount", amount),
    )
    return check.plain(amount * (1 + rate) ** years)


def present_value(rate: ArrayLike, years: ArrayLike, amount: ArrayLike) -> Numbers:
    r"""What an amount due some years from now is worth today [money].

    .. math:: \frac{F}{(1 + r)^t}

    Castro (2017), eq. 2.5.

    >>> round(present_value(0.07, 10, 1000), 2)
    508.35
    """
    rate, years, amount = check.together(
        rate=check.rate("rate", rate),
        years=check.not_negative("years", years),
        amount=check.finite("amount", amount),
    )
    return check.plain(core.present_value(rate, years, amount))


def annuity_factor(rate: ArrayLike, years: ArrayLike) -> Numbers:
    r"""Present value of one unit paid at the end of each year [years].

    .. math:: A = \frac{1 - (1 + r)^{-N}}{r}

    Castro (2017), eq. 2.12, calls it :math:`k_a`. At a rate of zero it is :math:`N`.

    >>> round(annuity_factor(0.07, 20), 4)
    10.594
    """
    rate, years = check.together(
        rate=check.rate("rate", rate), years=check.not_negative("years", years)
    )
    return check.plain(core.annuity_factor(rate, years))


def capital_recovery_factor(rate: ArrayLike, years: ArrayLike) -> Numbers:
    r"""Level yearly payment that repays one unit of capital [1/year].

    .. math:: \mathrm{CRF} = \frac{r (1 + r)^N}{(1 + r)^N - 1}

    Castro (2017), eq. 2.12, calls it *i*; Oliveira and Fernandes (2013), eq. 19, UCRF.

    >>> round(capital_recovery_factor(0.07, 20), 4)
    0.0944
    """
    rate, years = check.together(
        rate=check.rate("rate", rate), years=check.positive("years", years)
    )
    return check.plain(1 / core.annuity_factor(rate, years))


def real_rate(nominal: ArrayLike, inflation: ArrayLike) -> Numbers:
    r"""A rate with inflation taken out [fraction].

    .. math:: \frac{1 + r_\mathrm{nominal}}{1 + g} - 1

    >>> round(real_rate(0.12, 0.03), 4)
    0.0874
    """
    nominal, inflation = check.together(
        nominal=check.rate("nominal", nominal), inflation=check.rate("inflation", inflation)
    )
    return check.plain(core.real_rate(nominal, inflation))


def nominal_rate(real: ArrayLike, inflation: ArrayLike) -> Numbers:
    r"""A real rate with inflation put back in [fraction].

    .. math:: (1 + r_\mathrm{real})(1 + g) - 1

    >>> round(nominal_rate(0.07, 0.03), 4)
    0.1021
    """
    real, inflation = check.together(
        real=check.rate("real", real), inflation=check.rate("inflation", inflation)
    )
    return check.plain(real + inflation + real * inflation)


def discounted_flows(rate: ArrayLike, flows: ArrayLike) -> Array:
    """The present value of each year's flow [money].

    >>> discounted_flows(0.08, [0, 80, 80]).round(1).tolist()
    [0.0, 74.1, 68.6]
    """
    rate, flows = check.discountable(rate, flows=flows)
    return core.discounted_flows(rate, flows)


def npv(rate: ArrayLike, flows: ArrayLike, times: Times | None = None) -> Numbers:
    r"""Net present value of flows [money].

    .. math:: \mathrm{NPV} = \sum_{t=0}^{N} \frac{F_t}{(1 + r)^t}

    The first flow is at year 0 and is not discounted. Excel's NPV puts it at year 1.

    For flows that are not yearly, ``times`` gives each one's :math:`t`: in years from the valuation
    date, or as dates, counted in days over 365 from the first, as in Excel's XNPV.

    >>> round(npv(0.10, [-100, 20, 40, 30, 50, 10]), 1)
    14.1
    >>> round(npv(0.21, [-100, 121], times=[0, 0.5]), 1)
    10.0
    """
    rate, flows = check.discountable(rate, flows=flows)
    years = years_of(times, flows=flows, rate=rate[..., None])
    return check.plain(core.npv(rate, flows, years))


def level_flows(investment: ArrayLike, yearly: ArrayLike, years: int) -> Array:
    """The flows of a project that invests at year 0, then earns the same each year [money].

    >>> level_flows(100, 30, 4).tolist()
    [-100.0, 30.0, 30.0, 30.0, 30.0]
    """
    investment, yearly = check.together(
        investment=check.not_negative("investment", investment),
        yearly=check.finite("yearly", yearly),
    )
    year = np.arange(check.whole("years", years) + 1)
    return np.where(year == 0, 0 - investment[..., None], yearly[..., None])
