"""Loans as a lender sees them."""

import dataclasses
import warnings

import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq
from support import BANKED, PARK

import windlab as wl

loans = st.builds(
    wl.Loan,
    share=st.floats(0.1, 0.8),
    rate=st.floats(0, 0.15),
    years=st.integers(4, 20),
    repayment=st.sampled_from(["level", "equal_principal", "sculpted"]),
    grace_years=st.integers(0, 3),
    sculpted_on=st.sampled_from(["ebitda", "cfads"]),
)
projects = st.builds(
    BANKED.replace,
    loan=loans,
    tax_rate=st.floats(0, 0.6),
    tax_losses=st.sampled_from(["carry_forward", "refund"]),
    construction=st.sampled_from([(1,), (0.3, 0.7), (0.5, 0, 0.25, 0.25)]),
    depreciation_schedule=st.sampled_from([None, wl.MACRS_5, (0.04,) * 25]),
)
covers = st.sampled_from(["ebitda", "cfads"])

# Lesson 14's farm at its bid, with the loan that the P90 yield carries.
FARM = wl.Project(
    capacity_mw=8.2, annual_energy_mwh=12_806, investment=8200 * 1300, price_per_mwh=103.74,
    om_per_year=8200 * 35, om_escalation=0.02, years=20, discount_rate=0.08, tax_rate=0.25,
    loan=wl.Loan(0.5, 0.045, 15, "sculpted"),
)  # fmt: skip
OFFER = FARM.replace(loan=FARM.replace(annual_energy_mwh=11_344).sized_for_dscr(1.2).loan)


def service(project):
    lines = project.statement().loc[1 : project.loan.years]
    return (lines["interest"] + lines["principal"]).to_numpy()


def debt(project):
    return project.statement()["principal"].sum()


def test_a_signed_loan_does_not_reshape_itself():
    assert OFFER.replace(degradation=0.02).dscr().min() == approx(1.20, abs=0.005)
    assert OFFER.signed().replace(degradation=0.02).dscr().min() == approx(0.93, abs=0.005)


def test_an_overrun_falls_on_the_owners():
    dearer = OFFER.signed().replace(investment=1.2 * OFFER.investment)
    assert debt(dearer) == approx(debt(OFFER))
    assert dearer.equity_flows()[0] == approx(OFFER.equity_flows()[0] - 0.2 * OFFER.investment)


def test_cash_cover_sees_an_overhaul():
    park = PARK.replace(tax_rate=0.25, loan=wl.Loan(0.7, 0.05, 15), replacements={10: 1.5e6})
    assert park.dscr().min() == approx(2.09, abs=0.005)
    assert park.cfads()[9] == approx(195_000)
    assert park.dscr(on="cfads")[9] == approx(0.24, abs=0.005)
    report = wl.appraise(park)
    assert report.indicators["min_cash_dscr"] == approx(195_000 / npf.pmt(0.05, 15, -8.4e6))
    assert "the owners pay in 614,275, first in year 10" in repr(report)


@given(projects)
def test_principal_sums_to_the_debt_and_the_bank_earns_its_rate(project):
    lines, loan = project.statement(), project.loan
    assert lines["borrowed"].sum() == approx(loan.share * project.investment)
    assert debt(project) == approx(lines.filter(["borrowed", "construction_interest"]).sum().sum())
    paid = lines["interest"] + lines["principal"]
    assert npf.npv(loan.rate, paid) == approx(npf.npv(loan.rate, lines["borrowed"]))
    assert project.cfads() == approx((lines["equity_flow"] + paid).loc[1 : loan.years].to_numpy())
    assert project.llcr() == approx(npf.npv(loan.rate, [0, *project.cfads()]) / debt(project))


@given(projects, st.floats(0.3, 1.5), st.floats(0, 200), st.floats(0.5, 2))
def test_a_signed_loans_payments_ignore_wind_price_and_cost(project, wind, price, cost):
    signed = project.signed()
    assert signed.equity_flows() == approx(project.equity_flows())
    changed = signed.replace(
        annual_energy_mwh=wind * project.annual_energy_mwh,
        price_per_mwh=price,
        investment=cost * project.investment,
        om_per_year=cost * project.om_per_year,
        construction=(0.4, 0.3, 0.3),
        tax_rate=0.1,
    )
    assert service(changed) == approx(service(project))


@given(projects, st.floats(1, 3), covers, st.floats(0.3, 1))
def test_sizing_meets_its_target_or_its_cap(project, target, on, most):
    sized = project.sized_for_dscr(target, on, most)
    cover, cap = sized.dscr(on), min(most, 0.9)
    assert sized.loan.share <= cap and cover.min() >= target - 1e-8
    assert sized.loan.share == approx(cap) or cover.min() == approx(target)
    if project.loan.repayment == "sculpted":
        assert cover[project.loan.grace_years :] == approx(cover[-1])


def test_sizing_on_cash_allows_for_the_tax_that_interest_saves():
    """With refunds, a payment P leaves cash of C + tax * rate * debt, which must be 1.4 P."""
    park = PARK.replace(tax_rate=0.25, tax_losses="refund", price_per_mwh=50)
    cash, owed = 0.75 * (1_250_000 - 180_000) + 0.25 * 600_000, 0
    for _ in range(15):
        owed = (owed + cash / 1.4) / (1.05 - 0.25 * 0.05 / 1.4)
    sized = park.replace(loan=wl.Loan(0, 0.05, 15, "sculpted")).sized_for_dscr(1.4, on="cfads")
    assert debt(sized) == approx(owed, rel=1e-10)
    assert sized.llcr() == approx(1.4)


@pytest.mark.parametrize("repayment", ["level", "sculpted"])
def test_a_published_sizing_on_p50_and_p99(repayment):
    farm = wl.Project(
        capacity_mw=100, annual_energy_mwh=876_000 * 0.44, investment=140e6, price_per_mwh=35,
        om_per_year=4e6, years=25, discount_rate=0.08, loan=wl.Loan(0, 0.045, 25, repayment),
    )  # fmt: skip
    p99 = {"target": 1.0, "annual_energy_mwh": 876_000 * 0.36}
    assert debt(farm.sized_for_dscr(1.3)) == approx(108250487.95363702)
    assert debt(farm.sized_for_dscr(1.3, stress_tests=[p99])) == approx(104355003.39598656)


@given(projects, covers, st.floats(0.6, 1))
def test_every_test_holds_on_the_signed_loan_and_one_binds(project, on, wind):
    calm = {"annual_energy_mwh": wind * project.annual_energy_mwh}
    signed = project.sized_for_dscr(2.6, on, stress_tests=[{"target": 2, **calm}]).signed()
    slack = np.minimum(signed.dscr(on) / 2.6, signed.replace(**calm).dscr(on) / 2)
    assert slack.min() == approx(1) or signed.loan.share in (0, 0.9)
    if project.loan.repayment == "sculpted" and not project.loan.grace_years:
        assert slack[np.isfinite(slack)] == approx(1)


def test_nrels_debt_fraction_for_land_based_wind():
    """ATB 2024: sculpted at 1.35, at the price that earns the owners 9% by year 10."""
    farm = wl.Project(
        capacity_mw=1, annual_energy_mwh=8760 * 0.448106, investment=1_665_786.6, price_per_mwh=0,
        om_per_year=32_443.05, om_escalation=0.025, years=20, discount_rate=0.09, tax_rate=0.2574,
        tax_losses="refund", depreciation_schedule=wl.MACRS_5,
        loan=wl.Loan(0, 0.07, 18, "sculpted"),
    )  # fmt: skip

    def financed(price):
        return farm.replace(price_per_mwh=price).sized_for_dscr(1.35)

    price = brentq(lambda price: wl.npv(0.09, financed(price).equity_flows()[:11]), 30, 65)
    # An independent calculation gave these digits. NREL's own 0.72355 is 0.0001 above ours.
    assert (round(price, 2), round(financed(price).loan.share, 4)) == (51.04, 0.7235)
    assert financed(financed(40).lowest_bid()).loan.share == approx(0.6918, abs=5e-5)


@pytest.mark.parametrize("tests", [[], [{"target": 1.3, "annual_energy_mwh": 17_000}]])
def test_the_lowest_bid_holds_the_tail_and_resizes_the_loan(tests):
    def financed(price):
        priced = BANKED.replace(price_per_mwh=wl.ByYear([price] * 15 + [45] * 5))
        return priced.sized_for_dscr(1.6, "cfads", 0.8, stress_tests=tests)

    bid = brentq(lambda price: financed(price).npv(), 20, 100)
    assert financed(90).lowest_bid() == approx(bid)
    assert financed(bid).loan.share < financed(90).loan.share

    signed = financed(90).signed()
    prices = wl.ByYear([signed.lowest_bid(0.1)] * 15 + [45] * 5)
    assert signed.replace(price_per_mwh=prices, discount_rate=0.1).npv() == approx(0, abs=1e-3)


def test_a_batch_is_sized_signed_and_bid_like_its_scenarios():
    def results(wind, target, most, early):
        farm = BANKED.replace(
            annual_energy_mwh=wind * BANKED.annual_energy_mwh,
            construction=np.stack([early, 1 - early], axis=-1),
            wacc=most / 10,
        )
        tests = [{"target": target - 0.3, "degradation": 0.03}]
        sized = farm.sized_for_dscr(target, "cfads", most, stress_tests=tests)
        stressed = sized.signed().replace(investment=15e6)
        return [
            sized.lowest_bid(), sized.llcr(), sized.cfads(), sized.lcoe(), sized.project_npv(),
            stressed.npv(), stressed.dscr("cfads"), farm.sized_for_dscr(target, "cfads").npv(),
        ]  # fmt: skip

    cases = np.array([[0.8, 1.3, 0.9, 0.1], [1.1, 2.5, 0.8, 0.5], [1, 1.4, 0.4, 0.9]])
    for batch, *singles in zip(results(*cases.T), *(results(*c) for c in cases), strict=True):
        assert batch == approx(np.array(singles))


def test_a_large_signed_batch_equals_its_scenarios():
    winds = np.linspace(0.7, 1.2, 3000)

    def value(wind):
        farm = BANKED.replace(annual_energy_mwh=wind * BANKED.annual_energy_mwh)
        return farm.sized_for_dscr(1.8, "cfads").signed().replace(degradation=0.02).npv()

    assert value(winds)[[0, 2047, 2048, -1]] == approx(list(map(value, winds[[0, 2047, 2048, -1]])))


def test_without_a_loan_there_is_nothing_to_cover():
    with warnings.catch_warnings(action="error"):
        assert (PARK.cfads().size, PARK.llcr(), PARK.signed()) == (0, np.inf, PARK)


def test_a_schedule_from_a_term_sheet():
    loan = wl.Loan(0.5, 0.1, 3, principal=[0, 2e6, 4e6])
    assert service(PARK.replace(loan=loan)) == approx([0.6e6, 2.6e6, 4.4e6])
    assert np.array(loan.schedule(6)) == approx(np.array([[0.6, 0.6, 0.4], [0, 2, 4]]))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: FARM.dscr(on="cfad"), "Did you mean 'cfads'"),
        (lambda: FARM.sized_for_dscr(1.3, max_share=80), "max_share .* write 0.3 for 30%"),
        (lambda: FARM.sized_for_dscr(1.3, stress_tests=[{"investment": 1}]), "list of targets"),
        (lambda: FARM.sized_for_dscr(1.3, stress_tests={"target": 1}), "list of targets"),
        (lambda: FARM.sized_for_dscr(1, stress_tests=[{"target": 1, "years": 9}]), "to stress"),
        (lambda: FARM.sized_for_dscr(1, stress_tests=[{"target": 0}]), "target must be above"),
        (lambda: FARM.replace(sizing={"target": 1.3}), "Call .sized_for_dscr"),
        (lambda: dataclasses.replace(FARM.signed().loan, years=9), "15 entries.* lasts 9"),
        (lambda: wl.Loan(0.5, 0.1, 2, principal=[-1, -2]), "without a minus"),
        (
            lambda: PARK.replace(
                annual_energy_mwh=wl.ByYear([0] + [9] * 19), contract_years=1
            ).lowest_bid(),
            "no price gives",
        ),
    ],
)
def test_impossible_debt_is_explained(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


@pytest.fixture(scope="module")
def many():
    """More than one slice of farms, in some of which the overhaul takes all of a year's cash."""
    random = np.random.default_rng(0)
    return BANKED.replace(
        investment=random.uniform(10e6, 14e6, 2100),
        replacements={10: np.linspace(1.2e6, 2.2e6, 2100)},
    )


def test_sizing_settles_when_a_year_earns_next_to_nothing():
    farm = PARK.replace(tax_rate=0.25, loan=wl.Loan(0, 0.05, 15, "sculpted"))
    sized = farm.replace(replacements={10: 1_695_000 - np.geomspace(1, 1e4, 50)}).sized_for_dscr(
        1.5, "cfads"
    )
    assert sized.llcr() == approx(1.5, rel=1e-10)


def test_a_batchs_prices_and_loans_equal_its_cases_found_by_scipy(many):
    stress = [{"target": 1.1, "annual_energy_mwh": np.linspace(17_000, 21_000, 2100)}]
    sized = many.sized_for_dscr(1.4, "cfads", 0.8, stress_tests=stress)
    prices, bids = many.price_for_return(), sized.lowest_bid()
    for k in [0, 1500, 2099]:
        one = BANKED.replace(
            investment=many.investment[k], replacements={10: many.replacements[10][k]}
        )
        its_stress = [{"target": 1.1, "annual_energy_mwh": stress[0]["annual_energy_mwh"][k]}]

        def at_bid(bid, one=one, its_stress=its_stress):
            priced = one.replace(price_per_mwh=wl.ByYear([bid] * 15 + [45] * 5))
            return priced.sized_for_dscr(1.4, "cfads", 0.8, stress_tests=its_stress)

        assert sized.loan.share[k] == approx(at_bid(60).loan.share, rel=1e-10)
        assert bids[k] == approx(brentq(lambda bid: at_bid(bid).npv(), 10, 200), rel=1e-10)
        flat = brentq(lambda price, one=one: one.replace(price_per_mwh=price).npv(), 10, 200)
        assert prices[k] == approx(flat, rel=1e-10)
