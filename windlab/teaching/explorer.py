"""Sliders that redraw a picture."""

import html
import textwrap
from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets
import numpy as np
from IPython.display import display
from traitlets import Unicode

from windlab.teaching import _figures, plots
from windlab.teaching._painter import Painter
from windlab.teaching._widgets import LiveSlider, live
from windlab.teaching.controls import Choice, Slider, Upload


class _Picture(widgets.Image):
    # The browser fails to show a tooltip, which is our alt text, on a widget with no description.
    description = Unicode("").tag(sync=True)


class Explorer(widgets.VBox):
    """Controls, a picture that follows them, and its key numbers.

    ``draw(ax, **values)`` plots on matplotlib axes (an array of them if ``panels`` is above 1) and
    returns the key numbers as a dict of labels and texts. ``alt`` says what the picture shows.
    Each further keyword is a `Slider`, `Choice` or `Upload` for the argument of that name.
    """

    def __init__(
        self,
        draw: Callable[..., Mapping[str, str] | None],
        alt: str,
        *,
        panels: int = 1,
        **controls: Slider | Choice | Upload,
    ) -> None:
        super().__init__()
        self._draw, self._alt, self._paused = draw, alt, False
        self._specs = controls
        self._live = {name: live(spec) for name, spec in controls.items()}
        self.controls = {name: each.widget for name, each in self._live.items()}
        self._start = self._values()
        with _figures.course_style():
            self.figure, self._axes = _figures.new_figure(panels, height=3.6)
            # Padded, to leave room for longer tick labels than the opening case has.
            self.figure.set_layout_engine("constrained", w_pad=0.28, wspace=0)
        self._painter = Painter(self.figure)
        self._image = _Picture(
            format="jpeg", tooltip=alt, layout={"width": "800px", "max_width": "100%"}
        )
        self._readout = widgets.HTML(layout={"flex": "1"})
        self._start_numbers: dict[str, str] = {}
        self._places: dict[Any, Any] = {}
        self._redraw()
        self._start_numbers = self.numbers
        if not self._colour_bars():  # a colour bar needs a new layout each time
            self._fix_layout()

        for control in self.controls.values():
            control.style.description_width = "185px"
            control.layout = {"width": "400px", "max_width": "100%"}
            control.observe(self._follow, "value")
        reset = widgets.Button(description="Reset", layout={"width": "80px", "flex": "none"})
        reset.on_click(lambda _: self.reset())
        row = {"max_width": "820px", "flex_flow": "row wrap"}
        self.children = [
            widgets.Box(list(self.controls.values()), layout=row),
            self._image,
            widgets.Box([self._readout, reset], layout=row),
        ]

    def _fix_layout(self) -> None:
        """Laying out once, and leaving the x label where it is, keeps every later draw quick."""
        self.figure.set_layout_engine("none")
        for ax in np.ravel(self._axes):
            self._places[ax] = ax.get_position(original=True).frozen()
            spot = ax.xaxis.label.get_transform().transform(ax.xaxis.label.get_position())
            ax.xaxis.set_label_coords(*ax.transAxes.inverted().transform(spot))

    def _colour_bars(self) -> list[Any]:
        return [bar for ax in self.figure.axes if (bar := getattr(ax, "_colorbar", None))]

    def set(self, **values: Any) -> None:
        """Move several controls, and redraw once."""
        self._paused = True
        try:
            for name, value in values.items():
                self._live[name].set(value)
        finally:
            self._paused = False
        self._redraw()

    def reset(self) -> None:
        """Go back to the opening case."""
        self.set(**self._start)

    def _follow(self, _change: Any = None) -> None:
        if self._paused:
            return
        try:
            self._redraw()
        except Exception as error:  # Jupyter would hide it in a log, and leave a stale picture
            self._readout.value = f"<b>No result here:</b> {html.escape(str(error))}"

    def _values(self) -> dict[str, Any]:
        return {name: each.get() for name, each in self._live.items()}

    def _redraw(self) -> None:
        with _figures.course_style():
            self._wipe()
            self.numbers = dict(self._draw(self._axes, **self._values()) or {})
            _figures.plain_log_ticks(self.figure)
            self._image.value = self._painter.jpeg()
        self._readout.value = "".join(map(self._number_html, self.numbers))

    def _wipe(self) -> None:
        """Remove what was drawn but keep the axes, which are slow to build."""
        for bar in self._colour_bars():
            bar.remove()
            for ax, place in self._places.items():  # give back the room that it took
                ax.set_position(place)
                ax.set_in_layout(True)
        for ax in self.figure.axes:
            if ax not in list(np.ravel(self._axes)):  # a twin
                self.figure.delaxes(ax)
                continue
            legend = [ax.legend_] if ax.legend_ else []
            for artist in [*ax.lines, *ax.patches, *ax.collections, *ax.texts, *ax.images, *legend]:
                artist.remove()
            ax.containers.clear()
            ax.set_prop_cycle(None)
            ax.relim()
            ax.set_autoscale_on(True)

    def _number_html(self, label: str) -> str:
        now = self.numbers[label]
        start = self._start_numbers.get(label, now)
        was = f" <small>(from {html.escape(str(start))})</small>" if start != now else ""
        return (
            '<span class="mathjax_ignore" style="display:inline-block;margin-right:1.5em">'
            f"{html.escape(label)}: <b>{html.escape(str(now))}</b>{was}</span>"
        )

    def _ipython_display_(self) -> None:
        data, metadata = self._repr_mimebundle_()
        display(data, metadata=metadata, raw=True)
        display(_figures.spoken(self._alt), raw=True)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live widget, and for readers without a kernel a picture and its numbers."""
        numbers = [f"{label}: {text}" for label, text in self.numbers.items()]
        unbroken = "    ".join(text.replace(" ", "\N{NO-BREAK SPACE}") for text in numbers)
        lines = textwrap.fill(unbroken, 100, break_on_hyphens=False)
        with _figures.course_style():
            caption = self.figure.text(0.02, -0.01, lines, va="top", size=10, linespacing=1.5)
            text = "\n".join([*_figures.titles(self.figure), *numbers])
            data, metadata = _figures.stored(self.figure, text, self._alt)
            caption.remove()
        return {**super()._repr_mimebundle_(**options), **data}, metadata


def explore(function: Callable[..., Any], label: str, **sliders: Slider) -> Explorer:
    """An `Explorer` for any function that returns a number, plotted against the first slider.

    >>> from windlab import annuity_factor
    >>> rate = Slider("Rate", 0.07, 0, 0.2, unit="%")
    >>> years = Slider("Life", 20, 1, 40, unit="years")
    >>> explore(annuity_factor, "Annuity factor", rate=rate, years=years).numbers
    {'Annuity factor': '10.594'}
    """
    if not sliders:
        raise ValueError("explore needs at least one Slider, given by its argument's name")
    name, first = next(iter(sliders.items()))
    start = {key: each.value for key, each in sliders.items()}
    slider = LiveSlider(first)
    control, scale = slider.widget, slider.scale
    grid = np.unique(np.linspace(first.low, first.high, 61).astype(type(control.value))).tolist()

    def draw(ax: Any, **values: float) -> dict[str, str]:
        result = function(**values)
        shown = f"{result:,.0f}" if abs(result) >= 1e4 else f"{result:,.5g}"
        ax.plot(grid, [function(**{**values, name: x}) for x in grid])
        ax.plot(values[name], result, "o", markersize=8, label="Now")
        plots.mark(ax, first.value, function(**start), "Opening case")
        ax.set(title=f"{label}: {shown}", xlabel=slider.label, ylabel=label)
        if first.unit.startswith("%"):
            plots.percent_axis(ax.xaxis)
        elif scale != 1:
            ax.xaxis.set_major_formatter(lambda value, _: f"{value / scale:g}")
        ax.legend()
        return {label: shown}

    return Explorer(draw, f"{label} against {slider.label}", panels=1, **sliders)
