import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, stats

import windlab as wl

COUNTS = [42, 444, 871, 1130, 1119, 934, 703, 490, 351, 219, 143, 52, 13, 15, 6, 6, 4, 3, 4, 2]
BINS = [*range(1, 19), 20]


@pytest.mark.parametrize(
    ("speeds", "expected"),
    [
        (np.repeat([0.25, *BINS], COUNTS), (1.9446911801543596, 5.155806637994275, 0)),
        (
            np.repeat([0, *BINS], COUNTS),
            (1.9838455048896824, 5.19606635798851, 0.006411234925965501),
        ),
        ([16, 34, 53, 75, 93, 120], (1.9326779849844389, 73.52607418775807, 0)),
    ],
)
def test_known_fits(speeds, expected):
    fit = wl.fit_weibull(speeds)
    assert (fit.shape, fit.scale, fit.calm_share) == approx(expected, rel=1e-9)


@given(st.floats(1.2, 6), st.floats(3, 14))
def test_the_fit_agrees_with_scipy_and_justus(shape, scale):
    speeds = scale * np.random.default_rng(0).weibull(shape, 2000)
    fit, (k, _, c) = wl.fit_weibull(speeds), stats.weibull_min.fit(speeds, floc=0)
    assert (fit.shape, fit.scale) == approx((k, c), rel=1e-3)
    true = stats.weibull_min(shape, scale=scale)
    justus = wl.Weibull.from_moments(true.mean(), true.std())
    assert (justus.shape, justus.scale) == approx((shape, scale), rel=0.02)


def test_a_curve_that_ends_at_rated_power_stops_there():
    curve = wl.PowerCurve(
        range(1, 26), [0, 0, 0, 400, 1141, 2189, 3581, 5323, 7579, 10397] + [12000] * 15
    )
    speeds = [0.5, 3.5, 10.5, 24.9, 25.1, 30]
    assert curve(speeds) == approx([0, 200, 11198.5, 12000, 0, 0])
    assert curve.energy_mwh(speeds) == approx(23.3985)


@pytest.mark.parametrize("name", wl.turbines())
def test_the_exact_integral_against_quadrature(name):
    curve, wind = wl.power_curve(name), stats.weibull_min(2.2, scale=8)
    pieces = zip(curve.speeds, curve.speeds[1:], strict=False)
    mean_kw = sum(
        integrate.fixed_quad(lambda v: curve(v) * wind.pdf(v), *each, n=9)[0] for each in pieces
    )
    assert curve.annual_energy_mwh(wl.Weibull(2.2, 8)) == approx(8.76 * mean_kw, rel=1e-9)


def test_calms_cost_energy_and_gaps_do_not():
    curve, speeds = wl.power_curve("vestas-1.65mw-82m"), [5.0, 7.0, 9.0, 12.0]
    for describe in (np.array, wl.fit_weibull):
        energy = curve.annual_energy_mwh(describe(speeds))
        assert curve.annual_energy_mwh(describe(speeds + [np.nan] * 4)) == approx(energy)
        assert curve.annual_energy_mwh(describe(speeds + [0] * 4)) == approx(energy / 2)


def test_months_add_up_to_the_year():
    curve = wl.power_curve("ge-1.5mw-77m")
    months = curve.monthly_energy_mwh(wl.Weibull(2, [8] * 12))
    assert months.sum() == approx(curve.annual_energy_mwh(wl.Weibull(2, 8)))
    measured = curve.monthly_energy_mwh([8, np.nan, 9], [1, 1, 2])
    assert measured[:3] == approx([0.744 * curve(8), 0.672 * curve(9), np.nan], nan_ok=True)


def test_density_against_the_standard_atmosphere_and_the_cube_law():
    assert wl.air_density(8.5, 1000) == approx(1.1117, abs=1e-4)
    thin = wl.rotor_power_kw(8, 80, 0.4, air_density=1.0)
    assert wl.rotor_power_kw(wl.density_adjusted_speed(8, 1.0), 80, 0.4) == approx(thin)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ((wl.fit_weibull, [5, -999, 6]), "speeds .* got -999 at position 1"),
        ((wl.fit_weibull, [5, 9999, 6]), "got 9999"),
        ((wl.fit_weibull, [5, 5, 0]), "two different values"),
        ((wl.PowerCurve, [3, 3], [0, 1]), "rise from point to point"),
        ((wl.PowerCurve, [3, 4, 5], [0, 1]), "same length"),
        ((wl.Weibull, 0, 8), "shape must be above zero"),
        ((wl.air_density, 288), "Celsius"),
        ((wl.net_energy, 100, 97), "availability"),
    ],
)
def test_impossible_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call[0](*call[1:])
