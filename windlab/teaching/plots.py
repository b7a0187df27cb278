"""The course's look, and the marks that many of its pictures share."""

import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator

from windlab._checks import ArrayLike

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"
GREY = "#777777"

_STYLE: Any = {
    "axes.axisbelow": True,
    "axes.formatter.limits": (-6, 10),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PURPLE, SKY, GREY]),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlepad": 10,
    "axes.titlesize": 11.5,
    "axes.titleweight": "bold",
    "axes.titley": 1.0,
    "figure.constrained_layout.hspace": 0.08,
    "figure.constrained_layout.wspace": 0.08,
    "figure.facecolor": "white",
    "font.size": 10.5,
    "grid.color": "#E6E6E6",
    "legend.edgecolor": "none",
    "legend.fontsize": 10,
    "legend.framealpha": 0.85,
    "lines.linewidth": 2,
    "text.parse_math": False,  # a dollar sign in a label is a dollar sign
}
_WIDTH_INCHES = 8
_SHARPNESS = 1.0  # pixels drawn for each one shown; slides raise it


def _new_figure(panels: int | tuple[int, int], height: float) -> tuple[Figure, Any]:
    figure = Figure(figsize=(_WIDTH_INCHES, height), dpi=100 * _SHARPNESS, layout="constrained")
    FigureCanvasAgg(figure)
    rows, columns = (1, panels) if isinstance(panels, int) else panels
    return figure, figure.subplots(rows, columns)


def _stored(figure: Figure, text: str, alt: str) -> tuple[dict, dict]:
    """A figure as a notebook keeps it: the picture, and text for nbval to compare."""
    png = io.BytesIO()
    figure.savefig(
        png, format="png", dpi=1.3 * figure.dpi, bbox_inches="tight", metadata={"Software": None}
    )
    metadata = {"image/png": {"alt": alt, "width": 100 * _WIDTH_INCHES}}
    return {"image/png": png.getvalue(), "text/plain": text}, metadata


def _titles(figure: Figure) -> list[str]:
    return [title for ax in figure.axes if (title := ax.get_title("left"))]


@contextmanager
def picture(alt: str, *, panels: int | tuple[int, int] = 1, height: float = 3.6) -> Iterator[Any]:
    """Axes to draw on, shown when the ``with`` block ends. ``alt`` says what the picture shows."""
    with mpl.rc_context(_STYLE):
        figure, axes = _new_figure(panels, height)
        yield axes
        data, metadata = _stored(figure, "\n".join([*_titles(figure), alt]), alt)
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
