"""Six financed projects, against NREL's System Advisor Model (PySAM 7.1.1, Singleowner)."""

import warnings

import numpy as np
import numpy_financial as npf
import pytest
from pytest import approx

import windlab as wl

BASE = wl.Project(
    capacity_mw=50.0,
    annual_energy_mwh=157680.0,
    investment=75000000.0,
    price_per_mwh=65.0,
    om_per_year=2000000.0,
    years=20,
    discount_rate=0.08,
    tax_rate=0.25,
    depreciation_years=20,
    tax_losses="refund",
    loan=wl.Loan(0.7, 0.06, 15),
)

# The changes to BASE, then SAM's NPV, IRR, DSCR and equity flows.
# fmt: off
CASES = {
    "base": (
        {},
        5853275.13, 0.106911175, [1.526062559] * 15,
        [-22500000.00, 2506354.89, 2472521.72, 2436658.55, 2398643.59, 2358347.74, 2315634.13,
         2270357.71, 2222364.70, 2171492.11, 2117567.17, 2060406.73, 1999816.66, 1935591.19,
         1867512.19, 1795348.46, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00],
    ),
    "all_equity": (
        {"loan": None},
        -5051590.61, 0.0708153286, [],
        [-75000000.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00,
         7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00,
         7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00, 7124400.00],
    ),
    "no_tax": (
        {"tax_rate": 0.0},
        12223213.45, 0.1331319087, [1.526062559] * 15,
        [-22500000.00, 2843654.89, 2843654.89, 2843654.89, 2843654.89, 2843654.89, 2843654.89,
         2843654.89, 2843654.89, 2843654.89, 2843654.89, 2843654.89, 2843654.89, 2843654.89,
         2843654.89, 2843654.89, 8249200.00, 8249200.00, 8249200.00, 8249200.00, 8249200.00],
    ),
    "tax_losses": (
        {"depreciation_years": 5},
        11621424.58, 0.1566316731, [1.526062559] * 15,
        [-22500000.00, 5318854.89, 5285021.72, 5249158.55, 5211143.59, 5170847.74, 1378134.13,
         1332857.71, 1284864.70, 1233992.11, 1180067.17, 1122906.73, 1062316.66, 998091.19,
         930012.19, 857848.46, 6186900.00, 6186900.00, 6186900.00, 6186900.00, 6186900.00],
    ),
    "low_price": (
        {"price_per_mwh": 40.0},
        -23174077.68, -0.0330933576, [0.7968114065] * 15,
        [-22500000.00, -450145.11, -483978.28, -519841.45, -557856.41, -598152.26, -640865.87,
         -686142.29, -734135.30, -785007.89, -838932.83, -896093.27, -956683.34, -1020908.81,
         -1088987.81, -1161151.54, 4167900.00, 4167900.00, 4167900.00, 4167900.00, 4167900.00],
    ),
    "no_irr": (
        {"price_per_mwh": 44.0, "depreciation_years": 5, "loan": wl.Loan(0.85, 0.06, 20)},
        -7600394.73, np.nan, [0.8884322099] * 20,
        [-11250000.00, 2851674.49, 2825679.26, 2798124.31, 2768916.07, 2737955.33, -1044863.05,
         -1079650.54, -1116525.27, -1155612.49, -1197044.94, -1240963.34, -1287516.84,
         -1336863.55, -1389171.07, -1444617.03, -1503389.76, -1565688.85, -1631725.88,
         -1701725.13, -1775924.34],
    ),
}
# fmt: on


@pytest.mark.parametrize("name", CASES)
def test_matches_sam_to_the_cent(name):
    changes, npv, irr, dscr, flows = CASES[name]
    project = BASE.replace(**changes)
    assert project.equity_flows() == approx(flows, abs=0.0051)
    assert project.npv() == approx(npv, abs=0.0051)
    assert project.dscr() == approx(dscr, abs=1e-9)
    with warnings.catch_warnings(action="ignore" if name == "no_irr" else "error"):
        # SAM's solver stops about 2e-7 short of the root of its own flows, so check that root too.
        assert project.irr() == approx(irr, abs=5e-7, nan_ok=True)
        assert project.irr() == approx(npf.irr(flows), abs=1e-9, nan_ok=True)


# A price that falls after year 15, and upkeep that rises in steps.
YEARLY = BASE.replace(
    price_per_mwh=wl.ByYear([75] * 15 + [45] * 5),
    om_per_year=wl.ByYear([1.5e6] * 5 + [2e6] * 5 + [2.6e6] * 10),
)


def test_yearly_prices_and_costs_match_sam():
    flows = [
        -22500000.00, 4063954.89, 4030121.72, 3994258.55, 3956243.59, 3915947.74, 3498234.13,
        3452957.71, 3404964.70, 3354092.11, 3300167.17, 2793006.73, 2732416.66, 2668191.19,
        2600112.19, 2527948.46, *[4309200.00] * 5,
    ]  # fmt: skip
    assert YEARLY.equity_flows() == approx(flows, abs=0.0051)
    assert YEARLY.npv() == approx(13097347.94, abs=0.0051)
    assert YEARLY.dscr() == approx(np.repeat([1.910260629, 1.81776302, 1.706765889], 5), abs=1e-9)


def test_a_loan_sculpted_on_them_matches_sam():
    sized = YEARLY.replace(loan=wl.Loan(0, 0.06, 15, "sculpted")).sized_for_dscr(1.6)
    flows = [
        -14920347.95, 3129444.78, 3086710.22, 3041411.58, 2993395.03, 2942497.48, 2826046.08,
        2773545.09, 2717894.05, 2658903.94, 2596374.42, 2455093.14, 2390459.98, 2321948.83,
        2249327.01, 2172347.88, *[4309200.00] * 5,
    ]  # fmt: skip
    assert sized.loan.share * sized.investment == approx(60079652.05, abs=0.0051)
    assert sized.equity_flows() == approx(flows, abs=0.0051)
