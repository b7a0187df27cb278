"""The lessons' solutions and explorers, run where they stand in each lesson."""

import itertools
import re
from functools import cache

import nbformat
from support import each_lesson, run_cell

from windlab.claims._printed import Printed
from windlab.course._answers import answers
from windlab.teaching import Explorer, Slider, check

EXERCISE = re.compile(r'check\("([^"]+)", answer\)')


@cache
def run(lesson):
    namespace, explorers, solved = {}, [], {}
    for cell in nbformat.read(lesson, 4).cells:
        if cell.cell_type == "code":
            result = run_cell(cell.source, namespace)
            explorers += [result] if isinstance(result, Explorer) else []
            exercise = EXERCISE.search(cell.source)
        elif "solution" in cell.metadata.get("tags", []):
            hint, code, words = re.split(r"```(?:python)?", cell.source)
            assert "<summary>Hint" in hint
            run_cell(code, namespace)
            solved[exercise[1]] = namespace["answer"], words
    return explorers, solved


@each_lesson
def test_worked_solutions_pass_their_checker(lesson):
    solved = run(lesson)[1]
    assert len(solved) >= 3
    for name, (answer, words) in solved.items():
        assert check(name, answer), name
        if quoted := re.match(r"\s*(?:About|That is) ([−\d][\d,]*(?:\.\d+)?%?)", words):
            assert Printed.parse(quoted[1]).covers(answer), (name, answer)


@each_lesson
def test_each_typical_mistake_gets_its_own_message(lesson):
    key = answers(lesson.name[:2])
    assert list(key) == list(run(lesson)[1])
    for name, exercise in key.items():
        assert exercise.mistakes
        for wrong, message in exercise.mistakes.items():
            assert repr(check(name, wrong)) == f"Not yet. {message}"


@each_lesson
def test_explorers_survive_their_extremes_unclipped(lesson):
    assert run(lesson)[0]
    for explorer in run(lesson)[0]:
        opening = explorer.numbers
        ends = [
            (spec.low, spec.high) if isinstance(spec, Slider) else getattr(spec, "options", [None])
            for spec in explorer._specs.values()
        ]
        for corner in itertools.product(*ends):
            explorer.set(**dict(zip(explorer.controls, corner, strict=True)))
            assert not re.search(r"\b(nan|inf)\b", str(explorer.numbers)), corner
            drawn, page = explorer.figure.get_tightbbox(), explorer.figure.bbox_inches.padded(0.01)
            assert page.contains(*drawn.p0) and page.contains(*drawn.p1), (opening, corner)
        explorer.reset()
        assert explorer.numbers == opening
        for ax in explorer.figure.axes:
            assert ax.get_title("left") and ax.get_xlabel()
