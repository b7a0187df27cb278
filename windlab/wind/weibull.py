"""The Weibull distribution of wind speeds."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers


@dataclass(frozen=True)
class Weibull:
    r"""How often the wind blows at each speed. The fields may be arrays, as for twelve months.

    .. math:: f(v) = \frac{k}{c} \left(\frac{v}{c}\right)^{k-1} e^{-(v/c)^k}

    Aquila et al. (2017), eq. 1. It describes the time that is not calm.

    >>> round(Weibull(shape=2, scale=8).mean, 2)
    7.09
    """

    shape: Numbers  #: k: the higher, the steadier the wind
    scale: Numbers  #: c [m/s]
    calm_share: Numbers = 0.0  #: Share of the measured time with a speed of zero
    missing_share: float = 0.0  #: Share of the record that a fit had to leave out as gaps

    def __init__(
        self,
        shape: ArrayLike,
        scale: ArrayLike,
        calm_share: ArrayLike = 0.0,
        missing_share: float = 0.0,
    ) -> None:
        fields = {
            "shape": check.positive("shape", shape),
            "scale": check.positive("scale", scale),
            "calm_share": check.share("calm_share", calm_share),
        }
        check.together(**fields)
        check.store(self, **fields, missing_share=missing_share)

    @classmethod
    def from_mean(cls, mean: ArrayLike, shape: ArrayLike = 2) -> "Weibull":
        r"""The distribution with this mean speed: :math:`c = \bar v / \Gamma(1 + 1/k)`.

        Aquila et al. (2017), eq. 2.
        """
        from scipy.special import gamma

        shape = check.positive("shape", shape)
        return cls(shape, check.positive("mean", mean) / gamma(1 + 1 / shape))

    @classmethod
    def from_moments(cls, mean: ArrayLike, deviation: ArrayLike) -> "Weibull":
        r"""Justus's estimate from a mean and a deviation: :math:`k = (s / \bar v)^{-1.086}`.

        Aquila et al. (2017), eq. 3.
        """
        spread = check.positive("deviation", deviation) / check.positive("mean", mean)
        return cls.from_mean(mean, spread**-1.086)

    @property
    def mean(self) -> Numbers:
        """The mean speed, calms included [m/s]."""
        from scipy.special import gamma

        return check.plain((1 - self.calm_share) * self.scale * gamma(1 + 1 / self.shape))

    def pdf(self, speed: ArrayLike) -> Numbers:
        """The share of all time spent in each m/s of speed [s/m]."""
        from scipy.special import xlogy

        ratio = check.not_negative("speed", speed) / self.scale
        density = self.shape / self.scale * np.exp(xlogy(self.shape - 1, ratio) - ratio**self.shape)
        return check.plain((1 - self.calm_share) * density)

    def cdf(self, speed: ArrayLike) -> Numbers:
        """The share of all time at or below a speed, calms included."""
        ratio = check.not_negative("speed", speed) / self.scale
        return check.plain(1 - (1 - self.calm_share) * np.exp(-(ratio**self.shape)))


def fit_weibull(speeds: ArrayLike, weights: ArrayLike | None = None) -> Weibull:
    """The maximum-likelihood fit to measured speeds.

    Gaps (NaN) and calms (zero) are left out of the fit, and their shares are reported. For a table
    of frequencies, ``weights`` says how often each speed occurs, in any unit.

    >>> fit = fit_weibull([0, 1.6, 3.4, 5.3, 7.5, 9.3, 12.0, float("nan")])
    >>> round(fit.shape, 3), round(fit.scale, 3), round(fit.calm_share, 3), fit.missing_share
    (1.933, 7.353, 0.143, 0.125)
    """
    from scipy.optimize import brentq

    record = check.speeds("speeds", speeds)
    if record.ndim != 1:
        raise ValueError(f"speeds must be one series; got an array of shape {record.shape}")
    often = np.ones(record.shape) if weights is None else check.not_negative("weights", weights)
    if often.shape != record.shape:
        raise ValueError(f"weights must have one entry for each of the {record.size:,} speeds")
    blows = (record > 0) & (often > 0)
    blowing, share = record[blows], often[blows]
    if blowing.size < 2 or np.ptp(blowing) < 1e-6 * blowing.max():
        raise ValueError("speeds must hold at least two different values above zero")
    logs = np.log(blowing / blowing.max())  # scaled, so that no power overflows
    mean_log = np.average(logs, weights=share)

    def likelihood_slope(shape: float) -> float:
        return 1 / shape + mean_log - np.average(logs, weights=share * np.exp(shape * logs))

    shape = brentq(likelihood_slope, 1e-4, 1e14, maxiter=500)
    scale = blowing.max() * np.average(np.exp(shape * logs), weights=share) ** (1 / shape)
    gaps = np.isnan(record)
    calms = np.average(record[~gaps] == 0, weights=often[~gaps])
    return Weibull(shape, scale, calms, float(np.average(gaps, weights=often)))
