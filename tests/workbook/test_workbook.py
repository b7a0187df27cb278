"""The workbook's formulas, recalculated by LibreOffice, against Python."""

import dataclasses
import subprocess

import numpy as np
import openpyxl
import pytest
from pytest import approx
from support import BANKED, PARK, RICH, program

import windlab as wl

EQUAL = wl.Loan(0.5, 0.04, 12, "equal_principal", 2)
ON_CASH = BANKED.sized_for_dscr(1.8, on="cfads")
TENDER = wl.read_project(wl.example_file("tender.toml"))
PAID, RECEIVED = np.array([100.0, 0, 5, 0, 0]), np.array([0.0, 30, 40, 40, 10])
QUARTERS = wl.CashFlows(RECEIVED, PAID, times=np.arange(5) / 4)
DATED = wl.CashFlows(RECEIVED, PAID, times=np.array([0, 60, 303, 411, 1456]) / 365)
HUGE = [-3e12, 1e12, 2e12, 1e12]
STRESS = {"investment": 15e6, "degradation": 0.02, "tax_losses": "refund", "wacc": 0.06}

# The appraisal to write, the input cells to change in the workbook, and the same change in Python.
CASES = {
    "plain": (PARK, {}, PARK),
    "rich": (RICH, {}, RICH),
    "losing": (RICH, {"price_per_mwh": 12}, RICH.replace(price_per_mwh=12)),
    "refund": (
        RICH,
        {"tax_losses": "refund", "discount_rate": 0},
        RICH.replace(tax_losses="refund", discount_rate=0),
    ),
    "longer": (PARK.replace(tax_rate=0.3), {"years": 27}, PARK.replace(tax_rate=0.3, years=27)),
    "shorter": (
        RICH,
        {"years": 16, "repayment": "level"},
        RICH.replace(years=16, loan=dataclasses.replace(RICH.loan, repayment="level")),
    ),
    "new_loan": (
        PARK,
        {
            "loan_share": 0.5,
            "loan_rate": 0.04,
            "loan_years": 12,
            "grace_years": 2,
            "repayment": "equal_principal",
        },
        PARK.replace(loan=EQUAL),
    ),
    "banked": (BANKED, {}, BANKED),
    "banked_stressed": (BANKED, STRESS, BANKED.replace(**STRESS)),
    "banked_equal": (
        BANKED.replace(loan=EQUAL),
        {"loan_rate": 0.06},
        BANKED.replace(loan=dataclasses.replace(EQUAL, rate=0.06)),
    ),
    "on_cash": (ON_CASH, {}, ON_CASH),
    "on_cash_stressed": (ON_CASH, STRESS, ON_CASH.signed().replace(**STRESS)),
    "signed": (BANKED.signed(), STRESS, BANKED.signed().replace(**STRESS)),
    "tender": (TENDER, {}, TENDER),
    "typed_price": (
        PARK,
        {"Inputs!H5": 10},
        PARK.replace(price_per_mwh=wl.ByYear([75, 10] + [75] * 18)),
    ),
    "flows": ([-100, 150, -100, 100], {"discount_rate": 0.1}, [-100, 150, -100, 100]),
    "two_roots": ([-100, 230, -132], {"discount_rate": 0.1}, [-100, 230, -132]),
    "quarters": (QUARTERS, {"discount_rate": 0.1}, QUARTERS),
    "dated": (DATED, {"discount_rate": 0.1}, DATED),
    "huge": (HUGE, {"discount_rate": 0.1}, HUGE),
    "no_root": ([5, 6], {"discount_rate": 0.1}, [5, 6]),
}


def write(subject, path, rate):
    wl.write_workbook(wl.appraise(subject, None if isinstance(subject, wl.Project) else rate), path)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    office, folder = program("soffice", "libreoffice"), tmp_path_factory.mktemp("workbooks")
    for name, (subject, cells, changed) in CASES.items():
        write(changed, folder / f"{name}-python.xlsx", 0.1)
        write(subject, folder / f"{name}.xlsx", 0.05)
        book = openpyxl.load_workbook(folder / f"{name}.xlsx")
        for cell, value in cells.items():
            ((sheet, address),) = (
                [cell.split("!")] if "!" in cell else book.defined_names[cell].destinations
            )
            book[sheet][address] = value
        book.save(folder / f"{name}.xlsx")  # this drops every stored result
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    convert = ["--convert-to", "xlsx", "--outdir", "done", *(f"{name}.xlsx" for name in CASES)]
    subprocess.run([office, *options, *convert], cwd=folder, check=True, timeout=300)
    return folder


@pytest.mark.parametrize("name", CASES)
def test_recalculated_cells_equal_pythons(folder, name):
    ours = openpyxl.load_workbook(folder / f"{name}-python.xlsx", data_only=True)
    theirs = openpyxl.load_workbook(folder / "done" / f"{name}.xlsx", data_only=True)
    for sheet in ["Indicators", "Statement", "Profile"]:
        for expected, found in zip(ours[sheet].values, theirs[sheet].values, strict=False):
            for want, got in zip(expected, found, strict=True):
                near = want if want and isinstance(want, str) else approx(want or 0, 1e-7, 1e-6)
                assert (got or 0) == near, expected


def test_results_are_formulas_and_users_text_is_not(tmp_path):
    write(PARK.replace(name="=1+1", currency="=A1"), tmp_path / "book.xlsx", None)
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert {cell.data_type for cell in book["Indicators"]["B"][2:]} == {"f"}
    assert {cell.data_type for row in book["Statement"]["B3:Z20"] for cell in row} == {"f"}
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", "=A1")} == {"s"}
    assert book["Indicators"]._charts


@pytest.mark.parametrize(
    ("project", "label"),
    [
        (ON_CASH, "fixed as sculpted on cash"),
        (RICH.signed(), "fixed as signed"),
        (RICH, "if Repay"),
    ],
)
def test_a_loan_that_is_not_live_says_so(tmp_path, project, label):
    write(project, tmp_path / "book.xlsx", None)
    header = openpyxl.load_workbook(tmp_path / "book.xlsx")["Inputs"][2][-1].value
    assert header.startswith(f"Loan schedule: principal, {label}")


def test_an_existing_file_is_kept_unless_asked(windlab, saved):
    mine = saved("my work", "mine.xlsx")
    command = ["appraise", wl.example_file("project.toml"), "--xlsx", mine]
    status, _, errors = windlab(*command)
    assert (status, "--overwrite" in errors, mine.read_text()) == (2, True, "my work")
    assert windlab(*command, "--overwrite")[0] == 0
    assert mine.read_bytes().startswith(b"PK")
    assert list(mine.parent.iterdir()) == [mine]
