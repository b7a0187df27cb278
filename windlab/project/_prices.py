"""Search for the price at which the owners earn just what they ask."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from windlab._checks import column
from windlab._types import Array
from windlab.finance._by_year import ByYear, over_years
from windlab.project._assumptions import Assumptions, altered, batch_shape
from windlab.project._batches import in_slices
from windlab.project._debt import sized
from windlab.project._search import zero_of
from windlab.project._statement import Lines, operating_lines, statement_lines, value_at_year_0

AtPrice: TypeAlias = Callable[[Array], Lines]  # a project's statement at any price


def break_even(
    pricing: Callable[[Assumptions], AtPrice], project: Assumptions, rate: Array
) -> Array:
    """The price at which the NPV at this rate is zero. ``pricing`` says what a price applies to."""

    def search(part: Assumptions, part_rate: Array) -> Array:
        at_price = pricing(part)

        def npv(price: Array) -> Array:
            lines = at_price(price)
            return value_at_year_0(part_rate, lines["equity_flow"], lines["year"])

        # A tenth of the investment a year, and the upkeep, make a price of the right size.
        yearly_cost = np.divide(part.investment, 10) + over_years(part.om_per_year).mean(axis=-1)
        return column(zero_of(npv, yearly_cost / over_years(part.annual_energy_mwh).mean(axis=-1)))

    return in_slices(search, np.broadcast_shapes(batch_shape(project), rate.shape), project, rate)[
        ..., 0
    ]


def in_every_year(project: Assumptions) -> AtPrice:
    """The price is year 1's, and the loan keeps its size."""
    at_one = operating_lines(altered(project, price_per_mwh=1.0))

    def at_price(price: Array) -> Lines:
        revenue = column(price) * at_one["revenue"]
        return statement_lines(
            project, at_one | {"revenue": revenue, "ebitda": revenue - at_one["om"]}
        )

    return at_price


def in_the_contract(project: Assumptions) -> AtPrice:
    """The price is for the contract's years, and a sized loan is sized again."""
    in_contract = np.arange(project.years) < (project.contract_years or project.years)

    def priced(case: Assumptions, bid: Array) -> Assumptions:
        prices = np.where(in_contract, column(bid), over_years(case.price_per_mwh))
        return altered(case, price_per_mwh=ByYear(prices))

    def at_price(bid: Array) -> Lines:
        loan, sizing = project.loan, project.sizing
        if loan and sizing:
            tests = [(cover, priced(altered(project, **new), bid)) for cover, new in sizing.tests]
            loan = sized(loan, tests, sizing.on, sizing.max_share)
        return statement_lines(altered(priced(project, bid), loan=loan))

    return at_price
