import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import windlab as wl

PRICES, OUTPUT = [-10, 0, 40, 90], [4, 3, 2, 1]
REVENUES = [wl.tariff_revenue, wl.premium_revenue, wl.cfd_revenue]
ALL = [wl.capture_price, wl.value_factor, *(lambda p, e, f=f: f(p, e, 60) for f in REVENUES)]
HOURS = pd.date_range("2030-03-31", periods=4, freq="h", tz="UTC")
hours = st.lists(st.tuples(st.floats(-500, 500), st.floats(0.1, 50)), min_size=1, max_size=30)


@pytest.mark.parametrize(
    ("revenue", "options", "by_hand"),
    [
        (wl.tariff_revenue, {}, 10 * 60),
        (wl.tariff_revenue, {"paid_below_zero": False}, 6 * 60),  # zero itself is paid
        (wl.premium_revenue, {}, 9 * 60 + 90),
        (wl.premium_revenue, {"paid_below_zero": False}, -40 + 5 * 60 + 90),
        (wl.premium_revenue, {"reference": 25}, 130 + 10 * 35),
        (wl.premium_revenue, {"reference": 70}, 130),
        (wl.cfd_revenue, {}, 10 * 60),
        (wl.cfd_revenue, {"paid_below_zero": False}, -40 + 6 * 60),
        (wl.cfd_revenue, {"reference": 70}, 130 - 10 * 10),
        (wl.cfd_revenue, {"reference": 25, "paid_below_zero": False}, 130 + 6 * 35),
    ],
)
def test_contracts_by_hand(revenue, options, by_hand):
    assert revenue(PRICES, OUTPUT, 60, **options) == by_hand


@given(hours)
def test_the_value_factor_is_one_plus_a_covariance(pairs):
    prices, output = np.array(pairs).T
    assert wl.capture_price(prices, output) == approx(np.average(prices, weights=output), abs=1e-9)
    if prices.mean() > 1:
        covariance = np.cov(prices, output, bias=True)[0, 1]
        expected = 1 + covariance / (prices.mean() * output.mean())
        assert wl.value_factor(prices, output) == approx(expected, abs=1e-9)


@given(hours, st.floats(0, 200))
def test_a_cfd_fixes_the_price_and_a_premium_keeps_the_upside(pairs, strike):
    prices, output = np.array(pairs).T
    fixed = approx(strike * output.sum(), abs=1e-6)
    own = wl.capture_price(prices, output)
    assert wl.cfd_revenue(prices, output, strike) == fixed
    assert wl.cfd_revenue(prices, output, strike, reference=own) == fixed
    best = output @ np.maximum(prices, strike)
    assert wl.premium_revenue(prices, output, strike) == approx(best, abs=1e-6)


def test_batches_equal_their_cases():
    years, strikes = np.array([PRICES, [5, 50, 70, 20]]), np.array([[30], [60], [90]])
    for function in ALL:
        assert function(years, OUTPUT).tolist() == [function(each, OUTPUT) for each in years]
    for revenue in REVENUES:
        expected = [[revenue(each, OUTPUT, strike) for each in years] for (strike,) in strikes]
        assert revenue(years, OUTPUT, strikes).tolist() == expected
        with pytest.raises(ValueError, match="numbers of cases do not match"):
            revenue(years, OUTPUT, [30, 60, 90])


def test_the_same_hours_in_two_time_zones_agree():
    local = pd.Series(OUTPUT, HOURS.tz_convert("Europe/Berlin"))  # over a change of the clocks
    assert wl.capture_price(pd.Series(PRICES, HOURS), local) == 13


@pytest.mark.parametrize("function", ALL)
@pytest.mark.parametrize(
    ("prices", "output", "cause"),
    [
        (PRICES, OUTPUT[:3], "prices has 4, output has 3"),
        (PRICES, [1], "prices has 4, output has 1"),
        (PRICES, [1, np.nan, None, 1], "output has gaps: 2 missing, the first at position 1"),
        (np.ma.masked_less(PRICES, 0), OUTPUT, "prices has gaps"),
        (pd.Series([1, None], dtype="Float64"), [1, 1], "prices has gaps"),
        ([np.inf, 1], [1, 1], "prices must be finite"),
        (50, OUTPUT, "prices must list a value for each hour"),
        (pd.DataFrame({"price": PRICES}), OUTPUT, "Pass one column"),
        (pd.Series(PRICES, HOURS).drop(HOURS[2]), OUTPUT[:3], "gap or a repeat.*03:00.* follows"),
        (pd.Series(PRICES, HOURS), pd.Series(OUTPUT, HOURS.shift(1)), "for different times"),
    ],
)
def test_hours_that_do_not_match_are_refused(function, prices, output, cause):
    with pytest.raises(ValueError, match=cause):
        function(prices, output)


def test_other_impossible_input():
    with pytest.raises(ValueError, match="sum of output must be above zero"):
        wl.capture_price(PRICES, [0] * 4)
    with pytest.raises(ValueError, match="mean of prices must be above zero"):
        wl.value_factor([-5, 5], [1, 2])
    with pytest.raises(ValueError, match="paid_below_zero must be true or false"):
        wl.cfd_revenue(PRICES, OUTPUT, 60, paid_below_zero="no")
