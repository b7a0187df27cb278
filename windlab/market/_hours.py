"""Check that prices and output describe the same hours."""

from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike

_BY_POSITION = "pass .to_numpy() of each"


def hourly(prices: ArrayLike, output: ArrayLike, **terms: Array) -> tuple[Array, Array]:
    """Both series, with the hours on the last axis. ``terms`` hold one number for each case."""
    series = {"prices": _series("prices", prices), "output": _series("output", output)}
    check.same_length(**series)
    _same_times(_times("prices", prices), _times("output", output))
    cases = {name: each.shape[:-1] for name, each in series.items()}
    check.batch_shape(**cases, **{name: each.shape for name, each in terms.items()})
    return series["prices"], series["output"]


def _series(name: str, value: ArrayLike) -> Array:
    array = check.floats(name, value)
    if array.ndim == 0 or array.shape[-1] == 0:
        raise ValueError(f"{name} must list a value for each hour; got {value!r}")
    if hasattr(value, "columns") and (array.shape[-1] == 1 or _has_times(value)):
        raise ValueError(f"{name} is a table, but hours run along a row. Pass one column, or .T")
    if gaps := np.isnan(array).sum():
        first = ", ".join(map(str, np.argwhere(np.isnan(array))[0]))
        raise ValueError(
            f"{name} has gaps: {gaps:,} missing, the first at position {first}. "
            f"Fill them, or drop those hours from both series and {_BY_POSITION}"
        )
    check.require(np.isfinite(array), name, array, "be finite")
    return array


def _has_times(value: Any) -> bool:
    return hasattr(getattr(value, "index", None), "tz")


def _times(name: str, value: Any) -> Any:
    """A pandas series' times, if it has them and they leave nothing out."""
    if not _has_times(value):
        return None
    times = value.index
    steps = times[1:] - times[:-1]
    if len(steps) and (uneven := steps != steps.value_counts().idxmax()).any():
        before, after = times[uneven.argmax()], times[uneven.argmax() + 1]
        raise ValueError(
            f"{name} has a gap or a repeat in its times: {after} follows {before}. "
            f"If both series leave out the same hours on purpose, {_BY_POSITION}"
        )
    return times


def _same_times(prices: Any, output: Any) -> None:
    if prices is None or output is None:
        return
    plain = [each.tz_convert(None) if each.tz else each for each in (prices, output)]  # in UTC
    if (differ := plain[0] != plain[1]).any():
        first = differ.argmax()
        raise ValueError(
            f"prices and output are for different times: {prices[first]} against {output[first]}. "
            f"Align them, or to pair them by position, {_BY_POSITION}"
        )
