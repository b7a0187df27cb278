"""Answers for lesson 01."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching.exercises import Exercise

_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."


def exercises() -> Answers:
    in_arrears = 20_000 * wl.annuity_factor(0.07, 20)
    return {
        "gearbox": Exercise(
            wl.present_value(0.07, 12, 300_000),
            "€",
            {
                wl.future_value(
                    0.07, 12, 300_000
                ): "You compounded. To come back to today, divide.",
                300_000 / (1 + 0.07 * 12): "Returns compound: raise 1.07 to the power 12.",
            },
        ),
        "loan": Exercise(
            8e6 * wl.capital_recovery_factor(0.05, 15),
            "€",
            {
                8e6 / 15: _NO_RETURN,
                8e6 * wl.annuity_factor(0.05, 15): "Divide by the annuity factor; you multiplied.",
            },
        ),
        "mixing": choice(
            "b",
            a="The nominal rate is the higher one. What does a higher rate do to a present value?",
            c="It cancels only if it is in both the sales and the rate.",
        ),
        "advance": Exercise(
            in_arrears * 1.07,
            "€",
            {
                in_arrears: "That is for payments at year end. These come a year sooner.",
                in_arrears + 20_000: "That is 21 payments. The last one falls in year 19.",
            },
        ),
    }
