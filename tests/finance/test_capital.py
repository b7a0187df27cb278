import numpy as np
import pytest
from pytest import approx

import windlab as wl


def test_wacc_of_nrels_land_based_wind():
    nominal = wl.wacc(0.723547759662759, 0.07, 0.09, 0.2574)
    assert nominal == approx(0.06249216127314123, rel=1e-9)
    assert wl.real_rate(nominal, 0.025) == approx(0.03657771831525974, rel=1e-9)


@pytest.mark.parametrize("credit", [0, 0.3])
def test_charging_the_fixed_charge_rate_breaks_even_after_tax(credit):
    charge = wl.fixed_charge_rate(0.08, 0.02, 25, 0.3, wl.MACRS_5, credit)
    flows = np.append(credit - 1, charge * 1.02 ** np.arange(1, 26) * (1 - 0.3))
    flows[1:7] += 0.3 * (1 - credit / 2) * np.array(wl.MACRS_5)
    assert wl.irr(flows) == approx(0.08)


def test_without_tax_leverage_leaves_the_wacc_alone():
    shares = np.array([0, 0.5, 0.9])
    equity = wl.capm(0.03, wl.levered_beta(0.6, shares, 0), 0.08)
    assert wl.wacc(shares, 0.03, equity, 0) == approx([0.06] * 3)


def test_a_share_given_in_percent_is_refused():
    with pytest.raises(ValueError, match="debt_share .* got 70"):
        wl.wacc(70, 0.05, 0.1, 0.25)
