"""How each of the paper's printed numbers is recomputed."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import optimize, special, stats

from windlab._types import Array, Numbers
from windlab.finance.capital import levered_beta
from windlab.risk.measures import normal_value_at_risk, probability_positive
from windlab.sources.aquila._model import (
    CASE,
    SCENARIOS,
    cost_of_capital,
    expected,
    monthly_power_mw,
    npv,
    turbine_power_kw,
    unlimited_power_kw,
)
from windlab.sources.aquila._simulation import simulate
from windlab.sources.inputs import Case


def _simulated(case: Case, seed: int = 0) -> dict[str, Array]:
    """The study, run once for all its claims. A trial run shows which inputs it depends on."""
    read = {"runs"}
    simulate(1, case=Case({name: case[name] for name in case}, read))
    return _simulated_once(tuple((name, getattr(case, name)) for name in sorted(read)), seed)


@lru_cache(maxsize=4)
def _simulated_once(inputs: tuple[tuple[str, Any], ...], seed: int) -> dict[str, Array]:
    case = Case({name: CASE[name] for name, _ in inputs}).replace(**dict(inputs))
    return simulate(case.runs, seed, case=case, progress=False)


def _levene(case: Case, first: str, second: str) -> Numbers:
    # The test needs independent samples, so the second scenario gets draws of its own.
    return stats.levene(_simulated(case)[first], _simulated(case, seed=1)[second]).pvalue


def _deviation_limit(case: Case, k: int, side: int) -> Numbers:
    """Bonett's 95% interval for a deviation, which allows for the weight of the tails."""
    runs, z = case.runs, stats.norm.ppf(0.975)
    kurtosis = case.kurtoses[k]
    widening = runs / (runs - z)
    error = widening * np.sqrt((kurtosis - (runs - 3) / runs) / (runs - 1))
    return case.table8_deviations[k] * np.sqrt(widening * np.exp(side * z * error))


def _gain(case: Case, before: str, after: str) -> Numbers:
    """What a scenario adds. The wind cancels, so the fitted rotor plays no part."""
    outcomes = expected(case)
    return npv(after, case, outcomes) - npv(before, case, outcomes)


def _scenario_claims(k: int, name: str) -> dict[str, Callable[[Case], Numbers]]:
    claims = {
        "npv": lambda case: npv(name, case),
        "mean": lambda case: _simulated(case)[name].mean(),
        "deviation": lambda case: _simulated(case)[name].std(ddof=1),
        "feasible": lambda case: probability_positive(_simulated(case)[name])[0],
        "var": lambda case: normal_value_at_risk(case.table8_means[k], case.table8_deviations[k]),
        "deviation_low": lambda case: _deviation_limit(case, k, -1),
        "deviation_high": lambda case: _deviation_limit(case, k, 1),
    }
    return {f"{claim}_{name.lower()}": compute for claim, compute in claims.items()}


def _scale(case: Case, month: int) -> Numbers:
    """Eq. 2, with the gamma function read from a table."""
    return case.mean_speeds[month] / round(
        special.gamma(1 + 1 / case.weibull_shape), case.gamma_decimals
    )


def _least_diameter(case: Case) -> Numbers:
    def shortfall(diameter: float) -> Numbers:
        return case.contracted_mw - monthly_power_mw(case.replace(diameter_m=diameter)).mean()

    return optimize.brentq(shortfall, 1, 200, xtol=1e-4)


RESULTS: dict[str, Callable[..., Numbers]] = {
    "beta": lambda case: levered_beta(case.unlevered_beta, case.debt_share, case.income_tax),
    "wacc": cost_of_capital,
    "wacc_as_stated": lambda case: cost_of_capital(case.replace(equity_deflator=case.inflation)),
    "capacity": lambda case: case.turbines * case.turbine_kw / 1000,
    "printed_rotor": _least_diameter,
    **{
        f"scale_{month + 1:02}": lambda case, month=month: _scale(case, month)
        for month in range(12)
    },
    **{
        key: compute
        for k, name in enumerate(SCENARIOS)
        for key, compute in _scenario_claims(k, name).items()
    },
    "loan_ratio": lambda case: npv("B", case) / npv("A", case),
    "loan_gain": lambda case: _gain(case, "A", "B"),
    "carbon_gain": lambda case: case.table4_npvs[2] - case.table4_npvs[1],
    "carbon_gain_model": lambda case: _gain(case, "B", "C"),
    "levene_ab": lambda case: _levene(case, "A", "B"),
    "levene_ac": lambda case: _levene(case, "A", "C"),
    "levene_bc": lambda case: _levene(case, "B", "C"),
    "dispersion_low": lambda case: case.dispersion_width * min(case.table8_deviations) / 1e6,
    "dispersion_high": lambda case: case.dispersion_width * max(case.table8_deviations) / 1e6,
}


def _errors(name: str) -> dict[str, Callable[[Case], Numbers]]:
    def of_deviation(case: Case) -> Numbers:
        runs = _simulated(case)[name]
        return runs.std(ddof=1) * np.sqrt(
            (stats.kurtosis(runs, fisher=False) - 1) / (4 * runs.size)
        )

    return {
        f"mean_{name.lower()}": lambda case: stats.sem(_simulated(case)[name]),
        f"deviation_{name.lower()}": of_deviation,
        f"feasible_{name.lower()}": lambda case: probability_positive(_simulated(case)[name])[1],
    }


STANDARD_ERRORS: dict[str, Callable[[Case], Numbers]] = {
    **{key: error for name in SCENARIOS for key, error in _errors(name).items()},
    # Where two spreads are equal, as B's and C's are, a p-value is uniform from 0 to 1.
    "levene_bc": lambda case: stats.uniform.std(),
}


ERRATA = {
    "country_premium": lambda: (
        cost_of_capital(CASE.replace(country_premium=CASE.market_return - CASE.risk_free)),
        cost_of_capital(),
    ),
    "eq12": lambda: (unlimited_power_kw(22, CASE), turbine_power_kw(22)),
    "confidence": lambda: tuple(
        normal_value_at_risk(CASE.table8_means[0], CASE.table8_deviations[0], each)
        for each in (0.05, 0.95)
    ),
    "deviation_order": lambda: (
        "above zero",
        CASE.table8_deviations[2] - CASE.table8_deviations[1],
    ),
}
