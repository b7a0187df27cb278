import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import windlab as wl
from windlab.sources import aquila, castro, kaldellis, oliveira, tizgui


def test_castros_npv_is_exact_with_2500_hours():
    flows = castro.flows(castro.CASE.replace(capacity_factor=2500 / 8760))
    assert wl.npv([0.07, 0.13], flows).round().tolist() == [5_956_854, -93_046]


def test_castros_general_models_by_hand():
    staged = {-1: 100, 0: 50, 1: 55}
    cost = 110 + 50 + 50 + 205 * (0.11 / 1.1 + 0.121 / 1.21)
    assert castro.general_lcoe(0.1, staged, [0.11, 0.121], [11, 12.1]) == approx(cost / 20)
    value = castro.general_npv(0.1, staged, [0.11, 0.121], [220, 121], salvage=12.1)
    assert value == approx(200 + 100 + 10 - cost)


def test_published_inputs_cannot_be_changed_by_accident():
    with pytest.raises(AttributeError, match="read-only"):
        castro.CASE.rate = 0.1
    with pytest.raises(ValueError, match="Did you mean 'rate'"):
        castro.CASE.replace(rat=0.1)


def test_the_best_rotor_meets_the_first_order_condition():
    d = oliveira.best_rotor_m(0.07)
    extra_sales = 75 * 9600 * 2 * d / 100**2 * np.exp(-((d / 100) ** 2))
    assert wl.annuity_factor(0.07, 20) * extra_sales == approx(3 * d**2, rel=1e-5)


def test_with_one_rate_the_greek_gain_is_a_compounded_npv():
    case = kaldellis.CASE.replace(own_premium=0)
    value = wl.npv(0.09, kaldellis.earnings(case)) - 0.6 * 1223
    assert kaldellis.gains(case)[20] == approx(value * 1.09**20)


def test_greek_parts_are_replaced_within_the_life_only():
    case = kaldellis.CASE.replace(tax_rate=0)
    part = kaldellis.Part(10, 0.1, price_change=0.03, improvement=0.02)
    spent = kaldellis.earnings(case) - kaldellis.earnings(case, [part])
    assert spent == approx(np.eye(21)[10] * 122.3 * (1.03 * 0.98) ** 10)


def test_tizguis_printed_formulas_on_2500_hours():
    park = castro.CASE.replace(capacity_factor=2500 / 8760)
    printed, right = tizgui.as_printed(park), tizgui.corrected(park)
    assert (round(printed["NPV"]), round(right["NPV"])) == (4_657_355, 5_956_854)
    assert (round(printed["LCOE"], 2), round(printed["DPP"], 2)) == (27.81, -10.11)
    assert tizgui.as_printed(park.replace(rate=printed["IRR"]))["NPV"] == approx(0, abs=1e-3)
    for sound in ["BCR", "SPP", "AS", "LCC"]:
        assert printed[sound] == approx(right[sound])


def test_bahias_january_against_quadrature():
    wind = stats.weibull_min(2.41, scale=9.44)
    mean_kw = integrate.quad(lambda v: aquila.turbine_power_kw(v) * wind.pdf(v), 0, 25, limit=200)[
        0
    ]
    assert aquila.monthly_power_mw()[0] == approx(15 * mean_kw / 1000, rel=1e-6)


def test_the_brazilian_mean_against_its_expectation():
    """Wind, price and investment are independent, and a yearly deficit is rare."""
    spot = stats.gamma(0.55, 7.13, 154.99)
    floors = stats.triang((38.96 - 25.97) / 22.73, 25.97, 22.73).ppf(np.arange(0.005, 1, 0.01))
    prices = spot.ppf(np.arange(0.0005, 1, 0.001) * spot.cdf(126.13))
    price = np.maximum(prices, floors[:, None]).mean()
    case = aquila.CASE.replace(contracted_mw=5)
    mean_case = case.replace(
        reference_values=(price,) * 3, investment=np.mean(case.investment_range)
    )
    runs = aquila.simulate(10_000, case=case)["C"]
    assert runs.mean() == approx(aquila.npv("C", mean_case), abs=3 * stats.sem(runs))


def test_the_draws_can_be_reused():
    assert aquila.npv("B", outcomes=aquila.draw(1500, 4)) == approx(aquila.simulate(1500, 4)["B"])


def test_the_brazilian_statement_adds_up_to_the_npv():
    flows, rate = aquila.statement("C").loc["Cash flow"], aquila.cost_of_capital()
    assert wl.npv(rate, [0, *flows]) == approx(aquila.npv("C"))
    assert aquila.statement("B").loc[["Loan received", "Loan repaid"]].sum().sum() == approx(
        0, abs=1e-6
    )


def test_both_formulas_put_the_moroccan_farms_in_their_bands():
    by_eq_13 = tizgui.farms()["as_printed"]
    correct = tizgui.farms(tizgui.CASE.replace(rate=0.04, years=25, om_share=0.015))["break_even"]
    for costs in (by_eq_13, correct):
        assert np.digitize(costs, [0.03, 0.04]).tolist() == [0, 0, 1, 1, 1, 2]
