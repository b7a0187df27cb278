"""Every rate at which NPV is zero, for any flows.

With u = log(1 + r), NPV is the sum of F_t exp(-t u). It has no more roots than the flows have
changes of sign (Descartes). Multiplying each F_t by (t - m), with m inside one change of sign,
removes that change, and gives a sum whose roots separate those of the first (Rolle). So we
remove the changes one by one, then climb back, with at most one root to find in each gap.

Amounts are held as a sign and a logarithm, so no rate or length of life overflows.
"""

import numpy as np

from windlab._types import Array

EPSILON = np.finfo(float).eps


def all_roots(flows: Array, year: Array) -> tuple[Array, Array]:
    """Each row's roots, ascending with NaN between, and whether NPV falls through each.

    ``year`` gives the flows' times, which must rise.
    """
    year = year - year[0]
    signs = np.sign(flows)
    mantissas, powers = np.frexp(np.abs(flows))  # so that scaling to the largest loses no digits
    powers -= np.frexp(np.abs(flows).max(axis=1, keepdims=True))[1]
    with np.errstate(divide="ignore"):
        sizes = np.log(mantissas) + powers * np.log(2)
    changes = _sign_changes(signs)
    counts = changes.sum(axis=1)
    roots = np.full((len(flows), 2 * counts.max(initial=0) + 1), np.nan)
    falls = np.zeros(roots.shape, dtype=bool)
    for count in np.unique(counts[counts > 0]):
        rows = counts == count
        before = np.nonzero(changes[rows])[1].reshape(-1, count)
        pivots = (year[before] + year[before + 1]) / 2
        found, falling = _climb(signs[rows], sizes[rows], year, pivots)
        roots[rows, : found.shape[1]], falls[rows, : found.shape[1]] = found, falling
    with np.errstate(over="ignore"):
        return np.maximum(np.expm1(roots), np.nextafter(-1, 0)), falls


def _sign_changes(signs: Array) -> Array:
    """Whether each flow after the first is opposite in sign to the last one that was not zero."""
    latest = np.maximum.accumulate(np.abs(signs).astype(int) * np.arange(signs.shape[1]), axis=1)
    return np.take_along_axis(signs, latest, axis=1)[:, :-1] * signs[:, 1:] < 0


def _climb(signs: Array, sizes: Array, year: Array, pivots: Array) -> tuple[Array, Array]:
    levels = [(signs, sizes)]
    for pivot in pivots.T[1:]:
        weight = year - pivot[:, None]
        levels.append((levels[-1][0] * np.sign(weight), levels[-1][1] + np.log(np.abs(weight))))

    roots = np.empty((len(signs), 0))
    for signs, sizes in reversed(levels):
        fences = np.sort(roots, axis=1)[:, : (~np.isnan(roots)).sum(axis=1).max()]
        roots, falls = _roots_between(signs, sizes, year, fences)
    return roots, falls


def _roots_between(signs: Array, sizes: Array, year: Array, fences: Array) -> tuple[Array, Array]:
    """Even columns hold the roots between the fences; odd ones, those that touch a fence."""
    # Cauchy's bound: beyond it, the first or the last flow outweighs all the others.
    bound = 1 + sizes.max(axis=1) - np.where(signs != 0, sizes, np.inf).min(axis=1)
    bound /= np.diff(year).min()
    inner = np.fmax(np.fmin(fences, bound[:, None]), -bound[:, None])
    edges = np.column_stack([-bound, inner, bound])
    excess = np.column_stack([_excess(signs, sizes, year, edge)[0] for edge in edges.T])
    side = np.where(np.abs(excess) < 8 * EPSILON * (1 + np.abs(edges)), 0, np.sign(excess))

    roots = np.full((len(signs), 2 * edges.shape[1] - 3), np.nan)
    falls = np.zeros(roots.shape, dtype=bool)
    roots[:, 1::2] = np.where(side[:, 1:-1] == 0, inner, np.nan)
    falls[:, 1::2] = (side[:, :-2] > 0) & (side[:, 2:] < 0)
    row, gap = np.nonzero(side[:, :-1] * side[:, 1:] < 0)
    # Solve on flows turned so that NPV falls across the gap.
    turned = signs[row] * side[row, gap][:, None]
    roots[row, 2 * gap] = _solve(turned, sizes[row], year, edges[row, gap], edges[row, gap + 1])
    falls[row, 2 * gap] = side[row, gap] > 0
    return roots, falls


def _excess(signs: Array, sizes: Array, year: Array, u: Array) -> tuple[Array, Array]:
    """log(PV of inflows / PV of outflows), which has NPV's sign but is nearly straight in u.

    Also returns its slope.
    """
    exponents = sizes - u[:, None] * year
    values = np.exp(exponents - exponents.max(axis=1, keepdims=True))
    inflows = values * (signs > 0)
    outflows = values - inflows
    gained, spent = inflows.sum(axis=1), outflows.sum(axis=1)
    with np.errstate(all="ignore"):
        return np.log(gained / spent), outflows @ year / spent - inflows @ year / gained


def _solve(signs: Array, sizes: Array, year: Array, low: Array, high: Array) -> Array:
    """Newton's method, halving the bracket whenever a step would leave it or gain too little."""
    u = np.where((low < 0) & (high > 0), 0, (low + high) / 2)
    last_step = high - low
    roots, pending = u.copy(), np.arange(len(u))
    while pending.size:
        excess, slope = _excess(signs, sizes, year, u)
        low, high = np.where(excess >= 0, u, low), np.where(excess <= 0, u, high)
        with np.errstate(all="ignore"):
            newton = u - excess / slope
        trusted = (newton >= low) & (newton <= high) & (np.abs(newton - u) < last_step / 2)
        following = np.where(trusted, newton, (low + high) / 2)
        roots[pending], last_step = following, np.abs(following - u)
        going = last_step > 1e-13 * (1 + np.abs(u))
        pending, signs, sizes, u, low, high, last_step = (
            each[going] for each in (pending, signs, sizes, following, low, high, last_step)
        )
    return roots
