import numpy as np
import pytest
from pytest import approx

import windlab as wl
from windlab.sources import castro, kaldellis, oliveira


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
