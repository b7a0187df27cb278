"""Answers for lesson 06."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import oliveira
from windlab.teaching.exercises import Exercise

_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def exercises() -> Answers:
    first, second = oliveira.CASE.alternative_1, (*oliveira.CASE.alternative_2, 0, 0)
    difference = [one - other for one, other in zip(first, second, strict=True)]
    alone = "That is one project's own IRR. You want the IRR of the difference."
    return {
        "annuity": Exercise(
            900_000 * wl.capital_recovery_factor(0.07, 8), "€ a year", {900_000 / 8: _NO_RETURN}
        ),
        "exclusive": choice(
            "b",
            a="A higher rate on less money can be a smaller gain.",
            c="Payback ignores most of each park's life.",
        ),
        "crossover": Exercise(
            wl.irr(difference), "%", {wl.irr(first): alone, wl.irr(second): alone}
        ),
    }
