"""A problem set with other numbers for each student, and one answer key."""

import csv
import io
from pathlib import Path

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from windlab import _checks as check
from windlab._writing import write_file
from windlab.course._questions import QUESTIONS, Inputs, draw_farm, draw_market, farm_of

_MAX_STUDENTS = 2000


def _notebook(student: str, inputs: Inputs) -> bytes:
    given = "\n".join(
        f"{name} = {value}" if isinstance(value, list) else f"{name} = {value:_}"
        for name, value in inputs.items()
    )
    cells = [
        new_markdown_cell(
            f"# Problem set: {student}\n\n"
            "You are appraising the wind farm below. It is paid for at year 0, and every later "
            "year is alike. Money is in euros, `rate` is the discount rate, and `om_share` is the "
            "yearly upkeep as a share of the investment. Ignore the loan and the tax until a "
            "question brings them in.\n\n"
            "Replace each `None` with your calculation. Give rates as fractions, and keep at least "
            "four significant digits. **Before you hand it in, run every cell and save.** What is "
            "marked is the line that each answer's cell prints, so leave its `print` in place."
        ),
        new_code_cell(f"import numpy as np\n\nimport windlab as wl\n\n{given}"),
    ]
    for number, question in enumerate(QUESTIONS, start=1):
        cells.append(new_markdown_cell(f"**{number}.** {question.text} (Lesson {question.lesson})"))
        name = question.name
        cells.append(new_code_cell(f'{name} = None\nprint("{name} =", {name})'))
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
    (markets,) = random.spawn(1)  # a stream apart: a seed's farms must never change
    key = io.StringIO()
    rows = csv.writer(key)
    rows.writerow(["student", *(question.name for question in QUESTIONS)])
    files: dict[Path, bytes] = {}
    seen = set()
    while len(files) < students:
        inputs = draw_farm(random)
        farm = farm_of(inputs)
        cost = round(float(farm.lcoe()), 6)
        if cost in seen:  # no two students may share their answers
            continue
        seen.add(cost)
        inputs = {**inputs, **draw_market(markets, inputs)}
        student = f"student-{len(files) + 1:03}"
        files[folder / f"{student}.ipynb"] = _notebook(student, inputs)
        rows.writerow([student, *(f"{each.answer(farm, inputs):.10g}" for each in QUESTIONS)])
    files[key_path := folder / "answer-key.csv"] = key.getvalue().encode()

    if taken := [path for path in files if path.exists()]:
        raise FileExistsError(f"{taken[0]} already exists. Choose another folder (--out)")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        write_file(path, content)
    return key_path
