"""Kinds of wind file that are easily misread. Each input is our own, with its answer by hand."""

import datetime as dt
import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import windlab as wl

TIMES = pd.date_range("2024-01-31 15:00", periods=12, freq="h")
SPEEDS = np.array([5.1, 6.3, 4.2, 7.7, 8.4, 3.9, 5.5, 6.0, 9.2, 2.8, 4.4, 6.6])
CURVE = wl.PowerCurve([0, 10, 25], [0, 1000, 1000])


def lines(header, row):
    """A file in which `row` is formatted with t, the time, and v, the speed."""
    rows = [
        row.format(t=t, v=v, tenths=round(10 * v), kmh=3.6 * v, later=t + TIMES.freq)
        for t, v in zip(TIMES, SPEEDS, strict=True)
    ]
    return "\n".join([header, *rows]) + "\n"


PLAIN = lines("time,speed", "{t},{v}")
EPW_TOP = "LOCATION,Here\n" + "COMMENTS,0\n" * 6 + "DATA PERIODS,1,1,Data,Sunday,1/1,12/31"
AT_24 = [
    [
        (t - (late := pd.Timedelta(days=int(t.hour == 0)))).date(),
        late.to_pytimedelta() or t.time(),
        v,
    ]
    for t, v in zip(TIMES, SPEEDS, strict=True)
]
DATED = {
    "parts": lines("Year,Month,Day,Hour,Minute,Wind Speed", "{t:%Y,%m,%d,%H,%M},{v}"),
    "day of the year": lines("YEAR,DOY,HR,WS", "{t:%Y,%j,%H},{v}"),
    "hours apart": lines("Station,Date,Obs,Speed", "X1,{t:%Y-%m-%d,%H%M} UTC,{v}"),
    "unusual name": lines("id,valid_from,speed", "7,{t},{v}"),
    "24:00 in a workbook": {"A": [["Date", "Time", "Speed"], *AT_24]},
    "metadata": "".join(f"key {k},{k}\n" for k in range(600)) + PLAIN,
    "other delimiter above": "Latitude,48\n" * 200 + PLAIN.replace(",", ";"),
    "results above": "Result,Value\nMean wind,5.8\nCount,12\nTop,9.2\n\n" + PLAIN,
    "table below": PLAIN + "\nSector,Share\nN,40\nS,60\n",
    "header again": PLAIN.replace("2024-02-01 00", "time,speed\n2024-02-01 00"),
    "total": PLAIN + f",{SPEEDS.sum():.1f}\n",
    "spaces": lines(
        "#YY  MM DD hh mm WSPD GST\n#yr mo dy hr mn m/s m/s", "{t:%Y %m %d %H %M}  {v} 99"
    ),
    "spaces in cells": lines("Time of record        Wind speed", " {t}    {v}"),
    "tenths": lines("time,speed (0.1 m/s)", "{t},{tenths}"),
    "tenths above": lines(
        "# FF = Wind speed (in 0.1 m/s)\n# RH = Rain (in 0.1 mm)\n# STN,YYYYMMDD,   HH,   FF,   RH",
        "  260,{t:%Y%m%d,   %H},   {tenths},   0",
    ),
    "spans of hours": lines("Date,Time,Speed", "{t:%Y-%m-%d,%H:%M}-{later:%H:%M},{v}"),
    "an offset in hours": lines("time,speed", "{later} UTC+1,{v}"),
    "a unit below": lines("time,speed", "{t},{kmh}") + "\nNote: speeds are in km/h\n",
    "another's unit below": PLAIN + "\nGusts are in knots\nTop speed 33 km/h\n",
    "a unit in the cells": lines("time,speed", "{t},{kmh:.2f} km/h"),
    "a rule, and a unit adrift": lines(
        "Date        Time   Speed\n                   (km/h)\n----------  -----  -----",
        "{t:%Y-%m-%d  %H:%M}  {kmh:.2f}",
    ),
    "an accuracy is no unit": "Accuracy: 0.1 m/s\n" + PLAIN,
    "epw": lines(EPW_TOP, "{t:%Y,%m,%d,%H},60,?9" + ",1" * 15 + ",{v}" + ",9" * 13),
    "beside a frequency": lines("time,speed,Grid frequency,Count", "{t},{v},50.1,600"),
}


@pytest.mark.parametrize("kind", DATED)
def test_each_kind_gives_the_same_record(saved, kind):
    record = wl.read_wind(saved(DATED[kind]))
    assert (record.speeds, record.weights) == (approx(SPEEDS), None)
    assert record.times.tolist() == TIMES.to_pydatetime().tolist()


def test_what_is_left_out_is_said_in_one_line(saved):
    notes = wl.read_wind(saved(PLAIN + "A remark\n" * 154)).notes
    assert [note for note in notes if "Left out" in note] == [
        "Left out 154 rows from 14 on: totals or words."
    ]
    assert (
        "Did not use 'Grid frequency', 'Count'."
        in wl.read_wind(saved(DATED["beside a frequency"])).notes
    )


def test_a_stated_header_keeps_the_unit_above_it(saved):
    assert wl.read_wind(saved(DATED["tenths above"]), header_row=3).speeds == approx(SPEEDS)


def test_one_column_keeps_its_gaps_and_drops_its_total(saved):
    speeds = wl.read_wind(saved("speed\n5\n\n7\n6\n\n\n8\n26\n\n")).speeds
    assert speeds == approx([5, np.nan, 7, 6, np.nan, np.nan, 8], nan_ok=True)
    assert wl.read_wind(saved("speed\r\r\n5\r\r\n7\r\r\n6\r\r\n")).speeds == approx([5, 7, 6])


def test_a_typical_year_is_whole_and_a_missing_year_is_not(saved):
    hours = pd.date_range("2001-01-01", periods=8760, freq="h")
    years = np.array([1988, 1996, 1990, 2004, 1991, 1991, 1985, 2000, 1999, 1987, 2003, 1992])
    rows = [f"{years[t.month - 1]}-{t:%m-%d %H:%M},{3 + t.hour % 7}" for t in hours]
    assert wl.assess_wind(saved("\n".join(["time,speed", *rows]))).coverage == 1
    rows = [f"{year}-{t:%m-%d %H:%M},{3 + t.hour % 7}" for year in (2001, 2003) for t in hours]
    assert wl.assess_wind(saved("\n".join(["time,speed", *rows]))).coverage == approx(2 / 3)


def at(height):
    return (SPEEDS * (height / 80) ** 0.25).round(6)


def mast(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


MASTS = {
    "named": mast("t,Spd40mN,Spd80mN,Spd80mNStd,Spd80mNMax", TIMES, at(40), at(80), at(1), at(999)),
    "bare": mast("t,ws_40,ws_80,gust_80,ws_80_flag", TIMES, at(40), at(80), at(999), at(1)),
    "second row": mast("name,wind_speed,wind_speed\nheight,40,80", TIMES, at(40), at(80)),
    "merged": mast("t,Speed (m/s),\n,40 m,80 m", TIMES, at(40), at(80)),
    "two units": mast("t,Speed 40 m (km/h),Speed 80 m (m/s)", TIMES, 3.6 * at(40), at(80)),
    "groups": mast(
        ",Speed (m/s),,Temperature\nTime,40 m,80 m,90 m", TIMES, at(40), at(80), at(999)
    ),
    "heights above": mast(",40 m,,80 m\nTime,Avg m/s,SD,Avg m/s", TIMES, at(40), at(1), at(80)),
    "twins": mast(",speed,speed\n,40,80", TIMES, at(40), at(80)),
    "srw": mast(
        "1,x,y,z,2012,0,0,10,0,8760\nby us\nPressure,Speed,Speed\natm,m/s,m/s\n40,40,80",
        *(at(height) for height in (1, 40, 80)),
    ),
}


@pytest.mark.parametrize("kind", MASTS)
def test_several_heights_give_the_shear(saved, kind):
    path = saved(MASTS[kind])
    for options in [
        {},
        {"height": 40},
        {"measured_at_m": 40},
        {"column": 4 if kind == "heights above" else 3},
    ]:
        result = wl.assess_wind(path, hub_height_m=120, **options)
        assert result.hub_mean_speed == approx(at(120).mean(), rel=1e-5)
        assert "with a shear of 0.250, measured" in repr(result)
    given = wl.assess_wind(path, hub_height_m=160, shear=1 / 7)
    assert given.hub_mean_speed == approx(SPEEDS.mean() * 2 ** (1 / 7))


@pytest.mark.parametrize(
    ("header", "heights"),
    [
        ("t,Speed 50',Speed 150'", [15.24, 45.72]),
        ("Heights in feet\nt,WS50,WS150", [15.24, 45.72]),
        ("t,Speed,Speed\nHeight (ft),50,150\nUnits,m/s,m/s", [15.24, 45.72]),
        ("t,'ws60','ws80'", [60, 80]),
        (",Source: us,\ntime,60m,80m", [60, 80]),
        ("t,WS_38_5m,WS_80m", [38.5, 80]),
        ('t,"Speed 38,5 m","Speed 81,5 m"', [38.5, 81.5]),
    ],
)
def test_spellings_of_heights(saved, header, heights):
    record = wl.read_wind(saved(mast(header, TIMES, *map(at, heights))))
    assert (record.height_m, record.shear) == approx((heights[1], 0.25), rel=1e-5)


def test_assumptions_stand_beside_the_results(saved):
    report = repr(wl.assess_wind(saved(lines("time,WS2M", "{t},{v}")), CURVE)).splitlines()
    assert "if the file is in m/s" in next(line for line in report if "Mean speed" in line)
    assert "at 2 m as the hub's" in next(line for line in report if "Gross energy" in line)


MIDDLES, HOURS = np.arange(6) * 2 + 1, np.array([10, 30, 25, 20, 10, 5])
RANGES = ["0-2", "2-4", "4-6", "6-8", "8-10", "10-12"]
TABLES = {
    "hours": mast("Speed,Hours", MIDDLES, 87.6 * HOURS),
    "ranges": mast("Wind speed (m/s),Frequency (%)", RANGES, [f"{h}%" for h in HOURS]),
    "open ends": mast("Speed,%,Cumulative %", ["<2", *RANGES[1:5], "10+"], HOURS, HOURS.cumsum()),
    "edges": mast("Speed from,Speed to,Hours", MIDDLES - 1, MIDDLES + 1, HOURS),
    "no word for speed": mast("Bin,Count", RANGES, HOURS),
    "both": mast("Speed,Hours per year,Percent", MIDDLES, (87.6 * HOURS).round(), HOURS)
    + "\nTotal,8760,100",
    "rose": mast("ws,wd,freq_val", [*MIDDLES] * 2, [0] * 6 + [180] * 6, [*HOURS - 4, *[4] * 6]),
    "directions": mast("Speed,N,E,S,W,Total", MIDDLES, HOURS - 3, *[[1] * 6] * 3, HOURS),
    "months": mast("Speed,Jan,Feb,Mar,Apr", MIDDLES, HOURS - 3, *[[1] * 6] * 3),
    "units in the bins": mast(
        "Bin,Days", [f"{3.6 * (v - 1):g}-{3.6 * (v + 1):g} km/h" for v in MIDDLES], HOURS
    ),
    "seasons": mast("Speed,Winter,Spring,Summer,Autumn", MIDDLES, HOURS - 3, *[[1] * 6] * 3),
    "each under": mast("Speed,Hours", [f"<{v + 1}" for v in MIDDLES], HOURS),
    "upper edges": mast("Speed upper limit (m/s),Hours", MIDDLES + 1, HOURS),
    "lower edges": mast("Speed from (m/s),Hours", MIDDLES - 1, HOURS),
    "excel": mast("Bin,Frequency", [*MIDDLES[:-1] + 1, "More"], HOURS),
    "inequalities": mast("Speed,Hours", [x.replace("-", " ≤ v < ") for x in RANGES], HOURS),
    "no bare number": mast("Speed,Share", [f"{x} m/s" for x in RANGES], [f"{h}%" for h in HOURS]),
    "a place": mast("Lower Hutt wind speed,Hours", MIDDLES, HOURS),
    "months and the year": mast(
        "Speed,Jan,Feb,Mar,Apr,Frequency", MIDDLES, *[HOURS[::-1]] * 4, HOURS
    ),
    "rising by chance": mast("Speed,Hours", MIDDLES[np.argsort(HOURS)], np.sort(HOURS)),
    "degrees": mast("Speed,0,90,180,270", MIDDLES, HOURS - 3, *[[1] * 6] * 3),
    "across": "Speed (m/s),1,3,5,7,9,11\nHours,10,30,25,20,10,5",
    "rose across": f"Direction,{','.join(RANGES)}\nN,7,27,22,17,7,2\n"
    + "".join(f"{side},1,1,1,1,1,1\n" for side in "ESW"),
    "wasp": "Ours\n50 10 80\n2 1.0 0\n 75 25\n"
    + "".join(
        f"{v + 1} {10 * h + d} {10 * h - 3 * d}\n"
        for v, h, d in zip(MIDDLES, HOURS, [9, -9] * 3, strict=True)
    ),
}


@pytest.mark.parametrize("kind", TABLES)
def test_a_table_of_frequencies_is_like_its_records(saved, kind):
    records, result = np.repeat(MIDDLES, HOURS), wl.assess_wind(saved(TABLES[kind]), CURVE)
    shape, _, scale = stats.weibull_min.fit(records, floc=0)
    assert (result.mean_speed, result.shape, result.scale) == approx((5.1, shape, scale), rel=1e-4)
    assert result.gross_energy_mwh == approx(8.76 * np.minimum(100 * records, 1000).mean())
    assert result.weighted and "Coverage" not in repr(result)


def test_a_count_of_days_is_no_clock(saved):
    days = pd.date_range("2024", periods=24)
    record = wl.read_wind(saved(mast("Date,No,Speed", days.date, range(1, 25), [*SPEEDS] * 2)))
    assert (record.times == days).all()


def test_months_are_not_ranges_of_speed(saved):
    record = wl.read_wind(saved("Month,Site A\n2025-10,5\n2025-11,7\n2025-12,6"))
    assert (record.speeds, record.weights) == (approx([5, 7, 6]), None)


def test_a_rose_keeps_its_calms_and_its_unit(saved):
    rose = "Our rose\nDirection / speed (km/h),Calm,0-36,36-54\nN,5,15,5\nE,5,15,5\n"
    result = wl.assess_wind(saved(rose + "S,5,15,5\nW,5,15,5"))
    assert (result.calm_share, result.mean_speed) == approx((0.2, 0.6 * 5 + 0.2 * 12.5))


@pytest.mark.parametrize(
    ("content", "cause", "advice"),
    [
        (mast("Speed,Site A", MIDDLES, HOURS), "how often", ["--weights", "Site A"]),
        (mast("Speed,Hours A,Hours B", MIDDLES, HOURS, HOURS[::-1]), "different", ["--weights", 2]),
        (mast("Speed,N,E,S,W", MIDDLES, *[HOURS] * 4), "adds up to the whole", ["--weights", "N"]),
        ("speed,speed\n1.5,5\n2.5,5.2\n", "of 1 'speed', 2 'speed'", ["--column", 2]),
        ("k,1\n" * 601 + "a,speed\n1,5\n1,5.2\n", "no header", ["--header-row", 602]),
        ("speed,speed\n3,5\n2.5,5.2\n", "of 1 'speed', 2 'speed'", ["--column", 2]),
        (
            mast("Speed,Measured,Fitted frequency", MIDDLES, HOURS, HOURS[::-1]),
            "different",
            ["--weights", 2],
        ),
        ("speed (dm)\n50\n52\n", "unit that is not known", ["--unit", "0.1m/s"]),
        ("speed\n5\n5.2\n\nspeed\nlate\n", "row 6", ["--missing", "late"]),
    ],
    ids=range(9),
)
def test_following_the_advice_succeeds(saved, windlab, content, cause, advice):
    status, _, error = windlab("wind", saved(content))
    assert status == 2 and cause in error and advice[0] in error
    result = json.loads(windlab("wind", saved(content), *advice, "--json")[1])
    assert result["mean_speed"] == approx(5.1)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lines("time,u100,v100", "{t},{v},{v}"), "components"),
        ("day speed gust\n1 5.0 9.0\n2     8.0\n3 6.0 9.0\n", "row 3 lacks a cell"),
        ("Speed,Hours\n1,50\n3,n/a\n", "row 3.* not a frequency"),
        (mast("Speed,Hours", MIDDLES, [""] * 6), "all zero"),
        ("speed\n8 mph\n9 km/h\n", "several units. Convert"),
        (mast("Speed,Share", [f"<{v}" for v in MIDDLES], HOURS.cumsum()), "cumulative"),
        (
            mast("time,height,speed", TIMES.repeat(2), [10, 80] * 12, SPEEDS.repeat(2)),
            "each 'height'",
        ),
        ("time,speed\n", "nothing under the header"),
        (
            "Dir,1-2,2-5,5-9\n" + "".join(f"{d},5,9,6\n" for d in "NESW") + "Calms,,,,20",
            "calms apart",
        ),
        (mast("Speed,Cumulative %", MIDDLES, HOURS.cumsum()), "cumulative"),
        ("Sector,Frequency,A,k,Mean speed\n0,40,8,2,7.1\n180,60,9,2,8.0", "Weibull fits"),
        ('{"speed": [5, 6]}', "this is JSON"),
        (PLAIN.replace("2024-02-01 00", "\nlogger,restarted\n2024-02-01 00"), "row 12"),
        ({"A": [["speed"], [5], ["=A2*2"], [dt.time(1)]]}, "row 3.* recalculate"),
    ],
    ids=range(14),
)
def test_a_refusal_names_the_cause(saved, content, cause):
    with pytest.raises(ValueError, match=cause):
        wl.read_wind(saved(content))
