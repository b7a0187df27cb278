"""The formulas that other formulas are built from, on arrays that have already been checked.

Each has a public namesake, which checks its arguments and explains it.
"""

import numpy as np

from windlab._types import Array
from windlab.finance import _batches, _single

LOSS_RULES = ("carry_forward", "refund")


def present_value(rate: Array, years: Array | int, amount: Array) -> Array:
    return amount * (1 + rate) ** -years


def discounted_flows(rate: Array, flows: Array, times: Array | None = None) -> Array:
    years = np.arange(flows.shape[-1], dtype=float) if times is None else times
    return present_value(rate[..., None], years, flows)


def npv(rate: Array, flows: Array, times: Array | None = None) -> Array:
    way = _single if rate.ndim == 0 and flows.ndim == 1 else _batches
    quick = way.npv(rate, flows) if times is None else None
    return discounted_flows(rate, flows, times).sum(axis=-1) if quick is None else quick


def annuity_factor(rate: Array, years: Array | int) -> Array:
    no_interest = np.abs(rate) < 1e-100
    # This is 1 - (1 + r)^-N, with the digits that 1 + r loses when r is tiny.
    shrinkage = -np.expm1(-years * np.log1p(rate))
    return np.where(no_interest, years, shrinkage / np.where(no_interest, 1, rate))


def equivalent_annuity(rate: Array, flows: Array) -> Array:
    return npv(rate, flows) / annuity_factor(rate, flows.shape[-1] - 1)


def real_rate(nominal: Array, inflation: Array) -> Array:
    return (nominal - inflation) / (1 + inflation)


def payback(flows: Array) -> Array:
    balance = flows.cumsum(axis=-1)
    # A balance that is zero but for floating-point rounding counts as paid back.
    owing = balance < -1e-14 * np.abs(flows).cumsum(axis=-1)
    final_year = flows.shape[-1] - 1
    last_owing = final_year - owing[..., ::-1].argmax(axis=-1, keepdims=True)
    debt = -np.take_along_axis(balance, last_owing, axis=-1)
    next_flow = np.take_along_axis(flows, np.minimum(last_owing + 1, final_year), axis=-1)
    part_year = np.divide(debt, next_flow, out=np.ones_like(debt), where=next_flow > abs(debt))
    time = np.where(owing[..., -1], np.inf, (last_owing + part_year)[..., 0])
    return np.where(owing.any(axis=-1), time, 0.0)


def income_tax(tax_rate: Array, profits: Array, losses: str) -> Array:
    if losses == "carry_forward":
        # Tax falls due only when the profit to date sets a new record.
        record = np.maximum.accumulate(np.maximum(profits.cumsum(axis=-1), 0), axis=-1)
        profits = np.diff(record, prepend=0)
    return tax_rate[..., None] * profits
