import datetime as dt

import numpy as np
import pandas as pd
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import windlab as wl

FLOWS = [-10000, 2750, 4250, 3250, 2750]
DATES = ["2008-01-01", "2008-03-01", "2008-10-30", "2009-02-15", "2009-04-01"]


@pytest.mark.parametrize(
    "dates",
    [
        DATES,
        [dt.date.fromisoformat(each) for each in DATES],
        np.array(DATES, dtype="datetime64[D]"),
        list(np.array(DATES, dtype="datetime64[ns]")),
        pd.to_datetime(DATES),
        pd.Series(pd.to_datetime(DATES).tz_localize("Europe/Lisbon"), index=list("abcde")),
        pd.Series(DATES),
        np.array([0, 60, 303, 411, 456]) / 365,
    ],
)
def test_microsofts_xirr_example(dates):
    assert wl.irr(FLOWS, dates) == approx(0.37336253351883136, abs=1e-12)
    assert wl.npv(0.09, FLOWS, times=dates) == approx(pyxirr.xnpv(0.09, DATES, FLOWS))


@given(st.lists(st.tuples(st.integers(200, 9000), st.floats(20, 200)), min_size=3, max_size=20))
def test_dates_in_any_order_agree_with_pyxirr(receipts):
    dates = [dt.date(2030, 1, 1) + dt.timedelta(day) for day, _ in [(0, 0), *receipts]]
    flows = [-150, *(amount for _, amount in receipts)]
    assert wl.npv(0.07, flows, dates) == approx(pyxirr.xnpv(0.07, dates, flows))
    assert wl.irr(flows, dates) == approx(pyxirr.xirr(dates, flows), abs=1e-7)


@pytest.mark.parametrize("per_year", [0.5, 2, 12, 365])
def test_every_root_of_evenly_spaced_flows_is_a_yearly_rate(per_year):
    flows, times = -np.poly([0.99, 1.002, 1.01]), np.arange(4) / per_year - 3
    rates = np.array([0.99, 1.002, 1.01]) ** per_year - 1
    assert wl.irr_roots(flows, times) == approx(rates, rel=1e-6)
    with pytest.warns(wl.IRRWarning, match="3 IRRs"):
        assert wl.irr(flows, times) == approx(rates[-1])


def test_flows_on_one_day_are_netted():
    assert wl.irr([-100, 500, -390], [0, 1, 1]) == approx(0.1)
    with pytest.warns(wl.IRRWarning, match="never change sign"):
        assert np.isnan(wl.irr([-100, 110], [1, 1]))


def test_costs_at_mid_year_and_interest_while_building():
    times = [0, *np.arange(0.5, 20)]
    cost = wl.lcoe(0.07, [12e6] + [180e3] * 20, [0] + [25e3] * 20, times)
    assert cost == approx((12e6 * 0.09439292574 / 1.07**0.5 + 180e3) / 25e3)
    # EngrEcon's example: 700,000 spent over 25 months at 2.7%.
    assert wl.npv(0.027, [28_000] * 25, np.arange(-24, 1) / 12) - 700_000 == approx(18992.135585)


def test_times_take_batches():
    flows, times = [[-100, 110], [-100, 121]], [[[0, 1]], [[0, 2]], [[0, 0.5]]]
    rates = np.array([1.1, 1.21]) ** np.array([[1], [0.5], [2]]) - 1
    assert wl.irr(flows, times) == approx(rates)
    assert np.array(wl.irr_roots(flows, times))[..., 0] == approx(rates)
    assert wl.npv(rates, flows, times) == approx(np.zeros((3, 2)), abs=1e-9)
    assert wl.irr(flows * 20, [0, 2]) == approx([1.1**0.5 - 1, 0.1] * 20)


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([1, 2], "times has 2 entries, but flows has 3. Give one time for each"),
        ([2025, 2026, 2027], "Subtract the valuation year"),
        ([0, 1, np.nan], "times must be finite"),
        (["01/02/2030", "01/03/2030", "01/04/2030"], "all dates such as"),
        (["2030-01-01", 1, 2], "all numbers of years, or all dates"),
        ([0, "2030-01-01", 2], "times must be numbers"),
        (pd.to_datetime(["2030-01-01", None, "2031-01-01"]), "all dates"),
        (pd.to_timedelta([0, 1, 2], "D"), "not durations"),
        (0.5, "must list"),
    ],
)
def test_impossible_times_are_named(times, message):
    for call in (lambda: wl.npv(0.1, [-3, 2, 2], times), lambda: wl.irr([-3, 2, 2], times)):
        with pytest.raises(ValueError, match=message):
            call()
