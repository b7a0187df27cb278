"""Answers for lesson 06."""

from collections.abc import Callable
from typing import Any

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import oliveira
from windlab.teaching import Exercise, FunctionExercise

_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def _ranked_by(score: Callable[..., Any]) -> Callable[..., list[str]]:
    return lambda rate, projects: sorted(
        projects, key=lambda name: score(rate, projects[name]), reverse=True
    )


def _my_ranking() -> FunctionExercise:
    def case(rate: float, **projects: list[int]) -> dict[str, Any]:
        return {"rate": rate, "projects": {k: np.array(v, float) for k, v in projects.items()}}

    def formula_only(rate: float, flows: np.ndarray) -> float:
        return float(wl.npv(rate, flows)) * rate / (1 - (1 + rate) ** (1 - len(flows)))

    right = _ranked_by(wl.equivalent_annuity)
    zero = "At a rate of zero the annuity factor's formula is 0/0. What is the factor then?"
    return FunctionExercise(
        right,
        {
            "three different lives": case(
                0.10, long=[-100] + [25] * 10, small=[-10, 9, 9], short=[-100, 55, 55, 55]
            ),
            "a long life against a short one": case(
                0.10, short=[-100, 65, 65], long=[-100] + [21] * 20
            ),
            "a one-year project": case(0.10, slow=[-100] + [35] * 5, quick=[-100, 121]),
            "projects that lose money": case(
                0.05, poor=[-100, 45, 45], good=[-100, 60, 60], weak=[-100] + [15] * 5
            ),
            "a rate of zero": case(
                0.0, long=[-100] + [35] * 4, short=[-100, 65, 65], small=[-10, 22]
            ),
        },
        {
            _ranked_by(wl.npv): "That is the order of the NPVs. Spread each over its own life.",
            lambda rate, projects: right(rate, projects)[::-1]: "Put the highest annuity first.",
            _ranked_by(lambda rate, flows: wl.npv(rate, flows) / (len(flows) - 1)): (
                "Did you divide by the years? That leaves out the return on the money."
            ),
            _ranked_by(lambda rate, flows: wl.equivalent_annuity(rate, np.append(flows, 0))): (
                "Are your lives one year too long? Year 0 is not a year of life."
            ),
            _ranked_by(lambda rate, flows: wl.irr(flows)): (
                "That is the order of the IRRs, which ignore size. Rank by the annuity."
            ),
            lambda rate, projects: right(rate, projects)[0]: (
                "That is the winner. Return a list of all the names."
            ),
            lambda rate, projects: [
                name for name in right(rate, projects) if wl.npv(rate, projects[name]) > 0
            ]: "Keep the projects that lose money in the list.",
            # Python's floats stop at 0/0. NumPy's give nan, which leaves the names unsorted.
            _ranked_by(formula_only): zero,
            lambda rate, projects: right(rate, projects) if rate else list(projects): zero,
        },
    )


def _old_site() -> Exercise:
    used, new = [-2_600_000] + [500_000] * 12, [-7_000_000] + [760_000] * 25
    return Exercise(
        wl.equivalent_annuity(0.07, used),
        "€ a year",
        {
            wl.equivalent_annuity(
                0.07, new
            ): "That option has the highest NPV. Compare the annuities.",
            wl.equivalent_annuity(0.07, [-900_000] + [290_000] * 6): (
                "That option has the highest IRR. Compare the annuities."
            ),
            wl.npv(0.07, used): "That is an NPV. Spread it over the option's life.",
            wl.npv(0.07, used) / 12: _NO_RETURN,
        },
    )


def exercises() -> Answers:
    first, second = oliveira.CASE.alternative_1, (*oliveira.CASE.alternative_2, 0, 0)
    difference = [one - other for one, other in zip(first, second, strict=True)]
    alone = "That is one project's own IRR. You want the IRR of the difference."
    return {
        "annuity": Exercise(
            900_000 * wl.capital_recovery_factor(0.07, 8),
            "€ a year",
            {
                900_000 / 8: _NO_RETURN,
                900_000
                * wl.annuity_factor(0.07, 8): "Divide by the annuity factor; do not multiply.",
            },
        ),
        "my_ranking": _my_ranking(),
        "crossover": Exercise(
            wl.irr(difference), "%", {wl.irr(first): alone, wl.irr(second): alone}
        ),
        "unequal_output": choice(
            "d",
            a="Cost alone decides only when the outputs are the same.",
            b="Each MWh does cost less, but a ratio ignores size. Could the extra energy pay?",
            c="It also costs more. Are the extra sales sure to cover that?",
        ),
        "old_site": _old_site(),
    }


def retired() -> Answers:
    return {
        "exclusive": choice(
            "b",
            a="A higher rate on less money can be a smaller gain.",
            c="Payback ignores most of each park's life.",
        ),
    }
