"""What energy costs: in one year, levelised, and over a whole life. Costs are positive amounts."""

import numpy as np

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers, Times
from windlab.finance import _core as core
from windlab.finance._times import years_of


def annual_average_cost(
    capital_charge_rate: ArrayLike,
    investment: ArrayLike,
    om_per_year: ArrayLike,
    annual_energy_mwh: ArrayLike,
) -> Numbers:
    r"""One year's costs over that year's energy [money/MWh].

    .. math:: \frac{c \, I + M}{E}

    Castro (2017), eq. 2.1; :math:`c` is the share of the investment charged to the year.

    >>> annual_average_cost(0.10, 12e6, 180_000, 25_000)
    55.2
    """
    charge, investment, om, energy = check.together(
        capital_charge_rate=check.not_negative("capital_charge_rate", capital_charge_rate),
        investment=check.not_negative("investment", investment),
        om_per_year=check.not_negative("om_per_year", om_per_year),
        annual_energy_mwh=check.positive("annual_energy_mwh", annual_energy_mwh),
    )
    return check.plain((charge * investment + om) / energy)


def lcoe(
    rate: ArrayLike, costs: ArrayLike, energy: ArrayLike, times: Times | None = None
) -> Numbers:
    r"""Levelised cost of energy: the constant price that breaks even [money per unit of energy].

    .. math:: \mathrm{LCOE} = \frac{\sum_t C_t (1 + r)^{-t}}{\sum_t E_t (1 + r)^{-t}}

    Castro (2017), eq. 2.11. Both lists start in the same year, so energy usually starts with 0.
    Which year is called year 0 makes no difference: for staged investment, start both earlier.
    ``times`` is as in `npv`.

    >>> round(lcoe(0.07, [12e6] + [180_000] * 20, [0] + [25_000] * 20), 2)
    52.51
    """
    rate, costs, energy = check.discountable(rate, costs=costs, energy=energy)
    check.require(energy >= 0, "energy", energy, "not be negative")
    years = years_of(times, costs=costs, energy=energy, rate=rate[..., None])
    delivered = core.npv(rate, energy, years)
    check.require(delivered > 0, "energy", delivered, "be above zero in some year")
    return check.plain(core.npv(rate, costs, years) / delivered)


def simple_lcoe(
    rate: ArrayLike,
    years: ArrayLike,
    investment: ArrayLike,
    om_per_year: ArrayLike,
    annual_energy_mwh: ArrayLike,
) -> Numbers:
    r"""LCOE when all is invested at year 0 and every later year is alike [money/MWh].

    .. math:: \frac{\mathrm{CRF}(r, N) \, I + M}{E}

    Castro (2017), eq. 2.13; the UPAC of Oliveira and Fernandes (2013), eq. 29.

    >>> round(simple_lcoe(0.07, 20, 12e6, 180_000, 25_000), 2)
    52.51
    """
    rate, years, investment, om, energy = check.together(
        rate=check.rate("rate", rate),
        years=check.positive("years", years),
        investment=check.not_negative("investment", investment),
        om_per_year=check.not_negative("om_per_year", om_per_year),
        annual_energy_mwh=check.positive("annual_energy_mwh", annual_energy_mwh),
    )
    recovery = 1 / core.annuity_factor(rate, years)
    return check.plain((recovery * investment + om) / energy)


def fcr_lcoe(
    fixed_charge_rate: ArrayLike,
    investment: ArrayLike,
    om_per_year: ArrayLike,
    annual_energy_mwh: ArrayLike,
    *,
    replacement_per_year: ArrayLike = 0,
    om_per_mwh: ArrayLike = 0,
    credit_per_mwh: ArrayLike = 0,
) -> Numbers:
    r"""LCOE from a fixed charge rate [money/MWh].

    .. math:: \frac{\mathrm{FCR} \, I + M + \mathrm{LRC}}{E} + c_\mathrm{om} - \mathrm{PTC}

    Oliveira and Fernandes (2013), eq. 22, with the production credit subtracted. The
    replacement cost and the credit are levelised over the whole life.

    >>> round(fcr_lcoe(0.0676, 5411, 135, 4.295), 1)
    116.6
    """
    charge, investment, om, energy, replacement, variable, credit = check.together(
        fixed_charge_rate=check.not_negative("fixed_charge_rate", fixed_charge_rate),
        investment=check.not_negative("investment", investment),
        om_per_year=check.not_negative("om_per_year", om_per_year),
        annual_energy_mwh=check.positive("annual_energy_mwh", annual_energy_mwh),
        replacement_per_year=check.not_negative("replacement_per_year", replacement_per_year),
        om_per_mwh=check.not_negative("om_per_mwh", om_per_mwh),
        credit_per_mwh=check.not_negative("credit_per_mwh", credit_per_mwh),
    )
    return check.plain((charge * investment + om + replacement) / energy + variable - credit)


def total_life_cycle_cost(rate: ArrayLike, costs: ArrayLike) -> Numbers:
    r"""TLCC: the present value of all costs, those of year 0 included [money].

    .. math:: \mathrm{TLCC} = \sum_{t=0}^{N} \frac{C_t}{(1 + r)^t}

    Oliveira and Fernandes (2013), eqs. 17 and 25.

    >>> round(total_life_cycle_cost(0.08, [100, 30, 30, 30]), 1)
    177.3
    """
    rate, costs = check.discountable(rate, costs=costs)
    return check.plain(core.npv(rate, costs))


def net_present_cost(rate: ArrayLike, costs: ArrayLike, disposal_cost: ArrayLike = 0) -> Numbers:
    r"""NPC: the TLCC and a cost of disposal in the last year, negative for a salvage value [money].

    .. math:: \mathrm{NPC} = \mathrm{TLCC} + \frac{D}{(1 + r)^N}

    Oliveira and Fernandes (2013), eq. 26, with the disposal counted once.

    >>> round(net_present_cost(0.08, [100, 30, 30, 30], disposal_cost=10), 1)
    185.3
    """
    rate, costs = check.discountable(rate, costs=costs)
    disposal = check.finite("disposal_cost", disposal_cost)
    check.together(rate=rate, costs=costs[..., 0], disposal_cost=disposal)
    last_year = costs.shape[-1] - 1
    return check.plain(core.npv(rate, costs) + core.present_value(rate, last_year, disposal))


def life_cycle_cost(
    rate: ArrayLike,
    investment: ArrayLike,
    om: ArrayLike,
    replacements: ArrayLike | None = None,
    salvage: ArrayLike = 0,
) -> Numbers:
    r"""LCC: the net present cost, built up by category [money].

    .. math:: I + \mathrm{PV}(\text{upkeep}) + \mathrm{PV}(\text{replacements})
        - \mathrm{PV}(\text{salvage})

    Tizgui et al. (2021), eq. 22. ``om`` and ``replacements`` list each year from year 0.

    >>> round(life_cycle_cost(0.08, 100, [0, 30, 30, 30], salvage=10), 1)
    169.4
    """
    if replacements is None:
        replacements = np.zeros_like(check.floats("om", om))
    rate, om, parts = check.discountable(rate, om=om, replacements=replacements)
    investment = check.not_negative("investment", investment)
    salvage = check.finite("salvage", salvage)
    check.together(rate=rate, om=om[..., 0], investment=investment, salvage=salvage)
    recovered = core.present_value(rate, om.shape[-1] - 1, salvage)
    return check.plain(investment + core.npv(rate, om + parts) - recovered)


def required_revenue(rate: ArrayLike, costs: ArrayLike) -> Numbers:
    r"""The level revenue, in years 1 to N, that just covers all costs [money/year].

    .. math:: \mathrm{TLCC} \times \mathrm{CRF}(r, N)

    The levelised RR of Oliveira and Fernandes (2013), eq. 18. Their plain RR is the TLCC.

    >>> round(required_revenue(0.08, [100, 30, 30, 30]), 1)
    68.8
    """
    rate, costs = check.discountable(rate, costs=costs)
    check.require(costs.shape[-1] > 1, "costs", costs.shape[-1], "have at least two entries")
    return check.plain(core.equivalent_annuity(rate, costs))


def learning_curve(cost: ArrayLike, growth: ArrayLike, learning_rate: ArrayLike) -> Numbers:
    r"""A cost after the world's installed capacity has grown ``growth``-fold [as ``cost``].

    .. math:: c \, (1 - \mathrm{LR})^{\log_2 \text{growth}}

    Each doubling takes off the learning rate. One less that rate is the progress ratio.

    >>> round(learning_curve(100, 4, 0.10), 1)
    81.0
    """
    cost, growth, learning_rate = check.together(
        cost=check.not_negative("cost", cost),
        growth=check.positive("growth", growth),
        learning_rate=check.share("learning_rate", learning_rate, below_one=True),
    )
    return check.plain(cost * (1 - learning_rate) ** np.log2(growth))
