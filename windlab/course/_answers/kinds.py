"""Short ways to write down an answer."""

from windlab.teaching.exercises import Exercise


def choice(answer: str, **why_not: str) -> Exercise:
    return Exercise(answer, mistakes=why_not)
