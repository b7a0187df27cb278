"""A lender's view: how well a loan is covered, and how large it may be."""

import dataclasses

import numpy as np

from windlab._checks import column
from windlab._types import Array
from windlab.finance.loans import Loan
from windlab.project._assumptions import Assumptions, altered, batch_shape
from windlab.project._statement import statement_lines


def cover(project: Assumptions) -> Array:
    lines, years = statement_lines(project), project.loan.years if project.loan else 0
    service = (lines["interest"] + lines["principal"])[..., 1 : years + 1]
    ratios = np.full((*batch_shape(project), years), np.inf)
    due = service > 1e-12 * column(project.investment)
    return np.divide(lines["ebitda"][..., 1 : years + 1], service, out=ratios, where=due)


def sized(project: Assumptions, loan: Loan, target: Array) -> Loan:
    share = cover(altered(project, loan=altered(loan, share=1.0))).min(axis=-1) / target
    return dataclasses.replace(loan, share=np.clip(share, 0, 1 - np.asarray(project.subsidy_share)))
