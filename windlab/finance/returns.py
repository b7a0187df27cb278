"""Rates of return."""

import warnings

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers, Times
from windlab.finance import _batches, _single
from windlab.finance import _core as core
from windlab.finance._roots import all_roots
from windlab.finance._times import in_order, years_of


class IRRWarning(UserWarning):
    """The flows have several internal rates of return, or none."""


def irr_roots(flows: ArrayLike, times: Times | None = None) -> list:
    """Every rate above -100% at which NPV is zero, ascending. A batch gives a list for each case.

    ``times`` is as in `npv`.

    >>> [round(root, 4) for root in irr_roots([-100, 230, -132])]
    [0.1, 0.2]
    """
    flows = check.series("flows", flows)
    return _listed_roots(flows, years_of(times, flows=flows))


def _listed_roots(flows: Array, years: Array | None) -> list:
    flows, years = np.broadcast_arrays(
        flows, np.arange(flows.shape[-1]) if years is None else years
    )
    if flows.ndim > 1:
        return [_listed_roots(*case) for case in zip(flows, years, strict=True)]
    roots = all_roots(*in_order(flows[None], years))[0]
    return roots[~np.isnan(roots)].tolist()


def irr(flows: ArrayLike, times: Times | None = None) -> Numbers:
    r"""Internal rate of return: the rate at which NPV is zero [fraction].

    .. math:: \sum_{t=0}^{N} \frac{F_t}{(1 + \mathrm{IRR})^t} = 0

    Of several roots it returns the highest at which NPV falls through zero (else the highest);
    with none it returns ``nan``. Either way it raises one :class:`IRRWarning`.

    ``times`` is as in `npv`; with dates, this is Excel's XIRR.

    >>> round(irr([-12e6] + [1_695_000] * 20), 4)
    0.1287
    >>> round(irr([-100, 110], times=["2030-01-01", "2030-07-02"]), 4)
    0.2106
    """
    flows = check.series("flows", flows)
    years = years_of(times, flows=flows)
    if years is None and (roots := _single.roots(flows)):
        if len(roots) > 1:
            warnings.warn(_several(roots, roots[-1]), IRRWarning, stacklevel=2)
        return roots[-1]
    rates, counts = _chosen_roots(flows) if years is None else _dated_roots(flows, years)
    if (counts != 1).any():
        message = _tally(counts) if rates.ndim else _why(flows, years, float(rates))
        warnings.warn(message, IRRWarning, stacklevel=2)
    return check.plain(rates)


def _chosen_roots(flows: Array) -> tuple[Array, Array]:
    """For each case of yearly flows, the root that `irr` reports, and a count: 0, 1 or more."""
    cases, years = flows.reshape(-1, flows.shape[-1]), np.arange(flows.shape[-1], dtype=float)
    if len(cases) < 10 or len(years) < 2:
        return _searched_roots(flows, years)
    rates, counts = _batches.settled_roots(cases)
    unsettled = np.flatnonzero(np.isnan(rates))
    for rows in np.array_split(unsettled, 1 + unsettled.size * len(years) // 100_000):
        rates[rows], counts[rows] = _searched_roots(cases[rows], years)
    return rates.reshape(flows.shape[:-1]), counts.reshape(flows.shape[:-1])


def _dated_roots(flows: Array, years: Array) -> tuple[Array, Array]:
    if years.ndim == 1:
        return _searched_roots(*in_order(flows, years))
    found = [_dated_roots(*case) for case in zip(*np.broadcast_arrays(flows, years), strict=True)]
    return np.array([rate for rate, _ in found]), np.array([count for _, count in found])


def _searched_roots(flows: Array, years: Array) -> tuple[Array, Array]:
    roots, falls = all_roots(flows.reshape(-1, len(years)), years)
    eligible = falls | ~falls.any(axis=1, keepdims=True)
    rates = np.fmax.reduce(np.where(eligible, roots, np.nan), axis=1)
    return rates.reshape(flows.shape[:-1]), (~np.isnan(roots)).sum(axis=1).reshape(flows.shape[:-1])


def _why(flows: Array, years: Array | None, chosen: float) -> str:
    if years is not None:
        flows, years = in_order(flows, years)
    if roots := _listed_roots(flows, years):
        return _several(roots, chosen)
    if flows.min() >= 0 or flows.max() <= 0:
        return "These flows have no IRR, because they never change sign."
    side = "above" if flows.sum() > 0 else "below"
    return f"These flows have no IRR, because their NPV is {side} zero at every rate."


def _several(roots: list[float], chosen: float) -> str:
    listed = ", ".join(f"{root:.2%}" for root in roots)
    return f"These flows have {len(roots)} IRRs ({listed}); returning {chosen:.2%}. Use NPV."


def _tally(counts: Array) -> str:
    several, none = int((counts > 1).sum()), int((counts == 0).sum())
    parts = [f"{several:,} with several IRRs (see irr_roots)"] if several else []
    parts += [f"{none:,} with no IRR (given as nan)"] if none else []
    return f"Among {counts.size:,} cases: {' and '.join(parts)}."


def mirr(flows: ArrayLike, finance_rate: ArrayLike, reinvest_rate: ArrayLike) -> Numbers:
    r"""Modified IRR: the growth from the outflows' value today to the inflows' at the end.

    .. math:: \left(\frac{\mathrm{FV}(\text{inflows})}{\mathrm{PV}(\text{outflows})}\right)^{1/N}-1

    Outflows are discounted at ``finance_rate`` and inflows grow at ``reinvest_rate``. Unless there
    are both, it warns and returns ``nan``.

    >>> round(mirr([-120_000, 39_000, 30_000, 21_000, 37_000, 46_000], 0.10, 0.12), 4)
    0.1261
    """
    flows = check.series("flows", flows)
    _, finance_rate, reinvest_rate = check.together(
        flows=flows[..., 0],
        finance_rate=check.rate("finance_rate", finance_rate),
        reinvest_rate=check.rate("reinvest_rate", reinvest_rate),
    )
    spent = core.npv(finance_rate, np.maximum(-flows, 0))
    gained = core.npv(reinvest_rate, np.maximum(flows, 0))
    defined = np.asarray((spent > 0) & (gained > 0))
    if not defined.all():
        message = f"MIRR needs an outflow and an inflow; {(~defined).sum():,} case(s) lack one."
        warnings.warn(message, IRRWarning, stacklevel=2)
    years = max(flows.shape[-1] - 1, 1)
    growth = (gained / np.where(defined, spent, 1)) ** (1 / years) * (1 + reinvest_rate)
    return check.plain(np.where(defined, growth - 1, np.nan))


def irr_iterations(
    investment: ArrayLike,
    yearly: ArrayLike,
    years: ArrayLike,
    guess: ArrayLike = 0.10,
    steps: int = 5,
) -> Array:
    r"""The guess, then each step of Castro's iteration towards the IRR of level flows.

    .. math:: r_{k+1} = \frac{F}{I} \left(1 - (1 + r_k)^{-N}\right)

    Castro (2017), eq. 3.6. It finds only an IRR above zero; for a losing project it creeps to 0.

    >>> irr_iterations(12e6, 1_695_000, 20, steps=2).round(4).tolist()
    [0.1, 0.1203, 0.1267]
    """
    investment, yearly, years, guess = np.broadcast_arrays(
        *check.together(
            investment=check.positive("investment", investment),
            yearly=check.positive("yearly", yearly),
            years=check.positive("years", years),
            guess=check.positive("guess", guess),
        )
    )
    rates = [guess]
    for _ in range(check.whole("steps", steps, least=0)):
        rates.append(yearly / investment * rates[-1] * core.annuity_factor(rates[-1], years))
    return np.stack(rates, axis=-1)


def irr_interpolated(flows: ArrayLike, low_rate: ArrayLike, high_rate: ArrayLike) -> Numbers:
    r"""The IRR estimated by a straight line between the NPVs at two rates on either side of it.

    .. math:: r_1 + (r_2 - r_1) \frac{\mathrm{NPV}_1}{\mathrm{NPV}_1 - \mathrm{NPV}_2}

    Castro (2017), eq. 3.7.

    >>> round(irr_interpolated([-12e6] + [1_695_000] * 20, 0.07, 0.13), 4)
    0.1291
    """
    flows = check.series("flows", flows)
    _, low, high = check.together(
        flows=flows[..., 0],
        low_rate=check.rate("low_rate", low_rate),
        high_rate=check.rate("high_rate", high_rate),
    )
    at_low, at_high = core.npv(low, flows), core.npv(high, flows)
    brackets = np.sign(at_low) != np.sign(at_high)
    check.require(brackets, "high_rate", high, "give an NPV of the opposite sign to low_rate's")
    return check.plain(low + (high - low) * at_low / (at_low - at_high))
