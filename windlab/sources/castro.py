"""Castro (2017): a 10 MW wind park, in Examples 2-1 and 3-1."""

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance.costs import lcoe, simple_lcoe
from windlab.finance.discounting import level_flows, npv
from windlab.sources._data import read_case
from windlab.sources.inputs import Case

CASE = read_case("castro")


def investment(case: Case = CASE) -> Numbers:
    """The park's total investment [€]."""
    return case.capacity_mw * case.investment_per_mw


def om_per_year(case: Case = CASE) -> Numbers:
    """Its yearly operation and maintenance [€]."""
    return case.om_share * investment(case)


def annual_energy_mwh(case: Case = CASE) -> Numbers:
    """Its yearly energy, from eq. 1.2 [MWh]."""
    return case.capacity_mw * case.capacity_factor * 8760


def net_revenue(case: Case = CASE) -> Numbers:
    """Its yearly sales less upkeep, eq. 3.5 [€]."""
    return annual_energy_mwh(case) * case.price_per_mwh - om_per_year(case)


def flows(case: Case = CASE) -> Array:
    """Its net cash flow in each year, from year 0 [€]."""
    return level_flows(investment(case), net_revenue(case), case.years)


def costs(case: Case = CASE) -> Array:
    """Its costs in each year, from year 0, as positive amounts [€]."""
    return np.abs(level_flows(investment(case), om_per_year(case), case.years))


def energy_mwh(case: Case = CASE) -> Array:
    """Its energy in each year, from year 0 [MWh]."""
    return level_flows(0, annual_energy_mwh(case), case.years)


def levelised_cost(case: Case = CASE) -> Numbers:
    """Its LCOE by the simplified model, eq. 2.13 [€/MWh]."""
    return simple_lcoe(
        case.rate, case.years, investment(case), om_per_year(case), annual_energy_mwh(case)
    )


def general_lcoe(
    rate: ArrayLike, investments: dict[int, float], om_shares: ArrayLike, energy_mwh: ArrayLike
) -> Numbers:
    """The general model, eq. 2.11 [€/MWh].

    ``investments`` maps years, which may be negative, to amounts. The other two list years 1 to N.

    >>> round(general_lcoe(0.07, {-1: 6e6, 0: 6e6}, [0.015] * 20, [25_000] * 20), 2)
    54.09
    """
    costs, energy = _timeline(investments, om_shares, check.series("energy_mwh", energy_mwh))
    return lcoe(rate, costs, energy)


def general_npv(
    rate: ArrayLike,
    investments: dict[int, float],
    om_shares: ArrayLike,
    revenues: ArrayLike,
    salvage: float = 0,
) -> Numbers:
    """The general model, eq. 3.1, valued at year 0 [€]. Arguments are as in `general_lcoe`.

    >>> round(general_npv(0.07, {0: 12e6}, [0.015] * 20, [1_875_000] * 20))
    5956854
    """
    costs, income = _timeline(investments, om_shares, check.series("revenues", revenues))
    income[..., -1] += check.finite("salvage", salvage)
    years_early = -min(0, *investments)
    return check.plain(npv(rate, income - costs) * (1 + np.asarray(rate)) ** years_early)


def _timeline(
    investments: dict[int, float], om_shares: ArrayLike, output: Array
) -> tuple[Array, Array]:
    """Costs and output on one axis, which starts with the first investment or at year 0."""
    shares = check.series("om_shares", om_shares)
    check.same_length(om_shares=shares, output=output)
    if not investments or max(investments) > output.shape[-1]:
        raise ValueError(f"investments must fall before the end of the life; got {investments}")
    first = min(0, *investments)
    padding = [(1 - first, 0)]
    costs = np.pad(shares, [(0, 0)] * (shares.ndim - 1) + padding) * sum(investments.values())
    for year, amount in investments.items():
        costs[..., year - first] += amount
    return costs, np.pad(output, [(0, 0)] * (output.ndim - 1) + padding)
