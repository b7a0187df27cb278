"""The real data that comes with the course. Its origins and licences are in data/README.md."""

from pathlib import Path

import pandas as pd

from windlab import _checks as check
from windlab._paths import DATA, examples
from windlab.wind.power import PowerCurve


def la_haute_borne() -> pd.DataFrame:
    """Hourly wind speed, power and temperature at a French wind farm in 2014 and 2015, in UTC.

    Each is a mean over four turbines of 2,050 kW at 80 m. Published by ENGIE (Open Licence 2.0).
    """
    return pd.read_csv(DATA / "wind/la-haute-borne-hourly.csv", index_col=0, parse_dates=True)


def long_term_wind() -> pd.Series:
    """Monthly mean wind at 100 m near La Haute Borne, 1999-2019, from Copernicus ERA5 [m/s]."""
    path = DATA / "wind/la-haute-borne-era5-monthly.csv"
    return pd.read_csv(path, index_col=0, parse_dates=True)["wind_speed_m_s"]


def turbines() -> list[str]:
    """The names of the shipped power curves, which give rated power and rotor diameter."""
    return sorted(path.stem for path in (DATA / "turbines").glob("*.csv"))


def power_curve(name: str) -> PowerCurve:
    """A shipped power curve, from NREL's archive (BSD-3).

    >>> power_curve("vestas-1.65mw-82m").rated_kw
    1650.0
    """
    check.one_of("turbine", name, turbines())
    points = pd.read_csv(DATA / "turbines" / f"{name}.csv")
    return PowerCurve(points["wind_speed_m_s"], points["power_kw"])


def example_file(name: str) -> Path:
    """The path of a shipped example, such as ``"project.toml"`` or ``"cash-flows.csv"``."""
    paths = {path.name: path for path in examples()}
    check.one_of("example", name, paths)
    return paths[name]
