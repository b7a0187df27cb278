"""Oliveira and Fernandes (2013): the examples of Tables 5 and 6, and the survey's tables."""

from typing import TYPE_CHECKING

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike
from windlab.finance.discounting import (
    level_flows,
    npv,
)
from windlab.sources._data import document, read_case
from windlab.sources.inputs import Case

if TYPE_CHECKING:
    import pandas as pd

CASE = read_case("oliveira")


def survey(name: str) -> "pd.DataFrame":
    """One of the paper's tables of data.

    ``"forecast"`` is Table 2, ``"capital_costs"``, ``"countries"`` and ``"energy_costs"`` Table 3,
    ``"running_costs"`` Table 4, ``"technologies"`` Figure 4 and ``"chooser"`` Table 7.
    """
    import pandas as pd

    tables = document("oliveira")["tables"]
    check.one_of("table", name, tables)
    header, *rows = tables[name]
    return pd.DataFrame(rows, columns=header).set_index(header[0])


def rotor_flows(diameter_m: ArrayLike, years: int = 20, case: Case = CASE) -> Array:
    """The flows of an example turbine, for the choice of rotor in eqs. 11-13 [€].

    Energy first grows with the swept area and then levels off; the rotor's cost grows with its
    volume. These shapes and their numbers are our assumptions, not the paper's.
    """
    diameter = check.positive("diameter_m", diameter_m)
    energy = case.rotor_ceiling_mwh * (1 - np.exp(-((diameter / case.rotor_scale_m) ** 2)))
    investment = case.rotor_fixed_cost + case.rotor_cost_per_m3 * diameter**3
    return level_flows(investment, energy * case.rotor_price_per_mwh, years)


def best_rotor_m(rate: float, years: int = 20, case: Case = CASE) -> float:
    """The diameter that gives the example turbine its highest NPV, eq. 12 [m]."""
    from scipy.optimize import minimize_scalar

    loss = minimize_scalar(lambda d: -npv(rate, rotor_flows(d, years, case)), bounds=(20, 250))
    return float(loss.x)
