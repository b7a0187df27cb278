"""The lessons' solutions and explorers, run where they stand in each lesson."""

import itertools
import re
from functools import cache

import nbformat
from support import each_lesson, run_cell

from windlab.claims._printed import Printed
from windlab.course._answers import answers
from windlab.teaching import Explorer, FunctionExercise, Slider, check

EXERCISE = re.compile(r'check\("([^"]+)", (\w+)\)')


@cache
def run(lesson):
    """The lesson's explorers, and each exercise's worked answer with the words under it."""
    namespace, explorers, solved, exercise = {}, [], {}, None
    for cell in nbformat.read(lesson, 4).cells:
        if cell.cell_type == "code":
            result = run_cell(cell.source, namespace)
            explorers += [result] if isinstance(result, Explorer) else []
            if exercise := EXERCISE.search(cell.source):
                assert repr(result).startswith("Not answered yet"), exercise[1]
        elif "solution" in cell.metadata.get("tags", []):
            assert "<summary>Hint" in cell.source
            for code in re.findall(r"(?s)```python\n(.*?)```", cell.source):
                run_cell(code, namespace)
            if exercise:
                answer, words = namespace[exercise[2]], cell.source.rpartition("```")[2]
                solved[exercise[1]] = answer, check(exercise[1], answer), words
            exercise = None
    return explorers, solved


@each_lesson
def test_worked_solutions_pass_their_checker(lesson):
    solved = run(lesson)[1]
    assert len(solved) >= 3
    if lesson.stem == "19-the-tender":  # its solution is kept apart, and test_capstone.py runs it
        return
    for name, (answer, feedback, words) in solved.items():
        assert feedback, (name, feedback)
        quoted = re.match(r"\s*(?:About|That is) ([−\d][\d,]*(?:\.\d+)?%?)", words)
        if quoted and not callable(answer):
            assert Printed.parse(quoted[1]).covers(answer), (name, answer)


@each_lesson
def test_each_typical_mistake_gets_its_own_message(lesson):
    number = lesson.name[:2]
    assert list(answers(number)) == list(run(lesson)[1])
    assert not answers(number).keys() & answers(number, "retired").keys()
    for name, exercise in (answers(number) | answers(number, "retired")).items():
        takes_a_function = isinstance(exercise, FunctionExercise)
        assert len(exercise.mistakes) >= (2 if takes_a_function else 1)
        for wrong, message in exercise.mistakes.items():
            feedback = repr(check(name, wrong))
            if takes_a_function:
                assert feedback.startswith("Not yet. It fails") and feedback.endswith(message)
            else:
                assert feedback == f"Not yet. {message}"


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
