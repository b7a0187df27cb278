"""Answers for lesson 08."""

import windlab as wl
from windlab._types import Numbers
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_BANKS = [(0.4, 0.038), (0.6, 0.040), (0.8, 0.052)]  # gearing and loan rate
_DIVIDE = "Subtracting inflation is only an approximation. Divide."
_NOMINAL = "That is the nominal WACC. Take out inflation."
_ORDER = "Blend first: tax relief is given on the nominal interest."


def _real_wacc(d: float, debt: Numbers, equity: Numbers, tax: float, g: float) -> Numbers:
    return wl.real_rate(wl.wacc(d, debt, equity, tax), g)


def _deflated_first(d: float, debt: Numbers, equity: Numbers, tax: float, g: float) -> Numbers:
    return wl.wacc(d, wl.real_rate(debt, g), wl.real_rate(equity, g), tax)


def _my_wacc() -> FunctionExercise:
    names = ["gearing", "loan_rate", "cost_of_equity", "tax", "inflation"]
    cases = {
        "a geared park": (0.75, 0.05, 0.12, 0.30, 0.03),
        "high inflation": (0.60, 0.14, 0.22, 0.35, 0.10),
        "no inflation": (0.80, 0.05, 0.15, 0.20, 0.0),
        "no tax": (0.40, 0.06, 0.10, 0.0, 0.02),
        "no loan": (0.0, 0.05, 0.08, 0.25, 0.02),
    }
    return FunctionExercise(
        _real_wacc,
        {about: dict(zip(names, values, strict=True)) for about, values in cases.items()},
        {
            _deflated_first: _ORDER,
            lambda d, debt, equity, tax, g: wl.wacc(d, debt, equity, tax): _NOMINAL,
            lambda d, debt, equity, tax, g: wl.wacc(d, debt, equity, tax) - g: _DIVIDE,
            lambda d, debt, equity, tax, g: _real_wacc(d, debt, equity, 0, g): (
                "Interest saves tax, so the loan costs less than its rate."
            ),
            lambda d, debt, equity, tax, g: _real_wacc(d, debt, equity * (1 - tax), tax, g): (
                "Only interest gets tax relief. The owners' return gets none."
            ),
            lambda d, debt, equity, tax, g: _real_wacc(1 - d, debt, equity, tax, g): (
                "The weights are swapped. The gearing is the lender's share."
            ),
            lambda d, debt, equity, tax, g: wl.wacc(d, debt, equity, tax) / (1 + g): (
                "Inflation eats into the money itself, as well as the return on it."
            ),
        },
    )


def _banks() -> Exercise:
    def values(beta: float | None = None, inflation: float = 0.02) -> list[float]:
        found = []
        for gearing, loan_rate in _BANKS:
            equity = wl.capm(0.03, beta or wl.levered_beta(0.8, gearing, 0.25), 0.08)
            rate = _real_wacc(gearing, loan_rate, equity, 0.25, inflation)
            found.append(float(wl.npv(rate, [-12e6] + [930_000] * 20)))
        return found

    a, b, c = values()
    other = "That is one offer's NPV, but another's is higher."
    return Exercise(
        b,
        "€",
        {
            a: other,
            c: other,
            max(values(beta=2.2)): "Equity costs 14% only at 70% gearing. Relever for each offer.",
            max(values(beta=0.8)): "That beta is for a park with no debt. Relever for each offer.",
            max(values(inflation=0)): "The flows are in today's prices, so use the real WACC.",
        },
        tolerance=0.01,
    )


def exercises() -> Answers:
    beta = wl.levered_beta(0.5, 0.6, 0.25)
    saved = 150_000 * wl.annuity_factor(0.08, 10)
    return {
        "equity": Exercise(
            wl.capm(0.03, beta, 0.08),
            "%",
            {
                wl.capm(0.03, 0.5, 0.08): "Relever the beta first.",
                wl.capm(0.03, wl.levered_beta(0.5, 0.6, 0), 0.08): "Tax shortens the lever.",
                0.03 + beta * 0.08: "Beta multiplies the market's return less the risk-free rate.",
            },
        ),
        "my_wacc": _my_wacc(),
        "match_rate": choice(
            "b",
            a="The flows are in today's prices, so the rate must leave out inflation too.",
            c="That goes with what is left after the lender is paid. These flows have no loan.",
        ),
        "write_off": Exercise(
            saved,
            "€",
            {
                1_500_000: "The savings come over ten years, so discount them.",
                saved / 0.30: "That is the value of the slices. Only the tax on them is saved.",
                saved * 1.08: "The first slice comes in year 1, not year 0.",
            },
        ),
        "banks": _banks(),
    }


def retired() -> Answers:
    equity = wl.capm(0.03, wl.levered_beta(0.5, 0.6, 0.25), 0.08)
    blend = wl.wacc(0.6, 0.05, equity, 0.25)
    return {
        "wacc": Exercise(
            wl.real_rate(blend, 0.02),
            "%",
            {
                blend: _NOMINAL,
                _deflated_first(0.6, 0.05, equity, 0.25, 0.02): _ORDER,
                blend - 0.02: _DIVIDE,
                _real_wacc(0.6, 0.05, equity, 0, 0.02): "Interest saves tax.",
            },
        ),
        "which_rate": choice(
            "c",
            a="The lender has been paid already. These flows carry the owners' risk.",
            b="The WACC goes with the whole project's flows, before the loan.",
        ),
    }
