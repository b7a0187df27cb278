"""Answers for lesson 13."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import aquila
from windlab.teaching import Exercise, FunctionExercise


def _npvs(
    investments: Array,
    energies: Array,
    prices: Array,
    upkeep: float,
    rate: float,
    *,
    first_year: int = 1,
    axis: int | None = 1,
) -> Array:
    years = first_year + np.arange(prices.shape[1])
    present = (energies[:, None] * prices - upkeep) / (1 + rate) ** years
    return present.sum(axis=axis) - investments


def _my_simulation() -> FunctionExercise:
    def case(investments: Any, energies: Any, prices: Any, upkeep: float, rate: float) -> dict:
        draws = {"investments": investments, "energies": energies, "prices": prices}
        arrays = {name: np.array(each, dtype=float) for name, each in draws.items()}
        return arrays | {"upkeep": upkeep, "rate": rate}

    def changed(**changes: Callable[[Any], Any]) -> Callable[..., Array]:
        """The right function, after some of its arguments have been mistreated."""
        names = ["investments", "energies", "prices", "upkeep", "rate"]
        return lambda *given: _npvs(
            *(changes.get(name, lambda x: x)(each) for name, each in zip(names, given, strict=True))
        )

    def counting_rows(
        investments: Array, energies: Array, prices: Array, upkeep: float, rate: float
    ) -> Array:
        growth = (1 + rate) ** np.arange(1, len(prices) + 1)
        return ((energies[:, None] * prices - upkeep) / growth).sum(axis=1) - investments

    # The square case comes first: there a wrong axis gives numbers, which can be recognised.
    return FunctionExercise(
        _npvs,
        {
            "two runs of two years": case([900, 1200], [10, 12], [[60, 70], [50, 40]], 20, 0.10),
            "three runs of two years": case(
                [800, 900, 1000], [9, 10, 12], [[60, 70], [50, 40], [80, 55]], 30, 0.05
            ),
            "a single run, with a negative price": case([500], [10], [[60, -5, 70]], 20, 0.07),
            "one year at a rate of zero": case([400, 700], [10, 11], [[60], [50]], 20, 0.0),
            "a park that lasts 25 years": case(
                [12e6, 14e6], [25_000, 22_000], np.arange(40, 90).reshape(2, 25), 180_000, 0.07
            ),
        },
        {
            partial(_npvs, first_year=0): "The first column is year 1, so it is discounted too.",
            partial(_npvs, axis=0): "You added across the runs. Add each run's own years.",
            partial(_npvs, axis=None): "You added the whole grid. Each run needs its own total.",
            lambda investments, energies, prices, upkeep, rate: _npvs(
                investments, np.ones(len(prices)), energies * prices, upkeep, rate
            ): "The energies were spread along the years. Each belongs to a run, which is a row.",
            changed(investments=lambda x: 0 * x): "Take off each run's investment.",
            changed(upkeep=lambda x: 0): "Take off the upkeep every year.",
            changed(rate=lambda x: 0): "Discount each year before you add them.",
            changed(rate=lambda x: 0.07): "Use the rate that you are given, not the park's 7%.",
            lambda investments, energies, prices, upkeep, rate: prices / np.ones(20): (
                "Do the shapes fit? Count the years from `prices`: there are not always twenty."
            ),
            counting_rows: "`len(prices)` counts the rows, which are runs. The years are columns.",
            lambda *given: _npvs(*given).mean(): "That is the mean. Return every run's NPV.",
            lambda *given: _npvs(*given)[:1]: (
                "That is only the first run. Is `return` inside the loop?"
            ),
        },
    )


def _tail(results: Array, percentile: float) -> tuple[float, float]:
    var = float(np.percentile(results, percentile))
    return var, float(results[results <= var].mean())


def _my_var() -> FunctionExercise:
    def right(results: Array, confidence: float) -> tuple[float, float]:
        return _tail(results, 100 * (1 - confidence))

    def cutting(percentile: Callable[[float], float]) -> Callable[..., tuple[float, float]]:
        return lambda results, confidence: _tail(results, percentile(confidence))

    def averaging(keep: Callable[[Array, float], Any]) -> Callable[..., tuple[float, float]]:
        def wrong(results: Array, confidence: float) -> tuple[float, float]:
            var = right(results, confidence)[0]
            return var, results[keep(results, var)].mean()

        return wrong

    # No percentile lands on a lone run, where rounding would decide whether it is in the tail.
    ten = np.array([4.0, -9, 7, 1, -2, 12, -5, 3, 8, 6])
    many = 1e6 * np.log(np.arange(400) * 37 % 400 + 1) - 3e6
    return FunctionExercise(
        right,
        {
            "ten runs": {"results": ten, "confidence": 0.80},
            "many runs": {"results": many, "confidence": 0.95},
            "a higher confidence": {"results": many, "confidence": 0.99},
            "a project that always gains": {"results": ten + 20, "confidence": 0.75},
            "a project with no risk": {"results": np.full(5, 3.0), "confidence": 0.95},
        },
        {
            cutting(lambda confidence: 100 * confidence): (
                "That is the good tail. The VaR has only the worst runs below it."
            ),
            cutting(lambda confidence: 1 - confidence): (
                "`np.percentile` counts from 0 to 100, not from 0 to 1."
            ),
            cutting(lambda confidence: 5): "Use the confidence that you are given.",
            lambda *given: tuple(-each for each in right(*given)): (
                "Keep the results' own sign: a loss is negative."
            ),
            lambda *given: right(*given)[::-1]: "Return the VaR first, and then the CVaR.",
            averaging(lambda results, var: results < 0): (
                "You averaged every loss. The tail begins at the VaR, not at zero."
            ),
            averaging(lambda results, var: results >= var): (
                "You averaged the runs above the VaR. The tail lies below it."
            ),
            averaging(lambda results, var: results < var): (
                "A run that equals the VaR belongs to the tail too."
            ),
        },
    )


def _market() -> Exercise:
    draws = np.random.default_rng(seed=13)
    costs = draws.triangular(11e6, 12e6, 15e6, size=10_000)
    yields = draws.normal(25_000, 2_500, size=10_000)
    market = draws.normal(66, 12, size=(10_000, 1)) * draws.normal(1, 0.2, size=(10_000, 20))
    merchant, half, contract = (
        _npvs(costs, yields, fixed * 60 + (1 - fixed) * market, 180_000, 0.07)
        for fixed in (0, 0.5, 1)
    )
    return Exercise(
        wl.value_at_risk(merchant),
        "€",
        {
            wl.conditional_value_at_risk(merchant): "That is the CVaR. Where does the tail begin?",
            wl.value_at_risk(half): "That is half each way. Give the VaR with no contract.",
            wl.value_at_risk(contract): "That is the fixed price. Give the VaR with no contract.",
            wl.normal_value_at_risk(merchant.mean(), merchant.std()): (
                "That is the short cut, and this pile is lopsided. Use the runs themselves."
            ),
            merchant.mean(): "That is the mean. Give the VaR.",
        },
    )


def exercises() -> Answers:
    return {
        "var": Exercise(
            wl.normal_value_at_risk(4e6, 3e6),
            "€",
            {4e6 + 1.645 * 3e6: "That is the good tail. Go below the mean."},
        ),
        "my_simulation": _my_simulation(),
        "my_var": _my_var(),
        "swing": choice(
            "d",
            a="That would be so if the bank shared the bad years. Its payment is fixed.",
            b="The same euros now fall on a smaller stake.",
            c="A fixed payment lowers every year's cash alike. Does that widen the pile?",
        ),
        "market": _market(),
    }


def retired() -> Answers:
    runs = aquila.simulate()["A"]
    return {
        "runs": Exercise(
            0.8 * 0.2 / 0.002**2, "runs", {0.8 * 0.2 / 0.002: "Square the standard error."}
        ),
        "worst": choice(
            "b",
            a="The VaR is where the worst 5% begin, not where they end.",
            c="The average is the mean NPV, which may well be a gain.",
        ),
        "tail": Exercise(
            wl.conditional_value_at_risk(runs, 0.99),
            "USD",
            {
                wl.value_at_risk(runs, 0.99): "That is the VaR. Average the runs beyond it.",
                wl.conditional_value_at_risk(runs): "That is at 95%. Use the worst 1%.",
            },
        ),
    }
