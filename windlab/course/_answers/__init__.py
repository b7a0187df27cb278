"""The answers to the course's exercises, in a module for each lesson.

Its ``exercises`` are those in the lesson. Its ``retired`` ones, if any, are those that only
students' older copies still ask for: an id keeps its answer for good.
"""

import importlib
import pkgutil
from functools import cache
from typing import Any

from windlab._checks import one_of
from windlab.course._answers.kinds import Answers

_LESSONS = [each.name[-2:] for each in pkgutil.iter_modules(__path__) if each.name[-2:].isdigit()]


@cache
def answers(lesson: str, kind: str = "exercises") -> Answers:
    module = importlib.import_module(f"{__name__}.lesson_{lesson}")
    return {f"{lesson}.{name}": each for name, each in getattr(module, kind, dict)().items()}


def check(exercise: str, answer: Any, *more: Any) -> Any:
    """Check a number, a letter or a function, for one of the exercises, such as ``"01.loan"``."""
    lesson = exercise.partition(".")[0]
    one_of("lesson", lesson, _LESSONS)
    known = (
        answers(lesson)
        if exercise in answers(lesson)
        else answers(lesson) | answers(lesson, "retired")
    )
    one_of("exercise", exercise, known)
    return known[exercise].check((answer, *more) if more else answer)  # as in 769,910
