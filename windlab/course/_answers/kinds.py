"""Short ways to write down an answer."""

from typing import TypeAlias

from windlab.teaching._functions import FunctionExercise
from windlab.teaching.exercises import Exercise

Answers: TypeAlias = dict[str, Exercise | FunctionExercise]


def choice(answer: str, **why_not: str) -> Exercise:
    return Exercise(answer, mistakes=why_not)
