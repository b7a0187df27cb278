"""A problem set with other numbers for each student, and one answer key."""

import csv
import io
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import windlab as wl
from windlab import _checks as check
from windlab._types import ArrayLike
from windlab._writing import write_file

_MAX_STUDENTS = 2000


class _Question(NamedTuple):
    name: str  # of the student's variable, and of the key's column
    lesson: str
    text: str
    answer: Callable[[wl.Project], ArrayLike]


def _plain(farm: wl.Project) -> np.ndarray:
    return farm.replace(tax_rate=0).project_flows()


_QUESTIONS = [
    _Question(
        "energy_mwh",
        "02",
        "How many MWh does the farm produce in a year?",
        lambda farm: np.asarray(farm.annual_energy_mwh),
    ),
    _Question(
        "crf",
        "01",
        "What is the capital recovery factor over its life?",
        lambda farm: wl.capital_recovery_factor(farm.discount_rate, farm.years),
    ),
    _Question("lcoe_eur_per_mwh", "03", "What is its LCOE, in €/MWh?", lambda farm: farm.lcoe()),
    _Question(
        "npv_eur",
        "04",
        "What is its NPV, in euros?",
        lambda farm: wl.npv(farm.discount_rate, _plain(farm)),
    ),
    _Question("irr", "04", "What is its IRR?", lambda farm: wl.irr(_plain(farm))),
    _Question(
        "bcr",
        "05",
        "What is its benefit-cost ratio, with the upkeep among the costs?",
        lambda farm: np.asarray(farm.price_per_mwh) / farm.lcoe(),
    ),
    _Question(
        "discounted_payback_years",
        "05",
        "What is its discounted payback, in years? Interpolate within the last year.",
        lambda farm: wl.discounted_payback(farm.discount_rate, _plain(farm)),
    ),
    _Question(
        "annuity_eur",
        "06",
        "What is its equivalent annuity, in euros a year?",
        lambda farm: wl.equivalent_annuity(farm.discount_rate, _plain(farm)),
    ),
    _Question(
        "dscr",
        "12",
        "Now add the loan, with level payments. What is the DSCR?",
        lambda farm: farm.dscr()[0],
    ),
    _Question(
        "equity_flow_eur",
        "12",
        "Add the tax too, with straight-line depreciation over the life. How many euros "
        "reach the owners in year 1? A loss pays no tax.",
        lambda farm: farm.equity_flows()[1],
    ),
]


def _draw_inputs(random: np.random.Generator) -> dict[str, float]:
    """Round, believable numbers for a farm that is worth building."""

    def pick(low: float, high: float, step: float) -> float:
        return round(low + step * int(random.integers(round((high - low) / step) + 1)), 4)

    inputs = {
        "capacity_mw": pick(12, 90, 3),
        "capacity_factor": pick(0.26, 0.42, 0.005),
        "investment_per_mw": pick(1_100_000, 1_700_000, 10_000),
        "om_share": pick(0.015, 0.035, 0.001),
        "years": pick(20, 30, 5),
        "rate": pick(0.05, 0.09, 0.0025),
        "price_per_mwh": 0,
        "loan_share": pick(0.5, 0.7, 0.05),
        "loan_rate": pick(0.03, 0.0475, 0.0025),
        "loan_years": pick(14, 18, 1),
        "tax_rate": pick(0.2, 0.3, 0.01),
    }
    return inputs | {
        "price_per_mwh": round(float(_farm(inputs).lcoe()) * random.uniform(1.1, 1.35))
    }


def _farm(inputs: dict) -> wl.Project:
    investment = inputs["capacity_mw"] * inputs["investment_per_mw"]
    return wl.Project(
        **{name: inputs[name] for name in ("capacity_mw", "price_per_mwh", "years", "tax_rate")},
        annual_energy_mwh=inputs["capacity_mw"] * inputs["capacity_factor"] * 8760,
        investment=investment,
        om_per_year=inputs["om_share"] * investment,
        discount_rate=inputs["rate"],
        loan=wl.Loan(inputs["loan_share"], inputs["loan_rate"], inputs["loan_years"]),
    )


def _notebook(student: str, inputs: dict[str, float]) -> bytes:
    given = "\n".join(f"{name} = {value:_}" for name, value in inputs.items())
    cells = [
        new_markdown_cell(
            f"# Problem set: {student}\n\n"
            "You are appraising the wind farm below. It is paid for at year 0, and every later "
            "year is alike. Money is in euros, `rate` is the discount rate, and `om_share` is the "
            "yearly upkeep as a share of the investment. Ignore the loan and the tax until a "
            "question brings them in.\n\n"
            "Replace each `None` with your calculation. Give rates as fractions, and keep at least "
            "four significant digits."
        ),
        new_code_cell(f"import numpy as np\n\nimport windlab as wl\n\n{given}"),
    ]
    for number, question in enumerate(_QUESTIONS, start=1):
        cells.append(new_markdown_cell(f"**{number}.** {question.text} (Lesson {question.lesson})"))
        cells.append(new_code_cell(f"{question.name} = None"))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # not random, so that a seed always gives the same files
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": kernel})).encode()


def write_problems(folder: str | Path, students: int, seed: int = 0) -> Path:
    """Write a notebook for each student and ``answer-key.csv``, and return the key's path.

    A student's numbers depend on the seed, not on the size of the class. If any of the files
    exists, nothing is written.
    """
    students, folder = check.whole("students", students), Path(folder)
    check.require(students <= _MAX_STUDENTS, "students", students, f"be at most {_MAX_STUDENTS}")
    random = np.random.default_rng(check.whole("seed", seed, least=0))
    key = io.StringIO()
    rows = csv.writer(key)
    rows.writerow(["student", *(question.name for question in _QUESTIONS)])
    files: dict[Path, bytes] = {}
    seen = set()
    while len(files) < students:
        inputs = _draw_inputs(random)
        farm = _farm(inputs)
        if (
            cost := round(float(farm.lcoe()), 6)
        ) in seen:  # no two students may share their answers
            continue
        seen.add(cost)
        student = f"student-{len(files) + 1:03}"
        files[folder / f"{student}.ipynb"] = _notebook(student, inputs)
        rows.writerow([student, *(f"{question.answer(farm):.10g}" for question in _QUESTIONS)])
    files[key_path := folder / "answer-key.csv"] = key.getvalue().encode()

    if taken := [path for path in files if path.exists()]:
        raise FileExistsError(f"{taken[0]} already exists. Choose another folder (--out)")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        write_file(path, content)
    return key_path
