# The public names. lazy_loader reads this list, and imports each on its first use.
from . import sources, teaching
from .appraisal import Appraisal, appraise
from .assessment import WindAssessment, assess_wind
from .claims.ledger import check_ledger
from .claims.user import check_claims
from .claims.verdict import Verdict
from .files.cash_flows import CashFlows, read_cash_flows
from .files.measurements import WindRecord, read_wind
from .files.power_curves import read_power_curve
from .files.projects import read_project
from .files.shipped import (
    example_file,
    la_haute_borne,
    long_term_wind,
    power_curve,
    turbines,
)
from .finance._by_year import ByYear
from .finance.capital import capm, fixed_charge_rate, levered_beta, wacc
from .finance.costs import (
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
from .finance.discounting import (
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
from .finance.indicators import (
    annual_saving,
    benefit_cost_ratio,
    discounted_payback,
    equivalent_annuity,
    payback,
    profitability_index,
)
from .finance.loans import Loan
from .finance.returns import (
    IRRWarning,
    irr,
    irr_interpolated,
    irr_iterations,
    irr_roots,
    mirr,
)
from .finance.tax import MACRS_5, income_tax, straight_line
from .market.contracts import cfd_revenue, premium_revenue, tariff_revenue
from .market.value import capture_price, value_factor
from .project import Project
from .risk.measures import (
    conditional_value_at_risk,
    exceedance,
    normal_value_at_risk,
    probability_positive,
    value_at_risk,
)
from .risk.sensitivity import break_even, spider, sweep, tornado, two_way
from .risk.simulation import monte_carlo
from .risk.yields import combined_uncertainty, exceedance_yield
from .wind.power import PowerCurve, rotor_power_kw
from .wind.site import (
    air_density,
    capacity_factor,
    density_adjusted_speed,
    hub_height_speed,
    net_energy,
)
from .wind.weibull import Weibull, fit_weibull
from .workbook import write_workbook

__version__: str

__all__ = [
    "sources",
    "teaching",
    "Appraisal",
    "ByYear",
    "CashFlows",
    "IRRWarning",
    "Loan",
    "MACRS_5",
    "PowerCurve",
    "Project",
    "Verdict",
    "Weibull",
    "WindAssessment",
    "WindRecord",
    "air_density",
    "annual_average_cost",
    "annual_saving",
    "annuity_factor",
    "appraise",
    "assess_wind",
    "benefit_cost_ratio",
    "break_even",
    "capacity_factor",
    "capital_recovery_factor",
    "capm",
    "capture_price",
    "cfd_revenue",
    "check_claims",
    "check_ledger",
    "combined_uncertainty",
    "conditional_value_at_risk",
    "density_adjusted_speed",
    "discounted_flows",
    "discounted_payback",
    "equivalent_annuity",
    "example_file",
    "exceedance",
    "exceedance_yield",
    "fcr_lcoe",
    "fit_weibull",
    "fixed_charge_rate",
    "future_value",
    "hub_height_speed",
    "income_tax",
    "irr",
    "irr_interpolated",
    "irr_iterations",
    "irr_roots",
    "la_haute_borne",
    "lcoe",
    "learning_curve",
    "level_flows",
    "levered_beta",
    "life_cycle_cost",
    "long_term_wind",
    "mirr",
    "monte_carlo",
    "net_energy",
    "net_present_cost",
    "nominal_rate",
    "normal_value_at_risk",
    "npv",
    "payback",
    "power_curve",
    "premium_revenue",
    "present_value",
    "probability_positive",
    "profitability_index",
    "read_cash_flows",
    "read_power_curve",
    "read_project",
    "read_wind",
    "real_rate",
    "required_revenue",
    "rotor_power_kw",
    "simple_lcoe",
    "spider",
    "straight_line",
    "sweep",
    "tariff_revenue",
    "tornado",
    "total_life_cycle_cost",
    "turbines",
    "two_way",
    "value_at_risk",
    "value_factor",
    "wacc",
    "write_workbook",
]
