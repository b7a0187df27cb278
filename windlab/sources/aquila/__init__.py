"""Aquila, Rotela Jr., Pamplona and Queiroz (2017): a 30 MW wind farm in Bahia, under uncertainty.

Scenario A has no loan, B has one, and C also sells carbon credits. Money is in US dollars. The
rotor's diameter and the deflator in the WACC are calibrated; ``CASE`` marks every input.
"""

from windlab.sources.aquila._model import (
    CASE,
    Outcomes,
    cost_of_capital,
    cost_of_equity,
    line,
    monthly_power_mw,
    npv,
    statement,
    turbine_power_kw,
)
from windlab.sources.aquila._simulation import draw, simulate

__all__ = [
    "CASE",
    "Outcomes",
    "cost_of_capital",
    "cost_of_equity",
    "draw",
    "line",
    "monthly_power_mw",
    "npv",
    "simulate",
    "statement",
    "turbine_power_kw",
]
