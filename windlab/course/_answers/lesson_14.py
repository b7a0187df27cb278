"""Answers for lesson 14."""

from collections.abc import Callable
from functools import partial
from math import hypot

import numpy as np

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise

_ADDED = "Your losses are added, not multiplied. Each takes its share of what the last one left."
_SQUARES = "Independent doubts add as squares."
_P10 = "That is the P10. The P90 is the lower figure."


def _p90(
    gross: float, losses: Array, doubts: Array, weather: float, years: int, slip: str = ""
) -> float:
    kept = {"added": 1 - losses.sum(), "gross": 1}.get(slip, np.prod(1 - losses))
    lasting = hypot(*doubts)
    sigma = {
        "summed": doubts.sum() + weather / years**0.5,
        "lasting summed": hypot(doubts.sum(), weather / years**0.5),
        "one year": hypot(lasting, weather),
        "all average": hypot(lasting, weather) / years**0.5,
        "too fast": hypot(lasting, weather / years),
        "no root": lasting**2 + weather**2 / years,
    }.get(slip, hypot(lasting, weather / years**0.5))
    return float(gross * kept * (1 - {"P10": -1.282, "P95": 1.645}.get(slip, 1.282) * sigma))


def _my_p90() -> FunctionExercise:
    cases = {
        "a single year": (10_000, [0.10], [0.06], 0.08, 1),
        "several losses and doubts": (50_000, [0.12, 0.05, 0.03], [0.05, 0.04, 0.03], 0.09, 10),
        "weather alone": (20_000, [0.0], [0.0], 0.12, 4),
        "no doubt at all": (8_000, [0.5, 0.5], [0.0, 0.0], 0.0, 20),
    }
    names = ["gross", "losses", "doubts", "weather", "years"]
    slips = {
        "added": _ADDED,
        "gross": "Take off the losses first. The P50 is a net energy.",
        "summed": _SQUARES,
        "lasting summed": "The lasting doubts add as squares too. Square each before you sum.",
        "one year": "That is the P90 of one year. Over several, the weather averages out.",
        "all average": "Only the weather averages out. The lasting doubts stay.",
        "too fast": "Square the weather's doubt first, and divide by the years afterwards.",
        "no root": "Take the root of the sum of the squares.",
        "P10": _P10,
        "P95": "That is the P95. The P90 lies fewer standard deviations below the P50.",
    }
    return FunctionExercise(
        _p90,
        {
            about: dict(zip(names, [gross, np.array(losses), np.array(doubts), *rest], strict=True))
            for about, (gross, losses, doubts, *rest) in cases.items()
        },
        {partial(_p90, slip=slip): advice for slip, advice in slips.items()},
        tolerance=3e-4,  # 1.28 and 1.28155 are as good as 1.282
    )


def _farm(energy: float, investment: float) -> wl.Project:
    return wl.Project(
        capacity_mw=8.2,
        annual_energy_mwh=energy,
        degradation=0.005,
        investment=investment,
        price_per_mwh=75,
        om_per_year=8200 * 35,
        om_escalation=0.02,
        replacements={10: 400_000},
        decommissioning=400_000,
        years=20,
        discount_rate=0.08,
        tax_rate=0.25,
        loan=wl.Loan(0, 0.045, 15, "sculpted"),
    )


def _bisected(
    flows_at: Callable[[float], Array], rate: float, low: float, high: float, slip: str = ""
) -> float:
    rate = {"undiscounted": 0.0, "fixed rate": 0.08}.get(slip, rate)
    for _ in range({"no step": 0, "one step": 1}.get(slip, 40)):
        middle = (low + high) / 2
        flows = flows_at(middle)
        enough = wl.npv(rate, flows[1:] if slip == "no year 0" else flows) > 0
        low, high = (low, middle) if enough != (slip == "wrong half") else (middle, high)
    return (low + high) / 2


def _my_lowest_bid() -> FunctionExercise:
    farm = _farm(20_000, 11e6)

    def one_year(price: float) -> Array:
        return np.array([-100.0, 2 * price])

    def turbine(price: float) -> Array:
        return np.array([-4e6] + [9_000 * price - 90_000] * 25)

    def financed_farm(price: float) -> Array:
        return farm.replace(price_per_mwh=price).sized_for_dscr(1.4, max_share=0.75).equity_flows()

    cases = {
        "a one-year project": (one_year, 0.10, 0.0, 80.0),
        "a turbine": (turbine, 0.06, 20.0, 200.0),
        "a rate of zero": (turbine, 0.0, 10.0, 40.0),
        "a wl.Project whose loan grows with the price": (financed_farm, 0.09, 40.0, 160.0),
    }
    slips = {
        "wrong half": "You keep the wrong half. If the NPV is positive, a lower price will do.",
        "no year 0": "Your NPV is positive at every price. Does it include year 0?",
        "no step": "That is the first middle. Is `return` inside the loop, or the bracket unmoved?",
        "one step": "One halving is not enough. Repeat it.",
        "undiscounted": "That price only returns the owners' money. Discount the flows.",
        "fixed rate": "You discount at 8%. Use the `rate` that you are given.",
    }
    names = ["flows_at", "rate", "low", "high"]
    return FunctionExercise(
        _bisected,
        {about: dict(zip(names, case, strict=True)) for about, case in cases.items()},
        {partial(_bisected, slip=slip): advice for slip, advice in slips.items()},
        tolerance=1e-4,
    )


def _tender() -> Exercise:
    net, lasting, capex = 27_000 * 0.91 * 0.96 * 0.97, hypot(0.06, 0.05, 0.04), 8200 * 1400
    one_year, twenty_years = hypot(lasting, 0.08), hypot(lasting, 0.08 / 20**0.5)
    spread = twenty_years, one_year
    cases = {  # the P50, the doubts in the P90 and the P99, and the investment. The first is right
        "": (net, *spread, capex),
        _ADDED: (27_000 * 0.84, *spread, capex),
        "Take off the losses first. The P50 is a net energy.": (27_000, *spread, capex),
        "The bank's P99 is of one year, with all its weather.": (net, *[twenty_years] * 2, capex),
        "The bank's P90 is of twenty years, not one.": (net, one_year, one_year, capex),
        "That is with the dearer CAPEX. Give the bid without it.": (net, *spread, 1.1 * capex),
        "That is with our CAPEX. This site's is higher.": (net, *spread, 8200 * 1300),
    }
    p50, sigma_90, sigma_99, investment = np.array(list(cases.values())).T
    stresses = [
        {"target": 1.2, "annual_energy_mwh": p50 * (1 - 1.282 * sigma_90)},
        {"target": 1.0, "annual_energy_mwh": p50 * (1 - 2.326 * sigma_99)},
    ]
    farms = _farm(p50, investment).sized_for_dscr(1.4, "cfads", 0.75, stress_tests=stresses)
    right, *wrong = np.asarray(farms.lowest_bid()).tolist()
    mistakes = dict(zip(wrong, list(cases)[1:], strict=True))
    # A one-year P90 moves the bid by 0.02 €/MWh, and 2.33 for 2.326 by 0.01, which must pass.
    return Exercise(right, "€/MWh", mistakes, tolerance=2e-4)


def exercises() -> Answers:
    below = wl.normal_value_at_risk(0, 40_000 * hypot(0.06, 0.04, 0.03), 0.9)
    return {
        "p90": Exercise(
            40_000 + below, "MWh", {40_000 - below: _P10, 40_000 * (1 - 1.282 * 0.13): _SQUARES}
        ),
        "my_p90": _my_p90(),
        "my_lowest_bid": _my_lowest_bid(),
        "tender": _tender(),
    }


def retired() -> Answers:
    record = wl.read_wind(wl.example_file("la-haute-borne-hourly.csv"))
    modern = partial(wl.assess_wind, record, "iea-3.4mw-130m", availability=0.97, losses=0.10)
    tall = modern(measured_at_m=80, hub_height_m=110)
    return {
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
                (tall.gross_energy_mwh or 0) * (1 - 0.03 - 0.10): _ADDED,
                modern().net_energy_mwh: "Give both heights, to carry the wind up to the hub.",
            },
        ),
    }
