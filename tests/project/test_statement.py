import dataclasses

import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import PARK, RICH

import windlab as wl
from windlab.project._assumptions import SCENARIO_FIELDS

loans = st.builds(
    wl.Loan,
    share=st.floats(0.1, 0.8),
    rate=st.floats(0, 0.15),
    years=st.integers(4, 20),
    repayment=st.sampled_from(["level", "equal_principal", "sculpted"]),
    grace_years=st.integers(0, 3),
)


def test_every_feature_by_hand():
    project = wl.Project(
        capacity_mw=1, annual_energy_mwh=100, investment=1000, price_per_mwh=10, om_per_year=100,
        years=3, discount_rate=0.1, price_escalation=0.1, om_escalation=0.2, degradation=0.1,
        tax_rate=0.5, depreciation_schedule=[1.0], subsidy_share=0.1, replacements={2: 50},
        production_credit_per_mwh=1, production_credit_years=2, salvage=30, decommissioning=10,
        loan=wl.Loan(0.4, 0.1, 3, "equal_principal", grace_years=1),
    )  # fmt: skip
    ebitda = [1000 - 100, 990 - 120, 980.1 - 144]
    profit = [ebitda[0] - 40 - 900, ebitda[1] - 50 - 40, ebitda[2] + 20 - 20]
    expected = [
        -500,
        ebitda[0] - 40 + 100,
        ebitda[1] - 50 - 240 - 0.5 * (profit[0] + profit[1]) + 90,
        ebitda[2] + 20 - 220 - 0.5 * profit[2],
    ]
    assert project.equity_flows() == approx(expected)
    assert project.dscr() == approx(np.divide(ebitda, [40, 240, 220]))


@given(loans)
def test_a_loan_is_repaid_and_earns_the_bank_its_rate(loan):
    lines = RICH.replace(loan=loan).statement()
    debt = loan.share * RICH.investment
    assert lines["principal"].sum() == approx(debt)
    assert npf.npv(loan.rate, lines["interest"] + lines["principal"]) == approx(debt)
    assert lines["principal"][: loan.grace_years + 1].tolist() == [0] * (loan.grace_years + 1)


def test_level_loan_against_microsofts_example():
    interest, principal = wl.Loan(1, 0.0075, 360).schedule(125_000)
    assert principal[:3] == approx(
        [68.27827118097842, 68.79035821483575, 69.30628590144703], rel=1e-9
    )
    assert interest[12:24].sum() == approx(11135.232130750843, rel=1e-9)
    assert interest.sum() == approx(237080.17762515222, rel=1e-9)
    interest, principal = wl.Loan(1, 0, 180).schedule(20_000)
    assert (interest.sum(), principal[0]) == approx((0, 111.11111111111111))


def test_a_sculpted_loan_has_one_dscr():
    cover = RICH.replace(loan=wl.Loan(0.6, 0.05, 15, "sculpted", 2)).dscr()
    assert cover[2:] == approx([cover[2]] * 13)


@given(loans, st.floats(2.5, 4))
def test_a_sized_loan_just_meets_the_dscr(loan, target):
    sized = PARK.replace(price_per_mwh=30, loan=dataclasses.replace(loan, grace_years=0))
    assert sized.sized_for_dscr(target).dscr().min() == approx(target)


@given(st.lists(st.integers(-100, 100), min_size=1, max_size=12))
def test_losses_carried_forward_against_a_plain_loop(profits):
    carried, taxes = 0, []
    for profit in profits:
        taxes.append(0.3 * max(profit - carried, 0))
        carried = max(carried - profit, 0)
    assert wl.income_tax(0.3, profits) == approx(taxes)


@pytest.mark.parametrize("repayment", ["level", "sculpted"])
def test_the_price_for_a_return_earns_it(repayment):
    project = RICH.replace(loan=wl.Loan(0.6, 0.05, 15, repayment), decommissioning=0)
    prices = project.price_for_return([0.08, 0.15])
    assert project.replace(price_per_mwh=prices).irr() == approx([0.08, 0.15])


def test_real_and_nominal_lcoe_both_break_even():
    project = PARK.replace(inflation=0.02, om_escalation=0.02, degradation=0.005, salvage=1e6)
    assert project.price_for_return() == approx(project.lcoe())
    indexed = project.replace(price_escalation=0.02).price_for_return()
    assert indexed == approx(1.02 * project.lcoe(real=True))


@pytest.mark.parametrize("name", SCENARIO_FIELDS)
def test_each_field_takes_scenarios(name):
    values = getattr(RICH, name) * np.array([1, 1.1])
    batch, singles = RICH.replace(**{name: values}), [RICH.replace(**{name: v}) for v in values]
    for method in ["npv", "equity_flows", "dscr"]:
        assert getattr(batch, method)() == approx(np.array([getattr(p, method)() for p in singles]))


def test_a_project_cannot_change_behind_your_back():
    prices = np.array([60.0, 70.0])
    project = PARK.replace(price_per_mwh=prices)
    prices[0] = 0
    assert project.price_per_mwh[0] == 60
    with pytest.raises(dataclasses.FrozenInstanceError):
        project.years = 3


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"discount_rate": 7}, "discount_rate .* for 7%, write 0.07"),
        ({"tax_rate": [0.2, 25]}, "tax_rate .* position 1.* write 0.25"),
        ({"annual_energy_mwh": 25e6}, "annual_energy_mwh .* kWh"),
        ({"loan": wl.Loan(0.7, 0.05, 25)}, "loan years .* 20 years; got 25. Shorten"),
        ({"loan": wl.Loan(0.7, 0.05, 9), "subsidy_share": 0.4}, r"loan share \+ subsidy_share"),
        ({"degradation": 0.5}, "degradation .* 0.005"),
        ({"years": 2045}, "not a calendar year"),
        ({"years": 20.5}, "years must be a whole number"),
        ({"depreciation_years": 25}, "depreciation_years"),
        ({"depreciation_schedule": [0.7, 0.7]}, "sum of depreciation_schedule"),
        ({"replacements": {21: 5}}, "a year in replacements"),
        ({"tax_losses": "carry forward"}, "Did you mean 'carry_forward'"),
        ({"investment": [1, 2], "salvage": [1, 2, 3]}, "numbers of cases"),
        ({"invesment": 1}, "Did you mean 'investment'"),
    ],
)
def test_impossible_input_names_the_field_and_the_mend(changes, message):
    with pytest.raises(ValueError, match=message):
        PARK.replace(**changes)


def test_a_large_batch_equals_its_scenarios():
    prices, rates = np.linspace(40, 90, 1500)[:, None], np.array([0.03, 0.06])
    batch = RICH.replace(
        price_per_mwh=prices,
        loan=wl.Loan(0.6, rates, 15, "sculpted"),
        replacements={5: 1e4 * prices},
    )
    batch.equity_flows()[:] = 0  # a copy, so this changes nothing
    for k in [0, 1023, 1024, 1499]:
        one = RICH.replace(
            price_per_mwh=prices[k, 0],
            loan=wl.Loan(0.6, 0.06, 15, "sculpted"),
            replacements={5: 1e4 * prices[k, 0]},
        )
        assert batch.npv()[k, 1] == approx(one.npv())
