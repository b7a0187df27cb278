"""Values that change by year, building that takes years, and the rate that suits a project."""

import json
import warnings

import numpy as np
import numpy_financial as npf
import pytest
from pytest import approx
from support import BANKED, PARK, RICH

import windlab as wl
from windlab.sources import castro

PRICES = [75] * 15 + [45] * 5


def test_a_price_by_year_with_escalation_on_top():
    park = PARK.replace(price_per_mwh=wl.ByYear(PRICES), price_escalation=0.02)
    sales = 25_000 * np.array(PRICES) * 1.02 ** np.arange(20)
    assert park.npv() == approx(npf.npv(0.07, [-12e6, *(sales - 180_000)]))
    assert park.replace(price_per_mwh=park.price_for_return()).npv() == approx(0, abs=1e-3)


@pytest.mark.parametrize("name", ["price_per_mwh", "annual_energy_mwh", "om_per_year"])
def test_level_years_change_nothing_and_a_plain_list_warns(name):
    values = [getattr(RICH, name)] * 20
    assert RICH.replace(**{name: wl.ByYear(values)}).equity_flows() == approx(RICH.equity_flows())
    with pytest.warns(UserWarning, match=f"{name} lists 20 values.*wl.ByYear") as caught:
        batch = RICH.replace(**{name: values}).replace(tax_rate=0)
    assert ([each.filename for each in caught], batch.npv().shape) == ([__file__], (20,))
    with warnings.catch_warnings(action="error"):
        RICH.replace(**{name: np.array(values)})


def test_construction_agrees_with_castros_general_model():
    park, staged = PARK.replace(construction=(0.2, 0.3, 0.5)), {-2: 2.4e6, -1: 3.6e6, 0: 6e6}
    invested, annuity = 2.4e6 * 1.07**2 + 3.6e6 * 1.07 + 6e6, npf.pv(0.07, 20, -1)
    assert park.lcoe() == approx((invested + 180_000 * annuity) / (25_000 * annuity))  # eq. 2.11
    assert park.lcoe() == approx(castro.general_lcoe(0.07, staged, [0.015] * 20, [25_000] * 20))
    assert park.npv() == approx(castro.general_npv(0.07, staged, [0.015] * 20, [1_875_000] * 20))
    assert park.irr() == approx(npf.irr([-2.4e6, -3.6e6, -6e6] + [1_695_000] * 20))
    assert park.price_for_return() == approx(park.lcoe())

    report = wl.appraise(park).to_dict()
    assert report["times"] == list(range(-2, 21))
    assert report["npv"] == approx(park.npv())
    assert report["payback"] == approx(12e6 / 1_695_000)
    assert report["profitability_index"] == approx(1_695_000 * annuity / invested)
    assert report["equivalent_annuity"] == approx(park.npv() / annuity)
    assert report["mirr"] == approx(npf.mirr(park.equity_flows(), 0.07, 0.07))


def test_interest_while_building_by_hand():
    loan = wl.Loan(0.5, 0.1, 2, "equal_principal")
    park = PARK.replace(investment=1000, construction=(0.4, 0.2, 0.4), subsidy_share=0.1, loan=loan)
    lines = park.statement()
    assert lines.loc[:0, "borrowed"].tolist() == approx([200, 100, 200])
    assert lines.loc[:0, "subsidy"].tolist() == approx([40, 20, 40])
    assert lines.loc[:0, "construction_interest"].tolist() == approx([0, 20, 32])
    assert lines.loc[:0, "equity_flow"].tolist() == approx([-160, -80, -160])
    assert lines.loc[1, ["interest", "principal", "depreciation"]].tolist() == approx(
        [55.2, 276, 952 / 20]
    )


def test_depreciation_may_outlast_the_life():
    """MidAmerican's farm, from Brealey's textbook: 21 slices, and 20 years of sales."""
    shares = [0.0375, 0.07219, 0.06677, 0.06177, 0.05713, 0.05285, 0.04888, 0.04522]
    farm = wl.Project(
        capacity_mw=360.5, annual_energy_mwh=360.5 * 8760 * 0.35, investment=386e6, years=20,
        price_per_mwh=55, om_per_year=18.9e6, price_escalation=0.03, om_escalation=0.03,
        tax_rate=0.35, tax_losses="refund", discount_rate=0.12,
        depreciation_schedule=shares + [0.04462, 0.04461] * 6 + [0.02231],
    )  # fmt: skip
    assert farm.npv() == approx(-87267330.40655094, abs=0.005)
    assert "20 years at 12.00%" in repr(wl.appraise(farm))


def test_the_wacc_adds_keys_and_changes_none():
    without, report = wl.appraise(BANKED.replace(wacc=None)), wl.appraise(BANKED)
    assert without.indicators.items() < report.indicators.items()
    at_five = BANKED.replace(wacc=None, discount_rate=0.05)
    results = json.loads(json.dumps(report.to_dict()))
    assert results["project_npv_at_wacc"] == approx(npf.npv(0.05, BANKED.project_flows()) * 1.05**2)
    assert results["lcoe_at_wacc"] == BANKED.lcoe() == at_five.lcoe()
    assert results["real_lcoe_at_wacc"] == at_five.lcoe(real=True)
    assert "No wacc was given, so the project NPV and the LCOE use the owners' 7.00%" in repr(
        without
    )
    assert "No wacc" not in repr(report)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"construction": (0.3, 0.6)}, "sum of construction must be 1; got 0.9. List the share"),
        ({"construction": (30, 70)}, r"sum of construction .* like \(0.3, 0.7\)"),
        ({"construction": (-1, 2)}, "construction must not be negative"),
        ({"construction": 2}, "construction must list the share"),
        ({"price_per_mwh": wl.ByYear([75] * 15)}, "price_per_mwh has values for 15 .* is 20. Give"),
        ({"om_per_year": wl.ByYear([-1] * 20)}, "om_per_year must not be negative"),
        ({"annual_energy_mwh": wl.ByYear([0] * 20)}, "above zero in some year"),
        ({"annual_energy_mwh": wl.ByYear([1] * 19 + [25e6])}, "kWh"),
        ({"tax_rate": wl.ByYear([0.2] * 20)}, "tax_rate cannot be a ByYear"),
        ({"price_per_mwh": wl.ByYear([PRICES] * 2), "salvage": [1, 2, 3]}, "numbers of cases"),
        ({"wacc": 6}, "wacc .* write 0.06"),
        ({"contract_years": 25}, "contract_years must be at most"),
    ],
)
def test_impossible_timing_names_the_field_and_the_mend(changes, message):
    with pytest.raises(ValueError, match=message):
        PARK.replace(**changes)
