"""The controls that an explorer can have."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import ipywidgets as widgets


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

    @property
    def _scale(self) -> float:
        """What the function receives for each 1 on the slider."""
        return {"%": 0.01, "thousand": 1e3, "million": 1e6}.get(self.unit.partition(" ")[0], 1)

    def _to_widget(self, value: float) -> float:
        return value if self._scale == 1 else round(value / self._scale, 10)

    def _from_widget(self, shown: float) -> float:
        return shown if self._scale == 1 else round(shown * self._scale, 12)

    def _widget(self) -> Any:
        value, low, high = map(self._to_widget, (self.value, self.low, self.high))
        step = self._to_widget(self.step or 0)
        whole = all(isinstance(number, int) for number in (value, low, high, step))
        step = step or (1 if whole else (high - low) / 100)
        decimals = max(len(f"{each:.6f}".rstrip("0").partition(".")[2]) for each in (value, step))
        return (widgets.IntSlider if whole else widgets.FloatSlider)(
            value=value,
            min=low,
            max=high,
            step=step,
            description=f"{self.label} ({self.unit})" if self.unit else self.label,
            readout_format=f".{decimals}f",
        )


@dataclass(frozen=True)
class Choice:
    """One of a few options, starting at the first."""

    label: str
    options: Sequence[Any]

    def _to_widget(self, value: Any) -> Any:
        return value

    _from_widget = _to_widget

    def _widget(self) -> Any:
        return widgets.Dropdown(options=list(self.options), description=self.label)


@dataclass(frozen=True)
class Upload:
    """A file of the user's. The function gets ``read(file)``, or None until there is one."""

    label: str
    read: Callable[[Any], Any]
    _latest: list = field(default_factory=lambda: [None, None], init=False, repr=False)

    def _to_widget(self, value: None) -> tuple:
        return ()

    def _from_widget(self, files: tuple) -> Any:
        if not files:
            return None
        if self._latest[0] is not files[0]:  # read each file once, not at every move of a slider
            file = io.BytesIO(files[0]["content"])
            file.name = files[0]["name"]
            self._latest[:] = files[0], self.read(file)
        return self._latest[1]

    def _widget(self) -> Any:
        return widgets.FileUpload(description=self.label)
