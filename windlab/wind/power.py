"""What a turbine makes of the wind."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._checks import column
from windlab._types import Array, ArrayLike, Numbers
from windlab.wind.weibull import Weibull

_MONTH_HOURS = 24 * np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def rotor_power_kw(
    speed: ArrayLike,
    diameter_m: ArrayLike,
    power_coefficient: ArrayLike,
    efficiency: ArrayLike = 1,
    air_density: ArrayLike = 1.225,
) -> Numbers:
    r"""The power that a rotor takes from the wind, before any limit of its generator [kW].

    .. math:: \tfrac12 \, \rho \, \frac{\pi D^2}{4} \, v^3 \, C_p \, \eta

    Aquila et al. (2017), eq. 4.

    >>> round(rotor_power_kw(8, 82, 0.45))
    745
    """
    speed, diameter, coefficient, efficiency, density = check.together(
        speed=check.speeds("speed", speed),
        diameter_m=check.positive("diameter_m", diameter_m),
        power_coefficient=check.finite("power_coefficient", power_coefficient),
        efficiency=check.share("efficiency", efficiency),
        air_density=check.positive("air_density", air_density),
    )
    per_speed_cubed = 0.5 * density * np.pi * diameter**2 / 4 * efficiency / 1000
    return check.plain(per_speed_cubed * speed * speed * speed * coefficient)


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """A turbine's power at each speed: straight lines between the points, and zero outside them.

    Call it with speeds to get kW. A gap in the speeds gives a gap in the power.

    >>> curve = PowerCurve([3, 12, 25], [0, 2000, 2000])
    >>> curve([2, 7.5, 25, 26]).tolist()
    [0.0, 1000.0, 2000.0, 0.0]
    >>> round(curve.annual_energy_mwh(Weibull(2, 8)))
    7755
    """

    speeds: Array  #: Rising [m/s]
    power_kw: Array  #: May be a little below zero, where an idle turbine draws power

    def __init__(self, speeds: ArrayLike, power_kw: ArrayLike) -> None:
        speeds = check.not_negative("speeds", speeds)
        power = check.finite("power_kw", power_kw)
        if speeds.ndim != 1 or power.ndim != 1 or speeds.size < 2:
            raise ValueError("speeds and power_kw must each list at least two points")
        check.same_length(speeds=speeds, power_kw=power)
        check.require(speeds < 150, "speeds", speeds, "be in m/s", "They come before the power")
        check.require(np.diff(speeds, prepend=-1) > 0, "speeds", speeds, "rise from point to point")
        check.require(power.max() > 0, "power_kw", power.max(), "be above zero somewhere")
        check.store(self, speeds=speeds, power_kw=power)

    @classmethod
    def from_measurements(
        cls, speeds: ArrayLike, power_kw: ArrayLike, bin_width: float = 0.5, cut_out: float = 25
    ) -> "PowerCurve":
        """The mean power in each bin of speed that has three records or more. Gaps are left out.

        The last bin's power is held up to ``cut_out``, so the record should reach rated power.
        """
        speeds, power = check.speeds("speeds", speeds), check.floats("power_kw", power_kw)
        check.same_length(speeds=np.atleast_1d(speeds), power_kw=np.atleast_1d(power))
        known = (speeds < check.positive("cut_out", cut_out)) & ~np.isnan(power)
        bins = np.round(speeds[known] / check.positive("bin_width", bin_width)).astype(int)
        counts = np.bincount(bins)
        full = counts >= 3
        if not full.any():
            raise ValueError("speeds must hold at least three records in some bin")
        x, y = (np.bincount(bins, each[known])[full] / counts[full] for each in (speeds, power))
        return cls(np.append(x, cut_out), np.append(y, y[-1]))

    @property
    def rated_kw(self) -> float:
        """The curve's highest power."""
        return float(self.power_kw.max())

    def __call__(self, speeds: ArrayLike) -> Numbers:
        speeds = check.speeds("speeds", speeds)
        return check.plain(np.interp(speeds, self.speeds, self.power_kw, left=0, right=0))

    def mean_power_kw(self, wind: Weibull | ArrayLike) -> Numbers:
        """The mean power over a distribution (exactly), or over a series with its gaps left out."""
        if not isinstance(wind, Weibull):
            power = np.atleast_1d(self(wind))
            if np.isnan(power).all(axis=-1).any():
                raise ValueError("wind must hold at least one measured speed")
            return check.plain(np.nanmean(power, axis=-1))
        from scipy.special import gammainc

        # On each piece the power is a + b v, so its integral needs only the time spent there
        # and the integral of v f(v), and both are known exactly.
        each = Weibull(column(wind.shape), column(wind.scale), column(wind.calm_share))
        slope = np.diff(self.power_kw) / np.diff(self.speeds)
        intercept = self.power_kw[:-1] - slope * self.speeds[:-1]
        below = each.mean * gammainc(1 + 1 / each.shape, (self.speeds / each.scale) ** each.shape)
        time, moment = np.diff(each.cdf(self.speeds)), np.diff(below)
        return check.plain(time @ intercept + moment @ slope + wind.calm_share * self(0))

    def annual_energy_mwh(self, wind: Weibull | ArrayLike) -> Numbers:
        """The energy of a year of 8760 hours with this wind, before losses."""
        return self.mean_power_kw(wind) * 8760 / 1000

    def monthly_energy_mwh(
        self, wind: Weibull | ArrayLike, months: ArrayLike | None = None
    ) -> Array:
        """The energy of each month from January, before losses.

        Give a `Weibull` with twelve scales, or speeds and the month (1 to 12) of each. A month
        with no speeds gives NaN.
        """
        if isinstance(wind, Weibull):
            power = self.mean_power_kw(wind)
            check.batch_shape(wind=np.shape(power), months=(12,))
            return power * _MONTH_HOURS / 1000
        if months is None:
            raise ValueError("give the months of the speeds, or a Weibull with twelve scales")
        power, months = np.atleast_1d(self(wind)), np.atleast_1d(check.finite("months", months))
        check.same_length(wind=power, months=months)
        check.require(np.isin(months, np.arange(1, 13)), "months", months, "be from 1 to 12")
        known = ~np.isnan(power)
        index = months[known].astype(int) - 1
        counts = np.bincount(index, minlength=12)
        mean = np.bincount(index, power[known], minlength=12) / np.where(counts, counts, np.nan)
        return mean * _MONTH_HOURS / 1000

    def energy_mwh(self, speeds: ArrayLike, hours_each: float = 1) -> Numbers:
        """The energy of just these records, each lasting ``hours_each``. Gaps are refused."""
        power = np.atleast_1d(self(check.finite("speeds", speeds)))
        return check.plain(power.sum(axis=-1) * check.positive("hours_each", hours_each) / 1000)
