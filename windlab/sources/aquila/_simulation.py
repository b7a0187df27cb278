"""The Monte Carlo study: a wind speed and a spot price for every month of the farm's life."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from windlab import _checks as check
from windlab._types import Array, Numbers
from windlab.risk._chunks import in_chunks
from windlab.sources.aquila._model import CASE, SCENARIOS, Outcomes, npv, settle, turbine_power_kw
from windlab.sources.inputs import Case

_CHUNK = 1000  # runs


def simulate(
    runs: int = 50_000,
    seed: int = 0,
    *,
    case: Case = CASE,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> dict[str, Array]:
    """The NPV of each run in scenarios A, B and C, which share their draws [USD].

    The last three arguments are as in `windlab.monte_carlo`.
    """
    return in_chunks(partial(_chunk_npvs, case), runs, seed, _CHUNK, workers, executor, progress)


def draw(runs: int, seed: int = 0, *, case: Case = CASE) -> Outcomes:
    """The outcomes behind `simulate`, to pass to `npv` with other prices, costs or loans."""
    chunks = in_chunks(lambda *each: _outcomes(case, *each)._asdict(), runs, seed, _CHUNK)
    return Outcomes(**chunks)


def _chunk_npvs(case: Case, random: np.random.Generator, runs: int) -> dict[str, Numbers]:
    outcomes = _outcomes(case, random, runs)
    return {scenario: npv(scenario, case, outcomes) for scenario in SCENARIOS}


def _outcomes(case: Case, random: np.random.Generator, runs: int) -> Outcomes:
    months = (runs, case.years, 12)
    investment = _triangular(random, case.investment_range, runs)
    reference = _triangular(random, case.reference_values, runs)[:, None, None]
    speeds = random.standard_exponential(months) ** (1 / case.weibull_shape) * case.weibull_scales
    power_mw = turbine_power_kw(speeds, case) * (case.turbines / 1000)
    price = np.maximum(_spot_prices(case, random, months), reference)
    return Outcomes(investment, *settle(power_mw, price, case))


def _triangular(random: np.random.Generator, corners: tuple[float, ...], runs: int) -> Array:
    least, likeliest, most = corners
    return random.triangular(least, likeliest, most, runs)


def _spot_prices(case: Case, random: np.random.Generator, size: tuple[int, ...]) -> Array:
    location, scale, shape = case.spot_gamma
    check.require(
        case.spot_ceiling > location + 1,
        "spot_ceiling",
        case.spot_ceiling,
        f"be above {location + 1}",
    )
    ceiling = (case.spot_ceiling - location) / scale
    draws = random.standard_gamma(shape, np.prod(size))
    again = np.flatnonzero(draws > ceiling)
    while case.redraw_above_ceiling and again.size:
        draws[again] = random.standard_gamma(shape, again.size)
        again = again[draws[again] > ceiling]
    return location + scale * np.minimum(draws, ceiling).reshape(size)
