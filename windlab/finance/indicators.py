"""Ratios, paybacks and annuities: other ways to read a project's flows."""

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers
from windlab.finance import _core as core


def benefit_cost_ratio(rate: ArrayLike, benefits: ArrayLike, costs: ArrayLike) -> Numbers:
    r"""Present value of the benefits over that of the costs, both given as positive amounts.

    .. math:: \mathrm{BCR} = \frac{\sum_t B_t (1 + r)^{-t}}{\sum_t C_t (1 + r)^{-t}}

    Oliveira and Fernandes (2013), eq. 20.

    >>> round(benefit_cost_ratio(0.08, [0, 80, 80, 80], [100, 30, 30, 30]), 2)
    1.16
    """
    rate, benefits, costs = check.discountable(rate, benefits=benefits, costs=costs)
    spent = core.npv(rate, costs)
    check.require(
        spent > 0, "costs", spent, "have a present value above zero", "Give them without a minus"
    )
    return check.plain(core.npv(rate, benefits) / spent)


def profitability_index(rate: ArrayLike, flows: ArrayLike) -> Numbers:
    r"""Present value of the flows after year 0, for each unit invested at year 0.

    .. math:: \mathrm{PI} = 1 + \frac{\mathrm{NPV}}{I}

    Tizgui et al. (2021), eq. 20.

    >>> round(profitability_index(0.08, [-100, 50, 50, 50]), 2)
    1.29
    """
    rate, flows = check.discountable(rate, flows=flows)
    first = flows[..., 0]
    check.require(first < 0, "flows", first, "begin with an investment, below zero")
    return check.plain(1 + core.npv(rate, flows) / -first)


def payback(flows: ArrayLike) -> Numbers:
    """Time after which the running total stays at or above zero [years]; ``inf`` if never.

    Interpolates within the year, as in Oliveira and Fernandes (2013), eqs. 3-5.

    >>> payback([-100, 40, 40, 40])
    2.5
    """
    return check.plain(core.payback(check.series("flows", flows)))


def discounted_payback(rate: ArrayLike, flows: ArrayLike) -> Numbers:
    """Payback of the discounted flows [years]; ``inf`` if never.

    Oliveira and Fernandes (2013), eq. 7.

    >>> round(discounted_payback(0.08, [-100, 50, 50, 50]), 2)
    2.27
    """
    rate, flows = check.discountable(rate, flows=flows)
    return check.plain(core.payback(core.discounted_flows(rate, flows)))


def equivalent_annuity(rate: ArrayLike, flows: ArrayLike) -> Numbers:
    r"""The level amount, paid in years 1 to N, that has the flows' NPV [money/year].

    .. math:: \mathrm{NPV} \times \mathrm{CRF}(r, N)

    Oliveira and Fernandes (2013), eq. 21. Zeros at the end of the flows count as years of life.

    >>> round(equivalent_annuity(0.10, [-50, 20, 25, 30]), 2)
    4.58
    """
    rate, flows = check.discountable(rate, flows=flows)
    check.require(flows.shape[-1] > 1, "flows", flows.shape[-1], "have at least two entries")
    return check.plain(core.equivalent_annuity(rate, flows))


def annual_saving(
    annual_energy_mwh: ArrayLike, price_per_mwh: ArrayLike, om_per_mwh: ArrayLike
) -> Numbers:
    r"""A year's sales, or purchases avoided, less its running costs [money/year].

    .. math:: E \, (p - c_\mathrm{om})

    Tizgui et al. (2021), eq. 21.

    >>> annual_saving(25_000, 75, 7.2)
    1695000.0
    """
    energy, price, om = check.together(
        annual_energy_mwh=check.not_negative("annual_energy_mwh", annual_energy_mwh),
        price_per_mwh=check.finite("price_per_mwh", price_per_mwh),
        om_per_mwh=check.not_negative("om_per_mwh", om_per_mwh),
    )
    return check.plain(energy * price - energy * om)
