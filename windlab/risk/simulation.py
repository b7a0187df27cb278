"""Monte Carlo: let every uncertain input vary at once."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np

from windlab.risk._chunks import in_chunks, joined


def monte_carlo(
    model: Callable[..., Any],
    inputs: Mapping[str, Any],
    runs: int = 10_000,
    seed: int = 0,
    *,
    vectorized: bool = True,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Any:
    """The model's result in each run, as an array (or a dict of arrays, if it returns a dict).

    ``inputs`` maps the model's arguments to frozen ``scipy.stats`` distributions, which are drawn
    independently, or to fixed values. The model is given arrays of draws; if it takes only single
    numbers, pass ``vectorized=False``.

    The runs are shared among ``workers`` threads (one for each core if not given), or given to any
    ``concurrent.futures`` ``executor``. The results do not depend on either. A run that takes over
    a second shows a progress bar, unless ``progress`` is false.

    >>> from scipy import stats
    >>> inputs = {"sales": stats.norm(10, 1), "cost": 8}
    >>> profits = monte_carlo(lambda sales, cost: sales - cost, inputs)
    >>> profits.shape, round(float(profits.mean()), 1)
    ((10000,), 2.0)
    """
    if not any(hasattr(each, "rvs") for each in inputs.values()):
        raise ValueError("inputs must hold at least one distribution, such as stats.norm(10, 1)")
    work = partial(_run_model, model, inputs, vectorized)
    return in_chunks(work, runs, seed, 10_000, workers, executor, progress)


def _run_model(
    model: Callable[..., Any],
    inputs: Mapping[str, Any],
    vectorized: bool,
    random: np.random.Generator,
    runs: int,
) -> Any:
    draws = {
        name: each.rvs(size=runs, random_state=random)
        for name, each in sorted(inputs.items())  # so that their order changes nothing
        if hasattr(each, "rvs")
    }
    if not vectorized:
        rows = zip(*draws.values(), strict=True)
        return joined(
            [model(**{**inputs, **dict(zip(draws, row, strict=True))}) for row in rows], np.array
        )
    try:
        result = model(**{**inputs, **draws})
    except (TypeError, ValueError) as error:
        error.add_note(
            "The model was given arrays. If it takes single numbers, pass vectorized=False."
        )
        raise
    for each in result.values() if isinstance(result, Mapping) else [result]:
        if np.shape(each)[:1] != (runs,):
            raise ValueError(
                f"the model must return one result for each of {runs} draws, but gave shape "
                f"{np.shape(each)}. If it takes only single numbers, pass vectorized=False"
            )
    return result
