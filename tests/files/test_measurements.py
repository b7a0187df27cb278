import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import windlab as wl

TIMES = pd.date_range("2024-01-11 22:00", periods=30, freq="h")
SPEEDS = np.round(5 + 3 * np.sin(np.arange(30)), 2)


def record(header="time,speed", style="%Y-%m-%d %H:%M", speeds=SPEEDS, between=","):
    rows = [f"{time:{style}}{between}{speed}" for time, speed in zip(TIMES, speeds, strict=False)]
    return "\n".join([header, *rows]) + "\n"


@pytest.mark.parametrize(
    "content",
    [
        *(
            record(style=style)
            for style in [
                "%Y-%m-%dT%H:%M:%SZ",
                "%Y/%m/%d %H:%M:%S.000",
                "%d/%m/%Y %H:%M",
                "%m/%d/%y %I:%M %p",
                "%d.%m.%Y %H:%M",
                "%d-%b-%Y %H:%M",
                '"%B %d, %Y %H:%M"',
                "%Y%m%d%H%M",
                "%Y%m%d %H%M",
                "%y-%m-%d %H:%M",
                "%Y-%m-%d %H",
                "%d.%m.%Y %H.%M",
                "%Y-%m-%d %H:%M CET",
                "%m/%d/%Y %I %p",
                "%Y-%m-%d %H:%M:%S +0000 UTC",
                "%a %b %d %H:%M:%S %Y",
                "%H:%M %d/%m/%Y",
                "%y/%m/%d %H:%M",
                "%Y-%m-%d %H:%M PST",
                "%Y-%m-%d %H:%M AEST",
                "%d.%m.%Y %H:%M Uhr",
                "%d/%m/%Y:%H:%M:%S",
            ]
        ),
        *(
            record("Date,Time,Speed", f"%Y-%m-%d,{clock}")
            for clock in ["%H%M", "%H.%M", "%H:%M UTC"]
        ),
        record("Datum,Uhrzeit,Wind", "%d.%m.%Y,%H:%M"),
        record("Date,Godzina,Speed", "%Y-%m-%d,%H"),
        record("Date,Time,AM/PM,Speed", "%Y-%m-%d,%I:%M,%p"),
        record("Time,Ship speed (kn),TWS (m/s)", "%Y-%m-%d %H:%M,11"),
        "Converted from knots to m/s\n" + record(),
        "Speeds in m/s (1 knot = 0.514 m/s)\n" + record(),
        "Speed (unit = km/h)\n" + record(speeds=SPEEDS * 3.6),
        record() + "Note: storm warnings are issued in knots\n",
        record("Time,SST,Ship wind speed", "%Y-%m-%d %H:%M,11"),
        "Starting threshold 2.2 mph\n" + record(),
        record("Date,Hour,Speed", "%Y-%m-%d,%H"),
        record("Time,Battery V,WindSpeedMax,WindAvg", "%Y-%m-%d %H:%M,12,30"),
        record() + "Maximum,8\nCount,30\n\0\0",
        "Speeds in knots\n" + record(speeds=SPEEDS / 0.51444444444),
        record("Time,WindSpeedKts", speeds=SPEEDS / 0.51444444444),
        record("Time,Speed\nyyyy-mm-dd,km/h", speeds=SPEEDS * 3.6),
        record("Date,Time,WS 80m Avg", "%d/%m/%Y,%H:%M"),
        record("Datum;Windgeschwindigkeit", "%d/%m/%Y %H:%M", between=";").replace(".", ","),
        "Wind speed at our mast\nLatitude,48.4\n\n"
        + record("TIMESTAMP,WindSpeed\nTS,m/s")
        + "Mean,5\n",
        record("time,Wind direction,Speed max,Wind speed", "%Y-%m-%d %H:%M,180,20"),
        record("time,Speed (km/h)", speeds=SPEEDS * 3.6),
        record("time,speed_kts", speeds=SPEEDS / 0.51444444444),
        record("time,speed\n,[MPH]", speeds=SPEEDS / 0.44704),
        {"Mast": [["Time", "Speed"], *zip(TIMES.to_pydatetime(), SPEEDS, strict=True)]},
    ],
    ids=lambda content: ascii(content)[:50],
)
def test_each_spelling_gives_the_clean_result(saved, content):
    read = wl.read_wind(saved(content))
    assert read.speeds == approx(SPEEDS)
    assert (read.times == TIMES.to_numpy()).all()


@pytest.mark.parametrize("header", ["speed", "speed (km/h)", "speed (knots)"])
@pytest.mark.parametrize(
    "mark", ["-999", "9999", "-9999.0", "999.9", "99.9", '"9,999"', '"-999,9"', "NaN", "", "#N/A"]
)
def test_loggers_marks_are_never_wind(saved, header, mark):
    result = wl.assess_wind(saved(record(f"time,{header}", speeds=[5, mark, mark, 0, 7, mark])))
    assert (result.count, result.missing, result.gaps, result.longest_gap) == (3, 3, 2, 2)
    assert (result.coverage, result.calm_share) == approx((0.5, 1 / 3))


def test_a_mark_that_could_be_wind_is_a_gap_if_the_file_says_so(saved):
    text = "speed (cm/s)\n850\n999\n1100\n"
    assert wl.read_wind(saved(text)).speeds[1] == approx(9.99)
    assert np.isnan(wl.read_wind(saved("Missing value: 999\n" + text)).speeds[1])


def test_a_storm_of_99_kmh_is_wind(saved):
    assert wl.read_wind(saved("km/h\n40\n91\n99\n85\n")).speeds[2] == approx(27.5)


def test_absent_rows_are_gaps_and_offsets_are_applied(saved):
    times = ["00:00+01:00", "01:00+01:00", "03:00+02:00", "06:00+02:00"]
    rows = [f"2024-03-31T{time},{speed}" for speed, time in enumerate(times, start=3)]
    result = wl.assess_wind(saved("\n".join(["time,speed", *rows])))
    assert (result.missing, result.gaps, result.step_minutes) == (2, 1, 60)


@pytest.mark.parametrize(
    ("content", "message", "options"),
    [
        (
            "date,speed\n01/02/2024,5\n02/02/2024,6\n",
            "row 2, column 'date'.* --dates",
            {"dates": "day-first"},
        ),
        ("speed A,speed B\n4,5\n5,6\n", "--column", {"column": "SpeedB"}),
        ("speed\n5\nERR\n6\n", "row 3, column 'speed'.* --missing", {"missing": ["ERR"]}),
        ("speed\n5\n-1\n6\n", "row 3.* not a possible speed", {"missing": [-1]}),
        ("speed\n18\n21.6\n", "--unit", {"unit": "km/h"}),
        ("time,speed\n2024-01-01,5\nlater,6\n", "row 3, column 'time'", {"time_column": "none"}),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(saved, content, message, options):
    with pytest.raises(ValueError, match=f"table.csv: .*{message}"):
        wl.assess_wind(saved(content))
    assert wl.assess_wind(saved(content), **options).mean_speed == approx(5.5)


def test_the_command_against_a_yield_by_hand(saved, windlab):
    curve = saved("Speed;Power (MW)\n0;0\n20;2,0\n", "curve.csv")
    site = [
        "--measured-at",
        20,
        "--hub-height",
        80,
        "--shear",
        0.25,
        "--availability",
        "90%",
        "--losses",
        0.5,
    ]
    result = json.loads(windlab("wind", saved(record()), "--turbine", curve, *site, "--json")[1])
    assert result["mean_speed"] == approx(SPEEDS.mean())
    assert result["net_energy_mwh"] == approx(0.1 * SPEEDS.mean() * 2**0.5 * 8760 * 0.45)
    assert result["capacity_factor"] == approx(result["net_energy_mwh"] / 2 / 8760)


@pytest.mark.parametrize(
    ("header", "top"), [("Power k W", 2000), ("PowerMW", 2), ("P [W]", 2e6), ("power", 2000)]
)
def test_units_of_a_power_curve(saved, header, top):
    assert wl.read_power_curve(saved(f"speed,{header}\n3,0\n12,{top}\n")).rated_kw == 2000


def test_ten_years_of_ten_minute_data(tmp_path):
    times = pd.date_range("2010", "2020", freq="10min", inclusive="left", name="time")
    speeds = pd.Series(8 * np.random.default_rng(0).weibull(2, len(times)), times, name="speed")
    speeds.round(2).to_csv(tmp_path / "long.csv")
    result = wl.assess_wind(tmp_path / "long.csv")
    assert (result.count, result.coverage) == (len(times), 1)
    assert (result.shape, result.scale) == approx((2, 8), rel=0.005)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Wind (Bft)\n3\n4\n", "--unit"),
        ("Speed (0.1 knots)\n31\n45\n", "--unit"),
    ],
)
def test_what_is_not_a_series_of_speeds_is_refused(saved, content, message):
    with pytest.raises(ValueError, match=message):
        wl.read_wind(saved(content))


def test_one_column_with_decimal_commas_gaps_and_calms(saved):
    speeds = wl.read_wind(saved("Speed\n5,1\nn/a\n7,3\nCalm\n8,4\n")).speeds
    assert speeds == approx([5.1, np.nan, 7.3, 0, 8.4], nan_ok=True)


@pytest.mark.parametrize(
    "content", ["Speed,Power (kW)\n3,0\n12,2.000\n", "Speed,Power (%)\n3,0\n12,100\n"]
)
def test_a_doubtful_power_curve_is_refused(saved, content):
    with pytest.raises(ValueError, match="row 3.* unusual"):
        wl.read_power_curve(saved(content))


@pytest.mark.parametrize("cell", ["", "now", "NaT", "2024", "2024-02-30 00:00"])
def test_what_pandas_would_take_for_a_time_is_refused(saved, cell):
    with pytest.raises(ValueError, match="row 4, column 'time'.* not a date"):
        wl.read_wind(saved(record().replace("2024-01-12 00:00", cell)))


def test_a_year_of_two_digits_may_be_in_the_last_century(saved):
    times = wl.read_wind(saved("time,speed\n98-05-01 00:00,5\n98-05-01 01:00,6\n")).times
    assert times[0] == np.datetime64("1998-05-01")


@pytest.mark.parametrize("style", ["%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%Y%m%d,%H%M"])
def test_a_long_clean_file_is_read_as_any_other(saved, style):
    """A remark at its end sends the same rows the slow way."""
    times = pd.date_range("2024", periods=2000, freq="h")
    marks = ["7.25", "-999", "", "calm", "0.123456789"]
    rows = [f"{time:{style}},{marks[k % 5]}" for k, time in enumerate(times)]
    text = "\n".join(["date,time,speed" if "," in style else "time,speed", *rows])
    quick, slow = (wl.read_wind(saved(text + end)) for end in ["", "\nThe end"])
    assert quick.speeds == approx([7.25, np.nan, np.nan, 0, 0.123456789] * 400, nan_ok=True)
    assert (quick.times == slow.times).all() and np.ptp(np.diff(quick.times)) == np.timedelta64(0)
    assert wl.read_wind(saved(text + "0" * 30 + "e2")).speeds[-1] == approx(12.3456789)
    with pytest.raises(ValueError, match="row 2001, column 'speed': '0.123456789é'"):
        wl.read_wind(saved(text + "é"))
