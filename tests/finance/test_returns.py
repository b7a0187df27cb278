import warnings

import numpy as np
import numpy_financial as npf
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import windlab as wl
from windlab.finance import _single
from windlab.finance.returns import _chosen_roots, _searched_roots

any_flows = st.lists(st.integers(-1000, 1000), min_size=2, max_size=14)


def flows_with_roots(*rates):
    return np.poly(1 + np.array(rates))


@given(st.floats(50, 500), st.lists(st.floats(20, 200), min_size=3, max_size=30))
def test_irr_agrees_with_other_libraries(investment, income):
    flows = [-investment, *income]
    assert wl.irr(flows) == approx(npf.irr(flows), abs=1e-9)
    assert wl.irr(flows) == approx(pyxirr.irr(flows), abs=1e-7)


@given(any_flows)
def test_npv_is_zero_at_every_root(flows):
    for root in wl.irr_roots(flows):
        assert abs(wl.npv(root, flows)) <= 1e-10 * wl.npv(root, np.abs(flows))


@given(any_flows, st.sampled_from([1e-200, 1e-3, -1, 7, 1e200]), st.integers(0, 9))
def test_scale_and_zeros_at_the_ends_move_no_root(flows, scale, zeros):
    moved = np.pad(np.multiply(flows, scale), (zeros, 9 - zeros))
    assert wl.irr_roots(moved) == approx(wl.irr_roots(flows), rel=1e-7, abs=1e-9)


@given(st.sets(st.integers(-9, 20), min_size=1, max_size=5))
def test_planted_roots_are_all_found(tenths):
    rates = sorted(tenth / 10 for tenth in tenths)
    assert wl.irr_roots(flows_with_roots(*rates)) == approx(rates, abs=1e-8)


def test_roots_agree_with_the_eigenvalue_method():
    for flows in np.random.default_rng(1).normal(size=(150, 16)):
        growth = np.roots(flows)
        expected = np.sort(growth[(growth.imag == 0) & (growth.real > 0)].real) - 1
        assert wl.irr_roots(flows) == approx(expected, abs=1e-8)


@pytest.mark.parametrize("scale", [1, 1e9, 1e-150])
@pytest.mark.parametrize(
    ("flows", "roots"),
    [
        ([-1, 2, -1], [0]),
        ([-100, 220, -121], [0.1]),
        ([-1, 3, -3, 1], [0]),
        ([-1, 2, -1.000001], []),
    ],
)
def test_a_repeated_root_counts_once(flows, roots, scale):
    assert wl.irr_roots(np.multiply(flows, scale)) == approx(roots, abs=1e-9)


@pytest.mark.parametrize("rate", [-0.2, 0, 0.004, 3])
def test_a_long_life_does_not_overflow(rate):
    assert wl.irr([-wl.annuity_factor(rate, 1200)] + [1] * 1200) == approx(rate, abs=1e-12)


def test_a_century_of_seasons():
    flows = np.array([-300] + [9, 9, 9, 9, -2, -2, -2, -2, -2, 9, 9, 9] * 100)
    assert wl.irr(flows) == approx(pyxirr.irr(flows))


@pytest.mark.parametrize(
    ("flows", "chosen"),
    [
        (-flows_with_roots(0.1, 0.2), 0.2),
        (flows_with_roots(0.1, 0.2), 0.1),  # NPV rises through the higher root
        (-flows_with_roots(0.1, 0.2, 0.3), 0.3),
        (flows_with_roots(0.1, 0.2, 0.3), 0.2),
    ],
)
def test_of_several_roots_the_highest_falling_one_is_chosen(flows, chosen):
    with pytest.warns(wl.IRRWarning, match=r"10.00%, 20.00%"):
        assert wl.irr(flows) == approx(chosen)


@pytest.mark.parametrize(
    ("flows", "why"),
    [([1, 2], "never change sign"), ([0, 0], "never change sign"), ([-1, 1, -1], "below zero")],
)
def test_no_root_gives_nan_and_the_reason(flows, why):
    with pytest.warns(wl.IRRWarning, match=why):
        assert np.isnan(wl.irr(flows))


def test_a_batch_warns_once_with_counts():
    batch = [[-100, 110, 0], [-100, 230, -132], [1, 1, 1], [1, 1, 1]]
    with pytest.warns(wl.IRRWarning, match="1 with several .* 2 with no IRR") as caught:
        assert wl.irr(batch) == approx([0.1, 0.2, np.nan, np.nan], nan_ok=True)
    assert len(caught) == 1
    assert [len(roots) for roots in wl.irr_roots(batch)] == [1, 2, 0, 0]


def test_a_batch_equals_its_cases_one_by_one():
    random = np.random.default_rng(2)
    batch = random.integers(-2, 9, (600, 9)) * random.lognormal(size=(600, 9))
    batch[:, 0] -= random.uniform(-5, 60, 600)
    batch[::3, -1] -= 20
    with warnings.catch_warnings(action="ignore"):
        assert wl.irr(batch) == approx([wl.irr(flows) for flows in batch], rel=1e-9, nan_ok=True)


def test_castros_iteration_converges_on_the_irr():
    steps = wl.irr_iterations(100, [12, 20], 20, guess=0.3, steps=200)
    assert steps[:, -1] == approx([npf.irr([-100] + [each] * 20) for each in (12, 20)])


def test_mirr_needs_both_signs():
    with pytest.warns(wl.IRRWarning, match="an outflow and an inflow"):
        assert np.isnan(wl.mirr([1, 2], 0.1, 0.1))


@pytest.mark.parametrize("seed", range(4))
def test_the_quick_path_agrees_with_the_full_search(seed):
    random = np.random.default_rng(seed)
    batch = random.lognormal(0, 1 + seed, (9000, 12)) * (random.random((9000, 12)) > 0.1)
    batch[:, 0] *= -20
    batch[random.random(batch.shape) < 0.08] *= -3
    batch[::7] *= -1
    batch[:5] = np.pad(
        [[-100, 220, -121], [-1, 2, -1], [0, 0, 0], [0, -1, 9e9], [-9e9, 1, 0]], [(0, 0), (0, 9)]
    )
    rates, counts = _chosen_roots(batch)
    searched, searched_counts = _searched_roots(batch, np.arange(12.0))
    assert (np.minimum(counts, 2) == np.minimum(searched_counts, 2)).all()  # none, one or several
    np.testing.assert_allclose(rates, searched, rtol=1e-10, atol=1e-12)


@pytest.mark.parametrize("seed", range(3))
def test_overhauls_and_decommissioning_agree_with_the_full_search(seed):
    random = np.random.default_rng(seed)
    batch = random.uniform(0.5, 2, (1500, 1)) * random.normal(1, 0.2, (1500, 21))
    batch[:, 0], batch[:, 10] = (
        -random.uniform(1, 15, 1500),
        random.uniform(-12 * seed - 2, 2, 1500),
    )
    batch[:, -1] = random.uniform(-15, 5, 1500)
    searched, counts = _searched_roots(batch, np.arange(21.0))
    rates, quick_counts = _chosen_roots(batch)
    assert (np.minimum(quick_counts, 2) == np.minimum(counts, 2)).all()
    np.testing.assert_allclose(rates, searched, rtol=1e-10, atol=1e-12)
    proved = [(k, roots) for k, flows in enumerate(batch) if (roots := _single.roots(flows))]
    assert len(proved) > 400
    for k, roots in proved:
        assert (roots[-1], len(roots)) == (approx(searched[k], abs=1e-12), counts[k])
    for k, roots in proved[:60]:
        assert roots == approx(wl.irr_roots(batch[k]))
