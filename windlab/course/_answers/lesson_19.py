"""Answers for lesson 19, found with pandas and `wl.Project`, apart from the worked solution."""

from collections.abc import Callable
from functools import cache, partial
from itertools import combinations
from math import hypot, isclose, log
from typing import Any

import numpy as np
import pandas as pd

import windlab as wl
from windlab._types import Array
from windlab.course._answers.kinds import Answers
from windlab.teaching import Exercise, FunctionExercise

_OFFERS = {  # the curve, the count, the hub, the CAPEX and the OPEX
    "A": ("iea-3.4mw-130m", 10, 100, 47.5e6, 1.35e6),
    "B": ("nrel-4mw-150m", 9, 125, 54e6, 1.45e6),
    "C": ("nrel-5.5mw-175m", 7, 150, 70e6, 1.65e6),
}
_TEST_FARM = (100_000, 48e6, 1.3e6)
_FAULTS = {
    "sentinel": "the logger's code for a missing value",
    "spikes": "spikes that no wind could make",
    "ice": "hours in which an anemometer was stuck",
    "repeats": "rows that were downloaded twice",
    "knots": "speeds in another unit (read the log)",
}
_HALF_MENDED = {  # a fault that a student may find in one place, and miss in another
    "December": "a stuck anemometer that the log does not mention",
    "low spikes": "the smaller spikes",
}
_CALMS = "You count the lost hours as calms. Leave them out of the mean."


def _blanked(speeds: Array, highest: float, stuck_hours: int, slip: str = "") -> Array:
    readings = pd.Series(speeds)
    runs = readings.groupby((readings != readings.shift()).cumsum())
    length, place = runs.transform("size"), runs.cumcount()
    stuck = {
        "ice": length < 0,
        "longer": length > stuck_hours,
        "first kept": (length >= stuck_hours) & (place > 0),
        "late": place >= stuck_hours - 1,
        "any repeat": length > 1,
        "apart": readings.map(readings.value_counts()) >= stuck_hours,
        "last run": (length >= stuck_hours) & (runs.ngroup() < runs.ngroups - 1),
    }.get(slip, length >= stuck_hours)
    low = {"sentinel": readings < -np.inf, "calms": readings <= 0}.get(slip, readings < 0)
    high = {"spikes": readings > np.inf, "limit": readings >= highest}.get(slip, readings > highest)
    cleaned = readings.mask(stuck | low | high, 0 if slip == "zeros" else np.nan)
    return (cleaned.dropna() if slip == "dropped" else cleaned).to_numpy()


def _my_clean() -> FunctionExercise:
    cases = {
        "a missing value and a spike": ([5.2, -999, 6.1, 140, 7.4], 50, 3),
        "a stuck anemometer": ([6.0, 0.4, 0.4, 0.4, 0.4, 0.4, 5.5], 50, 3),
        "a short calm, and a storm at the limit": ([1.1, 0, 0, 2.3, 18.0, 30.0, 31.0], 30, 3),
        "a run that is just long enough": ([7.7, 7.7, 7.7, 7.7, 6.0, 3.2, 3.2, 3.2, 5.0], 50, 4),
        "equal readings that are not neighbours": ([4.0, 5.0, 4.0, np.nan, 4.0, 6.0], 50, 3),
        "a record that ends stuck": ([8.1, 6.5, 2.0, 2.0, 2.0], 50, 2),
    }
    slips = {
        "sentinel": "No speed is below zero. That is the logger's code for a missing value.",
        "spikes": "A reading above `highest` is a spike.",
        "zeros": "A zero is a calm. Mark a false reading with NaN.",
        "dropped": "Keep the length, so that the two heights stay in step. Use NaN.",
        "ice": "A run of equal readings is a stuck anemometer.",
        "first kept": "Blank the whole run, with its first reading.",
        "late": "Once a run proves long enough, go back and blank it from its start.",
        "calms": "A short calm is real. Keep its zeros.",
        "limit": "A reading of exactly `highest` is allowed.",
        "any repeat": "A run shorter than `stuck_hours` may be chance. Keep it.",
        "longer": "A run of exactly `stuck_hours` readings is stuck too.",
        "apart": "Only equal readings that follow one another make a run.",
        "last run": "The last run never ends with a change. Test it too.",
    }
    return FunctionExercise(
        _blanked,
        {
            about: {"speeds": np.array(speeds), "highest": highest, "stuck_hours": hours}
            for about, (speeds, highest, hours) in cases.items()
        },
        {partial(_blanked, slip=slip): advice for slip, advice in slips.items()},
    )


@cache
def _raw() -> pd.DataFrame:
    return pd.read_csv(wl.example_file("tender-mast.csv"), skiprows=5, index_col=0).iloc[:, :2]


def _mast(*ignored: str) -> pd.DataFrame:
    """Both heights' speeds, rid of every fault but these."""
    raw = _raw() if "repeats" in ignored else _raw()[~_raw().index.duplicated()]
    iced = (raw == 0.35) & ((raw.shift(1) == raw) | (raw.shift(-1) == raw))
    false = {"sentinel": raw == -999, "spikes": raw > 50, "ice": iced}
    mast = raw.copy()
    if "knots" not in ignored:
        mast[(raw.index >= "2015-04-07 10") & (raw.index < "2015-05-05 10")] *= 1852 / 3600
    for fault in false.keys() - ignored:
        mast = mast.mask(false[fault])
    if "December" in ignored:
        mast = mast.fillna(raw[iced].loc[raw.index < "2015-01-15"])
    if "low spikes" in ignored:
        mast = mast.fillna(raw[(raw > 50) & (raw < 100)])
    return mast


def _mean_speed() -> Exercise:
    right, tolerance = _mast()["speed_100m"].mean(), 0.004
    known = {right: "", _mast()["speed_60m"].mean(): "That is the mean at 60 m."}
    speeds = _mast()["speed_100m"]
    for hours in [8760, len(speeds), 8760 - speeds.isna().sum()]:  # all gaps, or one kind of them
        known[speeds.sum() / hours] = _CALMS
    names = _FAULTS | _HALF_MENDED
    suspects: list[tuple[str, ...]] = [(fault,) for fault in names]
    for count in range(2, len(_FAULTS) + 1):  # where two explanations fit, the simpler is first
        suspects += combinations(_FAULTS, count)
    for ignored in suspects:
        mean = _mast(*ignored)["speed_100m"].mean()
        faults = "; ".join(names[fault] for fault in ignored)
        twins = [each for each in known if isclose(mean, each, rel_tol=tolerance)]
        if not twins:
            known[mean] = f"Your record seems still to hold {faults}."
        elif len(ignored) <= 2:
            known[twins[0]] += f" Or else your record still holds {faults}."
    scaled = -999 * 1852 / 3600 * speeds.sort_index()["2015-04-07 10":"2015-05-05 10"].isna()
    known[(speeds.sum() + scaled.sum()) / (speeds.count() + (scaled < 0).sum())] = (
        "Some of your speeds seem to be negative. Did you convert a missing value's code?"
    )
    del known[right]
    return Exercise(right, "m/s", known, tolerance)


def _ratio(*ignored: str) -> float:
    upper, lower = _mast(*ignored).dropna().mean()
    return float(upper / lower)


def _exponent(*ignored: str) -> float:
    return log(_ratio(*ignored)) / log(100 / 60)


def _shear() -> Exercise:
    mistakes = {
        1 / 7: "That is the rule of thumb. This mast has two heights, so measure it.",
        _ratio(): "That is the ratio of the speeds. Take logarithms to find the exponent.",
        (_ratio() - 1) / (100 / 60 - 1): "The law is a power, not a straight line. Use logarithms.",
    }
    names = _FAULTS | _HALF_MENDED
    for fault in ["ice", "spikes", *_HALF_MENDED]:
        mistakes[_exponent(fault)] = f"Your record seems still to hold {names[fault]}."
    one_height = _mast().assign(speed_60m=_mast("knots")["speed_60m"])
    upper, lower = one_height.dropna().mean()
    mistakes[log(upper / lower) / log(100 / 60)] = "Are both heights in m/s throughout?"
    return Exercise(_exponent(), "", mistakes, tolerance=0.03)


def _energy(offer: str, slip: str = "") -> float:
    name, count, hub, *_ = _OFFERS[offer]
    speeds = _mast()["speed_100m"].dropna().to_numpy() * (1 if slip == "one year" else 1.05)
    shear = {"no shear": 0, "seventh": 1 / 7}.get(slip, _exponent())
    at_hub = np.asarray(wl.hub_height_speed(speeds, 100, hub, shear))
    gross = wl.power_curve(name).annual_energy_mwh(at_hub.mean() if slip == "mean" else at_hub)
    net = gross if slip == "gross" else wl.net_energy(gross, 0.97, losses=1 - 0.93 * 0.98 * 0.98)
    return float(net * (1 if slip == "one turbine" else count))


def _p50() -> Exercise:
    slips = {
        "gross": "That is the gross energy. Take off the losses.",
        "one turbine": "That is one turbine's. Give the whole farm's.",
        "no shear": "Carry the wind from 100 m up to the hub.",
        "seventh": "Use the shear that you measured, not 1/7.",
        "one year": "Did you scale the speeds to the long term? Do lost hours count as calms?",
        "mean": "Average the powers, never the speeds.",
    }
    mistakes = {_energy("C", slip): advice for slip, advice in slips.items()}
    mistakes[1.05 * _energy("C", "one year")] = (
        "Did you scale the energy to the long term? The factor belongs on the speeds."
    )
    return Exercise(_energy("C"), "MWh", mistakes, tolerance=0.01)


def _owners_npv(
    earnings: Array,
    spending: Array,
    payments: Array,
    loan_rate: float,
    tax_rate: float,
    depreciation_years: int,
    equity_rate: float,
    slip: str = "",
) -> float:
    owed = [float(wl.npv(loan_rate, [0, *payments[year:], 0])) for year in range(len(payments) + 1)]
    farm = wl.Project(
        capacity_mw=1,
        annual_energy_mwh=1,
        price_per_mwh=wl.ByYear(np.maximum(earnings, 0)),
        om_per_year=wl.ByYear(np.maximum(-earnings, 0)),
        investment=spending.sum(),
        construction=(0, 1) if slip == "overnight" else tuple(spending / spending.sum()),
        years=len(earnings),
        discount_rate=equity_rate,
        tax_rate=tax_rate,
        depreciation_years=None if slip == "life" else depreciation_years,
        tax_losses="refund" if slip == "refund" else "carry_forward",
        loan=wl.Loan(0, loan_rate, len(payments), principal=-np.diff(owed)) if owed[0] else None,
    )
    table = farm.statement()
    profit, added = table["taxable_profit"], table["construction_interest"].sum()
    other_profit = {
        "no relief": profit + table["interest"],
        "CAPEX alone": profit + table["depreciation"] * added / (spending.sum() + added),
    }
    tax = table["tax"]
    if slip in other_profit:
        tax = tax_rate * other_profit[slip].cumsum().cummax().diff().fillna(0)
    elif slip == "lost":
        tax = tax_rate * profit.clip(lower=0)
    flows = table["equity_flow"] + table["tax"] - tax
    if slip == "all drawn":
        flows.loc[:0] += added * spending / spending.sum()
    value = float(wl.npv(equity_rate, flows))
    return value if slip == "year -1" else value * (1 + equity_rate)


def _my_equity_npv() -> FunctionExercise:
    cases = {
        "no loan and no tax": ([70, 70], [40, 60], [0, 0], 0.05, 0.0, 2, 0.10),
        "a loan, and no tax": ([60, 60, 60], [50, 50], [40, 40, 0], 0.10, 0.0, 3, 0.12),
        "a loan and tax": ([90, 80, 70], [40, 60], [45, 35, 0], 0.10, 0.25, 3, 0.08),
        "early losses": ([30, 40, 50, 60], [30, 70], [20, 25, 30, 0], 0.05, 0.30, 2, 0.08),
        "a last year that loses money": ([80, 80, -10], [0, 100], [30, 30, 0], 0.0, 0.2, 1, 0.0),
    }
    names = ["earnings", "spending", "payments", "loan_rate", "tax_rate"]
    names += ["depreciation_years", "equity_rate"]
    amounts = partial(np.array, dtype=float)
    slips = {
        "year -1": "That is the value at year -1. Give it at year 0.",
        "overnight": "The first payment falls in year -1. Carry it forward to year 0.",
        "all drawn": "Part of the debt at year 0 is interest, which paid for no turbines.",
        "no relief": "The interest comes off the taxable profit.",
        "CAPEX alone": "Depreciate the interest during construction too.",
        "life": "Depreciate over `depreciation_years`, not over the life.",
        "refund": "A loss earns no refund. Carry it forward.",
        "lost": "A loss is not forgotten. Carry it forward.",
    }
    return FunctionExercise(
        _owners_npv,
        {
            about: dict(zip(names, [*map(amounts, case[:3]), *case[3:]], strict=True))
            for about, case in cases.items()
        },
        {partial(_owners_npv, slip=slip): advice for slip, advice in slips.items()},
    )


def _prices(strike: float, tail: float = 70 * 0.75) -> wl.ByYear:
    return wl.ByYear([strike] * 15 + [tail] * 10)


def financed(
    p50: float, capex: float, opex: float, strike: float = 60, slip: str = ""
) -> wl.Project:
    """A farm on the tender's terms, with its loan sized at this strike."""
    changes: dict[str, dict[str, Any]] = {
        "overnight": {"construction": (1,)},
        "no degradation": {"degradation": 0},
        "flat OPEX": {"om_escalation": 0},
        "life": {"depreciation_years": None},
        "refund": {"tax_losses": "refund"},
        "no tax": {"tax_rate": 0},
        "no decommissioning": {"decommissioning": 0},
        "mean price": {"price_per_mwh": _prices(strike, 70)},
        "no tail": {"price_per_mwh": strike},
    }
    farm = wl.Project(
        capacity_mw=40,  # no flow depends on it
        annual_energy_mwh=p50,
        degradation=0.003,
        investment=capex,
        construction=(0.4, 0.6),
        price_per_mwh=_prices(strike),
        contract_years=15,
        om_per_year=opex,
        om_escalation=0.02,
        decommissioning=0.05 * capex,
        years=25,
        tax_rate=0.25,
        depreciation_years=10,
        discount_rate=0.08,
        loan=wl.Loan(0, 0.05, 15, "sculpted"),
    ).replace(**changes.get(slip, {}))
    p99 = p50 * (1 - 2.326 * (0.07 + 0.07 if slip == "summed" else hypot(0.07, 0.07)))
    tests = [] if slip == "P50 alone" else [{"target": 1.0, "annual_energy_mwh": p99}]
    cap = {"no cap": 1, "cap on debt": 0.75 / (0.4 * 1.05 + 0.6)}.get(slip, 0.75)
    return farm.sized_for_dscr(1.35, "cfads", cap, stress_tests=tests)


_SLIPS = {
    "P50 alone": "The P99 test never binds in yours. Is it there, with all of one year's doubt?",
    "summed": "The P99 is too low. Independent doubts add as squares.",
    "no tax": "The P50 test never binds in yours. Is it there, on the cash after tax?",
    "no degradation": "The energy falls each year, from year 2.",
    "flat OPEX": "OPEX rises each year, from year 2.",
    "life": "Depreciate over `depreciation_years`, not over the life.",
    "refund": "A loss earns no refund. Carry it forward.",
}


def _debt() -> Exercise:
    def debt(slip: str = "") -> float:
        return float(financed(*_TEST_FARM, 60, slip).statement()["principal"].sum())

    drawn = float(financed(*_TEST_FARM, 60).statement()["borrowed"].sum())
    mistakes = {drawn: "That is what was drawn. Add the interest during construction."}
    mistakes |= {debt(slip): advice for slip, advice in _SLIPS.items()}
    unborrowed = financed(*_TEST_FARM, 60).replace(loan=None)
    p99 = _TEST_FARM[0] * (1 - 2.326 * hypot(0.07, 0.07))
    on_p50, on_p99 = (
        case.statement().loc[1:15, "equity_flow"]
        for case in [unborrowed, unborrowed.replace(annual_energy_mwh=p99)]
    )
    first_turn = float(wl.npv(0.05, [0, *np.minimum(on_p50 / 1.35, on_p99)]))
    mistakes[first_turn] = "Your tax is that of a farm with no loan. Go round until it settles."
    return Exercise(debt(), "€", mistakes, tolerance=5e-4)


def _stress() -> Exercise:
    p50, capex, opex = _TEST_FARM
    signed = financed(*_TEST_FARM, 70).signed()
    energy, upkeep = {"annual_energy_mwh": 0.9 * p50}, {"om_per_year": 1.2 * opex}

    def lowest(farm: wl.Project) -> float:
        return float(farm.dscr("cfads").min())

    hit = signed.replace(**energy, **upkeep)
    stale_tax = (hit.dscr() - signed.dscr() + signed.dscr("cfads")).min()
    resized = financed(0.9 * p50, capex, 1.2 * opex, 70)
    uncapped, overcapped = (
        financed(*_TEST_FARM, 70, slip).signed().replace(**energy, **upkeep)
        for slip in ["no cap", "cap on debt"]
    )
    mistakes = {
        lowest(resized): "You sized the loan again. It is signed.",
        lowest(uncapped): "Your loan breaks the gearing cap at this strike.",
        lowest(overcapped): "The cap limits the draws. The debt at year 0 may be larger.",
        lowest(signed): "That is the cover before the stress.",
        lowest(signed.replace(**energy)): "Raise the OPEX too.",
        lowest(signed.replace(**upkeep)): "Lower the energy too.",
        stale_tax: "Work out the tax again. A farm that earns less pays less.",
    }
    return Exercise(lowest(hit), "", mistakes, tolerance=2e-3)


def _bid(farm_at: Callable[[float], wl.Project]) -> float:
    """By the secant method, which spares a student most of the wait for `Project.lowest_bid`."""
    last, strike = 55.0, 60.0
    last_value = float(farm_at(last).npv())
    while abs(value := float(farm_at(strike).npv())) > 1:
        step = value * (strike - last) / (value - last_value)
        last, last_value, strike = strike, value, strike - step
    return strike


def _lowest_bid() -> Exercise:
    slips = {
        "mean price": "In the tail, wind earns the mean price times its value factor.",
        "no tail": "The strike ends with the contract. After it comes the market.",
        "overnight": "Building takes two years, and the first year's money must earn its return.",
        "no decommissioning": "The farm must be taken down in its last year.",
        "life": _SLIPS["life"],
        "no tax": "You seem to have left out the tax.",
    }
    farm_at = partial(financed, *_TEST_FARM)
    mistakes = {_bid(partial(farm_at, slip=slip)): advice for slip, advice in slips.items()}
    signed = farm_at(60).signed()
    old_loan = _bid(lambda strike: signed.replace(price_per_mwh=_prices(strike)))
    mistakes[old_loan] = "Size the loan again at every strike that you try."
    return Exercise(_bid(farm_at), "€/MWh", mistakes, tolerance=5e-4)


def _turbine() -> Exercise:
    bids = {name: _bid(partial(financed, _energy(name), *_OFFERS[name][3:])) for name in _OFFERS}
    mistakes = {
        bids["A"]: "That looks like the cheapest offer's bid. Another can go lower.",
        bids["C"]: "That looks like the bid of the offer with most energy. Another can go lower.",
    }
    mistakes = {
        bid: f"{advice} Or does milestone 4 still fail?" for bid, advice in mistakes.items()
    }
    return Exercise(min(bids.values()), "€/MWh", mistakes, tolerance=0.01)


def exercises() -> Answers:
    return {
        "my_clean": _my_clean(),
        "mean_speed": _mean_speed(),
        "shear": _shear(),
        "p50": _p50(),
        "my_equity_npv": _my_equity_npv(),
        "debt": _debt(),
        "stress": _stress(),
        "lowest_bid": _lowest_bid(),
        "turbine": _turbine(),
    }
