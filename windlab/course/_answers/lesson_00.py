"""Answers for lesson 00."""

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import castro
from windlab.teaching import Exercise, FunctionExercise

_PARK = castro.CASE


def _my_sales() -> FunctionExercise:
    def sales(capacity_mw: float, capacity_factor: float, price_per_mwh: float) -> float:
        return capacity_mw * capacity_factor * 8760 * price_per_mwh

    def farm(mw: float, share: float, price: float) -> dict[str, float]:
        return {"capacity_mw": mw, "capacity_factor": share, "price_per_mwh": price}

    castros = "Use all three arguments. One of Castro's numbers is standing in for yours."
    return FunctionExercise(
        sales,
        {
            "Castro's park": farm(10, 0.2854, 75),
            "one turbine": farm(4.5, 0.4, 62.5),
            "a small turbine": farm(0.015, 0.213, 91),
            "a year with no wind": farm(10, 0.0, 75),
        },
        {
            lambda mw, share, price: mw * share * price: (
                "Those are the sales of one hour. How many hours has a year?"
            ),
            lambda mw, share, price: mw * share * price * 365: (
                "You counted days. The price is for a megawatt-hour, so count hours."
            ),
            lambda mw, share, price: sales(mw, 1, price): (
                "That is full power all year. Apply the capacity factor."
            ),
            lambda mw, share, price: sales(mw, share, 1): "That is the energy. Now sell it.",
            lambda mw, share, price: sales(mw, share / 100, price): (
                "The capacity factor is already a fraction."
            ),
            lambda mw, share, price: sales(mw, share, price) - 180_000: (
                "Give the sales before upkeep."
            ),
            lambda mw, share, price: round(sales(mw, share, price)): (
                "Do not round the result. Round only when you print."
            ),
            lambda mw, share, price: sales(10, 0.2854, 75): (
                "That is Castro's park again. Work from the arguments, so that any farm will do."
            ),
            lambda mw, share, price: sales(10, 0.2854, price): (
                "That uses the energy of Castro's park. Work it out from the arguments."
            ),
            lambda mw, share, price: sales(mw, share, 75): castros,
            lambda mw, share, price: sales(10, share, price): castros,
            lambda mw, share, price: sales(mw, 0.2854, price): castros,
        },
    )


def _sites() -> Exercise:
    def npv(energy_mwh: float, price: float, investment: float, upkeep: float) -> float:
        return float(wl.npv(0.07, wl.level_flows(investment, energy_mwh * price - upkeep, 20)))

    ridge, plain, coast = 15 * 0.36 * 8760, 10 * 0.30 * 8760, 8 * 0.40 * 8760
    return Exercise(
        npv(plain, 70, 13e6, 250_000),
        "€",
        {
            npv(ridge, 62, 27e6, 450_000): "That is Ridge, which sells the most. Try the others.",
            npv(coast, 55, 11e6, 200_000): "That is Coast, the windiest. Another is worth more.",
            npv(plain, 70, 13e6, 0): "Take off the upkeep each year.",
            npv(plain, 65, 13e6, 250_000): "Give the NPV at the price in the table.",
            20 * (ridge * 62 - 450_000) - 27e6: (
                "That is a plain sum. Use wl.npv, which marks later years down for the wait."
            ),
        },
    )


def exercises() -> Answers:
    bigger = _PARK.replace(capacity_mw=30, capacity_factor=0.35)
    cheaper = _PARK.replace(price_per_mwh=60)
    return {
        "energy": Exercise(
            castro.annual_energy_mwh(bigger),
            "MWh",
            {
                30 * 8760: "That is full power all year. Apply the capacity factor.",
                30 * 0.35: "That is the average power, in MW. How many hours has a year?",
            },
        ),
        "my_sales": _my_sales(),
        "lower_price": Exercise(
            wl.irr(castro.flows(cheaper)),
            "%",
            {wl.irr(castro.flows(cheaper.replace(om_share=0))): "Take off the upkeep each year."},
            tolerance=0.005,
        ),
        "fair_test": choice(
            "a",
            b="More digits of a fitted number are still fitted. Could that match fail?",
            c="That is a second fit, and some upkeep would give almost any NPV.",
        ),
        "sites": _sites(),
    }


def retired() -> Answers:
    return {
        "verdict": choice(
            "c",
            a="We chose an input to force the match, so it cannot confirm anything.",
            b="Nothing here contradicts the source. We just cannot check it.",
        ),
    }
