"""Quick ways through one short list of flows, in plain Python: NumPy is slow to get going.

An IRR is given only where it is proved, by the reasoning of _batches.py.
"""

import math
from itertools import accumulate, pairwise

import numpy as np

from windlab._types import Array

_SHORT = 120  # flows


def npv(rate: Array, flows: Array) -> Array | None:
    """The NPV by Horner's rule, or None if the list is long or the result overflows."""
    if len(flows) > _SHORT:
        return None
    total, growth = 0.0, 1 + float(rate)
    for flow in reversed(flows.tolist()):
        total = total / growth + flow
    return np.asarray(total) if math.isfinite(total) else None


def roots(flows: Array) -> list[float] | None:
    """Every IRR, ascending, if there are one or two and NPV falls through the last. Else None."""
    if flows.ndim != 1 or len(flows) > _SHORT or not flows[0] < 0:
        return None
    amounts = flows.tolist()
    changes = sum(a != b for a, b in pairwise(each > 0 for each in amounts if each))
    if not changes or (x := _newton(amounts, 1 / 1.1)) is None:
        return None
    present = [amount * x**year for year, amount in enumerate(amounts)]
    if changes == 1:
        return [1 / x - 1]
    if max(accumulate(accumulate(present[:-1]))) > 0:  # there may be a higher rate
        return None
    if min(accumulate(accumulate(present[:0:-1]))) >= 0:
        return [1 / x - 1]
    # Dividing out the root leaves the values to come. If these change sign once, so does NPV again.
    to_come = list(accumulate(amounts[:0:-1], lambda value, amount: value * x + amount))
    if sum(a != b for a, b in pairwise(each > 0 for each in to_come if each)) != 1:
        return None
    growth = _newton(to_come, 1 / x)  # backwards, the polynomial is in 1 + r
    return [growth - 1, 1 / x - 1] if growth and growth < 0.99 / x else None


def _newton(coefficients: list[float], x: float) -> float | None:
    """A clean, single root at which the polynomial rises, between a hundredth and a hundred."""
    for _ in range(40):
        value = slope = 0.0
        for coefficient in reversed(coefficients):  # Horner's rule
            slope = slope * x + value
            value = value * x + coefficient
        if not 0 < slope < 1e300 or not 0.01 < (x := x - value / slope) < 100:
            return None
        if abs(value / slope) < 1e-14 * x:
            return x if slope * x > 1e-3 * abs(coefficients[0]) else None
    return None
