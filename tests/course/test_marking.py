import csv
import io
import json
import os
import subprocess
from contextlib import redirect_stdout

import nbformat
import openpyxl
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_output
from support import program, run_cell

from windlab.course._questions import QUESTIONS, farm_of
from windlab.teaching import write_problems

ENERGY = "capacity_mw * capacity_factor * 8760"


@pytest.fixture
def folder(tmp_path):
    return write_problems(tmp_path / "set", 3, seed=7).parent


@pytest.fixture
def mark(folder, windlab, tmp_path):
    def marked(key=folder / "answer-key.csv"):
        out = tmp_path / "grades.csv"
        status, _, error = windlab("mark", folder, "--key", key, "--out", out, "--overwrite")
        assert (status, error) == (0, "")
        with open(out, encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return marked


def work(path, run=True, **answers):
    """Fill in a notebook as a student would, run it, and save it. Returns its variables."""
    notebook, variables = nbformat.read(path, 4), {}
    for count, cell in enumerate(c for c in notebook.cells if c.cell_type == "code"):
        if (name := cell.source.split()[0]) in answers:
            cell.source = cell.source.replace("None", str(answers[name]))
        if run:
            cell.execution_count = count + 1
            try:
                with redirect_stdout(io.StringIO()) as shown:
                    run_cell(cell.source, variables)
                cell.outputs = [new_output("stream", text=shown.getvalue())]
            except NameError as error:
                cell.outputs = [new_output("error", ename="NameError", evalue=str(error))]
    nbformat.write(notebook, path)
    return variables


def key_of(folder):
    return pd.read_csv(folder / "answer-key.csv", index_col=0).loc["student-001"]


def test_a_notebook_that_jupyter_ran_gets_full_marks(folder, mark, windlab):
    path = folder / "student-001.ipynb"
    answers = {name: f"np.float64({value:.4g})" for name, value in key_of(folder).items()}
    work(path, run=False, **answers | {"energy_mwh": ENERGY})
    assert windlab("refresh", path)[0] == 0
    row = mark()[0]
    assert [row[k] for k in ("status", "score", "out_of", "note")] == ["marked", "14", "14", ""]


@pytest.mark.parametrize(
    "typed",
    ["'{0:.3%}'", "np.array([{0}])", "[{0}]", "__import__('pandas').Series([{0}], ['a b'])"],
)
def test_a_right_answer_however_it_is_typed(folder, mark, typed):
    key = key_of(folder)
    work(folder / "student-001.ipynb", irr=typed.format(key["irr"]))
    assert (mark()[0]["irr"], mark()[0]["score"]) == ("1", "1")


def test_wrong_answers_are_diagnosed(folder, mark):
    key = key_of(folder)
    work(
        folder / "student-001.ipynb",
        energy_mwh=f"{ENERGY} * 1000",
        crf="(1 - (1 + rate) ** -years) / rate",
        irr=100 * key["irr"],
        bcr="benefits / costs",
        dscr="[1.2, 1.3]",
        capture_price_eur_per_mwh="sum(hourly_prices) / 4",
    )
    row = mark()[0]
    assert (row["status"], row["score"]) == ("marked", "0")
    for name, why in {
        "energy_mwh": "factor of 1,000",
        "crf": "That is the annuity factor",
        "irr": "That is the percentage",
        "bcr": "stopped with NameError: name 'benefits'",
        "dscr": "Give one number",
        "npv_eur": "Not answered",
        "capture_price_eur_per_mwh": "plain mean",
    }.items():
        assert why in row[f"{name} diagnosis"]


def test_every_named_mistake_is_told_apart(folder, mark):
    path = folder / "student-001.ipynb"
    blank, given = path.read_bytes(), work(path)
    for k in range(max(len(each.mistakes) for each in QUESTIONS)):
        made = {q.name: list(q.mistakes.items())[k] for q in QUESTIONS if k < len(q.mistakes)}
        path.write_bytes(blank)
        work(path, **{name: wrong(farm_of(given), given) for name, (_, wrong) in made.items()})
        row = mark()[0]
        assert [row[f"{name} diagnosis"] for name in made] == [why for why, _ in made.values()]


def test_missing_unrun_and_stray_notebooks_are_rows_and_nothing_is_run(folder, mark, tmp_path):
    trace = tmp_path / "it-ran"
    answers = {"energy_mwh": f"open({str(trace)!r}, 'w')", "irr": key_of(folder)["irr"]}
    work(folder / "student-001.ipynb", run=False, **answers)
    (folder / "student-002.ipynb").unlink()
    nbformat.write(nbformat.v4.new_notebook(), folder / "notes.ipynb")
    rows = mark()
    assert [(row["student"], row["status"], row["score"]) for row in rows] == [
        ("student-001", "not run", "1"),
        ("student-002", "missing", ""),
        ("student-003", "not run", "0"),
        ("", "unknown", ""),
    ]
    assert "not run" in rows[0]["energy_mwh diagnosis"] and not trace.exists()


@pytest.mark.parametrize(
    "content",
    ["", "{", "[]", "<html>", "\0\1\0", "[" * 100_000, '{"cells": [{"cell_type": "code"}]}'],
    ids=range(7),
)
def test_a_broken_notebook_is_a_row(folder, mark, content):
    (folder / "student-002.ipynb").write_text(content)
    assert [row["status"] for row in mark()] == ["not run", "broken", "not run"]


def test_renamed_repeated_and_borrowed_notebooks(folder, mark):
    first = folder / "student-001.ipynb"
    work(first, energy_mwh=ENERGY)
    for name in ["upload 17/my work.ipynb", ".ipynb_checkpoints/a.ipynb", "student-003.ipynb"]:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(first.read_bytes())
    one, again, _, borrowed = mark()
    assert [(row["student"], row["score"]) for row in (one, again)] == [("student-001", "1")] * 2
    assert "One of 2 notebooks" in again["note"]
    assert "title says student-001" in borrowed["note"] and borrowed["score"] == "0"


def test_another_seeds_key_is_noticed(mark, tmp_path):
    rows = mark(write_problems(tmp_path / "other", 3, seed=8))
    assert all("do not give the key's answers" in row["note"] for row in rows)


def test_a_set_of_ten_questions_whose_cells_print_nothing(folder, mark):
    """As the first release wrote them, and with the key saved again by a German spreadsheet."""
    key, path = key_of(folder), folder / "student-001.ipynb"
    table = pd.read_csv(folder / "answer-key.csv").iloc[:, :11]
    table.to_csv(folder / "answer-key.csv", sep=";", decimal=",", index=False, encoding="utf-16")
    notebook = nbformat.read(path, 4)
    shown = new_output("execute_result", {"text/plain": f"np.float64({key['crf']})"})
    notebook.cells[2:] = [
        new_code_cell(f"energy_mwh = {ENERGY}", execution_count=2),
        new_code_cell("crf = f(rate)\ncrf", execution_count=3, outputs=[shown]),
        new_code_cell(f"npv_eur = {key['npv_eur']:_.0f}  # by hand", execution_count=4),
        new_code_cell(f"irr = {key['irr']}\nirr *= 100", execution_count=5),
    ]
    nbformat.write(notebook, path)
    row = mark()[0]
    assert [row[k] for k in ("crf", "npv_eur", "score", "out_of", "note")] == [*"112", "10", ""]
    assert "mark it by eye" in row["energy_mwh diagnosis"]


def test_students_text_stays_text_in_a_spreadsheet(folder, mark, tmp_path):
    texts = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=A1", 'a";=A1', "\x1b[2J=A1"]
    path = folder / "student-001.ipynb"
    work(
        path, **{each.name: json.dumps(text) for each, text in zip(QUESTIONS, texts, strict=False)}
    )
    path.rename(folder / "=A1+A2.ipynb")
    row = mark()[0]
    assert (row["file"], row["energy_mwh given"]) == ("'=A1+A2.ipynb", "'=1+1")
    assert not [cell for cell in row.values() if cell[:1] in tuple("=+-@\t") or ";=" in cell]
    if os.environ.get("WINDLAB_FULL_TESTS"):
        assert cell_types_in_libreoffice(tmp_path) == {"s", "n"}


def cell_types_in_libreoffice(tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", "xlsx", "grades.csv"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    sheet = openpyxl.load_workbook(tmp_path / "grades.xlsx").active
    return {cell.data_type for line in sheet for cell in line}


def test_no_file_is_overwritten_unasked(folder, windlab, saved):
    key, out = folder / "answer-key.csv", saved("last year's", "grades.csv")
    before = key.read_bytes()
    assert "--overwrite" in windlab("mark", folder, "--key", key, "--out", out)[2]
    assert "its own input" in windlab("mark", folder, "--key", key, "--out", key, "--overwrite")[2]
    assert (out.read_text(), key.read_bytes()) == ("last year's", before)


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("year,flow\n0,-1\n1,2\n", "not an answer key"),
        ("student,irr\ns1,0.1\ns1,0.2\n", "row 3, column 'student'"),
        ("student,irr\ns1,0.1\ns2,\n", "row 3, column 'irr'"),
    ],
)
def test_a_bad_key_is_refused(folder, windlab, saved, key, cause):
    status, _, error = windlab("mark", folder, "--key", saved(key), "--out", folder / "out.csv")
    assert status == 2 and cause in error
