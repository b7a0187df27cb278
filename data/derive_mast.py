"""Rebuild data/examples/tender-mast.csv, the capstone's wind file, from La Haute Borne's record.

python data/derive_mast.py

The site, its shear and every fault are invented. Students: this file gives the game away.
"""

from pathlib import Path

import numpy as np
import pandas as pd

HERE = Path(__file__).parent
MAST = HERE / "examples/tender-mast.csv"

HEADER = """\
Site: Long Ridge (invented), mast 1
Record: hourly means, each stamped with the start of its hour, in UTC
Channels: cup anemometers at 100 m and 60 m; thermometer at 3 m
Derived by windlab from ENGIE's La Haute Borne record (Etalab Open Licence 2.0)
Scaled and given faults on purpose: these are not measurements of any real place
"""
UPPER, LOWER = "speed_100m", "speed_60m"
FIRST, LAST = "2014-07-01", "2015-06-30"
WINDIER = 1.24  # the upper anemometer, over La Haute Borne's
SHEAR, SHEAR_SWING = 0.22, 0.06  # the exponent is highest at 02:00, and lowest at 14:00

# Each long fault hides a stretch of about average wind, so that dropping it and repairing it give
# nearly the same answer. The repeated rows are not average, so that keeping them does not.
IN_KNOTS = slice("2015-04-07 10:00", "2015-05-05 09:00")
ICED = [
    slice("2014-12-27 18:00", "2015-01-01 11:00"),
    slice("2015-01-23 03:00", "2015-02-03 13:00"),
]
STILL_CUP = 0.35  # what an anemometer reads when it does not turn, in m/s
UNPLUGGED = slice("2014-08-08 15:00", "2014-08-11 08:00")
FLAT_BATTERY = slice("2014-11-03 04:00", "2014-11-11 11:00")
DOWNLOADED_TWICE = slice("2014-09-08 00:00", "2014-10-06 10:00")
SPIKES = {
    "2014-07-20 16:00": 131.07,
    "2014-07-20 19:00": 88.42,
    "2014-08-08 13:00": 163.84,
    "2014-08-08 14:00": 142.15,
    "2015-03-29 17:00": 76.91,
    "2015-06-05 18:00": 155.33,
    "2015-06-05 20:00": 97.66,
    "2015-06-12 15:00": 149.28,
}


def true_wind() -> pd.DataFrame:
    """What a faultless mast would have recorded, apart from the original's own gaps."""
    path = HERE / "wind/la-haute-borne-hourly.csv"
    site = pd.read_csv(path, index_col=0, parse_dates=True).loc[FIRST:LAST]
    upper = WINDIER * site["wind_speed_m_s"]
    shear = SHEAR + SHEAR_SWING * np.cos(2 * np.pi * (site.index.hour.to_numpy() - 2) / 24)
    lower = upper * (60 / 100) ** shear
    return pd.DataFrame({UPPER: upper, LOWER: lower, "temperature": site["temperature_c"]})


def logged(wind: pd.DataFrame) -> pd.DataFrame:
    """The same record, as the logger left it."""
    mast = wind.copy()
    mast.loc[IN_KNOTS, [UPPER, LOWER]] *= 3600 / 1852
    for spell in ICED:
        mast.loc[spell, UPPER] = STILL_CUP
    for time, reading in SPIKES.items():
        mast.loc[time, UPPER] = reading
    mast.loc[UNPLUGGED, [UPPER, LOWER]] = np.nan
    mast = mast.drop(mast.loc[FLAT_BATTERY].index)
    before = mast.loc[: DOWNLOADED_TWICE.stop]
    return pd.concat([before, mast.loc[DOWNLOADED_TWICE.start :]])


def text() -> str:
    mast = logged(true_wind()).round({UPPER: 2, LOWER: 2})
    return HEADER + mast.to_csv(na_rep="-999", date_format="%Y-%m-%d %H:%M", lineterminator="\n")


if __name__ == "__main__":
    MAST.write_text(text(), encoding="utf-8", newline="\n")
