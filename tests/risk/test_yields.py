import numpy as np
import pytest
from pytest import approx
from scipy import stats

import windlab as wl


def test_doubts_combine_as_independent_errors_do():
    deviations, sensitivities = [0.02, 0.03, 0.05], [2, -1, 0.5]
    errors = np.random.default_rng(1).normal(0, deviations, (200_000, 3)) @ sensitivities
    assert wl.combined_uncertainty(deviations, sensitivities) == approx(errors.std(), rel=0.005)
    assert wl.combined_uncertainty([[3, 4], [5, 12]]).tolist() == [5, 13]
    assert wl.combined_uncertainty(0.03, 2) == 0.06


def test_exceedance_against_scipy():
    p50, chances = np.array([[100], [250]]), [0.1, 0.5, 0.75, 0.9, 0.99]
    assert wl.exceedance_yield(p50, 0.12, chances) == approx(
        stats.norm(p50, 0.12 * p50).isf(chances)
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ((wl.exceedance_yield, 100, 0.1, 90), "Write 0.9 for the P90"),
        ((wl.exceedance_yield, 100, 12, 0.9), "It is a fraction"),
        ((wl.exceedance_yield, 100, 0.5, 0.99), "leave a yield above zero"),
        ((wl.combined_uncertainty, [0.1, -0.1]), "deviations must not be negative"),
        ((wl.combined_uncertainty, [0.1, 0.1], [1, 2, 3]), "must have the same length"),
        ((wl.combined_uncertainty, [0.1, np.nan]), "deviations must be finite"),
    ],
)
def test_impossible_input(call, cause):
    with pytest.raises(ValueError, match=cause):
        call[0](*call[1:])
