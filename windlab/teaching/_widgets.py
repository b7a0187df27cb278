"""The live widget behind each kind of control, read and set in the drawing function's units."""

import html
import io
from typing import Any

import ipywidgets as widgets

from windlab.teaching.controls import Choice, Slider, Upload


def _described(label: str) -> dict[str, Any]:
    """Lab typesets what stands between two dollar signs, unless it is told not to."""
    if "$" not in label:
        return {"description": label}
    escaped = html.escape(label).replace("$", "&#36;")
    kept = f'<span class="mathjax_ignore">{escaped}</span>'
    return {"description": kept, "description_allow_html": True}


class LiveSlider:
    def __init__(self, spec: Slider) -> None:
        # What the function receives for each 1 on the slider.
        self.scale = {"%": 0.01, "thousand": 1e3, "million": 1e6}.get(spec.unit.split(" ")[0], 1)
        value, low, high, step = map(self._shown, (spec.value, spec.low, spec.high, spec.step or 0))
        whole = all(isinstance(number, int) for number in (value, low, high, step))
        step = step or (1 if whole else (high - low) / 100)
        decimals = max(len(f"{each:.6f}".rstrip("0").partition(".")[2]) for each in (value, step))
        self.label = f"{spec.label} ({spec.unit})" if spec.unit else spec.label
        self.widget = (widgets.IntSlider if whole else widgets.FloatSlider)(
            value=value,
            min=low,
            max=high,
            step=step,
            readout_format=f".{decimals}f",
            **_described(self.label),
        )

    def _shown(self, value: float) -> float:
        return value if self.scale == 1 else round(value / self.scale, 10)

    def get(self) -> float:
        return self.widget.value if self.scale == 1 else round(self.widget.value * self.scale, 12)

    def set(self, value: float) -> None:
        self.widget.value = self._shown(value)


class LiveChoice:
    def __init__(self, spec: Choice) -> None:
        self.widget = widgets.Dropdown(options=list(spec.options), **_described(spec.label))

    def get(self) -> Any:
        return self.widget.value

    def set(self, value: Any) -> None:
        self.widget.value = value


class LiveUpload:
    def __init__(self, spec: Upload) -> None:
        self.widget = widgets.FileUpload(description=spec.label)
        self._read, self._upload, self._content = spec.read, None, None

    def get(self) -> Any:
        if not self.widget.value:
            return None
        upload = self.widget.value[0]
        if upload is not self._upload:  # read each file once, not at every move of a slider
            file = io.BytesIO(upload["content"])
            file.name = upload["name"]
            self._upload, self._content = upload, self._read(file)
        return self._content

    def set(self, value: None) -> None:
        self.widget.value = ()


def live(spec: Slider | Choice | Upload) -> LiveSlider | LiveChoice | LiveUpload:
    if isinstance(spec, Slider):
        return LiveSlider(spec)
    return LiveChoice(spec) if isinstance(spec, Choice) else LiveUpload(spec)
