"""Search for the price at which the owners earn just what they ask."""

from collections.abc import Callable

import numpy as np

from windlab._checks import column
from windlab._types import Array
from windlab.finance._by_year import ByYear, over_years
from windlab.project._assumptions import Assumptions, altered
from windlab.project._debt import sized
from windlab.project._statement import statement_lines, value_at_year_0


def break_even(at_price: Callable[[Array], Assumptions], rate: Array, scale: Array) -> Array:
    """``at_price`` gives the project at a price, and ``scale`` is a price of the right size."""

    def enough(price: Array) -> Array:
        lines = statement_lines(at_price(price))
        return np.asarray(value_at_year_0(rate, lines["equity_flow"], lines["year"]) >= 0)

    # NPV rises with the price: widen a bracket until it holds the answer, then halve it.
    high = np.asarray(1 + np.abs(scale))
    while not (bracketed := enough(high) & ~enough(-high)).all():
        if high.max() > 1e100:
            raise ValueError("no price gives that return. Is any energy sold in those years?")
        high = np.where(bracketed, high, 4 * high)
    low = -high
    for _ in range(56):
        middle = (low + high) / 2
        above = enough(middle)
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return high


def at_bid(project: Assumptions, bid: Array) -> Assumptions:
    """The project with this price in its contract's years, and the loan that it then carries."""
    in_contract = np.arange(project.years) < (project.contract_years or project.years)

    def priced(case: Assumptions) -> Assumptions:
        prices = np.where(in_contract, column(bid), over_years(case.price_per_mwh))
        return altered(case, price_per_mwh=ByYear(prices))

    loan, sizing = project.loan, project.sizing
    if loan and sizing:
        tests = [(target, priced(altered(project, **changes))) for target, changes in sizing.tests]
        loan = sized(loan, tests, sizing.on, sizing.max_share)
    return altered(priced(project), loan=loan)
