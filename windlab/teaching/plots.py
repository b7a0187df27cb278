"""Pictures, and the marks that many of them share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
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
    with mpl.rc_context(_figures.STYLE):
        figure, axes = _figures.new_figure(panels, height)
        yield axes
        data, metadata = _figures.stored(figure, "\n".join([*_figures.titles(figure), alt]), alt)
    display(data, metadata=metadata, raw=True)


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


def mark(ax: Axes, x: ArrayLike, y: ArrayLike, label: str = "Published case") -> None:
    """A hollow diamond at a case that stays put while the sliders move."""
    ax.plot(x, y, "D", color="black", fillstyle="none", markersize=11, label=label, zorder=4)


def percent_axis(axis: Axis) -> None:
    """Label an axis of fractions in percent."""
    axis.set_major_locator(MaxNLocator(nbins=7, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(lambda fraction, _: f"{round(100 * fraction, 6):zg}%")
