"""Answers for lesson 19, found with pandas and `wl.Project`, apart from the worked solution."""

from windlab.course._answers import tender_finance, tender_yield
from windlab.course._answers.kinds import Answers


def exercises() -> Answers:
    return tender_yield.exercises() | tender_finance.exercises()
