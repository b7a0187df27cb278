"""Pictures, and the marks that many of them share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from windlab._types import ArrayLike
from windlab.teaching import _figures
from windlab.teaching._figures import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY  # noqa: F401


@contextmanager
def picture(alt: str, *, panels: int | tuple[int, int] = 1, height: float = 3.6) -> Iterator[Any]:
    """Axes to draw on, shown when the ``with`` block ends. ``alt`` says what the picture shows."""
    with _figures.course_style():
        figure, axes = _figures.new_figure(panels, height)
        yield axes
        data, metadata = _figures.stored(figure, "\n".join([*_figures.titles(figure), alt]), alt)
    display(data, metadata=metadata, raw=True)
    display(_figures.spoken(alt), raw=True)


def cash_bars(
    ax: Axes, amounts: ArrayLike, *, first_year: int = 0, width: float = 0.8, **style: Any
) -> None:
    """A bar for each year: blue for money in and orange for money out, unless given a color."""
    top = np.asarray(amounts, dtype=float)
    year = first_year + np.arange(len(top))
    left, right, bottom = year - width / 2, year + width / 2, 0 * top
    corners = np.array([[left, bottom], [left, top], [right, top], [right, bottom]])
    # One collection draws many times faster than a patch for each bar.
    style = {"facecolor": style.pop("color", np.where(top < 0, ORANGE, BLUE)), **style}
    ax.add_collection(PolyCollection(list(corners.transpose(2, 0, 1)), **style))
    ax.autoscale_view()
    ax.axhline(0, color="black", linewidth=0.8)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    ax.set_xlabel("Year")


def tornado_bars(ax: Axes, swings: Any, centre: float, labels: Mapping[str, str]) -> None:
    """Draw a table from `windlab.tornado` around the base result, naming its inputs by labels."""
    rows = np.arange(len(swings))[::-1]
    for end, colour in [("low", ORANGE), ("high", BLUE)]:
        ax.barh(rows, swings[end] - centre, 0.7, left=centre, color=colour, label=f"Input {end}")
    ax.axvline(centre, color="black", linewidth=0.8)
    ax.set_yticks(rows, [labels.get(name, name) for name in swings.index])
    ax.grid(False)
    ax.use_sticky_edges = False
    ax.legend(loc="lower right")


def waterfall(ax: Axes, steps: Mapping[str, float | None], number_format: str = ",.0f") -> None:
    """From a first amount, through gains and losses, to a last. A step of None shows the total."""
    total = 0.0
    for place, step in enumerate(steps.values()):
        is_total = step is None or place == 0
        amount, bottom = (total, 0.0) if step is None else (step, total)
        total = bottom + amount
        colour = BLUE if is_total else ORANGE if amount < 0 else GREEN
        ax.bar(place, amount, 0.7, bottom=bottom, color=colour)
        text = format(amount, number_format if is_total else f"+{number_format}")
        top = (place, max(bottom, total))
        ax.annotate(text.replace("-", "−"), top, (0, 3), textcoords="offset points", ha="center")
        if place < len(steps) - 1:
            ax.plot([place + 0.35, place + 0.65], [total, total], color=GREY, linewidth=0.8)
    ax.set_xticks(range(len(steps)), list(steps))
    ax.use_sticky_edges = False
    ax.margins(y=0.1)
    ax.set_ylim(bottom=None if ax.dataLim.y0 < 0 else 0)


def mark(ax: Axes, x: ArrayLike, y: ArrayLike, label: str = "Published case") -> None:
    """A hollow diamond at a case that stays put while the sliders move."""
    ax.plot(x, y, "D", color="black", fillstyle="none", markersize=11, label=label, zorder=4)


def percent_axis(axis: Axis) -> None:
    """Label an axis of fractions in percent."""
    axis.set_major_locator(MaxNLocator(nbins=7, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(lambda fraction, _: f"{round(100 * fraction, 6):zg}%")
