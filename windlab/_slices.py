"""Cut a large batch of scenarios into slices whose statements fit the processor's cache."""

import dataclasses
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

_SCENARIOS = 2048  # in a slice


def in_slices(project: Any, shape: tuple[int, ...]) -> Iterator[tuple[slice, Any]]:
    """Slices along the first axis of the batch, each with the project of just those scenarios."""
    if math.prod(shape) <= _SCENARIOS:
        yield slice(None), project
        return
    step = max(1, _SCENARIOS // math.prod(shape[1:]))
    for start in range(0, shape[0], step):
        rows = slice(start, start + step)
        yield rows, _cut(project, rows, shape)


def _cut(value: Any, rows: slice, shape: tuple[int, ...]) -> Any:
    if isinstance(value, np.ndarray):
        return np.broadcast_to(value, shape)[rows]
    if isinstance(value, Mapping):
        return {key: _cut(each, rows, shape) for key, each in value.items()}
    if dataclasses.is_dataclass(value):
        part = object.__new__(type(value))  # the whole was checked, so its parts need not be
        for field in dataclasses.fields(value):
            vars(part)[field.name] = _cut(getattr(value, field.name), rows, shape)
        return part
    return value
