"""Answers for lesson 02."""

from collections.abc import Callable
from typing import Any

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise


def _energy(power_kw: np.ndarray, rated_kw: float, capacity_mw: float) -> tuple[float, float]:
    factor = float(np.mean(power_kw)) / rated_kw
    return capacity_mw * factor * 8760, factor


def _cost(
    capacity_mw: float,
    energy_mwh: float,
    capex_per_kw: float,
    fixed_per_kw: float,
    variable_per_mwh: float,
    fcr: float,
) -> float:
    return 1000 * capacity_mw * (fcr * capex_per_kw + fixed_per_kw) + variable_per_mwh * energy_mwh


def _my_energy() -> FunctionExercise:
    def case(power_kw: list[float], rated_kw: float, capacity_mw: float) -> dict:
        readings = np.array(power_kw, dtype=float)
        return {"power_kw": readings, "rated_kw": rated_kw, "capacity_mw": capacity_mw}

    def scaled(energy: float, factor: float) -> Callable[..., tuple]:
        return lambda *given: (energy * _energy(*given)[0], factor * _energy(*given)[1])

    mistakes: dict[Any, str] = {
        lambda power, rated, farm: (power.mean() * 8.76, power.mean() / rated): (
            "That is one turbine's energy. Scale it up to the farm's capacity."
        ),
        lambda power, rated, farm: (power.sum() / rated * farm, power.mean() / rated): (
            "That is the energy of these few hours. A year has 8,760 like them."
        ),
        lambda power, rated, farm: _energy(power * len(power), rated, farm): (
            "You added the readings up. Their mean is what stands for the year."
        ),
        lambda power, rated, farm: _energy(power, float(power.max()), farm): (
            "The highest reading need not be the rated power."
        ),
        lambda power, rated, farm: _energy(np.maximum(power, 0), rated, farm): (
            "Keep the negative readings as they are."
        ),
        lambda power, rated, farm: _energy(
            power, rated, round(1000 * farm / rated) * rated / 1000
        ): ("Do not round the number of turbines. Use the capacity that you are given."),
        lambda *given: _energy(*given)[::-1]: "Return the energy first, then the factor.",
        scaled(1000, 1): "That energy is in kWh. Give it in MWh.",
        scaled(1, 100): "Give the capacity factor as a fraction, not a percentage.",
        scaled(1, 8760): "The second result is the full-load hours. Give their share of a year.",
    }
    return FunctionExercise(
        _energy,
        {
            "five turbines": case([0, 400, 2000, 800], 2000, 10),
            "a turbine that never reaches its rated power": case([300, 900, 1500], 4500, 45),
            "a reading below zero": case([-20, 0, 620, 3000, 900], 3000, 36),
            "a number of turbines that is not whole": case([500, 1500], 4000, 9),
            "one reading, at full power": case([2050], 2050, 2.05),
            "no wind": case([0, 0, 0], 2000, 10),
        },
        mistakes,
    )


def _my_cost() -> FunctionExercise:
    names = ["capacity_mw", "energy_mwh", "capex_per_kw", "fixed_per_kw", "variable_per_mwh", "fcr"]
    cases = {
        "a farm on land": [45, 157_500, 1185, 17.4, 2.06, 0.08],
        "a farm at sea": [1050, 4_620_000, 2780, 44.0, 4.41, 0.07],
        "a year with no energy": [10, 0, 1200, 18.0, 2.0, 0.10],
        "no capital charge": [10, 20_000, 1200, 18.0, 2.0, 0.0],
    }
    mistakes: dict[Any, str] = {
        lambda mw, *rest: _cost(mw / 1000, *rest): (
            "The capacity is in MW, but CAPEX and fixed OPEX are priced per kW."
        ),
        lambda mw, mwh, capex, fixed, var, fcr: _cost(mw, mwh, capex, fixed / 1000, var, fcr): (
            "Fixed OPEX is priced per kW too."
        ),
        lambda mw, mwh, capex, fixed, var, fcr: _cost(mw, mwh, capex, fixed, var, 1): (
            "You charged the whole CAPEX to one year. Charge only its share."
        ),
        lambda mw, mwh, capex, fixed, var, fcr: _cost(mw, mwh, capex, fixed, var, 0): (
            "That is the OPEX alone. Add the capital charge."
        ),
        lambda mw, mwh, capex, fixed, var, fcr: _cost(mw, mwh, capex, fixed, 0, fcr): (
            "Add the variable OPEX, which grows with the energy."
        ),
        lambda mw, mwh, capex, fixed, var, fcr: fcr * _cost(mw, mwh, capex, fixed, var, 1): (
            "The fixed charge rate applies to the CAPEX alone. OPEX is already yearly."
        ),
        lambda mw, mwh, *rest: _cost(mw, mwh, *rest) / max(mwh, 1): (
            "That is the cost of one MWh. Return the whole year's cost."
        ),
    }
    return FunctionExercise(
        _cost,
        {about: dict(zip(names, values, strict=True)) for about, values in cases.items()},
        mistakes,
    )


def _site() -> Exercise:
    def per_mwh(energy: float, fixed: float = 17.4, variable: float = 2.06) -> float:
        return _cost(10, energy, 1200, fixed, variable, 0.10) / energy

    power = wl.la_haute_borne().dropna()["power_kw"]
    energy = _energy(power.to_numpy(), 2050, 10)[0]
    return Exercise(
        per_mwh(energy),
        "€/MWh",
        {
            per_mwh(25_000): "That takes the developer's energy on trust. Use the readings.",
            per_mwh(_energy(power.loc["2015"].to_numpy(), 2050, 10)[0]): (
                "That is 2015 alone, the windier year. Use both."
            ),
            per_mwh(energy, 18, 0): "That is with the proposal's OPEX. Use the catalogue's.",
            per_mwh(energy, variable=0): (
                "Is the variable OPEX in, and is the energy for exactly 10 MW?"
            ),
            per_mwh(
                energy, 22.55, 0
            ): "That OPEX was for 25,000 MWh. Its variable part is less here.",
            _cost(10, energy, 1185, 17.4, 2.06, 0.10) / energy: (
                "That is with the catalogue's CAPEX. Use the proposal's."
            ),
            per_mwh(energy) * energy: "That is the year's cost. Divide by the year's energy.",
        },
    )


def exercises() -> Answers:
    return {
        "factor": Exercise(
            wl.capacity_factor(101_000, 36),
            "%",
            {
                101_000 / 36: "Those are the full-load hours. Divide by the hours in a year.",
                101_000 / 3 / 8760: "The energy came from all twelve turbines.",
            },
        ),
        "learning": Exercise(
            1 - (50 / 80) ** 0.25,
            "%",
            {
                (50 / 80) ** 0.25: "That is the progress ratio. Take it from 1.",
                30 / 80 / 4: "The falls compound, so take a root; do not divide.",
                30 / 80: "That is the whole fall. Find the fall for one doubling.",
                1 - (50 / 80) ** (1 / 16): "Sixteen-fold is not sixteen doublings. Count them.",
            },
            tolerance=0.004,
        ),
        "my_energy": _my_energy(),
        "my_cost": _my_cost(),
        "site": _site(),
    }


def retired() -> Answers:
    return {
        "calm_year": Exercise(
            wl.annual_average_cost(0.10, 12e6, 180_000, 21_000),
            "€/MWh",
            {
                wl.annual_average_cost(
                    0.10, 12e6, 180_000, 2100
                ): "The park has 10 MW, so the energy is ten times the hours."
            },
        ),
        "meaning": choice(
            "b",
            a="In the first picture, for how much of the year is the power zero?",
            c="That would be an efficiency. The capacity factor compares with rated power.",
        ),
    }
