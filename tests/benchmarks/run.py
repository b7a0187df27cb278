"""Measure windlab beside its peers, in turn in one run, and check that the answers agree."""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import numpy_financial as npf
import pandas as pd
import pyxirr

import windlab as wl
from windlab.sources import aquila

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
CASES = 100_000


def race(ours, theirs, rounds=7):
    """The median seconds of each, and their answers. They take turns, to share any disturbance."""
    times, answers = ([], []), [ours(), theirs()]
    for _ in range(rounds):
        for spent, work in zip(times, (ours, theirs), strict=True):
            start = time.perf_counter()
            work()
            spent.append(time.perf_counter() - start)
    return *map(statistics.median, times), *answers


def report(work, ours, theirs, *, faster=None, within=None):
    if faster:
        result, met = f"{theirs / ours:,.1f}x faster | {faster:,}x", theirs / ours >= faster
    elif not within:
        result, met = f"{ours / theirs:.2f}x its time |", True
    else:
        result, met = f"{ours / theirs:.2f}x its time | {within}x", ours / theirs <= within
    times = f"{1000 * ours:,.5g} | {1000 * theirs:,.5g}"
    print(f"| {work} | {times} | {result}{'' if met else ', MISSED'} |", flush=True)


def indicators():
    random = np.random.default_rng(0)
    flows = random.uniform(1.0e6, 2.2e6, (CASES, 1)) * random.normal(1, 0.1, (CASES, 21))
    flows[:, 0] = -random.uniform(10e6, 14e6, CASES)
    removed = flows.copy()
    removed[:, -1] -= random.uniform(3e6, 4e6, CASES)

    for name, batch, reach in [("IRR, one root", flows, 10), ("IRR, two roots", removed, 3)]:
        rows = batch.tolist()  # pyxirr is quicker on lists than on rows of an array
        *times, ours, theirs = race(
            lambda batch=batch: wl.irr(batch), lambda rows=rows: [pyxirr.irr(row) for row in rows]
        )
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-7)
        for k in range(0, CASES, 500):
            roots = wl.irr_roots(batch[k])
            assert len(roots) == (1 if batch is flows else 2) and abs(roots[-1] - ours[k]) < 1e-12
        report(name, *times, faster=reach)

    *times, ours, theirs = race(
        lambda: wl.npv(0.07, removed), lambda: [pyxirr.npv(0.07, row) for row in rows]
    )
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-6)
    report("NPV", *times, faster=20)


def projects():
    import sam

    random = np.random.default_rng(0)
    draws = {
        "annual_energy_mwh": random.uniform(140_000, 175_000, CASES),
        "investment": random.uniform(65e6, 80e6, CASES),
        "price_per_mwh": random.uniform(60, 80, CASES),
        "om_per_year": random.uniform(1.6e6, 2.4e6, CASES),
    }
    fixed = {"capacity_mw": 50, "years": 20, "discount_rate": 0.08, "tax_rate": 0.25}
    fixed |= {"tax_losses": "refund", "loan": wl.Loan(0.7, 0.06, 15)}

    def all_at_once():
        project = wl.Project(**fixed, **draws)
        return project.npv(), project.irr()

    model = sam.single_owner()
    some = [
        wl.Project(**fixed, **{name: each[k] for name, each in draws.items()}) for k in range(30)
    ]
    ours, theirs, (npvs, irrs), expected = race(
        all_at_once, lambda: [sam.run(model, each) for each in some]
    )
    np.testing.assert_allclose(npvs[: len(some)], np.array(expected)[:, 0], rtol=0, atol=0.01)
    np.testing.assert_allclose(irrs[: len(some)], np.array(expected)[:, 1], rtol=0, atol=1e-6)
    report("Project NPV and IRR, a scenario", ours / CASES, theirs / len(some), faster=3000)


def financed_farms(count=20_000, repayment="level"):
    """A way to make them afresh, since a project remembers its flows."""
    random = np.random.default_rng(0)
    fields = {
        "annual_energy_mwh": random.uniform(130_000, 175_000, count),
        "investment": random.uniform(65e6, 80e6, count),
        "price_per_mwh": random.uniform(60, 80, count),
        "om_per_year": random.uniform(1.6e6, 2.4e6, count),
        "replacements": {12: random.uniform(1e6, 9e6, count)},
        "decommissioning": random.uniform(2e6, 12e6, count),
    }
    fields |= {"capacity_mw": 50, "years": 25, "discount_rate": 0.08, "tax_rate": 0.25}
    fields |= {"degradation": 0.005, "om_escalation": 0.02, "depreciation_years": 10}
    return lambda: wl.Project(**fields, loan=wl.Loan(0.7, 0.05, 15, repayment))


def overhauled():
    farms = financed_farms()
    flows = farms().equity_flows()
    changes = (np.diff(np.sign(flows)) != 0).sum(axis=1)
    flows = flows[changes >= 2]
    flows = np.resize(flows, (20_000, flows.shape[1]))
    rows = flows.tolist()
    *times, ours, theirs = race(lambda: wl.irr(flows), lambda: [pyxirr.irr(row) for row in rows])
    for k in np.flatnonzero(~np.isclose(ours, theirs, rtol=0, atol=1e-7)):  # it took another root
        roots = wl.irr_roots(flows[k])
        assert np.isclose(roots[-1], ours[k]) and np.isclose(roots, theirs[k]).any()
    report("IRR, with an overhaul and decommissioning", *times, faster=6)

    *times, prices, _ = race(lambda: farms().price_for_return(), lambda: farms().npv())
    np.testing.assert_allclose(farms().replace(price_per_mwh=prices).npv(), 0, atol=1e-3)
    report("price_for_return, beside the NPV", *times, within=10)

    farms = financed_farms(repayment="sculpted")
    *times, prices, _ = race(lambda: farms().price_for_return(), lambda: farms().npv())
    np.testing.assert_allclose(farms().replace(price_per_mwh=prices).npv(), 0, atol=1e-3)
    report("The same with sculpted loans", *times, within=10)

    *times, sized, _ = race(lambda: farms().sized_for_dscr(1.3, "cfads"), lambda: farms().npv())
    cover = sized.dscr("cfads").min(axis=1)
    np.testing.assert_allclose(cover[sized.loan.share < 1], 1.3, rtol=1e-9)
    report("Sizing sculpted loans on cash, beside the NPV", *times, within=15)


def one_at_a_time():
    rows = financed_farms(500)().replace(years=20, decommissioning=0).equity_flows().tolist()
    for name, ours, theirs, within in [
        ("One IRR", wl.irr, npf.irr, 1),
        ("One NPV", partial(wl.npv, 0.07), partial(npf.npv, 0.07), 3),
    ]:
        *times, found, expected = race(
            lambda f=ours: list(map(f, rows)), lambda f=theirs: list(map(f, rows))
        )
        np.testing.assert_allclose(found, expected, rtol=1e-9)
        report(name, *(each / len(rows) for each in times), within=within)
    rows = [[*row[:-1], -3e6] for row in rows[:100]]
    *times, found, expected = race(
        lambda: list(map(wl.irr, rows)), lambda: list(map(npf.irr, rows))
    )
    np.testing.assert_allclose(found, expected, rtol=1e-9)
    report("One IRR, with two roots", *(each / len(rows) for each in times), within=1)


def reading():
    times = pd.date_range("2010", "2020", freq="10min", inclusive="left", name="time")
    speeds = pd.Series(8 * np.random.default_rng(0).weibull(2, len(times)), times, name="speed")
    with tempfile.TemporaryDirectory() as folder:
        for name, style, remark, aim in [
            ("Reading ten years of wind", None, "", 4),
            ("The same, ending in a remark", None, "End", None),
            ("The same, with the day first", "%d.%m.%Y %H:%M", "", None),
        ]:
            (path := Path(folder, "wind.csv")).write_text(speeds.round(2).to_csv(date_format=style))
            (ours := Path(folder, "ours.csv")).write_text(path.read_text() + remark)
            peer = partial(pd.read_csv, path, parse_dates=["time"], date_format=style)
            *spent, record, frame = race(partial(wl.read_wind, ours), peer)
            assert (record.speeds == frame["speed"]).all() and (record.times == frame["time"]).all()
            report(name, *spent, within=aim)


def brazil():
    def merely_draw():
        random = np.random.default_rng(0)
        random.weibull(2.41, 12_000_000)
        random.gamma(0.55, 154.99, 12_000_000)

    ours, theirs, npvs, _ = race(lambda: aquila.simulate(progress=False), merely_draw)
    alone = aquila.simulate(workers=1, progress=False)
    assert all((npvs[name] == alone[name]).all() for name in "ABC")
    report("Brazil, 50,000 runs", ours, theirs, within=1)
    long, short, *_ = race(
        lambda: aquila.simulate(500_000, progress=False),
        lambda: aquila.simulate(progress=False),
        rounds=3,
    )
    report("Brazil, 500,000 runs beside 50,000", long, short, within=11)
    if sys.platform == "linux":
        code = "import windlab; windlab.sources.aquila.simulate(500_000)"
        code += "; print(open('/proc/self/status').read())"
        peak = int(python(code).split("VmHWM:")[1].split()[0]) * 1024 / 1e6
        print(f"| Its peak memory | | | {peak:.0f} MB | 500 MB{'' if peak < 500 else ', MISSED'} |")


def python(code):
    return subprocess.run(
        [sys.executable, "-c", code], check=True, capture_output=True, text=True
    ).stdout


def importing():
    ours, theirs, answer, _ = race(
        lambda: python("import windlab; print(round(windlab.npv(0.1, [-100, 121]), 6))"),
        lambda: python("import numpy"),
        rounds=15,
    )
    assert float(answer) == 10
    report("Import, then one NPV", ours, theirs, within=2)


def sliders():
    import explorers

    for name, ours, theirs in explorers.measure():
        report(f"Slider, {name}", ours, theirs, within=0.6)


def browser():
    if not (pyodide := os.environ.get("WINDLAB_PYODIDE")):
        print("| In a browser | | | skipped: set WINDLAB_PYODIDE to a folder with Pyodide | |")
        return
    import first_slider

    with first_slider.visits(pyodide) as both:
        rounds = [[visit() for visit in both] for _ in range(5)]
    report("In a browser, lesson 00 to a live slider", *np.median(rounds, axis=0), within=1.5)


def main():
    everything = (
        indicators,
        projects,
        overhauled,
        one_at_a_time,
        reading,
        brazil,
        importing,
        sliders,
        browser,
    )
    parts = {each.__name__: each for each in everything}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    chosen = parser.parse_args().only or parts
    warnings.simplefilter("ignore", wl.IRRWarning)
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}\n")
    print("| Work | windlab (ms) | Peer (ms) | Ratio | Aim |\n|---|--:|--:|---|---|")
    for name in chosen:
        parts[name]()


if __name__ == "__main__":
    main()
