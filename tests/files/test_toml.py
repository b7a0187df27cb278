import json

import pytest
from pytest import approx
from support import PARK

import windlab as wl

PROJECT = """capacity_mw = 10
annual_energy_mwh = 25000
investment = 12e6
price_per_mwh = 75
om_per_year = 180_000
years = 20
discount_rate = "7%"
"""
LOAN = "[loan]\nrate = 0.05\nyears = 2\n"
CLAIM = """[[claim]]
id = "annuity"
printed = "{printed}"
function = "capital_recovery_factor"
inputs = {{ rate = {rate}, years = 20 }}
"""


@pytest.mark.parametrize(
    "content",
    [
        PROJECT,
        PROJECT.replace('"7%"', "0.07").encode("utf-16"),
        "\ufeffformat_version = 1\n[project]\n" + PROJECT,
    ],
)
def test_version_1_project_files(saved, content):
    assert wl.read_project(saved(content)) == PARK


def test_a_file_carries_yearly_values_building_and_sizing():
    expected = wl.Project(
        name="A 45 MW farm at auction", currency="EUR", capacity_mw=45, annual_energy_mwh=135_000,
        degradation=0.002, investment=72e6, construction=(0.3, 0.7), years=25, contract_years=15,
        price_per_mwh=wl.ByYear([73] * 15 + [55] * 10), om_per_year=1.7e6, om_escalation=0.02,
        inflation=0.02, replacements={12: 2e6}, decommissioning=2.5e6, tax_rate=0.25, wacc=0.055,
        depreciation_years=16, discount_rate=0.09, loan=wl.Loan(0, 0.05, 15, "sculpted"),
    )  # fmt: skip
    p99 = {"target": 1, "annual_energy_mwh": 108_000}
    expected = expected.sized_for_dscr(1.3, "cfads", 0.8, stress_tests=[p99])
    project = wl.read_project(wl.example_file("tender.toml"))
    assert (project, project.sizing) == (expected, expected.sizing)


@pytest.mark.parametrize(
    "keys", ["principal = [3e6, 3e6]", "share = 0.5\nrepayment = 'equal_principal'\nsigned = true"]
)
def test_a_file_carries_a_signed_loan(saved, keys):
    loan = wl.read_project(saved(PROJECT + LOAN + keys)).loan
    assert (loan.share, loan.principal) == (0.5, wl.ByYear([3e6, 3e6]))


def test_the_example_project_and_a_rate_that_replaces_its_own(windlab):
    path = wl.example_file("project.toml")
    project = wl.read_project(path)
    assert (project.loan, project.replacements) == (wl.Loan(0.7, 0.05, 15), {10: 500_000})
    result = json.loads(windlab("appraise", path, "--rate", 0.06, "--json")[1])
    assert result["npv"] == approx(wl.npv(0.06, project.equity_flows()))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PROJECT.replace("investment", "invesment"), "Did you mean 'investment'"),
        (PROJECT + "[loan]\nshare = 0.7\nrat = 0.05", r"\[loan\]: .* Did you mean 'rate'"),
        (PROJECT.replace("years = 20\n", ""), "missing years"),
        (PROJECT.replace('"7%"', "7"), "write 0.07"),
        (PROJECT.replace('"7%"', "7%"), "line 7"),
        (PROJECT.replace("180_000", '"1.5%"'), "om_per_year is an amount"),
        (PROJECT.replace("180_000", '"180,000"'), "om_per_year must be one number"),
        (PROJECT.replace("= 20", "= true"), "years must be one number"),
        (PROJECT.replace("= 75", "= [70, 80]"), "price_per_mwh has values for 2 years"),
        (PROJECT.replace("= 12e6", "= [1e6, 2e6]"), "investment must be one number"),
        (PROJECT.replace("= 75", "= { 1-15 = 75, 17-20 = 45 }"), "no value for year 16"),
        (PROJECT.replace("= 75", "= { 1-15 = 75, 15-20 = 45 }"), "gives year 15 twice"),
        (PROJECT.replace("= 75", "= { 2030 = 75 }"), "'2030' where a span of years belongs"),
        (PROJECT + 'construction = ["30%", "60%"]', "sum of construction must be 1"),
        (PROJECT + "[sizing]\ntarget = 1.3", r"\[sizing\]: to size a loan"),
        (PROJECT + LOAN, "missing share"),
        (PROJECT + LOAN + "share = 0.5\nsigned = 'yes'", "signed must be true or false"),
        (PROJECT + LOAN + "principal = [1, 2]\n[sizing]\ntarget = 1", "cannot be sized"),
        (PROJECT + LOAN + "[sizing]\ntarget = 1\nstress_tests = 1", "must be a list"),
        (PROJECT + "format_version = 2", "newer windlab"),
    ],
)
def test_a_bad_project_is_explained(saved, content, message):
    with pytest.raises(ValueError, match=f"p.toml: .*{message}"):
        wl.read_project(saved(content, "p.toml"))


@pytest.mark.parametrize(
    ("printed", "rate", "more", "status", "exit_status"),
    [
        ("0.0944", "0.07", "", "reproduced", 0),
        ("9.44%", '"7%"', "", "reproduced", 0),
        ("0.0946", "0.070", "", "differs", 1),
        ("0.0946", "0.070", 'rounded = ["rate"]', "within rounding", 0),
        ("0.0946", "0.0700", 'rounded = ["rate"]', "differs", 1),  # its zeros count
        ("0.0946", "0.07", "rounded = { rate = 0.0001 }", "differs", 1),
        ("0.0946", "0.07", 'status = "erratum"', "erratum", 0),
        ("0.0946", "0.07", 'status = "calibrated"', "differs", 1),
        ("0.0944", "0.07", 'status = "calibrated"', "calibrated", 0),
        ("0.0946", "0.07", 'status = "differs"\npinned = "0.0945"', "differs", 1),
    ],
)
def test_verdicts_on_a_users_claim(saved, windlab, printed, rate, more, status, exit_status):
    code, out, _ = windlab(
        "check", saved(CLAIM.format(printed=printed, rate=rate) + more), "--json"
    )
    assert (json.loads(out)[0]["status"], code) == (status, exit_status)


def test_the_range_of_rounded_flows_in_closed_form(saved):
    claim = '[[claim]]\nid="a"\nprinted="9"\nfunction="npv"\nrounded=["flows"]\n'
    (verdict,) = wl.check_claims(saved(claim + "inputs={rate=0.25, flows=[-100, 0, 156.3]}"))
    slack = 0.5 + 0.05 / 1.5625
    assert verdict.rounding_range == approx((0.032 - slack, 0.032 + slack))


def test_the_example_claims_pass(windlab):
    status, out, _ = windlab("check", wl.example_file("claims.toml"))
    assert (status, "1 reproduced, 1 within rounding, 1 erratum" in out) == (0, True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("capital_recovery_factor", "write_workbook", "unknown function"),
        ("capital_recovery_factor", "__import__", "unknown function"),
        ('"0.0944"', "0.0944", "printed must be in quotes"),
        ("rate =", "rat =", "Did you mean 'rate'"),
        (", years = 20", "", "missing years"),
        ("0.07", "[0.07, 0.08]", "several results"),
        ("0.07", '"1 + 1"', "rate must be one number"),
        ("[[claim]]", "[claim]", "no claims"),
        ("}\n", '}\nrounded = ["rates"]', "Did you mean 'rate'"),
        ("}\n", "}\n" + CLAIM.format(printed=1, rate=1), "same id"),
    ],
)
def test_a_bad_claims_file_exits_2(saved, windlab, old, new, message):
    content = CLAIM.format(printed="0.0944", rate=0.07).replace(old, new)
    status, _, errors = windlab("check", saved(content))
    assert status == 2
    assert message in errors
