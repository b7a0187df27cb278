"""The controls that an explorer can have."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Slider:
    """A number to vary.

    A unit of "%", or one that starts with "thousand" or "million", changes only how the number is
    shown: ``Slider("Rate", 0.07, 0, 0.2, unit="%")`` reads 7 and gives its function 0.07.
    """

    label: str
    value: float
    low: float
    high: float
    step: float | None = None
    unit: str = ""

    def __post_init__(self) -> None:
        if not (self.low <= self.value <= self.high and self.low < self.high):
            raise ValueError(f"{self.label}: {self.value} is not within {self.low} to {self.high}")


@dataclass(frozen=True)
class Choice:
    """One of a few options, starting at the first."""

    label: str
    options: Sequence[Any]


@dataclass(frozen=True)
class Upload:
    """A file of the user's. The function gets ``read(file)``, or None until there is one."""

    label: str
    read: Callable[[Any], Any]
