"""From the doubts about a yield to its P90."""

from statistics import NormalDist

import numpy as np

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers


def combined_uncertainty(deviations: ArrayLike, sensitivities: ArrayLike = 1) -> Numbers:
    r"""The standard deviation that independent doubts, on the last axis, make together.

    .. math:: \sigma = \sqrt{\sum_i (s_i \sigma_i)^2}

    A sensitivity :math:`s_i` is the result's elasticity to that input: about 2 for the wind speed.

    >>> round(combined_uncertainty([0.02, 0.03], sensitivities=[2, 1]), 6)
    0.05
    """
    deviations = np.atleast_1d(check.not_negative("deviations", deviations))
    sensitivities = check.finite("sensitivities", sensitivities)
    if sensitivities.shape[-1:] not in [(), (1,)]:
        check.same_length(deviations=deviations, sensitivities=sensitivities)
    check.together(deviations=deviations, sensitivities=sensitivities)
    return check.plain(np.sqrt(((sensitivities * deviations) ** 2).sum(axis=-1)))


def exceedance_yield(p50: ArrayLike, uncertainty: ArrayLike, probability: ArrayLike) -> Numbers:
    r"""The yield that is exceeded with this probability: 0.90 gives the P90 [as ``p50``].

    .. math:: E_\text{P50}\,(1 - z\,\sigma)

    The ``uncertainty`` :math:`\sigma` is the standard deviation of a normal distribution, as a
    fraction of the P50, and :math:`z` is that distribution's quantile at the probability.

    >>> round(exceedance_yield(10_000, 0.10, 0.90))
    8718
    """
    p50, uncertainty, probability = check.together(
        p50=check.not_negative("p50", p50),
        uncertainty=check.share("uncertainty", uncertainty, below_one=True),
        probability=check.finite("probability", probability),
    )
    inside = (probability > 0) & (probability < 1)
    check.require(inside, "probability", probability, "be between 0 and 1", "Write 0.9 for the P90")
    kept = 1 - np.vectorize(NormalDist().inv_cdf, otypes=[float])(probability) * uncertainty
    mend = "So wide a doubt is not normal: simulate it, and use exceedance"
    check.require(kept >= 0, "uncertainty", uncertainty, "leave a yield above zero", mend)
    return check.plain(p50 * kept)
