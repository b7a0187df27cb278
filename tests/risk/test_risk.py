import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import windlab as wl
from windlab.risk import _chunks
from windlab.sources import aquila

BASE = {"price": 10, "volume": 5, "cost": 30}
DOUBTS = {"price": stats.norm(10, 1), "volume": 5, "cost": stats.norm(30, 12)}


def profit(price, volume, cost):
    return price * volume - cost


def test_sensitivities_by_hand():
    swings = wl.tornado(profit, BASE, {"price": (9, 11), "cost": (10, 40)})
    assert swings.to_numpy().tolist() == [[40, 10, 30], [15, 25, 10]]
    assert wl.spider(profit, BASE, [-0.1, 0.1])["cost"].tolist() == approx([23, 17])
    assert wl.two_way(profit, BASE, price=[8, 9], cost=[0, 5]).loc[9, 5] == 40
    assert wl.break_even(profit, BASE, "price", (0, 20), target=5) == approx(7)


def test_sensitivity_errors():
    with pytest.raises(ValueError, match="do not enclose"):
        wl.break_even(profit, BASE, "price", (8, 9))
    with pytest.raises(ValueError, match="Did you mean 'price'"):
        wl.sweep(profit, BASE, "prize", [1])


def test_a_simulation_against_its_closed_form():
    results, exact = wl.monte_carlo(profit, DOUBTS, 200_001), stats.norm(20, 13)
    assert results.shape == (200_001,)
    chance, error = wl.probability_positive(results)
    assert chance == approx(exact.sf(0), abs=3 * error)
    tail_mean = exact.expect(ub=exact.ppf(0.05), conditional=True)
    for method in ["empirical", "parametric"]:
        assert wl.value_at_risk(results, method=method) == approx(exact.ppf(0.05), abs=0.2)
        assert wl.conditional_value_at_risk(results, method=method) == approx(tail_mean, abs=0.2)
    assert wl.exceedance(results, 0.9) == approx(exact.ppf(0.1), abs=0.2)


def test_only_the_seed_decides_the_draws():
    first = wl.monte_carlo(profit, DOUBTS, 50, seed=3)
    reordered = dict(reversed(DOUBTS.items()))
    assert (wl.monte_carlo(profit, reordered, 50, seed=3, vectorized=False) == first).all()
    assert not (wl.monte_carlo(profit, DOUBTS, 50, seed=4) == first).any()


def test_a_model_may_return_several_results_but_one_for_each_run():
    both = wl.monte_carlo(lambda x: {"x": x, "twice": 2 * x}, {"x": stats.norm()}, 25_000)
    assert (both["twice"] == 2 * both["x"]).all()
    with pytest.raises(ValueError, match="vectorized=False"):
        wl.monte_carlo(lambda x: np.mean(x), {"x": stats.norm()})


def test_cvar_counts_the_run_on_the_edge_in_part():
    assert wl.conditional_value_at_risk([-10, 2, 3, 4], 0.625) == approx((-10 + 0.5 * 2) / 1.5)
    with pytest.raises(ValueError, match="Write 0.95"):
        wl.value_at_risk([1, 2], 95)


@pytest.mark.parametrize(
    "simulate",
    [
        partial(aquila.simulate, 2500),
        partial(wl.monte_carlo, dict, DOUBTS | {"volume": stats.norm()}, 25_000),
    ],
    ids=["Brazil", "any model"],
)
def test_the_workers_change_no_number(simulate):
    alone = simulate(workers=1)
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as processes:
        for shared in [simulate(), simulate(workers=5), simulate(executor=processes)]:
            np.testing.assert_equal(shared, alone)


def test_a_long_run_shows_a_bar_in_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr(_chunks, "_QUIET_SECONDS", -1)
    wl.monte_carlo(profit, DOUBTS, 30_000)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    wl.monte_carlo(profit, DOUBTS, 30_000, progress=False)
    assert capsys.readouterr().err == ""
    wl.monte_carlo(profit, DOUBTS, 30_000)
    assert "10000/30000" in capsys.readouterr().err
