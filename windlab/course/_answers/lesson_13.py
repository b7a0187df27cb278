"""Answers for lesson 13."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import aquila
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    runs = aquila.simulate()["A"]
    return {
        "var": Exercise(
            wl.normal_value_at_risk(4e6, 3e6),
            "€",
            {4e6 + 1.645 * 3e6: "That is the good tail. Go below the mean."},
        ),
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
