"""Answers for lessons 08 to 15."""

from functools import partial
from math import hypot

import windlab as wl
from windlab.course._answers.kinds import choice
from windlab.sources import aquila, kaldellis
from windlab.teaching.exercises import Exercise


def lesson_08() -> dict[str, Exercise]:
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


def lesson_09() -> dict[str, Exercise]:
    owed = wl.future_value(0.12, 5, 200) + wl.future_value(0.09, 5, 400)
    return {
        "owed": Exercise(
            owed,
            "€/kW",
            {
                wl.future_value(0.12, 5, 600): "The loan grows at 9%, not at 12%.",
                owed + 400: "The subsidy is never owed.",
            },
        ),
        "evidence": choice(
            "b",
            a="The turnkey cost was fitted to make that match.",
            c="The residual value was chosen with that number in view.",
        ),
        "gearbox": Exercise(
            kaldellis.payback(parts=[kaldellis.Part(5, 0.10)]),
            "years",
            {kaldellis.payback(): "That is the base case. Pass the part as parts=[...]."},
            tolerance=0.005,
        ),
    }


def lesson_10() -> dict[str, Exercise]:
    def payback(**inputs: float) -> float:
        return float(kaldellis.payback(kaldellis.CASE.replace(**inputs)))

    delay = payback(turnkey_cost=1.01 * kaldellis.CASE.turnkey_cost) - payback()
    subsidy = wl.break_even(payback, {"subsidy": 0.4}, "subsidy", (0, 0.4), target=8)
    return {
        "elasticity": Exercise(
            delay / payback() / 0.01,
            "",
            {delay / 0.01: "Divide the change in the payback by the payback itself."},
            tolerance=0.01,
        ),
        "subsidy": Exercise(
            subsidy,
            "%",
            {0.4 - subsidy: "That is the cut. Give the subsidy that remains."},
            tolerance=0.005,
        ),
        "short_bar": choice(
            "b",
            a="Only if the range that you gave it is believable.",
            c="The chart was told the ranges. It knows nothing about them.",
        ),
    }


def lesson_11() -> dict[str, Exercise]:
    turbine = wl.power_curve("market-2.4mw-116m")
    gross = turbine.annual_energy_mwh(wl.Weibull.from_mean(7.5, 2))
    kept = wl.net_energy(1, 0.97, 0.10)
    return {
        "shear": Exercise(
            wl.hub_height_speed(6.2, 50, 120, 0.2),
            "m/s",
            {
                wl.hub_height_speed(6.2, 50, 120): "Use this site's exponent, not 1/7.",
                wl.hub_height_speed(6.2, 120, 50, 0.2): "The ratio of the heights is upside down.",
            },
        ),
        "net": Exercise(
            gross * kept,
            "MWh",
            {
                gross: "That is the gross energy. Take off the losses.",
                turbine.annual_energy_mwh(wl.Weibull(2, 7.5))
                * kept: "You used the mean as the scale.",
                turbine(7.5) * 8.76 * kept: "You used the mean speed alone. Use the distribution.",
            },
        ),
        "gusty": choice(
            "b",
            a="Compare what an hour at 10 m/s gains with what a calm hour loses.",
            c="That would hold only if the power curve were a straight line.",
        ),
    }


def lesson_12() -> dict[str, Exercise]:
    loan = wl.Loan(0.70, 0.05, 15)
    interest, principal = loan.schedule(8.4e6)
    lent = 2.6e6 / 1.3 * wl.annuity_factor(0.06, 12)
    park = wl.Project(
        capacity_mw=10,
        annual_energy_mwh=25_000,
        investment=12e6,
        price_per_mwh=75,
        om_per_year=180_000,
        years=20,
        discount_rate=0.10,
        tax_rate=0.25,
        loan=loan,
    )
    return {
        "second_year": Exercise(
            interest[1],
            "€",
            {
                interest[0]: "That is year 1's. The debt has shrunk since.",
                0.05 * (8.4e6 - interest[0] - principal[0]): "Only the principal reduces the debt.",
            },
        ),
        "capacity": Exercise(
            lent,
            "€",
            {
                lent * 1.3: "That leaves no cushion. Divide the EBITDA by the DSCR.",
                2e6 * 12: "Discount the payments at the loan's rate.",
            },
        ),
        "lever": choice(
            "b",
            a="The turbines do not know how they were paid for.",
            c="More debt means larger payments from the same earnings.",
        ),
        "bid": Exercise(
            park.price_for_return(0.12),
            "€/MWh",
            {park.price_for_return(): "That gives 10%. The target is 12%."},
        ),
    }


def lesson_13() -> dict[str, Exercise]:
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


def lesson_14() -> dict[str, Exercise]:
    record = wl.read_wind(wl.example_file("la-haute-borne-hourly.csv"))
    modern = partial(wl.assess_wind, record, "iea-3.4mw-130m", availability=0.97, losses=0.10)
    tall = modern(measured_at_m=80, hub_height_m=110)
    below = wl.normal_value_at_risk(0, 40_000 * hypot(0.06, 0.04, 0.03), 0.9)
    return {
        "p90": Exercise(
            40_000 + below,
            "MWh",
            {
                40_000 - below: "That is the P10. The P90 is the lower figure.",
                40_000 * (1 - 1.282 * 0.13): "Independent doubts add as squares.",
            },
        ),
        "measuring": choice(
            "b",
            a="The wind does not know that it is being measured.",
            c="The bank lends on the P90, which depends on the doubt.",
        ),
        "modern": Exercise(
            tall.net_energy_mwh or 0,
            "MWh",
            {
                tall.gross_energy_mwh: "That is the gross energy.",
                modern().net_energy_mwh: "Give both heights, to carry the wind up to the hub.",
            },
        ),
    }


def lesson_15() -> dict[str, Exercise]:
    return {
        "interval": Exercise(
            8.45 / 1.15,
            "years",
            {
                8.4 / 1.2: "Move each input by half a unit of its last digit.",
                8.45 / 1.25: "Lower earnings make the payback longer.",
                8.5 / 1.1: "Move them by half a unit, not a whole one.",
            },
        ),
        "irr": Exercise(
            wl.irr(wl.level_flows(31.2, 3.39, 25)),
            "%",
            {
                wl.irr(wl.level_flows(31.2, 3.39, 20)): "This park lasts 25 years.",
                0.098: "That is the printed value. Give the computed one.",
            },
            tolerance=0.0002,
        ),
        "verdict": choice(
            "c", a="That needs the stated inputs alone.", b="The life was missing, not rounded."
        ),
    }
