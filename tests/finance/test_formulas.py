from fractions import Fraction
from functools import partial

import numpy as np
import numpy_financial as npf
import pandas as pd
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import windlab as wl

rates = st.floats(-0.5, 1)
amounts = st.floats(1, 1e6)
incomes = st.lists(amounts, min_size=1, max_size=30)
FLOWS, COSTS, GAINS = [-100, 20, 40, 30, 50], [100, 9, 8, 7, 6], [0, 50, 50, 60, 40]


@given(rates, amounts, incomes)
def test_npv_and_mirr_agree_with_other_libraries(rate, investment, income):
    flows = [-investment, *income]
    for library in (npf, pyxirr):
        assert wl.npv(rate, flows) == approx(library.npv(rate, flows), abs=1e-6)
        assert wl.mirr(flows, 0.05, rate) == approx(library.mirr(flows, 0.05, rate))


@given(st.floats(0.001, 1), st.integers(1, 60), amounts)
def test_factors_agree_with_numpy_financial(rate, years, amount):
    assert wl.present_value(rate, years, amount) == approx(npf.pv(rate, years, 0, -amount))
    assert wl.future_value(rate, years, amount) == approx(npf.fv(rate, years, 0, -amount))
    assert wl.annuity_factor(rate, years) == approx(npf.pv(rate, years, -1))
    assert wl.capital_recovery_factor(rate, years) == approx(npf.pmt(rate, years, -1))


@pytest.mark.parametrize("rate", [0, 5e-324, 1e-17, -1e-13, 1e-9])
def test_annuity_factor_is_exact_near_zero(rate):
    exact = sum((1 + Fraction(rate)) ** -year for year in range(1, 21))
    assert wl.annuity_factor(rate, 20) == approx(float(exact), rel=1e-14)


@given(rates, rates)
def test_real_and_nominal_rates_value_alike(real, inflation):
    nominal = wl.nominal_rate(real, inflation)
    inflated = wl.future_value(inflation, np.arange(5), GAINS)
    assert wl.npv(nominal, inflated) == approx(wl.npv(real, GAINS))
    assert wl.real_rate(nominal, inflation) == approx(real, abs=1e-12)


@given(rates, amounts, incomes)
def test_selling_at_the_lcoe_breaks_even(rate, investment, output):
    costs, energy = np.array([investment] + [50] * len(output)), np.array([0, *output])
    sales = wl.lcoe(rate, costs, energy) * energy
    assert wl.benefit_cost_ratio(rate, sales, costs) == approx(1)
    assert npf.npv(rate, sales) == approx(npf.npv(rate, costs))


@given(rates, st.integers(1, 40), amounts, amounts, amounts)
def test_the_forms_of_lcoe_are_one(rate, years, investment, om, energy):
    general = wl.lcoe(rate, [investment] + [om] * years, [0] + [energy] * years)
    assert wl.simple_lcoe(rate, years, investment, om, energy) == approx(general)
    charge = wl.capital_recovery_factor(rate, years)
    assert wl.fcr_lcoe(charge, investment, om, energy) == approx(general)


def test_extras_of_the_fixed_charge_form():
    extras = {"replacement_per_year": 20, "om_per_mwh": 3, "credit_per_mwh": 5}
    assert wl.fcr_lcoe(0.1, 1000, 30, 10, **extras) == approx((100 + 30 + 20) / 10 + 3 - 5)


def test_life_cycle_costs_by_hand():
    assert wl.net_present_cost(0.1, [100, 11, 0], disposal_cost=121) == approx(210)
    assert wl.life_cycle_cost(0.1, 100, [0, 11, 0], [0, 22, 0], salvage=12.1) == approx(120)
    assert wl.required_revenue(0.1, [100, 11]) == approx(121)


@given(rates)
def test_the_equivalent_annuity_has_the_same_npv(rate):
    level = [0] + [wl.equivalent_annuity(rate, FLOWS)] * 4
    assert npf.npv(rate, level) == approx(npf.npv(rate, FLOWS))


@pytest.mark.parametrize(
    ("flows", "years"),
    [
        ([-100, 50, 50], 2),
        ([-100, 50, 49], np.inf),
        ([-100, 150, -100, 100], 2.5),  # paid back, then owing again
        ([-100, 150, -100], np.inf),
        ([0, 0, -100, 200], 2.5),
        ([10, 10], 0),
        ([-1], np.inf),
        ([-1] + [0.1] * 10, 10),
    ],
)
def test_payback(flows, years):
    assert wl.payback(flows) == approx(years)


def test_discounted_payback_at_the_irr_is_the_whole_life():
    assert wl.discounted_payback(0.1, [-100, 0, 121]) == approx(2)


CALLS = [
    (wl.present_value, 0.07, 10, 100),
    (wl.future_value, 0.07, 10, 100),
    (wl.annuity_factor, 0.07, 10),
    (wl.capital_recovery_factor, 0.07, 10),
    (wl.real_rate, 0.07, 0.02),
    (wl.nominal_rate, 0.07, 0.02),
    (wl.npv, 0.07, FLOWS),
    (wl.irr, FLOWS),
    (wl.mirr, FLOWS, 0.07, 0.05),
    (wl.irr_interpolated, FLOWS, 0.05, 0.3),
    (wl.payback, FLOWS),
    (wl.discounted_payback, 0.07, FLOWS),
    (wl.benefit_cost_ratio, 0.07, GAINS, COSTS),
    (wl.profitability_index, 0.07, FLOWS),
    (wl.equivalent_annuity, 0.07, FLOWS),
    (wl.annual_saving, 100, 50, 7),
    (wl.annual_average_cost, 0.1, 100, 3, 7),
    (wl.lcoe, 0.07, COSTS, GAINS),
    (wl.simple_lcoe, 0.07, 20, 100, 3, 7),
    (wl.fcr_lcoe, 0.1, 100, 3, 7),
    (wl.total_life_cycle_cost, 0.07, COSTS),
    (wl.net_present_cost, 0.07, COSTS, 5),
    (wl.life_cycle_cost, 0.07, 100, COSTS, GAINS, 5),
    (wl.required_revenue, 0.07, COSTS),
    (wl.learning_curve, 100, 8, 0.1),
]
each_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0].__name__)


def with_each_argument(call, change):
    function, *arguments = call
    for k, argument in enumerate(arguments):
        yield partial(function, *arguments[:k], change(argument), *arguments[k + 1 :])


@each_call
def test_every_argument_takes_a_batch(call):
    one = call[0](*call[1:])
    assert type(one) is float
    others = with_each_argument(call, lambda value: np.multiply(value, 1.1))
    batches = with_each_argument(call, lambda value: [value, np.multiply(value, 1.1)])
    for other, batch in zip(others, batches, strict=True):
        assert batch() == approx([one, other()])


@each_call
def test_every_argument_refuses_nan(call):
    for attempt in with_each_argument(call, lambda value: np.multiply(value, np.nan)):
        with pytest.raises(ValueError, match="must be finite; got nan"):
            attempt()


def test_pandas_objects_are_read_by_position():
    assert wl.npv(0.1, pd.Series([-100, 121], index=[2030, 2031])) == approx(10)
    assert wl.irr(pd.DataFrame([[-100, 110], [-100, 120]])) == approx([0.1, 0.2])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ((wl.npv, -1, FLOWS), "rate must be above -1 .* got -1"),
        ((wl.npv, 0.1, []), "flows must list"),
        ((wl.npv, 0.1, pd.DataFrame({"flow": FLOWS})), "table of one column"),
        ((wl.npv, 0.1, 5), "flows must list"),
        ((wl.npv, "7%", FLOWS), "rate must be numbers.*'7%'"),
        ((wl.npv, 0.1, [[1, 2], [3]]), "flows must be numbers, in rows of equal length"),
        ((wl.npv, 0.1, [1, None]), "flows must be finite; got nan at position 1"),
        ((wl.npv, 0.1, np.ma.array([1, 2], mask=[0, 1])), "flows must be finite"),
        ((wl.npv, [0.1, 0.2, 0.3], [FLOWS, FLOWS]), r"rate has shape \(3,\)"),
        ((wl.annuity_factor, 0.1, -5), "years must not be negative; got -5"),
        ((wl.capital_recovery_factor, 0.1, 0), "years must be above zero"),
        ((wl.lcoe, 0.1, [1, 2], [0, 1, 1]), "costs has 2, energy has 3"),
        ((wl.lcoe, 0.1, [1, 2], [0, 0]), "energy must be above zero"),
        ((wl.benefit_cost_ratio, 0.1, [0, 9], [-5, -1]), "without a minus"),
        ((wl.profitability_index, 0.1, [5, 1]), "begin with an investment"),
        ((wl.equivalent_annuity, 0.1, [5]), "at least two"),
        ((wl.irr_interpolated, FLOWS, 0.01, 0.02), "opposite sign"),
    ],
)
def test_impossible_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call[0](*call[1:])


@pytest.mark.parametrize("rate", [0.07, np.linspace(-0.5, 2, 1000)], ids=["one rate", "many"])
def test_a_large_batch_is_computed_and_checked_like_a_small_one(rate):
    flows = np.random.default_rng(0).normal(size=(1000, 21))
    assert wl.npv(rate, flows) == approx(wl.discounted_flows(rate, flows).sum(axis=-1), rel=1e-9)
    flows[700, 20] = np.inf
    with pytest.raises(ValueError, match="flows must be finite; got inf at position 700, 20"):
        wl.npv(rate, flows)
