"""Change one or two inputs at a time. ``base`` maps each of the model's inputs to its value."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from windlab import _checks as check
from windlab._types import ArrayLike, Numbers

Model: TypeAlias = Callable[..., Numbers]


def sweep(model: Model, base: Mapping[str, Any], name: str, values: Iterable[Any]) -> pd.Series:
    """The result at each value of one input.

    >>> sweep(lambda a, b: a * b, {"a": 2, "b": 3}, "a", [1, 2, 3]).tolist()
    [3.0, 6.0, 9.0]
    """
    check.one_of("input", name, base)
    values = list(values)
    results = [model(**{**base, name: value}) for value in values]
    return pd.Series(results, index=pd.Index(values, name=name), dtype=float)


def spider(
    model: Model, base: Mapping[str, Any], changes: ArrayLike = (-0.2, -0.1, 0, 0.1, 0.2)
) -> pd.DataFrame:
    """The result as each input (a column) changes by each fraction of its own value (a row)."""
    changes = check.finite("changes", changes)
    results = {
        name: sweep(model, base, name, value * (1 + changes)).to_numpy()
        for name, value in base.items()
    }
    return pd.DataFrame(results, index=pd.Index(changes, name="change"))


def tornado(
    model: Model, base: Mapping[str, Any], ranges: float | Mapping[str, tuple[float, float]] = 0.1
) -> pd.DataFrame:
    """The result with each input at its ``low`` and its ``high`` value, widest ``swing`` first.

    ``ranges`` maps inputs to those two values, or is one fraction by which to move them all.

    >>> tornado(lambda a, b: a + b, {"a": 10, "b": 50}).index.tolist()
    ['b', 'a']
    """
    if not isinstance(ranges, Mapping):
        change = float(check.share("ranges", ranges))
        ranges = {
            name: (value * (1 - change), value * (1 + change)) for name, value in base.items()
        }
    ends = {name: sweep(model, base, name, pair).tolist() for name, pair in ranges.items()}
    table = pd.DataFrame.from_dict(ends, orient="index", columns=["low", "high"])
    table["swing"] = (table["high"] - table["low"]).abs()
    return table.sort_values("swing", ascending=False, kind="stable").rename_axis("input")


def two_way(model: Model, base: Mapping[str, Any], **values: Iterable[Any]) -> pd.DataFrame:
    """The result for each pair of values of two inputs: the first in rows, the other in columns."""
    if len(values) != 2:
        raise ValueError(f"two_way needs the values of exactly two inputs; got {list(values)}")
    (down, rows), (across, columns) = values.items()
    check.one_of("input", across, base)
    grid = {value: sweep(model, {**base, across: value}, down, rows) for value in columns}
    return pd.DataFrame(grid).rename_axis(columns=across)


def break_even(
    model: Model,
    base: Mapping[str, Any],
    name: str,
    between: tuple[float, float],
    target: float = 0,
) -> float:
    """The value of one input, between two limits, at which the result equals the target.

    >>> round(break_even(lambda a, b: a - b, {"a": 10, "b": 4}, "a", between=(0, 10)), 6)
    4.0
    """
    first, second = sweep(model, base, name, between)
    if not np.sign(first - target) * np.sign(second - target) <= 0:
        raise ValueError(
            f"the result is {first:g} and {second:g} at the two limits of {name}, "
            f"so they do not enclose {target:g}. Widen the limits"
        )
    return float(brentq(lambda value: model(**{**base, name: value}) - target, *between))
