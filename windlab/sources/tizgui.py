"""Tizgui, El Guezar and Bouzahir (2021): ten indicators, and nine Moroccan wind farms.

The paper works no example, so its formulas are tried on Castro's park.
"""

import numpy as np
import pandas as pd

from windlab import _checks as check
from windlab._types import Numbers
from windlab.finance.costs import life_cycle_cost, simple_lcoe
from windlab.finance.discounting import annuity_factor, level_flows, npv
from windlab.finance.indicators import (
    annual_saving,
    benefit_cost_ratio,
    discounted_payback,
    payback,
    profitability_index,
)
from windlab.finance.returns import irr
from windlab.sources import castro
from windlab.sources._data import read_case
from windlab.sources.inputs import Case

CASE = read_case("tizgui")

FARMS = {
    "essaouira": "Essaouira",
    "tetouan_1": "Tetouan I",
    "tarfaya": "Tarfaya",
    "tangier_1": "Tangier I",
    "haouma": "Haouma",
    "laayoune": "Laayoune",
}


def corrected(park: Case = castro.CASE) -> dict[str, Numbers]:
    """The ten indicators of a park with Castro's inputs, as they should be."""
    flows, investment = castro.flows(park), castro.investment(park)
    energy, upkeep = castro.annual_energy_mwh(park), castro.om_per_year(park)
    return {
        "DCF": npv(park.rate, flows) + investment,
        "NPV": npv(park.rate, flows),
        "IRR": irr(flows),
        "BCR": benefit_cost_ratio(
            park.rate, castro.energy_mwh(park) * park.price_per_mwh, castro.costs(park)
        ),
        "LCOE": castro.levelised_cost(park),
        "SPP": payback(flows),
        "DPP": discounted_payback(park.rate, flows),
        "PI": profitability_index(park.rate, flows),
        "AS": annual_saving(energy, park.price_per_mwh, upkeep / energy),
        "LCC": life_cycle_cost(park.rate, investment, level_flows(0, upkeep, park.years)),
    }


def as_printed(park: Case = castro.CASE) -> dict[str, Numbers]:
    """The ten indicators by the equations as they stand in our copy, faults included."""
    rate, factor = park.rate, annuity_factor(park.rate, park.years)
    investment, upkeep = castro.investment(park), castro.om_per_year(park)
    energy = castro.annual_energy_mwh(park)
    sales = energy * park.price_per_mwh
    life_cost = investment + upkeep * factor
    discounted = (sales - upkeep) / (1 + rate) * factor  # eq. 5
    # Eq. 11 is the IRR of these flows: every sale comes a year late.
    late_sales = np.append(0, level_flows(0, sales, park.years)) - np.append(castro.costs(park), 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        repaid = np.log(1 - rate * investment / (sales - upkeep)) / np.log(1 + rate)  # eq. 19
    return {
        "DCF": discounted,
        "NPV": sales / (1 + rate) * factor - life_cost,  # eq. 10
        "IRR": irr(late_sales),
        "BCR": sales * factor / life_cost,  # eq. 12
        "LCOE": _printed_cost(rate, park.years, investment, upkeep, energy),
        "SPP": investment / (sales - upkeep),  # eq. 16
        "DPP": float(repaid),
        "PI": discounted / investment,  # eq. 20, which inherits the fault of eq. 5
        "AS": sales - upkeep,  # eq. 21
        "LCC": life_cost,  # eq. 22
    }


def _printed_cost(
    rate: float, years: int, investment: Numbers, upkeep: Numbers, energy: Numbers
) -> Numbers:
    """Eqs. 13 and 14: the present value of the costs, shared equally among the years."""
    return (investment + upkeep * annuity_factor(rate, years)) / years / energy


def farm_costs(name: str, case: Case = CASE) -> tuple[Numbers, Numbers]:
    """The cost of one of the `FARMS` by eqs. 13-14, and its break-even LCOE [€/kWh]."""
    check.one_of("farm", name, FARMS)
    gwh, millions = getattr(case, name)
    in_dirhams = "MAD" in CASE[name].unit
    investment = millions * 1e6 / (case.dirhams_per_euro if in_dirhams else 1)
    farm = case.rate, case.years, investment, case.om_share * investment, gwh * 1e6
    return _printed_cost(*farm), simple_lcoe(*farm)


def farms(case: Case = CASE) -> pd.DataFrame:
    """Six of the nine farms: the cost by eqs. 13-14, and the break-even LCOE [€/kWh].

    Energy and investment are undated press figures, which the authors may not have used. The rate,
    life and upkeep were chosen so that the first column falls in the paper's bands; with 4%, 25
    years and 1.5%, the second does.
    """
    rows = {label: farm_costs(name, case) for name, label in FARMS.items()}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["as_printed", "break_even"])
