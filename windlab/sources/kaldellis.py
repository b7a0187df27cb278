"""Kaldellis and Kondili (2005): a Greek wind park, valued forwards in time.

Our copy of the chapter has lost its equations and its table of inputs. This model is rebuilt from
the prose, and its turnkey cost and residual value are calibrated. All money is per kW.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._checks import column
from windlab._types import Array, ArrayLike, Numbers
from windlab.finance import indicators
from windlab.finance.discounting import discounted_flows, future_value
from windlab.sources._data import read_case
from windlab.sources.inputs import Case

CASE = read_case("kaldellis")


@dataclass(frozen=True)
class Part:
    """A major part that wears out before the turbine does. The base case has none."""

    life_years: int
    cost_share: float  # of the turnkey cost, at year 0's prices
    price_change: float = 0  # a year
    improvement: float = 0  # a year: what better technology takes off the price


def turnkey_cost(ex_works_price: ArrayLike, installation_share: ArrayLike) -> Numbers:
    """The turbine's price at the factory gate, plus installation as a share of it [€/kW].

    >>> turnkey_cost(800, 0.5)
    1200.0
    """
    price = check.positive("ex_works_price", ex_works_price)
    return check.plain(price * (1 + check.not_negative("installation_share", installation_share)))


def earnings(case: Case = CASE, parts: Sequence[Part] = ()) -> Array:
    """Each year's sales less upkeep, replacements and tax, from year 0 [€/kW]."""
    year = np.arange(case.years + 1)
    cost = column(case.turnkey_cost)
    sales = column(case.energy_kwh * case.price_per_kwh)
    sales = future_value(column(case.price_escalation), year, sales) * case.sales_pattern
    upkeep = future_value(column(case.inflation), year, column(case.om_share) * cost)
    for part in parts:
        due = (year % check.whole("life_years", part.life_years) == 0) & (year < case.years)
        drift = (1 + part.price_change) * (1 - part.improvement)
        upkeep = upkeep + due * part.cost_share * cost * drift**year
    written_off = (1 - column(case.subsidy)) * cost / case.depreciation_years
    taxable = sales - upkeep - written_off * (year <= case.depreciation_years)
    tax = column(case.tax_rate) * np.maximum(taxable, 0)
    return (sales - upkeep - tax) * (year > 0)


def gains(case: Case = CASE, parts: Sequence[Part] = ()) -> Array:
    """Reinvested earnings less what the capital has grown to, at the end of each year [€/kW]."""
    year = np.arange(case.years + 1)
    own_return = np.asarray(case.loan_rate + case.own_premium)
    banked = discounted_flows(own_return, earnings(case, parts)).cumsum(axis=-1)
    own = column(case.own_share * case.turnkey_cost)
    unborrowed = check.share("own_share + subsidy", case.own_share + case.subsidy)
    borrowed = column((1 - unborrowed) * case.turnkey_cost)
    owed = future_value(column(case.loan_rate), year, borrowed)
    return np.subtract(future_value(column(own_return), year, banked - own), owed)


def payback(case: Case = CASE, parts: Sequence[Part] = ()) -> Numbers:
    """When the gains cross zero for good [years]; ``inf`` if not within the park's life."""
    return indicators.payback(np.diff(gains(case, parts), prepend=0))


def efficiency(
    year: int,
    case: Case = CASE,
    parts: Sequence[Part] = (),
    *,
    residual_value: ArrayLike | None = None,
) -> Numbers:
    """Gains by that year, in year 0's prices, for each euro of the investors' capital used up.

    Unless it is given, the residual value starts at that capital and halves every ten years,
    which was fitted to the chapter's two efficiencies.
    """
    year = check.whole("year", year)
    check.require(year <= case.years, "year", year, f"be within the life of {case.years} years")
    real_gains = gains(case, parts)[..., year] / (1 + case.inflation) ** year
    invested = (1 - case.subsidy) * case.turnkey_cost
    if residual_value is None:
        residual_value = invested * 0.5 ** (year / case.residual_half_life)
    return check.plain(
        real_gains / check.positive("capital less residual_value", invested - residual_value)
    )
