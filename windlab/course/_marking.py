"""Mark returned problem sets against their key, and write a gradebook."""

import csv
import io
import math
import re
import warnings
from collections import Counter
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from windlab._writing import write_file
from windlab.course._questions import QUESTIONS, Inputs, draw_farm, draw_market, farm_of
from windlab.course._returned import Returned, literal
from windlab.files._opening import naming
from windlab.files._table.columns import words
from windlab.files._table.decimals import numbers_in
from windlab.files._table.table import Table
from windlab.teaching.exercises import Exercise

Answers: TypeAlias = dict[str, float]
Row: TypeAlias = dict[str, Any]

_QUESTIONS = {question.name: question for question in QUESTIONS}


def write_gradebook(folder: Path, key_file: Path, out: Path, *, overwrite: bool = False) -> str:
    """Write a row for each student of the key, and for any other notebook. Returns a summary."""
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder")
    with naming(str(key_file)):
        key, notes = _read_key(key_file)
    paths = sorted(p for p in folder.rglob("*.ipynb") if p.parent.name != ".ipynb_checkpoints")
    if out.exists() and any(path.exists() and out.samefile(path) for path in [key_file, *paths]):
        raise ValueError(f"the gradebook would replace its own input, {out}")

    rows = [_marked(path, path.relative_to(folder).as_posix(), key) for path in paths]
    counts = Counter(row["student"] for row in rows)
    for row in rows:
        if row["student"] and (count := counts[row["student"]]) > 1:
            row["note"] = f"One of {count} notebooks for this student. {row['note']}".strip()
    absent = {"status": "missing", "note": "No notebook was found."}
    rows += [{"student": student, **absent} for student in key if student not in counts]
    rows.sort(key=lambda row: (not row["student"], row["student"]))

    names = list(next(iter(key.values())))
    write_file(out, _as_csv(rows, names), overwrite=overwrite)
    statuses = Counter(row["status"] for row in rows)
    summary = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
    return "\n".join([f"Wrote {out}: {summary}.", *notes])


def _read_key(file: Path) -> tuple[dict[str, Answers], list[str]]:
    names = {words(name): name for name in ["student", *_QUESTIONS]}
    table = Table(file, names.get)
    found = [names[words(each)] for each in table.names if words(each) in names]
    if "student" not in found or len(found) < 2:
        raise ValueError("this is not an answer key. Give the one that `windlab problems` wrote")
    questions = [name for name in found if name != "student"]
    students, *columns = table.columns([table.find(name) for name in ["student", *questions]])
    numbers = numbers_in(table, columns, "is not an answer. Write the key again")
    key: dict[str, Answers] = {}
    for k, student in enumerate(str(cell).strip() for cell in students.cells):
        if student in key or not student:
            raise students.error(k, "must name one student, once")
        key[student] = {name: each[k] for name, each in zip(questions, numbers, strict=True)}
    others = [repr(each) for each in table.names if each and words(each) not in names]
    unmarked = [f"Not marked, since the set has no such question: {', '.join(others)}."]
    return key, table.notes + (unmarked if others else [])


def _marked(path: Path, file: str, key: dict[str, Answers]) -> Row:
    named = [each for each in re.findall(r"student-\d+", file) if each in key]
    student = path.stem if path.stem in key else named[-1] if named else ""
    try:
        notebook = Returned(path)
    except (ValueError, OSError) as error:
        note = f"It cannot be read: {getattr(error, 'strerror', error)}."
        return {"student": student, "file": file, "status": "broken", "note": note}
    notes = []
    if student and notebook.student not in ("", student):
        notes.append(f"Its title says {notebook.student}.")
    student = student or notebook.student  # a learning platform may have renamed the file
    if student not in key:
        note = "Neither its name nor its title gives a student of the key."
        return {"student": "", "file": file, "status": "unknown", "note": note}

    inputs = _inputs(notebook, key[student])
    if inputs is None:
        notes.append(
            "Its inputs do not give the key's answers: is it this student's, and this key's?"
        )
    if not notebook.was_run:
        notes.append("No cell was run, so only numbers that were typed in are marked.")
    row: Row = {"student": student, "file": file, "note": " ".join(notes), "score": 0}
    for name, right in key[student].items():
        saved = notebook.answer(name)
        why = saved.problem or _diagnosis(name, saved.text, right, inputs)
        row |= {name: int(not why), f"{name} given": saved.text, f"{name} diagnosis": why}
        row["score"] += not why
    return row | {"status": "marked" if notebook.was_run else "not run"}


def _inputs(notebook: Returned, answers: Answers) -> Inputs | None:
    """The notebook's own inputs, if the key's answers follow from them."""
    random = np.random.default_rng(0)
    example = draw_farm(random)
    inputs = {name: notebook.given(name) for name in [*example, *draw_market(random, example)]}
    try:
        with warnings.catch_warnings(action="ignore"):
            if max(inputs["years"], inputs["loan_years"]) > 100:
                return None
            farm = farm_of(inputs)
            ours = {name: _QUESTIONS[name].answer(farm, inputs) for name in answers}
            # A spreadsheet may have rounded the key.
            same = all(math.isclose(ours[name], answers[name], rel_tol=1e-3) for name in answers)
    except (ValueError, TypeError, ArithmeticError):
        return None
    return inputs if same else None


def _diagnosis(name: str, text: str, right: float, inputs: Inputs | None) -> str:
    """What the checker says of a wrong answer, and nothing for a right one."""
    question, given = _QUESTIONS[name], text if literal(text) is None else literal(text)
    if (feedback := Exercise(right, question.unit).check(given)) or inputs is None:
        return "" if feedback else _for_the_marker(feedback)
    farm = farm_of(inputs)
    mistakes = {float(wrong(farm, inputs)): why for why, wrong in question.mistakes.items()}
    return _for_the_marker(Exercise(right, question.unit, mistakes).check(given))


def _for_the_marker(feedback: Any) -> str:
    return feedback.message.removeprefix("Not yet. ").replace(", or open the hint", "")


def _as_csv(rows: list[Row], questions: list[str]) -> bytes:
    details = [f"{name} {part}" for name in questions for part in ("given", "diagnosis")]
    header = ["student", "status", "score", "out_of", "file", "note", *questions, *details]
    text = io.StringIO()
    writer = csv.DictWriter(text, header, quoting=csv.QUOTE_NONNUMERIC)
    writer.writeheader()
    for row in rows:
        writer.writerow({"out_of": len(questions)} | {k: _as_text(v) for k, v in row.items()})
    return text.getvalue().encode("utf-8-sig", errors="replace")  # Excel needs the mark to show €


def _as_text(value: Any) -> Any:
    """Keep a spreadsheet from taking a student's text for a formula."""
    if not isinstance(value, str) or re.fullmatch(r"-?\d+\.?\d*(e[-+]\d+)?", value):
        return value
    text = "".join(each if each.isprintable() else " " for each in value).strip()
    # A spreadsheet that expects semicolons would start a new cell at each.
    return re.sub(r"""(^|;)(?=[\s"]*[-+=@＝＋－＠])""", r"\1'", text)
