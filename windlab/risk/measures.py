"""Read risk from simulated results, with the runs on the last axis.

Every measure keeps the results' own sign, as Aquila et al. (2017) do: a value at risk of -3 is a
loss of 3, and one of +3 says that even the bad case is a gain.
"""

from statistics import NormalDist

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike, Numbers


def _runs(results: ArrayLike) -> Array:
    array = check.finite("results", results)
    if array.ndim == 0 or array.shape[-1] < 2:
        raise ValueError("results must hold at least two runs")
    return array


def _tail(name: str, probability: float) -> float:
    mend = "Write 0.95 for 95%"
    check.require(0 < probability < 1, name, probability, "be between 0 and 1", mend)
    return 1 - probability


def probability_positive(results: ArrayLike) -> tuple[Numbers, Numbers]:
    r"""The share :math:`q` of :math:`n` runs above zero, and its standard error.

    .. math:: \sqrt{q (1 - q) / n}

    >>> probability_positive([-1, -2, 3, 4])
    (0.5, 0.25)
    """
    results = _runs(results)
    share = (results > 0).mean(axis=-1)
    return check.plain(share), check.plain(np.sqrt(share * (1 - share) / results.shape[-1]))


def exceedance(results: ArrayLike, probability: float) -> Numbers:
    """The value that is exceeded with this probability: 0.5 gives the P50 and 0.9 the lower P90.

    >>> round(exceedance(range(101), 0.9), 6)
    10.0
    """
    return check.plain(np.quantile(_runs(results), _tail("probability", probability), axis=-1))


def normal_value_at_risk(
    mean: ArrayLike, deviation: ArrayLike, confidence: float = 0.95
) -> Numbers:
    """The value at risk of a normal distribution. Aquila et al. (2017), eq. 11.

    >>> round(normal_value_at_risk(0, 1), 3)
    -1.645
    """
    z = NormalDist().inv_cdf(_tail("confidence", confidence))
    return check.plain(check.finite("mean", mean) + z * check.not_negative("deviation", deviation))


def value_at_risk(
    results: ArrayLike, confidence: float = 0.95, method: str = "empirical"
) -> Numbers:
    """The result that is beaten with this confidence. Below zero, it is a loss.

    ``"empirical"`` reads it from the runs; ``"parametric"`` fits them a normal distribution.
    """
    check.one_of("method", method, ("empirical", "parametric"))
    results = _runs(results)
    _tail("confidence", confidence)
    if method == "empirical":
        return exceedance(results, confidence)
    return normal_value_at_risk(results.mean(axis=-1), results.std(axis=-1, ddof=1), confidence)


def conditional_value_at_risk(
    results: ArrayLike, confidence: float = 0.95, method: str = "empirical"
) -> Numbers:
    """The mean of the worst ``1 - confidence`` of the results. Below zero, it is a loss.

    >>> round(conditional_value_at_risk(range(100), 0.95), 6)
    2.0
    """
    check.one_of("method", method, ("empirical", "parametric"))
    results, tail = _runs(results), _tail("confidence", confidence)
    if method == "parametric":
        depth = NormalDist().pdf(NormalDist().inv_cdf(tail)) / tail
        return check.plain(results.mean(axis=-1) - depth * results.std(axis=-1, ddof=1))
    # The run that straddles the edge of the tail counts in part.
    weights = np.clip(tail * results.shape[-1] - np.arange(results.shape[-1]), 0, 1)
    return check.plain(np.average(np.sort(results), axis=-1, weights=weights))
