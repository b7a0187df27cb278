"""The worked solution to lesson 19, "The tender", in NumPy alone. Try the lesson first.

    python solutions/tender.py

It prints each milestone, and then the figures that tender-memo.md quotes. Money is in euros, and
every cost, price and rate is assumed.
"""

import csv
from pathlib import Path
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
DATA = Path(__file__).resolve().parent.parent / "data"

# ---- The data room, as in the lesson

offers: dict[str, dict[str, Any]] = {
    "A": {"curve": "iea-3.4mw-130m", "count": 10, "hub": 100, "capex": 47.5e6, "opex": 1.35e6},
    "B": {"curve": "nrel-4mw-150m", "count": 9, "hub": 125, "capex": 54e6, "opex": 1.45e6},
    "C": {"curve": "nrel-5.5mw-175m", "count": 7, "hub": 150, "capex": 70e6, "opex": 1.65e6},
}
long_term_factor = 1.05
losses = [0.07, 0.03, 0.02, 0.02]
lasting_doubt, weather_doubt = 0.07, 0.07
p99_deviations = 2.326

life, degradation = 25, 0.003
build_shares = np.array([0.4, 0.6])
opex_growth, decommissioning_share = 0.02, 0.05
tax_rate, depreciation_years = 0.25, 10
equity_rate = 0.08

contract_years, ceiling = 15, 70
mean_price, value_factor = 70, 0.75
cutoff_mean, cutoff_spread = 59, 3
bidders, bid_doubt = 8, 4

loan_years, loan_rate = 15, 0.05
cover_p50, cover_p99, gearing_cap = 1.35, 1.0, 0.75
lock_up, default = 1.10, 1.05

test_farm = {"p50": 100_000, "capex": 48e6, "opex": 1.3e6}

# ---- The wind


def read_mast() -> tuple[Array, Array]:
    """The speeds at 100 m and at 60 m: each hour once, and all in m/s."""
    lines = (DATA / "examples/tender-mast.csv").read_text(encoding="utf-8").splitlines()
    hours = {}
    for time, upper, lower, _ in csv.reader(lines[6:]):  # five lines of notes, and the header
        # Times written like these sort as text. The log gives the two dates.
        in_knots = "2015-04-07 10:00" <= time <= "2015-05-05 09:00"
        unit = 1852 / 3600 if in_knots else 1
        hours[time] = float(upper) * unit, float(lower) * unit  # a repeat overwrites its twin
    speeds = np.array([hours[time] for time in sorted(hours)])
    return speeds[:, 0], speeds[:, 1]


def my_clean(speeds: Array, highest: float, stuck_hours: int) -> Array:
    """The speeds, with NaN in place of each reading that is impossible or stuck."""
    cleaned = np.where((speeds < 0) | (speeds > highest), np.nan, speeds)
    start = 0  # where the present run of equal readings began
    for i in range(1, len(speeds) + 1):
        if i == len(speeds) or speeds[i] != speeds[start]:  # the run has ended
            if i - start >= stuck_hours:
                cleaned[start:i] = np.nan
            start = i
    return cleaned


def measured_wind() -> tuple[Array, float]:
    """The sound speeds at 100 m, and the shear exponent."""
    upper, lower = (my_clean(speeds, 50, 12) for speeds in read_mast())
    both = ~np.isnan(upper) & ~np.isnan(lower)  # compare the heights in the same hours
    shear = np.log(upper[both].mean() / lower[both].mean()) / np.log(100 / 60)
    return upper[~np.isnan(upper)], float(shear)


def farm_p50(offer: dict[str, Any], speeds: Array, shear: float) -> float:
    """The whole farm's net energy in year 1, in MWh."""
    curve = np.loadtxt(DATA / "turbines" / f"{offer['curve']}.csv", delimiter=",", skiprows=1)
    at_hub = speeds * long_term_factor * (offer["hub"] / 100) ** shear
    power_kw = np.interp(at_hub, curve[:, 0], curve[:, 1], left=0, right=0)
    energy = offer["count"] * power_kw.mean() * 8760 / 1000
    for loss in losses:
        energy = energy * (1 - loss)
    return float(energy)


def one_year_p99(p50: float) -> float:
    return float(p50 * (1 - p99_deviations * np.sqrt(lasting_doubt**2 + weather_doubt**2)))


# ---- The money. An array of years runs from year 1, unless it says otherwise


class Farm(NamedTuple):
    p50: float
    capex: float
    opex: float


def farm_earnings(farm: Farm, strike: float, energy: float) -> Array:
    """Sales less OPEX and decommissioning, if year 1's energy is this."""
    age = np.arange(life)
    prices = np.where(age < contract_years, strike, mean_price * value_factor)
    earnings = prices * energy * (1 - degradation) ** age - farm.opex * (1 + opex_growth) ** age
    earnings[-1] -= decommissioning_share * farm.capex
    return earnings


def debt_at_start(payments: Array, rate: float) -> float:
    """The debt at year 0, which is what the payments are worth."""
    return float((payments / (1 + rate) ** np.arange(1, len(payments) + 1)).sum())


def owed_per_euro(spending: Array, rate: float) -> float:
    """What each euro drawn has grown to by year 0. The first draw bears a year's interest."""
    return float((spending[0] * (1 + rate) + spending[1]) / spending.sum())


def cfads(
    earnings: Array, spending: Array, payments: Array, rate: float, tax: float, years: int
) -> Array:
    """The earnings after tax, with the plant depreciated over this many years."""
    owed = debt_at_start(payments, rate)
    construction_interest = owed - owed / owed_per_euro(spending, rate)
    depreciation = (spending.sum() + construction_interest) / years
    cash, store = [], 0.0  # the store holds the losses that are carried forward
    for age in range(len(earnings)):
        interest = rate * owed
        owed = owed + interest - payments[age]
        profit = earnings[age] - interest - (depreciation if age < years else 0)
        cash.append(earnings[age] - tax * max(profit - store, 0))
        store = max(store - profit, 0)
    return np.array(cash)


def equity_flows(
    earnings: Array, spending: Array, payments: Array, rate: float, tax: float, years: int
) -> Array:
    """What the owners pay and receive, from year -1."""
    drawn = debt_at_start(payments, rate) / owed_per_euro(spending, rate)
    paid_in = spending * (1 - drawn / spending.sum())
    return np.append(-paid_in, cfads(earnings, spending, payments, rate, tax, years) - payments)


def my_equity_npv(
    earnings: Array,
    spending: Array,
    payments: Array,
    loan_rate: float,
    tax_rate: float,
    depreciation_years: int,
    equity_rate: float,
) -> float:
    """The owners' NPV at year 0. The flow of year -1 is carried forward to it."""
    flows = equity_flows(earnings, spending, payments, loan_rate, tax_rate, depreciation_years)
    return float((flows / (1 + equity_rate) ** np.arange(-1, len(earnings) + 1)).sum())


terms = (loan_rate, tax_rate, depreciation_years)  # `*terms` passes these three, in this order


def sized_payments(farm: Farm, strike: float) -> Array:
    """The payments of the largest loan that passes both tests and the cap."""
    spending = farm.capex * build_shares
    most = gearing_cap * farm.capex * owed_per_euro(spending, loan_rate)
    payments = np.zeros(life)
    for _ in range(25):  # the tax depends on the loan, and the loan on the tax
        allowed = np.where(np.arange(life) < loan_years, np.inf, 0)
        for cover, energy in [(cover_p50, farm.p50), (cover_p99, one_year_p99(farm.p50))]:
            cash = cfads(farm_earnings(farm, strike, energy), spending, payments, *terms)
            allowed = np.minimum(allowed, np.maximum(cash, 0) / cover)
        payments = allowed * most / max(debt_at_start(allowed, loan_rate), most)
    return payments


def gearing(farm: Farm, payments: Array) -> float:
    return debt_at_start(payments, loan_rate) / owed_per_euro(build_shares, loan_rate) / farm.capex


def owners_npv(farm: Farm, strike: float, payments: Array) -> float:
    earnings = farm_earnings(farm, strike, farm.p50)
    return my_equity_npv(earnings, farm.capex * build_shares, payments, *terms, equity_rate)


def lowest_bid(farm: Farm) -> float:
    """The strike at which the owners' NPV is zero, with the loan sized at that strike."""
    low, high = 20.0, 150.0
    for _ in range(40):
        middle = (low + high) / 2
        if owners_npv(farm, middle, sized_payments(farm, middle)) > 0:
            high = middle
        else:
            low = middle
    return (low + high) / 2


def lowest_cover(farm: Farm, strike: float, payments: Array) -> float:
    """The lowest DSCR on CFADS, for payments that are already signed."""
    earnings = farm_earnings(farm, strike, farm.p50)
    cash = cfads(earnings, farm.capex * build_shares, payments, *terms)
    return float((cash[:loan_years] / payments[:loan_years]).min())


def stressed(farm: Farm) -> Farm:
    """A tenth less energy and a fifth more OPEX, in every year."""
    return Farm(0.9 * farm.p50, farm.capex, 1.2 * farm.opex)


# ---- The answers


def farms() -> dict[str, Farm]:
    speeds, shear = measured_wind()
    return {
        name: Farm(farm_p50(offer, speeds, shear), offer["capex"], offer["opex"])
        for name, offer in offers.items()
    }


def milestones() -> dict[str, Any]:
    """Each answer, under the name that the lesson's checker knows it by."""
    speeds, shear = measured_wind()
    test = Farm(**test_farm)
    return {
        "my_clean": my_clean,
        "mean_speed": float(speeds.mean()),
        "shear": shear,
        "p50": farms()["C"].p50,
        "my_equity_npv": my_equity_npv,
        "debt": debt_at_start(sized_payments(test, 60), loan_rate),
        "stress": lowest_cover(stressed(test), 70, sized_payments(test, 70)),
        "lowest_bid": lowest_bid(test),
        "turbine": min(lowest_bid(farm) for farm in farms().values()),
    }


def chance_of_winning(strike: float) -> float:
    return 1 - NormalDist(cutoff_mean, cutoff_spread).cdf(strike)


def winners_curse() -> float:
    """How far the winning half of the bidders underestimate their lowest bids, in €/MWh."""
    errors = np.random.default_rng(seed=19).normal(0, bid_doubt, size=(100_000, bidders))
    return float(-np.sort(errors, axis=1)[:, : bidders // 2].mean())


def memo_figures(bid: float = 60) -> dict[str, str]:
    """Every result that the model memo quotes, as it is written there."""
    speeds, shear = measured_wind()
    figures = {
        "Sound hours at 100 m": f"{len(speeds) / 8760:.0%}",
        "Mean speed": f"{speeds.mean():.2f} m/s",
        "Shear exponent": f"{shear:.2f}",
    }
    bids = {name: lowest_bid(farm) for name, farm in farms().items()}
    for name, farm in farms().items():
        figures[f"{name}: P50"] = f"{farm.p50 / 1000:.0f} GWh"
        figures[f"{name}: one-year P99"] = f"{one_year_p99(farm.p50) / 1000:.0f} GWh"
        figures[f"{name}: CAPEX"] = f"{farm.capex / 1e6:g} million €"
        figures[f"{name}: lowest bid"] = f"{bids[name]:.1f} €/MWh"

    best = farms()[min(bids, key=lambda name: bids[name])]
    payments = sized_payments(best, bid)
    weak, dear = best._replace(p50=0.95 * best.p50), best._replace(capex=1.1 * best.capex)
    tail = best.p50 * (1 - degradation) ** np.arange(life) * mean_price * value_factor
    tail[:contract_years] = 0
    cheaper_tail = farm_earnings(best, bid, best.p50) - tail / 4
    millions = {
        "Debt at year 0": debt_at_start(payments, loan_rate),
        "Equity paid in": best.capex * (1 - gearing(best, payments)),
        "Equity NPV": owners_npv(best, bid, payments),
        "  with 5% less energy": owners_npv(weak, bid, payments),
        "  with 10% more CAPEX": owners_npv(dear, bid, payments),
        "  with tail prices a quarter lower": my_equity_npv(
            cheaper_tail, best.capex * build_shares, payments, *terms, equity_rate
        ),
        "  under the bank's stress": owners_npv(stressed(best), bid, payments),
    }
    floor, curse = min(bids.values()), winners_curse()
    cash = cfads(farm_earnings(best, bid, best.p50), best.capex * build_shares, payments, *terms)
    on_p99 = ~np.isclose(cash / cover_p50, payments)[:loan_years]  # the cap does not bind here
    figures |= {
        "Our bid": f"{bid:g} €/MWh",
        "Margin": f"{bid - floor:.1f} €/MWh",
        "Winner's curse": f"{curse:.1f} €/MWh",
        "Walk away below": f"{floor + curse:.0f} €/MWh",
        "Gearing": f"{gearing(best, payments):.1%}",
        "The P99 test binds in": f"{on_p99.sum()} of {loan_years} years",
        "Lock-up": f"{lock_up:.2f}",
    }
    figures |= {name: f"{value / 1e6:.1f} million €" for name, value in millions.items()}
    figures["Lowest DSCR under the stress"] = f"{lowest_cover(stressed(best), bid, payments):.2f}"
    for strike in [bid - 2, bid, bid + 2]:
        # As a rough rule, the curse costs what a strike lower by that much would.
        value = owners_npv(best, strike - curse, sized_payments(best, strike - curse))
        chance = chance_of_winning(strike)
        figures[f"At {strike:g}, the chance of winning"] = f"{chance:.0%}"
        figures[f"At {strike:g}, expected after the curse"] = (
            f"{chance * value / 1e6:.1f} million €"
        )
    return figures


if __name__ == "__main__":
    for number, (name, result) in enumerate(milestones().items(), start=1):
        print(
            f"Milestone {number}, {name}:", "a function" if callable(result) else f"{result:,.3f}"
        )
    print("\nFor the memo")
    for name, figure in memo_figures().items():
        print(f"{name:36}{figure}")
