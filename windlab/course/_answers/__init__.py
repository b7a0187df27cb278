"""The answers to the course's exercises. Students' copies of the lessons rely on their names."""

from functools import cache
from typing import Any

from windlab._checks import one_of
from windlab.course._answers import indicators, projects
from windlab.teaching.exercises import Exercise

_LESSONS = {
    name.removeprefix("lesson_"): function
    for name, function in (vars(indicators) | vars(projects)).items()
    if name.startswith("lesson_")
}


@cache
def answers(lesson: str) -> dict[str, Exercise]:
    return {f"{lesson}.{name}": exercise for name, exercise in _LESSONS[lesson]().items()}


def check(exercise: str, answer: Any) -> Any:
    """Check an answer to one of the course's exercises, such as ``"01.loan"``."""
    lesson = exercise.partition(".")[0]
    one_of("lesson", lesson, _LESSONS)
    one_of("exercise", exercise, answers(lesson))
    return answers(lesson)[exercise].check(answer)
