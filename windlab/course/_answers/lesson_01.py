"""Answers for lesson 01."""

import math

import numpy as np

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_NO_RETURN = "You divided by the years, which leaves out the return on the money. Use the CRF."
_COMPOUNDED = "You compounded. To come back to today, divide."


def _my_present_value() -> FunctionExercise:
    return FunctionExercise(
        wl.present_value,
        {
            "a two-year wait": {"rate": 0.10, "years": 2, "amount": 605},
            "a distant bill": {"rate": 0.06, "years": 25, "amount": -900_000},
            "an amount due today": {"rate": 0.07, "years": 0, "amount": 500},
            "a rate of zero": {"rate": 0.0, "years": 10, "amount": 500},
        },
        {
            lambda rate, years, amount: amount * (1 + rate) ** years: _COMPOUNDED,
            lambda rate, years, amount: amount / (1 + rate * years): (
                "Returns earn returns too. The years belong in a power."
            ),
            lambda rate, years, amount: amount / (1 + rate**years): (
                "Only the rate was raised to the power. Check your brackets."
            ),
            lambda rate, years, amount: amount * (1 - rate) ** years: (
                "Taking the rate off each year does not undo the growth. Divide by what it grew by."
            ),
            lambda rate, years, amount: (1 + rate) ** -years: (
                "That is the worth of one euro. Use the amount."
            ),
            lambda rate, years, amount: abs(amount) / (1 + rate) ** years: (
                "A negative amount stays negative."
            ),
            lambda rate, years, amount: amount / (1 + rate) ^ years: (
                "If you wrote ^ for a power, Python needs ** instead."
            ),
        },
    )


def _my_annuity_factor() -> FunctionExercise:
    factor = wl.annuity_factor
    at_zero = "At a rate of zero the formula is zero over zero. Treat that case apart."
    undiscounted = "At a rate of zero, every payment counts in full. How many are there?"
    return FunctionExercise(
        factor,
        {
            "three payments": {"rate": 0.10, "years": 3},
            "a long lease": {"rate": 0.04, "years": 30},
            "a single payment": {"rate": 0.25, "years": 1},
            "a rate of zero": {"rate": 0.0, "years": 15},
            "a rate below zero": {"rate": -0.01, "years": 10},
        },
        {
            lambda rate, years: (1 - (1 + rate) ** -years) / rate: at_zero,
            lambda rate, years: factor(rate, years) if rate else math.nan: at_zero,
            lambda rate, years: factor(rate, years) if rate else 0: undiscounted,
            lambda rate, years: factor(rate, years) if rate else 1: undiscounted,
            lambda rate, years: factor(rate, years) if rate > 0 else years: (
                "Only a rate of exactly zero is special. The formula holds below it."
            ),
            lambda rate, years: factor(rate, years) * (1 + rate): (
                "Your payments start today. The first is a year away."
            ),
            lambda rate, years: factor(rate, years - 1): (
                "The last payment is missing. A range stops before its end."
            ),
            lambda rate, years: factor(rate, years) + 1: (
                "That is one payment too many. Nothing is paid in year 0."
            ),
            lambda rate, years: 1 / factor(rate, years): (
                "That is the capital recovery factor. Turn it over."
            ),
            lambda rate, years: (1 - (1 + rate) ** years) / rate: "Check the sign of the power.",
            lambda rate, years: (1 + rate) ** -np.arange(1.0, years + 1): (
                "Those are the right present values. Now add them up."
            ),
        },
    )


def _leases() -> Exercise:
    nominal, years = wl.nominal_rate(0.05, 0.02), np.arange(1, 26)
    stepped = float(np.sum(24_000 * 1.03 ** (years - 1) / (1 + nominal) ** years))
    fixed_is_nominal = "Fixed invoices are nominal euros. Which rate did you give them?"
    return Exercise(
        31_000 * wl.annuity_factor(nominal, 25),
        "€",
        {
            27_000 * wl.annuity_factor(0.05, 25): (
                f"That is the indexed lease, and another is cheaper. {fixed_is_nominal}"
            ),
            27_000 * wl.annuity_factor(nominal, 25): (
                "The indexed rent is in real euros, so it needs the real rate."
            ),
            31_000 * wl.annuity_factor(0.05, 25): fixed_is_nominal,
            31_000 * wl.annuity_factor(0.07, 25): (
                "You added inflation to the real rate. The two growth factors multiply."
            ),
            stepped: "That is the stepped lease, and another is cheaper.",
            400_000: "That is the lump sum. Discount the instalments before you compare.",
        },
    )


def exercises() -> Answers:
    return {
        "gearbox": Exercise(
            wl.present_value(0.07, 12, 300_000),
            "€",
            {
                wl.future_value(0.07, 12, 300_000): _COMPOUNDED,
                300_000 / (1 + 0.07 * 12): "Returns compound: raise 1.07 to the power 12.",
            },
        ),
        "my_present_value": _my_present_value(),
        "my_annuity_factor": _my_annuity_factor(),
        "loan": Exercise(
            8e6 * wl.capital_recovery_factor(0.05, 15),
            "€",
            {
                8e6 / 15: _NO_RETURN,
                8e6 / wl.annuity_factor(0.07, 15): "Use the loan's 5%, not the lesson's 7%.",
                8e6 / wl.annuity_factor(0.05, 15) / 1.05: "The first payment is a year away.",
                8e6 * wl.annuity_factor(0.05, 15): "Divide by the annuity factor; you multiplied.",
            },
        ),
        "leases": _leases(),
    }


def retired() -> Answers:
    in_arrears = 20_000 * wl.annuity_factor(0.07, 20)
    return {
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
