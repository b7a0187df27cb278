"""The economics of wind energy projects. Use it as ``import windlab as wl``."""

from windlab.claims.ledger import check_ledger
from windlab.claims.verdict import Verdict
from windlab.finance.costs import (
    annual_average_cost,
    fcr_lcoe,
    lcoe,
    learning_curve,
    life_cycle_cost,
    net_present_cost,
    required_revenue,
    simple_lcoe,
    total_life_cycle_cost,
)
from windlab.finance.discounting import (
    annuity_factor,
    capital_recovery_factor,
    discounted_flows,
    future_value,
    level_flows,
    nominal_rate,
    npv,
    present_value,
    real_rate,
)
from windlab.finance.indicators import (
    annual_saving,
    benefit_cost_ratio,
    discounted_payback,
    equivalent_annuity,
    payback,
    profitability_index,
)
from windlab.finance.returns import (
    IRRWarning,
    irr,
    irr_interpolated,
    irr_iterations,
    irr_roots,
    mirr,
)

__version__ = "0.1.0"

__all__ = [
    "IRRWarning",
    "Verdict",
    "annual_average_cost",
    "annual_saving",
    "annuity_factor",
    "benefit_cost_ratio",
    "capital_recovery_factor",
    "check_ledger",
    "discounted_flows",
    "discounted_payback",
    "equivalent_annuity",
    "fcr_lcoe",
    "future_value",
    "irr",
    "irr_interpolated",
    "irr_iterations",
    "irr_roots",
    "lcoe",
    "learning_curve",
    "level_flows",
    "life_cycle_cost",
    "mirr",
    "net_present_cost",
    "nominal_rate",
    "npv",
    "payback",
    "present_value",
    "profitability_index",
    "real_rate",
    "required_revenue",
    "simple_lcoe",
    "total_life_cycle_cost",
]
