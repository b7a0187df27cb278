import datetime as dt
import json

import pytest
from pytest import approx

import windlab as wl

FLOWS = [-1200, 300.5, 1400]
CLEAN = "year,flow\n0,-1200\n1,300.5\n2,1400\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"]),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace("\n", ",\n"),
        "Année;Flux (€)\n0;-1.200,00 €\n1;300,50 €\n2;1\xa0400 €\n".encode("cp1252"),
        'YEAR , Net Cash_Flow\n0,"($1,200)"\n1,$300.50\n2,"$1,400"\n',
        "sep=;\nyear;flow\n0;−1'200\n1;300.5\n2;1'400\n",
        "Cash flow forecast\nRate,7%\n\nyear,flow\n\n0,-1200\n1,300.5\n,\n2,1400\n"
        "Total,500.5\nSource: us\n",
        "year,flow\n2030,-1200\n2031,300.5\n2032,1400\n",
        "year,flow\n2032,1400\n2031,300.5\n2030,1200-\n",
        "date,flow\n31/12/2030,-1200\n31/12/2031,300.5\n31/12/2032,1400\n",
        "Year,Flow,Cumulative flow\nYear 0,-1200,-1200\nYear 1,300.5,-899.5\nYear 2,1400,500.5\n",
        "year,Cash Inflows,Cash Outflows\n0,,1200\n1,400.5,100\n2,1400,-\n",
        "year,inflow,outflow\n0,0,-1200\n1,400.5,-100\n2,1400,0\n",
        "year,revenue,capex,opex\n0,0,1200,0\n1,400.5,0,100\n2,1500,0,100\n",
        "year,revenue,cost,net\n0,0,1200,-1200\n1,400.5,100,300.5\n2,1400,0,1400\n",
        "Year,0,1,2,Total\nNet cash flow,-1200,300.5,1400,500.5\n",
        "Year;2030;2031;2032\nInflows;0;400,5;1400\nOutflows;1200;100;0\n",
        "flow\n-1200\n300,5\n1400\n",
        "-1200\n300.5\n1400\n",
        "0,-1200\n1,300.5\n2,1400\n",
        {
            "Notes": [["By us"]],
            "Flows": [
                ["Title"],
                [],
                [None, "Year", "Flow"],
                *([None, *each] for each in enumerate(FLOWS)),
            ],
        },
        {
            "A": [
                ["Year", "Flow"],
                *([dt.date(2030 + k, 1, 1), str(each)] for k, each in enumerate(FLOWS)),
            ]
        },
    ],
    ids=lambda content: ascii(content)[:50],
)
def test_each_spelling_gives_the_clean_result(saved, content):
    assert wl.read_cash_flows(saved(content)).flows == approx(FLOWS)


@pytest.mark.parametrize(
    ("content", "message", "options", "flows"),
    [
        (
            "year;flow\n0;-1.200\n1;1.500\n",
            "row 2, column 'flow'.* --decimal",
            {"decimal": ","},
            [-1200, 1500],
        ),
        (
            "year,flow\n0,-9\n2,12\n",
            "row 3, column 'year'.* year 1 missing.* --fill-years",
            {"fill_years": True},
            [-9, 0, 12],
        ),
        (
            "year,flow\n1,-9\n2,12\n",
            "row 2, column 'year'.* --base-year",
            {"base_year": 0},
            [0, -9, 12],
        ),
        (
            "year,low,high\n0,-9,-8\n1,5,6\n",
            "'low', 'high'.* --column",
            {"column": "HIGH"},
            [-8, 6],
        ),
        (
            "year,sales,cost,levy\n0,0,9,0\n1,9,1,2\n",
            "--outflows",
            {"inflows": ["sales"], "outflows": ["cost", "levy"]},
            [-9, 6],
        ),
        (
            {"A": [["flow"], [-1], [2]], "B": [["flow"], [-3], [4]]},
            r"\(A, B\).* --sheet",
            {"sheet": "B"},
            [-3, 4],
        ),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(saved, content, message, options, flows):
    with pytest.raises(ValueError, match=f"table.csv: .*{message}"):
        wl.read_cash_flows(saved(content))
    assert wl.read_cash_flows(saved(content), **options).flows == approx(flows)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("300.5", "3OO"), "row 3, column 'flow': '3OO'"),
        (CLEAN.replace("300.5", ""), "row 3, column 'flow'.* Write 0"),
        (CLEAN.replace("300.5", "n/a"), "row 3"),
        (CLEAN.replace("300.5", "5%"), "row 3"),
        (CLEAN.replace("300.5", "1e999"), "row 3"),
        (CLEAN.replace("300.5", "1,300"), "row 3 has 3 cells"),
        (CLEAN.replace("1,", "0,"), "row 3.* repeats a year"),
        (CLEAN.replace("1,", "one,"), "row 3.* not a year"),
        (CLEAN.replace("0,-", "zero,-"), "row 2.* not a year"),
        (CLEAN + CLEAN, "row 5"),
        ("flow\nabc\n-5\n6\n", "row 2"),
        ("flow\n-9\n5\n6\n7\n9\n", "row 6.* sum of the rows above"),
        ("year;flow\n0;-1.5\n1;2,5\n", "row 3.* decimal comma"),
        ("year,flow\n0,-$9\n1,€12\n", "different currencies"),
        ("year,in,out\n0,0,9\n1,9,-1\n2,9,1\n", "row 3, column 'out'.* sign"),
        ("year,cumulative flow\n0,-9\n1,3\n", "--column"),
        ("year,costs\n0,9\n1,3\n", "--column"),
        ("Year,0,1,2\nFlow,-9,x,5\n", r"row 2 \('Flow'\), column 3"),
        ({"A": [["year", "in", "out"], [0, 0, 9], [1, "=3*4", 1]]}, "row 3, column 'in': '=3"),
        ("", "empty"),
        ("year,flow\n", "row 1"),
        ("year,flow\n0,5\n", "two years"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04broken", "cannot be opened"),
        ("flow\n" + "1\n" * 3001, "limit of 3,000 rows"),
    ],
    ids=lambda each: ascii(each)[:40],
)
def test_nothing_is_misread_in_silence(saved, content, message):
    with pytest.raises(ValueError, match=f"table.csv: .*{message}"):
        wl.read_cash_flows(saved(content))


def test_a_huge_file_is_refused_unread(saved):
    with open(path := saved(""), "wb") as file:
        file.truncate(301_000_000)
    with pytest.raises(ValueError, match="limit of 300 MB"):
        wl.read_cash_flows(path)


def test_twelve_hundred_periods(saved, windlab):
    rows = [f"0,{-wl.annuity_factor(0.005, 1200)}", *(f"{k},1" for k in range(1, 1201))]
    _, out, _ = windlab(
        "appraise", saved("\n".join(["year,flow", *rows])), "--rate", "0.5%", "--json"
    )
    assert (json.loads(out)["npv"], json.loads(out)["irr"]) == approx((0, 0.005), abs=1e-9)


@pytest.mark.parametrize(
    ("flows", "words", "irr"),
    [
        ("-100\n230\n-132", "several IRRs (10.00%, 20.00%)", approx(0.2)),
        ("-1\n1\n-2", "no IRR", None),
        ("9\n-10", "cost of borrowing", approx(1 / 9)),
    ],
)
def test_the_report_says_when_the_irr_misleads(saved, windlab, flows, words, irr):
    status, out, errors = windlab("appraise", saved(flows), "--rate", "7%")
    assert (status, errors) == (0, "")
    assert words in " ".join(out.split())
    assert json.loads(windlab("appraise", saved(flows), "--rate", "7%", "--json")[1])["irr"] == irr


@pytest.mark.parametrize(("options", "words"), [([], "--rate"), (["--rate", "7"], "write 0.07")])
def test_bad_input_gives_one_line_and_status_2(saved, windlab, options, words):
    status, out, errors = windlab("appraise", saved(CLEAN), *options)
    assert (status, out, errors.count("\n")) == (2, "", 1)
    assert words in errors


@pytest.mark.parametrize(
    "content",
    [
        "Year,Capex,Revenue,Running costs\n0,1000,0,0\n1,0,700,100\n2,0,800,100\n",
        "Year,Capex,Revenue,Maintenance\n0,1000,0,0\n1,0,700,100\n2,0,800,100\n",
        "Year,Undiscounted cash flow,DCF\n0,-1000,-1000\n1,600,545.45\n2,700,578.51\n",
        "Year;Cash flow\n0;-1.000,-\n1;600,-\n2;700,-\n",
        "FY,Cash flow\n2027,700\n2026,600\n2025,-1000\n",
        "Year ending,Cash flow\n31-Dec-25,-1000\n31-Dec-26,600\n31-Dec-27,700\n",
        "Year,Cash flow\n2025/26,-1000\n2026E,600\nDec 2027,700\n",
        "Item,Cash flow\nBuild,-1000\nFirst,600\nSecond,700\nNet present value,123.97\n",
        'Year,Revenue,Costs\n0, $-   ," $1,000.00 "\n1, $600.00 , $-   \n2, $700.00 , $-   \n',
        "Year,Sales,Costs,Profit\n0,0,1000,-1000\n1,600,0,600\n2,700,0,700\nSource: us, 2024\n",
        ",2025,2026,2027\nCash flow,-1000,600,700\n",
        "Item,Year 0,Year 1,Year 2,Notes\nCash flow,-1000,600,700,ok\nCost of capital,0.1\n",
        "Year    Cash flow\n   0  ($1,000.00)\n   1     $600.00\n   2     $700.00\n",
        "Year,Revenue,Costs excl. depreciation\n0,0,1000\n1,600,0\n2,700,0\n",
        "Year,Revenue (CAD $),Costs ($)\n0,0,1000\n1,600,0\n2,700,0\n",
        "Year,Revenue (TEUR),Costs (k€)\n0,0,1000\n1,600,0\n2,700,0\n",
        "Year,Month,Day,Flow\n2025,1,31,-1000\n,2,28,600\n,3,31,700\n",
        "Week (12 week plan),Flow\n0,-1000\n1,600\n2,700\n",
        "Year,0,1,2,,\nCash flow,-1000,600,700,,\n",
        "Year,Cash flow\n0,-1000\n1,600\n2,700\nNPV @ 10%,123.97\nNote: in euros, before tax\n",
        "Farm\nBy us\nVersion 2\nIn EUR\nDraft\nYear,Cash flow\n0,-1000\n1,600\n2,700\n",
        "Year,Cash flow,Comment\n0,-1000,a; b\n1,600,b; c\n2,700,c\n",
        {
            "A": [
                ["Year", "Cash flow", None, "Rate", 0.1],
                [0, -1000],
                [1, 600],
                [2, 700, None, "?"],
            ]
        },
    ],
    ids=lambda content: ascii(content)[:50],
)
def test_layouts_of_real_spreadsheets(saved, content):
    assert wl.read_cash_flows(saved(content)).flows == approx([-1000, 600, 700])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Year,Investment,Cash flow\n0,1000,0\n1,0,600\n", "--column"),
        ("Year,Capex,Revenue,Opex\n0,#REF!,,0\n1,,700,100\n", "row 2, column 'Capex'"),
        ("Year,Capex,Revenue,Opex\n0,1000,,\n1,,700,0.1k\n", "row 3, column 'Opex'"),
        ("Year,Capex,Revenue,Balance of plant\n0,9,0,1\n1,0,12,0\n", "--outflows"),
        ("Year,Capex,Revenue,Operating income\n0,9,0,0\n1,0,12,12\n", "--outflows"),
        ("Year,Revenue,Costs,Cash flow\n0,0,9,-9\n1,6,0,-3\n", "row 3.* not the inflow less"),
        ("Cash flow\n-1000\n600\n700\nNPV\n123.97\n", "row 5.* 'NPV'"),
        ("Year,Cash flow\n0,-1.000 €\n1,600 €\n", "row 2.* --decimal"),
        ("End of year,Cash flow\n0,-1000\n5,600\n", "year 1 missing"),
        ("Year,Capex (kEUR),Revenue (EUR)\n0,1,0\n1,0,600\n", "different units"),
        ("Year,Capex (€m),Revenue (€)\n0,1,0\n1,0,600\n", "different units"),
        ("Year,Capex ($),Revenue (EUR)\n0,1,0\n1,0,600\n", "different units"),
        ("Year,Cash flow,Notes\n0,-1,000\n1,600\n", "row 2 .* cut in two"),
        ("Year,0,1,2\nCash flow,-1,200,600,700\n", "row 2 has more numbers"),
        ('Year,Flow,Comment\n0,-9,a\n1,6,"b\n2,7,c\n', "row 3 .* quotation mark"),
    ],
    ids=lambda each: ascii(each)[:40],
)
def test_a_table_that_may_not_mean_what_it_seems_is_refused(saved, content, message):
    with pytest.raises(ValueError, match=message):
        wl.read_cash_flows(saved(content))
