"""Work out a large batch of scenarios in slices whose statements fit the processor's cache."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from windlab._types import Array
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project._assumptions import Assumptions, Sizing, altered, batch_shape
from windlab.project._statement import statement_lines

_SCENARIOS = 2048  # in a slice


def in_slices(work: Callable[..., Array], shape: tuple[int, ...], *arguments: Any) -> Array:
    """``work(*arguments)``, which gives a list of numbers for each scenario of this shape."""
    if math.prod(shape) <= _SCENARIOS:
        whole = work(*arguments)
        return np.broadcast_to(whole, (*shape, whole.shape[-1])).copy()
    step = max(1, _SCENARIOS // math.prod(shape[1:]))
    for start in range(0, shape[0], step):
        rows = slice(start, start + step)
        part = work(*_cut(arguments, rows, shape))
        if not start:
            whole = np.empty((*shape, part.shape[-1]))
        whole[rows] = part
    return whole


def equity_flows(project: Assumptions) -> Array:
    return in_slices(lambda p: statement_lines(p)["equity_flow"], batch_shape(project), project)


def _cut(value: Any, rows: slice, shape: tuple[int, ...]) -> Any:
    if isinstance(value, np.ndarray) and value.ndim:
        return np.broadcast_to(value, shape)[rows]
    if isinstance(value, ByYear) and value.values.ndim > 1:
        return ByYear(np.broadcast_to(value.values, (*shape, value.values.shape[-1]))[rows])
    if isinstance(value, Mapping):
        return {key: _cut(each, rows, shape) for key, each in value.items()}
    if isinstance(value, tuple | list):
        parts = [_cut(each, rows, shape) for each in value]
        return Sizing(*parts) if isinstance(value, Sizing) else tuple(parts)
    if isinstance(value, Assumptions | Loan):
        fields = {name: getattr(value, name) for name in value.__dataclass_fields__}
        return altered(value, **_cut(fields, rows, shape))
    return value
