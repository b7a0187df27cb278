"""Answers for lesson 08."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise


def exercises() -> Answers:
    beta = wl.levered_beta(0.5, 0.6, 0.25)
    equity = wl.capm(0.03, beta, 0.08)
    blend = wl.wacc(0.6, 0.05, equity, 0.25)
    return {
        "equity": Exercise(
            equity,
            "%",
            {
                wl.capm(0.03, 0.5, 0.08): "Lever the beta first.",
                0.03 + beta * 0.08: "Beta multiplies the market's return less the risk-free rate.",
            },
        ),
        "wacc": Exercise(
            wl.real_rate(blend, 0.02),
            "%",
            {
                blend: "That is the nominal WACC. Take out inflation.",
                wl.wacc(
                    0.6, wl.real_rate(0.05, 0.02), wl.real_rate(equity, 0.02), 0.25
                ): "Blend first: tax relief is given on the nominal interest.",
                blend - 0.02: "Subtracting inflation is only an approximation. Divide.",
                wl.real_rate(wl.wacc(0.6, 0.05, equity, 0), 0.02): "Interest saves tax.",
            },
        ),
        "which_rate": choice(
            "c",
            a="The lender has been paid already. These flows carry the owners' risk.",
            b="The WACC goes with the whole project's flows, before the loan.",
        ),
    }
