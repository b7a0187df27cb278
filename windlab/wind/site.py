"""From a measured wind to the turbine's, and from gross energy to what is sold."""

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers


def hub_height_speed(
    speed: ArrayLike, measured_at_m: ArrayLike, hub_height_m: ArrayLike, shear: ArrayLike = 1 / 7
) -> Numbers:
    r"""A speed carried to another height by the power law [m/s].

    .. math:: v \, (z_\mathrm{hub} / z)^\alpha

    >>> round(hub_height_speed(6, 40, 80), 2)
    6.62
    """
    speed, low, high, shear = check.together(
        speed=check.speeds("speed", speed),
        measured_at_m=check.positive("measured_at_m", measured_at_m),
        hub_height_m=check.positive("hub_height_m", hub_height_m),
        shear=check.finite("shear", shear),
    )
    check.require(abs(shear) < 1, "shear", shear, "be between -1 and 1", "It is often 0.1 to 0.3")
    return check.plain(speed * (high / low) ** shear)


def air_density(temperature_c: ArrayLike = 15, altitude_m: ArrayLike = 0) -> Numbers:
    """The density of dry air, at the standard atmosphere's pressure for the altitude [kg/m³].

    >>> round(air_density(), 3)
    1.225
    """
    temperature, altitude = check.together(
        temperature_c=check.finite("temperature_c", temperature_c),
        altitude_m=check.finite("altitude_m", altitude_m),
    )
    check.require(abs(temperature) < 100, "temperature_c", temperature, "be in degrees Celsius")
    check.require(altitude < 11_000, "altitude_m", altitude, "be below 11,000")
    pressure = 101_325 * (1 - 2.25577e-5 * altitude) ** 5.25588
    return check.plain(pressure / (287.05 * (temperature + 273.15)))


def density_adjusted_speed(speed: ArrayLike, air_density: ArrayLike) -> Numbers:
    r"""The speed at which standard air would carry the same power: use it in a power curve [m/s].

    .. math:: v \, (\rho / 1.225)^{1/3}

    >>> round(density_adjusted_speed(8, 1.1), 2)
    7.72
    """
    speed, density = check.together(
        speed=check.speeds("speed", speed), air_density=check.positive("air_density", air_density)
    )
    check.require(density < 2, "air_density", density, "be in kg/m³, near 1.2")
    return check.plain(speed * (density / 1.225) ** (1 / 3))


def net_energy(gross: ArrayLike, availability: ArrayLike = 1, losses: ArrayLike = 0) -> Numbers:
    """The energy left after stoppages and other losses [as ``gross``].

    Oliveira and Fernandes (2013), eq. 24.

    >>> round(net_energy(1000, availability=0.97, losses=0.10))
    873
    """
    gross, availability, losses = check.together(
        gross=check.finite("gross", gross),
        availability=check.share("availability", availability),
        losses=check.share("losses", losses),
    )
    return check.plain(gross * availability * (1 - losses))


def capacity_factor(annual_energy_mwh: ArrayLike, capacity_mw: ArrayLike) -> Numbers:
    """Mean power as a share of rated power. Times 8760, it gives the full-load hours.

    Castro (2017), eqs. 1.1 and 1.2.

    >>> round(capacity_factor(25_000, 10), 4)
    0.2854
    """
    energy, capacity = check.together(
        annual_energy_mwh=check.finite("annual_energy_mwh", annual_energy_mwh),
        capacity_mw=check.positive("capacity_mw", capacity_mw),
    )
    factor = energy / (8760 * capacity)
    rule = "be at most capacity_mw x 8760 hours"
    check.require(factor <= 1 + 1e-12, "annual_energy_mwh", energy, rule, "Is it in kWh?")
    return check.plain(factor)
