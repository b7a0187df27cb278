import nbformat
import numpy as np
import numpy_financial as npf
import pandas as pd
from pytest import approx
from support import run_cell

from windlab.teaching import write_problems


def solve(given):
    """The answers from a student's notebook alone, without windlab."""
    rate, years = given["rate"], given["years"]
    energy = given["capacity_mw"] * given["capacity_factor"] * 8760
    investment = given["capacity_mw"] * given["investment_per_mw"]
    upkeep, sales = given["om_share"] * investment, energy * given["price_per_mwh"]
    flows = np.array([-investment] + [sales - upkeep] * years)
    crf, value = npf.pmt(rate, years, -1), npf.npv(rate, flows)
    total = (flows / (1 + rate) ** np.arange(years + 1)).cumsum()
    debt = given["loan_share"] * investment
    service = npf.pmt(given["loan_rate"], given["loan_years"], -debt)
    profit = sales - upkeep - given["loan_rate"] * debt - investment / years
    prices, hourly = np.array(given["hourly_prices"]), np.array(given["hourly_mwh"])
    bad_year = sales * (1 - 2.326348 * given["one_year_doubt"]) - upkeep
    return [
        energy,
        crf,
        (crf * investment + upkeep) / energy,
        value,
        npf.irr(flows),
        sales / (crf * investment + upkeep),
        np.interp(0, total, range(years + 1)),
        value * crf,
        (sales - upkeep) / service,
        sales - upkeep - service - given["tax_rate"] * max(profit, 0),
        prices @ hourly / hourly.sum(),
        ((given["price_per_mwh"] - prices) * hourly)[prices >= 0].sum(),
        debt * (1 + given["early_share"] * given["loan_rate"]),
        npf.pv(given["loan_rate"], given["loan_years"], -min((sales - upkeep) / 1.4, bad_year)),
    ]


def test_the_key_answers_each_students_own_notebook(tmp_path, windlab):
    assert windlab("problems", "--students", 40, "--seed", 7, "--out", tmp_path)[0] == 0
    key = pd.read_csv(tmp_path / "answer-key.csv", index_col="student")
    assert key["npv_eur"].nunique() == 40
    assert key["irr"].between(0.05, 0.16).all() and (key["dscr"] > 1).all()
    for student, answers in key.iterrows():
        notebook, given = nbformat.read(tmp_path / f"{student}.ipynb", 4), {}
        nbformat.validate(notebook)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                run_cell(cell.source, given)
        assert [given[name] for name in key] == [None] * 14
        assert answers.tolist() == approx(solve(given))


def test_a_students_numbers_depend_on_the_seed_alone(tmp_path):
    def first(name, students, seed):
        return (
            write_problems(tmp_path / name, students, seed).parent / "student-001.ipynb"
        ).read_text(encoding="utf-8")

    assert first("a", 1, 5) == first("b", 3, 5) != first("c", 1, 6)


def test_nothing_is_written_if_a_file_is_in_the_way(saved, windlab):
    key = saved("last year's", "answer-key.csv")
    assert windlab("problems", "--students", 2, "--out", key.parent)[0] == 2
    assert (list(key.parent.iterdir()), key.read_text()) == ([key], "last year's")
