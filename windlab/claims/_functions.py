"""All that a claims file may compute. Each gives one number from a table of inputs."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import windlab as wl
from windlab import _checks as check
from windlab._types import ArrayLike, Numbers
from windlab.files._numbers import exact_number
from windlab.files._opening import check_keys, naming
from windlab.files._project_keys import project_from

_FORMULAS = (
    "air_density", "annual_average_cost", "annual_saving", "annuity_factor", "benefit_cost_ratio",
    "capacity_factor", "capital_recovery_factor", "capm", "density_adjusted_speed",
    "discounted_payback", "equivalent_annuity", "fcr_lcoe", "fixed_charge_rate", "future_value",
    "hub_height_speed", "irr", "irr_interpolated", "lcoe", "learning_curve", "levered_beta",
    "life_cycle_cost", "mirr", "net_energy", "net_present_cost", "nominal_rate",
    "normal_value_at_risk", "npv", "payback", "present_value", "profitability_index", "real_rate",
    "required_revenue", "rotor_power_kw", "simple_lcoe", "total_life_cycle_cost", "wacc",
    "capture_price", "value_factor", "tariff_revenue", "premium_revenue", "cfd_revenue",
    "combined_uncertainty", "exceedance_yield",
)  # fmt: skip
_TEXTS = ("repayment", "turbine")
MAX_NUMBERS = 3000  # in one input
MAX_HOURS = 8784  # in prices or output: a leap year


def _first_year(project: "wl.Project", *lines: str) -> float:
    return project.statement().loc[1, list(lines)].sum()


PROJECT_RESULTS: dict[str, Callable[["wl.Project"], Any]] = {
    **{
        f"Project.{name}": getattr(wl.Project, name)
        for name in (
            "npv", "irr", "project_npv", "project_irr", "lcoe", "price_for_return", "lowest_bid",
            "llcr",
        )
    },
    "Project.real_lcoe": lambda project: project.lcoe(real=True),
    "Project.min_dscr": lambda project: project.dscr().min(initial=np.inf),
    "Project.min_cash_dscr": lambda project: project.dscr("cfads").min(initial=np.inf),
    "Project.debt": lambda project: project.statement()["principal"].sum(),
    "Project.debt_share": lambda project: project.loan.share if project.loan else 0,
    "Project.loan_payment": lambda project: _first_year(project, "interest", "principal"),
    "Project.revenue": lambda project: _first_year(project, "revenue"),
}  # fmt: skip


def _loan_payment(
    amount: float,
    rate: float,
    years: int,
    repayment: str = "level",
    grace_years: int = 0,
    year: int | None = None,
) -> Numbers:
    check.one_of("repayment", repayment, ("level", "equal_principal"))
    check.require(np.less_equal(years, MAX_NUMBERS), "years", years, f"be at most {MAX_NUMBERS}")
    loan = wl.Loan(1, rate, years, repayment, grace_years)
    year = loan.grace_years + 1 if year is None else check.whole("year", year)
    check.require(year <= loan.years, "year", year, f"be within the loan's {loan.years} years")
    return np.add(*loan.schedule(amount))[..., year - 1]


def _loan_size(earnings: ArrayLike, dscr: float, rate: float, years: int | None = None) -> Numbers:
    payments = check.not_negative("earnings", earnings) / check.positive("dscr", dscr)
    if payments.ndim == 0 and years is not None:
        return payments * wl.annuity_factor(rate, years)
    if payments.ndim == 0 or years not in (None, len(payments)):
        raise ValueError("give one amount of earnings with the loan's years, or one for each year")
    return wl.npv(rate, [0, *payments])


def _weibull(**wind: Any) -> "wl.Weibull":
    ways: dict[tuple[str, ...], Callable[..., wl.Weibull]] = {
        ("shape", "scale"): wl.Weibull,
        ("mean", "shape"): wl.Weibull.from_mean,
        ("mean", "deviation"): wl.Weibull.from_moments,
        ("speeds",): wl.fit_weibull,
    }
    for names, make in ways.items():
        if wind.keys() == set(names):
            return make(**wind)
    choices = "; ".join(" and ".join(names) for names in ways)
    raise ValueError(f"the wind needs one of: {choices}. Got {', '.join(wind) or 'nothing'}")


def _yield(
    as_factor: bool,
    /,
    turbine: str = "",
    curve_speeds: ArrayLike = (),
    power_kw: ArrayLike = (),
    availability: float = 1,
    losses: float = 0,
    **wind: Any,
) -> Numbers:
    if bool(turbine) == bool(np.size(curve_speeds) or np.size(power_kw)):
        raise ValueError("give a shipped turbine, or else curve_speeds and power_kw")
    curve = wl.power_curve(turbine) if turbine else wl.PowerCurve(curve_speeds, power_kw)
    gross = curve.annual_energy_mwh(
        wind["speeds"] if list(wind) == ["speeds"] else _weibull(**wind)
    )
    net = wl.net_energy(gross, availability, losses)
    return wl.capacity_factor(net, curve.rated_kw / 1000) if as_factor else net


_OTHERS: dict[str, Callable[..., Any]] = {
    "Loan.payment": _loan_payment,
    "Loan.size": _loan_size,
    "Weibull.shape": lambda **wind: _weibull(**wind).shape,
    "Weibull.scale": lambda **wind: _weibull(**wind).scale,
    "Weibull.mean": lambda **wind: _weibull(**wind).mean,
    "PowerCurve.annual_energy_mwh": partial(_yield, False),
    "PowerCurve.capacity_factor": partial(_yield, True),
}
FUNCTIONS = (*_FORMULAS, *PROJECT_RESULTS, *_OTHERS)


def values_for(name: str, inputs: Any) -> dict[str, Any]:
    """A claim's inputs, ready for `result`."""
    check.one_of("function", name, FUNCTIONS)
    with naming("inputs"):
        check_keys(inputs, inputs)
        if name in PROJECT_RESULTS:
            return inputs
        parameters = inspect.signature(_OTHERS.get(name) or getattr(wl, name)).parameters
        if "wind" not in parameters:  # those explain their own inputs
            required = [key for key, each in parameters.items() if each.default is each.empty]
            check_keys(inputs, parameters, required)
    return {key: _value(key, value) for key, value in inputs.items()}


def _value(key: str, value: Any) -> Any:
    if key in _TEXTS:
        return str(value)
    if key == "paid_below_zero":
        return value
    if not isinstance(value, list):
        return float(exact_number(key, value))
    if len(value) > (limit := MAX_HOURS if key in ("prices", "output") else MAX_NUMBERS):
        raise ValueError(f"{key} has more than the limit of {limit:,} numbers")
    if key == "times" and value and str(value[0]).count("-") >= 2:  # dates, quoted or not
        return list(map(str, value))
    return [float(exact_number(key, each)) for each in value]


def result(name: str, values: dict[str, Any]) -> float:
    if name in PROJECT_RESULTS:
        found = PROJECT_RESULTS[name](project_from(values))
    else:
        found = (_OTHERS.get(name) or getattr(wl, name))(**values)
    if np.ndim(found):
        raise ValueError(f"{name} gave several results. Give single numbers, not lists")
    return float(found)
