"""Work out a large batch of scenarios in slices whose statements fit the processor's cache."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from windlab._types import Array
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project._assumptions import Assumptions, altered, batch_shape, timeline
from windlab.project._statement import statement_lines

_SCENARIOS = 2048  # in a slice


def equity_flows(project: Assumptions) -> Array:
    shape = batch_shape(project)
    flows = np.empty((*shape, len(timeline(project))))
    if math.prod(shape) <= _SCENARIOS:
        flows[:] = statement_lines(project)["equity_flow"]
        return flows
    step = max(1, _SCENARIOS // math.prod(shape[1:]))
    for start in range(0, shape[0], step):
        rows = slice(start, start + step)
        flows[rows] = statement_lines(_cut(project, rows, shape))["equity_flow"]
    return flows


def _cut(value: Any, rows: slice, shape: tuple[int, ...]) -> Any:
    if isinstance(value, np.ndarray):
        return np.broadcast_to(value, shape)[rows]
    if isinstance(value, ByYear) and value.values.ndim > 1:
        return ByYear(np.broadcast_to(value.values, (*shape, value.values.shape[-1]))[rows])
    if isinstance(value, Mapping):
        return {key: _cut(each, rows, shape) for key, each in value.items()}
    if isinstance(value, Assumptions | Loan):
        fields = {name: getattr(value, name) for name in value.__dataclass_fields__}
        return altered(value, **_cut(fields, rows, shape))
    return value
