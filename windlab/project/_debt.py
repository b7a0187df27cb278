"""A lender's view: how well a loan is covered, and how large it may be."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from windlab._checks import column
from windlab._types import Array, Numbers
from windlab.finance import _core as core
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project._assumptions import Assumptions, altered, batch_shape, timeline
from windlab.project._statement import (
    MAX_PASSES,
    Lines,
    debt_lines,
    loan_years,
    operating_lines,
    settled,
    statement_lines,
    with_debt,
)


def in_loan_years(project: Assumptions, line: Array) -> Array:
    """A line in the loan's years, with a row for every scenario."""
    part = line[..., loan_years(project, timeline(project))]
    return np.broadcast_to(part, (*batch_shape(project), part.shape[-1])).copy()


def cover(project: Assumptions, on: str) -> Array:
    lines = statement_lines(project)
    return in_loan_years(project, _over_service(project, lines[on], lines))


def _over_service(project: Assumptions, earnings: Array, debt: Lines) -> Array:
    service = debt["interest"] + debt["principal"]
    due = service > 1e-12 * column(project.investment)
    return np.where(due, earnings / np.where(due, service, 1), np.inf)


def life_cover(project: Assumptions) -> Array:
    lines, rate = statement_lines(project), np.asarray(project.loan.rate if project.loan else 0.0)
    cash = in_loan_years(project, lines["cfads"])
    value = core.discounted_flows(rate, cash).sum(axis=-1) / (1 + rate)
    debt = lines["principal"].sum(axis=-1)
    return np.where(debt > 0, value / np.where(debt > 0, debt, 1), np.inf)


def sized(
    loan: Loan, tests: Sequence[tuple[Numbers, Assumptions]], on: str, max_share: Numbers
) -> Loan:
    """The largest loan that passes every test. The first test is of the project itself.

    More debt means less tax, and so more cash to carry debt. We start from the most that may be
    borrowed and come down, so the share at which that circle settles is the largest.
    """
    project = tests[0][1]
    sculpted_on = on if loan.repayment == "sculpted" else loan.sculpted_on
    loan = altered(loan, sculpted_on=sculpted_on, principal=None)
    whole = altered(project, loan=altered(loan, share=1.0))
    operations = [operating_lines(case) for _, case in tests]
    most = np.minimum(max_share, np.subtract(1, project.subsidy_share))
    share, followed = most, operations[0]["ebitda"]
    for _ in range(MAX_PASSES):
        all_debt = debt_lines(whole, operations[0], followed)
        debt = {name: column(share) * line for name, line in all_debt.items()}
        payable = reduce(  # in each year, the least that any test allows
            np.minimum,
            (
                with_debt(case, lines, debt)[on] / column(target)
                for (target, case), lines in zip(tests, operations, strict=True)
            ),
        )
        allowed = np.clip(_over_service(project, payable, all_debt).min(axis=-1), 0, most)
        if (abs(allowed - share) < 1e-12).all() and settled(followed, payable):
            if loan.repayment == "sculpted" and len(tests) > 1:  # no one case gives this shape
                principal = column(allowed) * all_debt["principal"]
                in_years = loan_years(project, timeline(project))
                loan = altered(loan, principal=ByYear(principal[..., in_years]))
            return altered(loan, share=allowed)
        share, followed = allowed, payable
    raise ValueError('the loan and the tax do not settle. Size it on="ebitda"')
