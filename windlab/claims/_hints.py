"""When a claim differs, try the usual conventions, and say under which it would match."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.optimize import brentq

import windlab as wl
from windlab.claims._functions import PROJECT_RESULTS, result
from windlab.claims._printed import Printed
from windlab.files._project_keys import project_from

# How far each convention moves the flows up to year 0, and those after it, in years.
_TIMINGS = {
    "year 0 is discounted too, as Excel's NPV does": (1, 1),
    "each year's flows fall at its start": (0, -1),
    "each year's flows fall in its middle": (0, -0.5),
}
_FACTORS = {
    100: "the printed number is a percentage",
    0.01: "the printed number is 100 times smaller, as a fraction is beside a percentage",
    1000: "the printed unit is 1,000 times smaller",
    0.001: "the printed unit is 1,000 times larger",
    1e-6: "the printed number is in millions",
}
_YEARLY = ("flows", "costs", "energy", "benefits")


def hints(name: str, values: dict[str, Any], computed: float, printed: Printed) -> tuple[str, ...]:
    readings = {"": computed} | dict(_other_readings(name, values))
    # A band such as "under 3" would match almost any rescaling.
    factors = {1: ""} | ({} if printed.band or printed.covers(0) else _FACTORS)
    found = [
        (sum(map(bool, (reading, unit))), " and ".join(filter(None, (reading, unit))), value)
        for reading, unscaled in readings.items()
        for factor, unit in factors.items()
        if printed.covers(value := unscaled * factor)
    ]
    simplest = min((changes for changes, _, _ in found), default=0)
    return tuple(
        f"it would be {printed.style(value)}, and match, if {how}."
        for changes, how, value in found
        if changes == simplest
    )


def _other_readings(name: str, values: dict[str, Any]) -> Iterator[tuple[str, float]]:
    for key, value in values.items():
        if key.endswith("rate") and isinstance(value, float) and value >= 1:
            yield (
                f"{key} is {value:g}%, not {value:g}",
                _or_nan(result, name, {**values, key: value / 100}),
            )
    if "times" not in values:
        for timing, shifts in _TIMINGS.items():
            yield timing, _or_nan(_retimed, name, values, *shifts)


def _or_nan(function: Any, *arguments: Any) -> float:
    try:
        return float(function(*arguments))
    except ValueError:  # that reading is impossible here
        return math.nan


def _moved(years: Any, early: float, late: float) -> Any:
    return years + np.where(years > 0, late, early)


def _retimed(name: str, values: dict[str, Any], early: float, late: float) -> Any:
    """The result with its flows moved, or NaN where timing has no part in it."""
    if name in PROJECT_RESULTS:
        return _retimed_project(name.removeprefix("Project."), project_from(values), early, late)
    if name == "irr":
        return wl.irr(values["flows"], _moved(np.arange(len(values["flows"])), early, late))
    if "rate" not in values or "payback" in name:
        return math.nan
    # To move a flow later is to discount it for that much longer.
    growth = 1 + values["rate"]
    if name == "simple_lcoe":
        return result(
            name, {**values, "investment": values["investment"] * growth ** (late - early)}
        )
    if name in ("annuity_factor", "Loan.size", "capital_recovery_factor", "Loan.payment"):
        is_a_value = name in ("annuity_factor", "Loan.size")
        return result(name, values) * growth ** (-late if is_a_value else late)
    moved = {}
    for key in values.keys() & _YEARLY:
        years = np.arange(len(values[key]))
        moved[key] = values[key] * growth ** (years - _moved(years, early, late))
    return result(name, values | moved) if moved else math.nan


def _retimed_project(name: str, project: "wl.Project", early: float, late: float) -> Any:
    lines = project.statement()
    times = _moved(lines.index.to_numpy(), early, late)
    project_rate = project.discount_rate if project.wacc is None else project.wacc

    def owners_npv(**changes: float) -> Any:
        return wl.npv(project.discount_rate, project.replace(**changes).equity_flows(), times)

    match name:
        case "npv":
            return owners_npv()
        case "irr":
            return wl.irr(project.equity_flows(), times)
        case "project_npv":
            return wl.npv(project_rate, project.project_flows(), times)
        case "project_irr":
            return wl.irr(project.project_flows(), times)
        case "lcoe":
            costs = lines["investment"] + lines["om"] + lines["replacements"] - lines["end_of_life"]
            return wl.lcoe(project_rate, costs, lines["energy_mwh"], times)
        case "price_for_return":
            highest = 10 * abs(float(project.price_for_return()))
            return brentq(lambda price: owners_npv(price_per_mwh=price), 0, highest)
    return math.nan
