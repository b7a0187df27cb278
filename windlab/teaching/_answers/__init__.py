"""The answers to the course's exercises. Students' copies of the lessons rely on their names."""

from functools import cache

from windlab.teaching._answers import indicators, projects
from windlab.teaching.exercises import Exercise

LESSONS = {
    name.removeprefix("lesson_"): function
    for name, function in (vars(indicators) | vars(projects)).items()
    if name.startswith("lesson_")
}


@cache
def answers(lesson: str) -> dict[str, Exercise]:
    return {f"{lesson}.{name}": exercise for name, exercise in LESSONS[lesson]().items()}
