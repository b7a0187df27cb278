"""The capstone's wind file, its checker, and the solution that is kept apart from it."""

import ast
import itertools
import re
import runpy
import subprocess
import sys
from types import SimpleNamespace

import nbformat
import numpy as np
import pandas as pd
import pytest
from support import ROOT, run_cell

import windlab as wl
from windlab.course._answers import answers
from windlab.course._answers.tender_finance import financed
from windlab.teaching import check

SOLUTION = ROOT / "solutions/tender.py"
MAST = wl.example_file("tender-mast.csv")
CELLS = nbformat.read(ROOT / "notebooks/19-the-tender.ipynb", 4).cells
tender = SimpleNamespace(**runpy.run_path(str(SOLUTION)))


def test_the_wind_file_can_be_rebuilt():
    rebuilt = runpy.run_path(str(ROOT / "data/derive_mast.py"))["text"]()
    assert rebuilt.splitlines() == MAST.read_text(encoding="utf-8").splitlines()
    assert MAST.stat().st_size < 400_000


def test_the_long_term_factor_is_era5s():
    era5 = wl.long_term_wind()
    assert round(era5.mean() / era5.loc["2014-07":"2015-06"].mean(), 2) == tender.long_term_factor


def test_the_notebook_holds_hints_and_no_solutions():
    folded = [cell.source for cell in CELLS if "solution" in cell.metadata.get("tags", [])]
    assert len(folded) == len(answers("19"))
    for source in folded:
        assert re.findall("<summary>(.*)</summary>", source) == ["Hint"]
        assert "```" not in source and ".ipynb)" in source


def test_the_solution_has_the_lessons_data_room():
    room = {"np": np, "wl": wl}
    for heading, cell in itertools.pairwise(CELLS):
        if heading.source.startswith("## Data room"):
            run_cell(cell.source, room)
    inputs = room.keys() - {"np", "wl", "__builtins__", "curves", "path", "line"}
    assert len(inputs) > 20
    for name in inputs:
        np.testing.assert_equal(getattr(tender, name), room[name], name)


def test_the_solution_passes_every_milestone():
    results = {f"19.{name}": result for name, result in tender.milestones().items()}
    assert list(results) == list(answers("19"))
    for name, result in results.items():
        assert check(name, result), name
        if not callable(result):
            assert result == pytest.approx(answers("19")[name].answer, rel=1e-6), name


@pytest.mark.parametrize("offer", "ABC")
def test_the_solution_agrees_with_the_package(offer):
    farm = tender.farms()[offer]
    bid = tender.lowest_bid(farm)
    assert bid == pytest.approx(financed(*farm).lowest_bid(), rel=1e-9)
    for strike in [45, bid, 80]:  # the cap binds at the last
        project, payments = financed(*farm, strike), tender.sized_payments(farm, strike)
        earnings, spending = tender.farm_earnings(farm, strike, farm.p50), tender.build_shares
        flows = tender.equity_flows(earnings, farm.capex * spending, payments, *tender.terms)
        assert flows == pytest.approx(project.equity_flows(), abs=0.01)
        debt = tender.debt_at_start(payments, tender.loan_rate)
        assert debt == pytest.approx(project.statement()["principal"].sum(), abs=0.01)
        assert tender.owners_npv(farm, strike, payments) == pytest.approx(project.npv(), abs=0.01)
    assert project.loan.share == pytest.approx(tender.gearing_cap)


def test_the_best_turbine_is_neither_the_most_energetic_nor_the_cheapest():
    farms = tender.farms()
    bids = {name: tender.lowest_bid(farm) for name, farm in farms.items()}
    best, second, _ = sorted(bids, key=bids.get)
    kw = {
        name: o["count"] * wl.power_curve(o["curve"]).rated_kw for name, o in tender.offers.items()
    }
    assert best != max(farms, key=lambda name: farms[name].p50)
    assert best != min(farms, key=lambda name: farms[name].capex)
    assert best != min(farms, key=lambda name: farms[name].capex / kw[name])
    assert bids[second] > 1.05 * bids[best]


def test_the_solution_needs_only_numpy_and_runs_as_a_script(tmp_path):
    nodes = list(ast.walk(ast.parse(SOLUTION.read_text(encoding="utf-8"))))
    names = [each.name for node in nodes if isinstance(node, ast.Import) for each in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {name.partition(".")[0] for name in names} - sys.stdlib_module_names == {"numpy"}
    command = [sys.executable, "-X", "utf8", SOLUTION]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert done.stdout.count(b"Milestone") == len(answers("19"))


def test_the_memo_quotes_the_solution():
    memo = " ".join((ROOT / "solutions/tender-memo.md").read_text(encoding="utf-8").split())
    figures = tender.memo_figures()
    assert not [figure for figure in figures.values() if f" {figure}" not in memo]
    for name in tender.offers:
        row = [figure for key, figure in figures.items() if key.startswith(f"{name}:")]
        assert f"| {name} | {' | '.join(row)} |" in memo
    number = r"-?\d+(?:\.\d+)?%?"
    inputs = {"0", "100", "50", "99", "8%", "5%", "10%"}  # year 0, the mast, the Ps, the stresses
    assert set(re.findall(number, memo)) <= inputs | set(
        re.findall(number, " ".join(figures.values()))
    )
    assert len(re.findall(r"[^\s|]+", memo)) <= 400


def cleaned(*, highest=50, stuck_hours=12, knots="convert", repair=None, ignore=None):
    """The two heights, as a student might leave them."""
    mast = pd.read_csv(MAST, skiprows=5, index_col=0, parse_dates=True).iloc[:, :2]
    mast = (mast if ignore == "repeats" else mast[~mast.index.duplicated()]).sort_index()
    if knots == "whole days":
        mast.loc["2015-04-07":"2015-05-05"] = np.nan
    elif ignore != "knots":
        mast.loc["2015-04-07 10:00":"2015-05-05 09:00"] *= 0.514 if knots == "convert" else np.nan
    limits = 999 if ignore == "spikes" else highest, 9999 if ignore == "ice" else stuck_hours
    sound = mast.apply(lambda column: tender.my_clean(column.to_numpy(), *limits))
    sound = sound.mask(mast < 0, mast) if ignore == "sentinel" else sound
    return repair(sound) if repair else sound


def from_the_lower_height(mast):
    upper, lower = mast.dropna().mean()
    return mast.fillna({"speed_100m": mast["speed_60m"] * upper / lower})


REPAIRS = {
    "none": None,
    "both heights dropped": pd.DataFrame.dropna,
    "from the lower height": from_the_lower_height,
    "short gaps bridged": lambda mast: mast.asfreq("h").interpolate(limit=3),
}


@pytest.mark.parametrize("repair", REPAIRS)
@pytest.mark.parametrize("knots", ["convert", "drop", "whole days"])
@pytest.mark.parametrize(("highest", "stuck_hours"), [(25, 3), (40, 6), (75, 48)])
def test_fair_ways_of_cleaning_pass(highest, stuck_hours, knots, repair):
    mast = cleaned(highest=highest, stuck_hours=stuck_hours, knots=knots, repair=REPAIRS[repair])
    speeds = mast["speed_100m"].dropna().to_numpy()
    assert check("19.mean_speed", speeds.mean())
    for upper, lower in [mast.mean(), mast.dropna().mean()]:
        shear = np.log(upper / lower) / np.log(100 / 60)
        assert check("19.shear", shear)
        assert check("19.p50", tender.farm_p50(tender.offers["C"], speeds, shear))
    offer = tender.offers["B"]
    farm = tender.Farm(tender.farm_p50(offer, speeds, shear), offer["capex"], offer["opex"])
    assert check("19.turbine", tender.lowest_bid(farm))


@pytest.mark.parametrize(
    ("fault", "named"),
    [
        ("sentinel", "missing value"),
        ("spikes", "spikes"),
        ("ice", "stuck"),
        ("repeats", "twice"),
        ("knots", "unit"),
    ],
)
def test_each_fault_that_is_ignored_is_named(fault, named):
    feedback = check("19.mean_speed", cleaned(ignore=fault)["speed_100m"].mean())
    assert not feedback and named in repr(feedback) and ";" not in repr(feedback)


def test_a_fault_that_is_half_mended_is_named():
    for limits, named in [({"stuck_hours": 200}, "log does not"), ({"highest": 100}, "smaller")]:
        mast = cleaned(**limits)
        upper, lower = mast.dropna().mean()
        shear = np.log(upper / lower) / np.log(100 / 60)
        assert named in repr(check("19.mean_speed", mast["speed_100m"].mean()))
        assert named in repr(check("19.shear", shear))


def test_the_memos_bid_is_the_best_after_the_curse():
    farm, curse = tender.farms()["B"], tender.winners_curse()

    def expected(bid):
        value = tender.owners_npv(farm, bid - curse, tender.sized_payments(farm, bid - curse))
        return tender.chance_of_winning(bid) * value

    assert tender.memo_figures()["Our bid"] == f"{max(range(55, 66), key=expected)} €/MWh"


def test_lost_hours_taken_for_calms_are_named():
    speeds = cleaned()["speed_100m"]
    for wrong in [speeds.asfreq("h").fillna(0), speeds.fillna(0), speeds.asfreq("h", fill_value=0)]:
        assert "calms" in repr(check("19.mean_speed", wrong.mean()))
