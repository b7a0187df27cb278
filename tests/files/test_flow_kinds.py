"""Flows that are not yearly, and workbooks that were never calculated."""

import datetime as dt
import json
import subprocess

import numpy_financial as npf
import openpyxl
import pandas as pd
import pytest
import pyxirr
from pytest import approx
from support import program

import windlab as wl

DAYS = [dt.date(2008, 1, 1), dt.date(2008, 3, 1), dt.date(2008, 10, 30), dt.date(2009, 2, 15)]
DAYS, AMOUNTS = [*DAYS, dt.date(2009, 4, 1)], [-10_000, 2750, 4250, 3250, 2750]
FLOWS = [-100, 30, 30, 30, 30]
HALVES = ["Jan-Jun", "Jul-Dec", "Jan-Jun", "Jul-Dec", "Jan-Jun"]


def table(header, labels, flows=FLOWS):
    return "\n".join([header, *(f"{a},{b}" for a, b in zip(labels, flows, strict=True))])


@pytest.mark.parametrize(
    "content",
    [
        table("date,flow", DAYS, AMOUNTS),
        table("payment day,amount", [f"{day:%d/%m/%Y}" for day in DAYS], AMOUNTS),
        table("no,when,flow", [f"{k},{day:%d %b %Y}" for k, day in enumerate(DAYS)], AMOUNTS),
        table("period,due,flow", [f"{k},{day}" for k, day in enumerate(DAYS)], AMOUNTS),
        table("date,flow", [(day - dt.date(1899, 12, 30)).days for day in DAYS], AMOUNTS),
        table("date,flow", [*DAYS[::-1], DAYS[0]], [*AMOUNTS[:0:-1], -4000, -6000]),
        {"A": [["Item", *DAYS], ["Net cash flow", *AMOUNTS]]},
        table("Year,Month,Day,flow", [f"{day:%Y,%m,%d}" for day in DAYS], AMOUNTS),
        table("Day,Month,Year,flow", [f"{day:%d,%b,%Y}" for day in DAYS], AMOUNTS),
        table("Paid on,Cash flow", [f"{day:%d %b %Y}" for day in DAYS], AMOUNTS).replace(
            ",", "   "
        ),
        table("Jahr,Monat,Tag,flow", [f"{day:%Y,%m,%d}" for day in DAYS], AMOUNTS),
        table(
            "x,flow", ["1. Januar 2008", "1 mars 2008", "30 de octubre de 2008", *DAYS[3:]], AMOUNTS
        ),
        table("x,flow", [f"{day:%Y}年{day.month}月{day.day}日" for day in DAYS], AMOUNTS),
        table("date,flow", DAYS, AMOUNTS) + "\nXIRR,0.37",
    ],
    ids=range(14),
)
def test_dated_flows_give_microsofts_xirr(saved, content):
    found = wl.appraise(saved(content), 0.09)
    assert found.indicators["irr"] == approx(0.373362535)
    assert found.indicators["npv"] == approx(pyxirr.xnpv(0.09, DAYS, AMOUNTS))
    assert found.indicators["payback"] == approx((303 + 108 * 3000 / 3250) / 365)
    assert "by their dates" in repr(found).splitlines()[0]


def test_dates_in_successive_years_need_not_be_a_year_apart(saved):
    days = ["2025-12-31", "2026-01-31", "2027-01-31", "2028-01-31"]
    found = wl.appraise(saved(table("date,flow", days, [-10_000, 4000, 4000, 4000])), 0.07)
    assert found.indicators["irr"] == approx(0.1945, abs=5e-5)


@pytest.mark.parametrize(
    ("content", "per_year"),
    [
        (table("Half-year,flow", range(5)), 2),
        (table("Quarter,flow", range(5)), 4),
        (table("Month no,flow", range(5)), 12),
        (table("Period,flow", [f"Month {k}" for k in range(5)]), 12),
        (table("Period,flow", ["2025 H2", "2026 H1", "2026 H2", "2027 H1", "2027 H2"]), 2),
        (table("x,flow", ["Q3 2025", "Q4 2025", "Q1 2026", "Q2 2026", "Q3 2026"]), 4),
        (table("x,flow", ["Nov-25", "Dec-25", "Jan-26", "Feb-26", "Mar-26"]), 12),
        (table("x,flow", ["2025-11", "2025-12", "2026-01", "2026-02", "2026-03"]), 12),
        (table("Year,Quarter,flow", ["2025,3", "2025,4", "2026,1", "2026,2", "2026,3"]), 4),
        (table("Year,Half,flow", ["2025,H2", "2026,H1", "2026,H2", "2027,H1", "2027,H2"]), 2),
        (table("Year,Quarter,flow", ["2025,Q3", ",Q4", "2026,Q1", ",Q2", ",Q3"]), 4),
        (",2025,,2026,,\n,Nov,Dec,Jan,Feb,Mar\nNet flow,-100,30,30,30,30", 12),
        (table("Month,flow", [202511, 202512, 202601, 202602, 202603]), 12),
        (table("Period,flow", ["3Q25", "4Q25", "1Q26", "2Q26", "3Q26"]), 4),
        ("Item,,0,1,2,3,4\nNet flow,20,-100,30,30,30,30", 1),
        (table("t,Quarterly cash flow", range(5)), 4),
        (table("Year,flow", [0, 0.5, 1, 1.5, 2]), 2),
        ("Quarter,0,1,2,3,4\nNet flow,-100,30,30,30,30", 4),
        (table("Year,flow", ["2007/08", "2008/09", "2009/10", "2010/11", "2011/12"]), 1),
        (table("Period,flow", range(2030, 2035)), 1),
        ("Year,0,1,Note,2,3,4,5,6\nNet flow,-100,30,ok,30,30,30,,", 1),
        ("Result,Value\nNPV,3\nStart year,2025\n\n" + table("Year,Flow", range(5)), 1),
        ("Rate,0.07,0.08\nLife,4,5\n\nItem,0,1,2,3,4\nNet flow,-100,30,30,30,30", 1),
        (table("Year,Flow", range(5)) + "\n\nRate,NPV\n1%,17\n2%,14", 1),
        (table("Semester,flow", ["2025-S2", "2026-S1", "2026-S2", "2027-S1", "2027-S2"]), 2),
        (table("x,flow", ["2S25", "1S26", "2S26", "1S27", "2S27"]), 2),
        (table("6-month period,flow", range(5)), 2),
        (table("Mth,flow", range(5)), 12),
        (table("x,flow", ["2025 Nov", "2025 Dec", "2026 Jan", "2026 Feb", "2026 Mar"]), 12),
        (table("x,flow", ["Nov '25", "Dec '25", "Jan '26", "Feb '26", "Mar '26"]), 12),
        ("Forecast\n,Nov,Dec,Jan,Feb,Mar\nNet flow,-100,30,30,30,30", 12),
        (table("x,flow", ["Sep-25", "Dec-25", "Mar-26", "Jun-26", "Sep-26"]), 4),
        (table("x,flow", [f"{x} {2025 + k // 2}" for k, x in enumerate(HALVES)]), 2),
        (table("Year,Quarter,flow", ["2025,0", "2025,1", "2025,2", "2026,3", "2026,4"]), 4),
        ("|Year|Flow|\n|---|---:|\n" + "".join(f"|{k}|{x}|\n" for k, x in enumerate(FLOWS)), 1),
        (table("FY,Month,flow", [f"2026,{x}" for x in ["Nov", "Dec", "Jan", "Feb", "Mar"]]), 12),
        (table("FY,Month,flow", ["2025,Dec", "2025,Mar", "2026,Jun", "2026,Sep", "2026,Dec"]), 4),
        (table("x,flow", ["Okt 25", "nov.-25", "déc.-25", "ene-26", "Feb 26"]), 12),
        (table("Year,Month,Day,flow", [f"2025,{k},1" for k in range(1, 6)]), 12),
        ("Period,January,December\n" + table("Year,Flow", range(5)), 1),
    ],
    ids=range(40),
)
def test_periods_give_yearly_rates(saved, content, per_year):
    found = wl.appraise(saved(content), 0.07).indicators
    each = 1.07 ** (1 / per_year) - 1
    assert found["npv"] == approx(npf.npv(each, FLOWS))
    assert found["irr"] == approx((1 + npf.irr(FLOWS)) ** per_year - 1)
    assert found["mirr"] == approx((1 + npf.mirr(FLOWS, each, each)) ** per_year - 1)
    assert found["payback"] == approx(10 / 3 / per_year)


@pytest.mark.parametrize("label", ["{}{}", "{}-0{}", "{}.{}", "{1}/{0}", "T{1} {0}"])
def test_the_header_says_what_the_number_beside_a_year_counts(saved, label):
    labels = [
        label.format(*each) for each in [(2025, 3), (2025, 4), (2026, 1), (2026, 2), (2026, 3)]
    ]
    read = wl.read_cash_flows(saved(table("Quarter,flow", labels)))
    assert (read.flows, read.years) == (approx(FLOWS), approx([0, 0.25, 0.5, 0.75, 1]))


@pytest.mark.parametrize(
    "other", ["Abgezinster Cashflow", "Cash-flow actualisé", "Net cash position"]
)
def test_a_derived_column_is_not_the_flows(saved, other):
    read = wl.read_cash_flows(saved(f"Year,Saldo,{other}\n0,-9,-9\n1,12,3"))
    assert read.flows == approx([-9, 12])


def test_a_second_date_and_a_row_of_totals_are_named(saved):
    text = "Invoice date,Payment date,Flow\n2025-01-01,2025-02-01,-9\n2025-06-01,2025-09-01,12"
    assert "Did not use 'Payment date'." in wl.read_cash_flows(saved(text)).notes
    text = "Year,0,1,2\nCash flow,-9,4,4\nTerminal value,,,5\nTotal,-9,4,9"
    notes = " ".join(wl.read_cash_flows(saved(text)).notes)
    assert "row 4, 'Total'" in notes and "Did not use 'Terminal value'" in notes


@pytest.mark.parametrize(
    ("content", "advice", "per_year"),
    [
        (table("Period number,flow", range(5)), ["--periods-per-year", 2], 2),
        (table("4-week period,flow", range(5)), ["--periods-per-year", 13], 13),
        (table("Month,flow", range(1, 6)), ["--base-year", 1], 12),
        (
            f"{table('Year,Flow', range(5), [1] * 5)}\n\n{table('Year,Flow', range(5))}",
            ["--header-row", 8],
            1,
        ),
    ],
    ids=range(4),
)
def test_following_the_advice_succeeds(saved, windlab, content, advice, per_year):
    command = ["appraise", saved(content), "--rate", "7%", "--json"]
    assert advice[0] in windlab(*command)[2]
    irr = json.loads(windlab(*command, *advice)[1])["irr"]
    assert irr == approx((1 + npf.irr(FLOWS)) ** per_year - 1)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Item,Initial,2026,2027,2028\nNet flow,-100,40,40,40", "'-100', in column 2"),
        ("Year,0,1,2,Terminal\nNet flow,-100,40,40,40", "'40', in column 5"),
        ("Year,2025,2026,2027\nFlow,-9,4,4\n\nYear,2028,2029\nFlow,4,4", "row 4 goes on from"),
        ("Year,Type,Amount\n0,Outflow,100\n1,Inflow,120", "the column 'Type'"),
        ("Initial investment,1000\n\nYear,Flow\n2026,600\n2027,600", "'Initial investment 1000'"),
        ("Year,Capex,Revenue,Avoided cost\n0,9,0,0\n1,0,8,4", "'Avoided cost'.* --inflows"),
        (",Q2 2025,Q3 2025,Q4 2025,FY 2025\nFlow,-9,4,1,-4", "'FY 2025' is not a period"),
        ("Year,Flow\n2025,-9\n2026-2045,4", "spans several years"),
        ("Year,Revenue (EUR),Capex (TEUR)\n0,0,9\n1,8,0", "different units"),
        ("Year,Revenue (ZAR),Capex (USD)\n0,0,9\n1,8,0", "different units"),
        ("Year,Revenue,Opex,of which maintenance\n0,0,9,0\n1,8,2,1", "--outflows"),
        ("Year,Revenue,Capex,Depreciation expense\n0,0,9,0\n1,8,0,9", "--outflows"),
        ("Year,Purchase price,Cash flow\n0,9,0\n1,0,12", "'Purchase price'"),
        ("Year,Amount,S/H\n0,9,S\n1,12,H", "the column 'S/H'"),
    ],
    ids=range(14),
)
def test_money_outside_the_flows_is_not_lost_in_silence(saved, content, cause):
    with pytest.raises(ValueError, match=cause):
        wl.read_cash_flows(saved(content))


def test_flows_that_were_added_up_and_the_text_beside_them_are_named(saved):
    rows = [
        f"{case},{day},{flow}" for case in "AB" for day, flow in zip(DAYS, AMOUNTS, strict=True)
    ]
    notes = " ".join(wl.read_cash_flows(saved("\n".join(["Case,Date,Flow", *rows]))).notes)
    assert "Did not use 'Case'" in notes and "Added up" in notes


def test_rows_with_no_times_say_that_they_were_taken_as_years(saved):
    assert (
        "each period as a year" in repr(wl.appraise(saved("flow\n-1\n2\n"), 0.07)).splitlines()[0]
    )


def test_formulas_are_read_only_once_they_are_calculated(tmp_path):
    model = {"year": [0, 1], "revenue": [0, 120], "cost": [100, "=B3*0.5"], "note": ["", '=""']}
    pd.DataFrame(model).to_excel(tmp_path / "zeros.xlsx", index=False, engine="xlsxwriter")
    pd.DataFrame(model).assign(revenue=['=""', 120]).to_excel(
        tmp_path / "empty.xlsx", index=False, engine="openpyxl"
    )
    for name in ["zeros.xlsx", "empty.xlsx"]:
        with pytest.raises(ValueError, match="no calculated result.*recalculate"):
            wl.read_cash_flows(tmp_path / name)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        program("soffice"),
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "done",
    ]
    subprocess.run([*command, "empty.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    assert wl.read_cash_flows(tmp_path / "done/empty.xlsx").flows == approx([-100, 60])


def test_our_own_workbook_can_be_read_back(tmp_path):
    wl.write_workbook(wl.appraise(FLOWS, 0.07), tmp_path / "ours.xlsx")
    assert openpyxl.load_workbook(tmp_path / "ours.xlsx")["Statement"]["E3"].data_type == "f"
    read = wl.read_cash_flows(
        tmp_path / "ours.xlsx", sheet="Statement", column="Net cash flow (money)"
    )
    assert read.flows == approx(FLOWS)
