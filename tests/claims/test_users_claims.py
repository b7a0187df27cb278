"""Published examples as claims. The expected values are independent of windlab."""

import json

import pytest
from pytest import approx
from scipy import integrate, stats

import windlab as wl

FARM = """capacity_mw = 100, annual_energy_mwh = 385_440, investment = 140e6, price_per_mwh = 35,
    om_per_year = 4e6, years = 25, discount_rate = "8%", loan = { rate = "4.5%", years = 25 },
    sizing = { target = 1.3, stress_tests = [{ target = 1, annual_energy_mwh = 315_360 }] }"""
PARK = """capacity_mw = 10, annual_energy_mwh = 25_000, investment = 12e6, price_per_mwh = 75,
    om_per_year = 180_000, years = 20, discount_rate = 0.07"""
PLANT = "rate = 0.07, years = 20, investment = 5e8, om_per_year = 25e6, annual_energy_mwh = 2e9"
HOURS = "prices = [-10, 30, 70, 70], output = [2, 1, 1, 0]"
FLOWS = "flows = [-100, 20, 40, 30, 50, 10]"


@pytest.fixture
def judged(saved):
    def judge(function, inputs, printed="0.0", more=""):
        inputs = inputs.replace("\n", " ")
        text = f'id = "a"\nprinted = "{printed}"\nfunction = "{function}"\ninputs = {{{inputs}}}\n'
        return wl.check_claims(saved(f"[[claim]]\n{text}{more}"))[0]

    return judge


@pytest.mark.parametrize(
    ("function", "inputs", "expected"),
    [
        ("Project.debt", FARM, 104355003.39598656),
        ("Project.debt_share", FARM, 104355003.39598656 / 140e6),
        ("Project.loan_payment", FARM, 315_360 * 35 - 4e6),
        ("Project.min_dscr", FARM, (385_440 * 35 - 4e6) / (315_360 * 35 - 4e6)),
        ("Project.revenue", PARK, 1_875_000),
        ("Project.npv", PARK, 5_956_854),
        ("Loan.size", "earnings = 9_490_400, dscr = 1.3, rate = 0.045, years = 25", 108250487.95),
        ("Loan.size", "earnings = [220, 242], dscr = 2, rate = 0.1", 200),
        ("Loan.payment", 'amount = 2.7e6, rate = "5%", years = 10', 349662.35240673285),
        (
            "Loan.payment",
            'amount = 100, rate = 0.1, years = 2, repayment = "equal_principal", year = 2',
            55,
        ),
        ("Weibull.shape", "mean = 10.0, deviation = 3.5", 3.1271024069551117),
        ("Weibull.scale", "mean = 10.0, deviation = 3.5", 11.177321457395657),
        ("Weibull.mean", "shape = 1, scale = 7", 7),
        ("PowerCurve.annual_energy_mwh", 'turbine = "vestas-1.65mw-82m", speeds = [0, 15]', 7227),
        ("npv", 'rate = 0.1, flows = [-1, 11], times = ["2030-01-01", "2031-01-01"]', 9),
        ("irr", "flows = [-1, 1.1], times = [0, 0.5]", 0.21),
        pytest.param(
            "capture_price",
            f"prices = {[20, 80] * 4392}, output = {[3, 1] * 4392}",
            35,
            id="a year",
        ),
        ("value_factor", HOURS, 0.5),
        ("tariff_revenue", f"{HOURS}, tariff = 60", 240),
        ("premium_revenue", f"{HOURS}, strike = 60, reference = 30", 80 + 4 * 30),
        ("cfd_revenue", f"{HOURS}, strike = 60, paid_below_zero = false", -20 + 2 * 60),
        ("combined_uncertainty", 'deviations = ["2%", "3%"], sensitivities = [2, 1]', 0.05),
        ("exceedance_yield", 'p50 = 1000, uncertainty = "10%", probability = 0.9', 871.8448),
    ],
)
def test_what_a_claim_may_name(judged, function, inputs, expected):
    assert judged(function, inputs).computed == approx(expected)


def test_a_yield_against_quadrature(judged):
    wind = stats.weibull_min(2, scale=8)
    share = integrate.quad(lambda v: min((v - 3) / 9, 1) * wind.pdf(v), 3, 25, points=[12])[0]
    inputs = "curve_speeds = [3, 12, 25], power_kw = [0, 9, 9], shape = 2, scale = 8, losses = 0.1"
    assert judged("PowerCurve.capacity_factor", inputs).computed == approx(0.9 * share)


def test_a_projects_rounded_inputs(judged):
    verdict = judged("Project.debt", FARM, "104,000,000", 'rounded = ["loan.rate"]')
    ends = [7_037_600 * (1 - (1 + rate) ** -25) / rate for rate in (0.0455, 0.0445)]
    assert (verdict.status, verdict.rounding_range) == ("within rounding", approx(ends))


@pytest.mark.parametrize(
    ("function", "inputs", "printed", "hint"),
    [
        ("npv", f"rate = 0.1, {FLOWS}", "12.85", "year 0 is discounted"),
        ("npv", f"rate = 0.1, {FLOWS}", "25.55", "at its start"),
        ("npv", f"rate = 0.1, {FLOWS}", "19.71", "in its middle"),
        ("npv", f"rate = 10, {FLOWS}", "14.1", "rate is 10%, not 10"),
        ("irr", "flows = [-100, 110]", "10.0", "is a percentage"),
        ("irr", "flows = [-100, 110]", "21.0%", "in its middle"),
        ("simple_lcoe", PLANT, "0.03455442190263", "at its start"),
        ("simple_lcoe", PLANT, "34.55", "at its start and the printed unit is 1,000 times smaller"),
        ("Project.lcoe", PARK, "0.0525", "1,000 times larger"),
        ("Project.npv", PARK, "5,567,153", "year 0 is discounted"),
        ("Loan.payment", "amount = 210, rate = 0.1, years = 2", "110", "at its start"),
    ],
)
def test_a_usual_convention_is_a_hint_and_never_a_pass(judged, function, inputs, printed, hint):
    verdict = judged(function, inputs, printed)
    assert (verdict.status, verdict.ok, len(verdict.hints)) == ("differs", False, 1)
    assert hint in verdict.hints[0]


def test_a_plain_slip_gets_no_hint(judged):
    assert not judged("Loan.payment", "amount = 2.7e6, rate = 0.05, years = 10", "225,395.47").hints
    assert not judged("npv", f"rate = 0.1, {FLOWS}", "under 3").hints


def test_the_shipped_examples(windlab):
    files = map(wl.example_file, ["claims-lazard.toml", "claims-dated.toml"])
    status, out, _ = windlab("check", *files, "--json")
    low, high, dated, _ = json.loads(out)
    assert (status, round(low["computed"], 2), round(high["computed"], 2)) == (0, 29.43, 57.5)
    assert low["hints"] == [
        "it would be 28.31, and match, if each year's flows fall in its middle."
    ]
    assert dated["computed"] == approx(0.37336253351883136)


@pytest.mark.parametrize(
    ("function", "inputs", "message"),
    [
        ("Project.statement", PARK, "unknown function"),
        ("Project.npv", PARK + ", tax = 0.2", "Did you mean|Choose from"),
        ("Project.npv", "years = 20", "missing capacity_mw"),
        ("Weibull.scale", "mean = 7", "the wind needs one of"),
        ("PowerCurve.capacity_factor", "mean = 7, shape = 2", "give a shipped turbine"),
        ("PowerCurve.capacity_factor", 'turbine = "../x", mean = 7, shape = 2', "unknown turbine"),
        ("Loan.size", "earnings = 5, dscr = 1, rate = 0.1", "with the loan's years"),
        ("Loan.payment", "amount = 5, rate = 0.1, years = 1e9", "years must be at most"),
        ("irr", "flows = [-1, 2], times = [2030-01-01]", "times has 1 entries"),
    ],
)
def test_a_bad_claim_is_explained(judged, function, inputs, message):
    with pytest.raises(ValueError, match=message):
        judged(function, inputs)
