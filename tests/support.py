"""Helpers that several test files share."""

import ast
import os
import shutil
from pathlib import Path

import pytest

import windlab as wl

ROOT = Path(__file__).resolve().parent.parent
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SOURCE_NOTEBOOKS = sorted((ROOT / "notebooks/sources").glob("*.ipynb"))
each_notebook = pytest.mark.parametrize(
    "lesson", LESSONS + SOURCE_NOTEBOOKS, ids=lambda path: path.stem.split("-")[0]
)
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.name[:2])
full_only = pytest.mark.skipif(
    not os.environ.get("WINDLAB_FULL_TESTS"), reason="slow: run by .ci/run, or WINDLAB_FULL_TESTS=1"
)

PARK = wl.Project(
    capacity_mw=10,
    annual_energy_mwh=25_000,
    investment=12e6,
    price_per_mwh=75,
    om_per_year=180_000,
    years=20,
    discount_rate=0.07,
)
# The same park, with every feature in use.
RICH = PARK.replace(
    price_escalation=0.02,
    om_escalation=0.03,
    degradation=0.005,
    inflation=0.02,
    tax_rate=0.25,
    depreciation_schedule=wl.MACRS_5,
    subsidy_share=0.1,
    production_credit_per_mwh=5,
    replacements={10: 600_000},
    salvage=200_000,
    decommissioning=500_000,
    loan=wl.Loan(0.6, 0.05, 15, "sculpted", 1),
)
# And as a lender would see it: built over three years, on a contract with a tail.
BANKED = RICH.replace(
    construction=(0.2, 0.3, 0.5),
    price_per_mwh=wl.ByYear([60] * 15 + [45] * 5),
    annual_energy_mwh=wl.ByYear([20_000] + [25_000] * 19),
    om_per_year=wl.ByYear([120_000] * 5 + [200_000] * 15),
    depreciation_schedule=[0.04] * 25,
    contract_years=15,
    wacc=0.05,
)


def need(found, what):
    """Skip without an outside tool, unless this run must have them all."""
    if not found:
        stop = pytest.fail if os.environ.get("WINDLAB_FULL_TESTS") else pytest.skip
        stop(f"needs {what}")
    return found


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return need(found, f"one of these on PATH: {', '.join(names)}")


def run_cell(source, namespace):
    """Run a cell as Jupyter would, and return the value of its last line."""
    tree = ast.parse(source)
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), namespace)
    return last and eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)
