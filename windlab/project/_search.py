"""Find where a rising function of the price is zero, for a whole batch at once."""

from collections.abc import Callable

import numpy as np

from windlab._types import Array


def zero_of(npv: Callable[[Array], Array], guess: Array) -> Array:
    """An NPV is made of straight pieces, so a line through two trials soon lands on its zero."""
    last, price = guess, 1.1 * guess
    last_value = npv(last)
    for _ in range(12):
        value = npv(price)
        moving = np.abs(price - last) > 1e-13 * guess
        with np.errstate(all="ignore"):
            slope = (value - last_value) / (price - last)
            step = np.where(moving & (value != 0), value / slope, 0)
        if not (np.abs(step) < 1e6 * guess).all() or (moving & (slope < 0)).any():
            break
        if (np.abs(step) < 1e-11 * guess).all():
            return price - step
        settled = np.abs(step) < 1e-11 * guess  # a further trial would show only rounding
        last, last_value, price = np.where(settled, price - step, price), value, price - step
    return _by_halving(npv, guess)


def _by_halving(npv: Callable[[Array], Array], guess: Array) -> Array:
    """Slow, but sure: widen a bracket until it holds the answer, then halve it."""
    high = np.asarray(1 + guess)
    while not (bracketed := (npv(high) >= 0) & (npv(-high) < 0)).all():
        if high.max() > 1e100:
            raise ValueError("no price gives that return. Is any energy sold in those years?")
        high = np.where(bracketed, high, 4 * high)
    low = -high
    for _ in range(56):
        middle = (low + high) / 2
        above = npv(middle) >= 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return high
