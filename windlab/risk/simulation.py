"""Monte Carlo: let every uncertain input vary at once."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from windlab import _checks as check


def monte_carlo(
    model: Callable[..., Any],
    inputs: Mapping[str, Any],
    runs: int = 10_000,
    seed: int = 0,
    *,
    vectorized: bool = True,
) -> Any:
    """The model's result in each run, as an array (or a dict of arrays, if it returns a dict).

    ``inputs`` maps the model's arguments to frozen ``scipy.stats`` distributions, which are drawn
    independently, or to fixed values. The model is given arrays of draws; if it takes only single
    numbers, pass ``vectorized=False``.

    >>> from scipy import stats
    >>> inputs = {"sales": stats.norm(10, 1), "cost": 8}
    >>> profits = monte_carlo(lambda sales, cost: sales - cost, inputs)
    >>> profits.shape, round(float(profits.mean()), 1)
    ((10000,), 2.0)
    """
    if not any(hasattr(each, "rvs") for each in inputs.values()):
        raise ValueError("inputs must hold at least one distribution, such as stats.norm(10, 1)")
    return _in_chunks(partial(_run_model, model, inputs, vectorized), runs, seed, 10_000)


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
        return _joined(
            [model(**{**inputs, **dict(zip(draws, row, strict=True))}) for row in rows], np.array
        )
    result = model(**{**inputs, **draws})
    for each in result.values() if isinstance(result, Mapping) else [result]:
        if np.shape(each)[:1] != (runs,):
            raise ValueError(
                f"the model must return one result for each of {runs} draws, but gave shape "
                f"{np.shape(each)}. If it takes only single numbers, pass vectorized=False"
            )
    return result


def _in_chunks(
    work: Callable[[np.random.Generator, int], Any], runs: int, seed: int, chunk: int
) -> Any:
    """Do the runs a chunk at a time, each with its own stream of random numbers."""
    runs = check.whole("runs", runs)
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise ValueError(f"seed must be a whole number, 0 or more; got {seed!r}")
    sizes = [min(chunk, runs - done) for done in range(0, runs, chunk)]
    streams = np.random.default_rng(seed).spawn(len(sizes))
    return _joined(list(map(work, streams, sizes)), np.concatenate)


def _joined(parts: list[Any], join: Callable[[list[Any]], Any]) -> Any:
    if isinstance(parts[0], Mapping):
        return {name: join([part[name] for part in parts]) for name in parts[0]}
    return join(parts)
