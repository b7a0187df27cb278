"""Quick ways through large batches. They agree with the plain formulas, or defer to them."""

import numpy as np

from windlab._types import Array

_LARGE = 5000  # numbers in a batch; below this the plain formulas are as quick
_CHUNK = 8192  # cases at a time, so that their numbers stay in the processor's cache
_START = 1.1  # the search for an IRR begins at 10%


def npv(rate: Array, flows: Array) -> Array | None:
    """The NPVs, or None if the batch is small or a result overflows."""
    if flows.size < _LARGE:
        return None
    with np.errstate(all="ignore"):
        if rate.ndim == 0:
            total = flows @ (1 + rate) ** -np.arange(flows.shape[-1], dtype=float)
        else:
            total, discount = 0 * rate, 1 / (1 + rate)
            for year in reversed(range(flows.shape[-1])):  # Horner's rule
                total = total * discount + flows[..., year]
    return total if np.isfinite(total).all() else None


def settled_roots(cases: Array) -> tuple[Array, Array]:
    """The IRR to report and the number of roots, with NaN for the cases that need a full search.

    A count of 2 stands for several. In x = 1 / (1 + r), NPV is a polynomial. One root of it settles
    the case if the flows change sign once; or twice, and NPV falls through that root; or if
    `_sides_clear` shows that there is no higher rate, and tells whether there is a lower.
    """
    rates, counts = np.empty(len(cases)), np.empty(len(cases), dtype=int)
    with np.errstate(all="ignore"):
        for start in range(0, len(cases), _CHUNK):
            chunk = slice(start, start + _CHUNK)
            flows = np.ascontiguousarray(cases[chunk].T)  # a row for each year
            x, slope = _halley(flows, _first_guess(flows))
            changes = _sign_changes(flows)
            alone, several = changes == 1, (changes == 2) & (slope > 0)
            if (changes > 2).any():
                highest, lowest = _sides_clear(flows, x)
                highest &= (changes > 2) & (slope > 0)
                alone |= highest & lowest
                several |= highest & (changes % 2 == 0)  # NPV ends with the sign it began with
            rates[chunk], counts[chunk] = np.where(alone | several, 1 / x - 1, np.nan), 1 + several
    return rates, counts


def _first_guess(flows: Array) -> Array:
    """Take the logarithm of the later flows' value as a parabola in log(1 + r), and solve that."""
    year = np.arange(1.0, len(flows))
    value, first, second = (_START**-year * year ** np.arange(3)[:, None]) @ flows[1:]
    mean = first / value
    variance = second / value - mean * mean
    excess = np.log(-value / flows[0])
    shift = 2 * excess / (mean + np.sqrt(np.maximum(mean * mean - 2 * variance * excess, 0)))
    return np.exp(-np.where(np.abs(shift) < 1, shift, 0)) / _START


def _halley(flows: Array, x: Array) -> tuple[Array, Array]:
    """A clean, single root of each column, or NaN, and the polynomial's slope there."""
    roots, slopes = np.full(len(x), np.nan), np.zeros(len(x))
    pending = np.arange(len(x))
    for _ in range(12):
        value, slope, bend = flows[-1].copy(), np.zeros(len(x)), np.zeros(len(x))
        for flow in flows[-2::-1]:  # Horner's rule in place; `bend` is half the second derivative
            bend *= x
            bend += slope
            slope *= x
            slope += value
            value *= x
            value += flow
        newton, curvature = value / slope, bend / slope
        x = x - newton / (1 - newton * curvature)
        # Halley's step cubes the error, so a last step this small leaves none.
        done = (np.abs(newton) < 1e-6 * x) & (np.abs(curvature) * x < 500) & np.isfinite(slope)
        going = ~done & (x > 0)
        if going.mean() < 0.5:
            roots[pending[done]], slopes[pending[done]] = x[done], slope[done]
            flows, x, pending = flows[:, going], x[going], pending[going]
            if not pending.size:
                break
    return roots, slopes


def _sign_changes(flows: Array) -> Array:
    gain, loss = flows > 0, flows < 0
    if not (gain | loss).all():
        for year in range(1, len(flows)):  # a zero keeps the sign before it
            zero = ~(gain[year] | loss[year])
            gain[year] |= zero & gain[year - 1]
            loss[year] |= zero & loss[year - 1]
    return ((gain[1:] & loss[:-1]) | (loss[1:] & gain[:-1])).sum(axis=0, dtype=np.int32)


def _sides_clear(flows: Array, x: Array) -> tuple[Array, Array]:
    """Whether NPV is surely negative at every higher rate, and positive at every lower one.

    With the flows discounted at the root, NPV at x s is (1 - s)^2 times a series in s whose terms
    are their running total, summed once more. If none is positive, there is no root with s below 1.
    Summing from the last year back does the same for s above 1.
    """
    present, factor = np.empty_like(flows), np.ones(len(x))
    for year, flow in enumerate(flows):
        np.multiply(flow, factor, out=present[year])
        factor *= x

    def extreme(amounts: Array, pick: np.ufunc) -> Array:
        total, summed, found = np.zeros((3, len(x)))
        for amount in amounts:
            total += amount
            summed += total
            pick(found, summed, out=found)
        return found

    return extreme(present[:-1], np.maximum) <= 0, extreme(present[:0:-1], np.minimum) >= 0
