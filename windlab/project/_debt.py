"""A lender's view: how well a loan is covered, and how large it may be."""

from collections.abc import Sequence
from functools import reduce
from typing import TypeAlias

import numpy as np

from windlab._checks import column
from windlab._types import Array, Numbers
from windlab.finance import _core as core
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project._assumptions import Assumptions, altered, batch_shape, timeline
from windlab.project._batches import in_slices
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

Tests: TypeAlias = Sequence[tuple[Numbers, Assumptions]]  # each a cover, and the case to meet it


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


def sized(loan: Loan, tests: Tests, on: str, max_share: Numbers) -> Loan:
    """The largest loan that passes every test. The first test is of the project itself."""
    sculpted = loan.repayment == "sculpted"
    loan = altered(loan, sculpted_on=on if sculpted else loan.sculpted_on, principal=None)
    shapes = [each for target, case in tests for each in (np.shape(target), batch_shape(case))]
    shape = np.broadcast_shapes(np.shape(max_share), np.shape(loan.rate), *shapes)
    found = in_slices(_share_and_principal, shape, loan, tests, on, max_share)
    if sculpted and len(tests) > 1:  # no one case gives this shape
        loan = altered(loan, principal=ByYear(found[..., 1:]))
    return altered(loan, share=found[..., 0])


def _share_and_principal(loan: Loan, tests: Tests, on: str, max_share: Numbers) -> Array:
    """More debt means less tax, and so more cash to carry debt.

    We start from the most that may be borrowed and come down, so the share at which that circle
    settles is the largest.
    """
    whole = altered(tests[0][1], loan=altered(loan, share=1.0))
    operations = [operating_lines(case) for _, case in tests]
    years = loan_years(whole, timeline(whole))
    most = np.minimum(max_share, np.subtract(1, whole.subsidy_share))
    share, payable = most, operations[0]["ebitda"]
    all_debt = debt_lines(whole, operations[0], payable)
    for _ in range(MAX_PASSES):
        debt, before = {name: column(share) * line for name, line in all_debt.items()}, payable
        payable = reduce(  # in each year, the least that any test allows
            np.minimum,
            (
                with_debt(case, lines, debt)[on] / column(target)
                for (target, case), lines in zip(tests, operations, strict=True)
            ),
        )
        if loan.repayment == "sculpted":
            all_debt = debt_lines(whole, operations[0], payable)
        last_share, share = share, np.clip(_affordable(whole, payable, all_debt), 0, most)
        if (abs(last_share - share) < 1e-12).all() and settled(before, payable):
            principal = column(share) * all_debt["principal"][..., years]
            return np.concatenate(
                [np.broadcast_to(column(share), principal[..., :1].shape), principal], -1
            )
    raise ValueError('the loan and the tax do not settle. Size it on="ebitda"')


def _affordable(project: Assumptions, payable: Array, debt: Lines) -> Array:
    """The share of this debt whose payments are nowhere more than is payable."""
    loan, years = project.loan, loan_years(project, timeline(project))
    if not loan or loan.repayment != "sculpted":
        return _over_service(project, payable, debt).min(axis=-1)
    # After the grace every year gives the same share, but a lean year gives it to few digits.
    grace = slice(years.start, years.start + loan.grace_years)
    rest = slice(grace.stop, years.stop)
    service = (debt["interest"][..., rest] + debt["principal"][..., rest]).sum(axis=-1)
    in_grace = _over_service(project, payable[..., grace], {k: debt[k][..., grace] for k in debt})
    after = np.maximum(payable[..., rest], 0).sum(axis=-1) / service
    return np.minimum(after, in_grace.min(axis=-1, initial=np.inf))
