"""The course's look, and how a figure is made and stored."""

import io
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"
GREY = "#777777"

STYLE: Any = {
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
SHARPNESS = 1.0  # pixels drawn for each one shown; slides raise it


def new_figure(panels: int | tuple[int, int], height: float) -> tuple[Figure, Any]:
    figure = Figure(figsize=(_WIDTH_INCHES, height), dpi=100 * SHARPNESS, layout="constrained")
    FigureCanvasAgg(figure)
    rows, columns = (1, panels) if isinstance(panels, int) else panels
    return figure, figure.subplots(rows, columns)


def stored(figure: Figure, text: str, alt: str) -> tuple[dict, dict]:
    """A figure as a notebook keeps it: the picture, and text for nbval to compare."""
    png = io.BytesIO()
    figure.savefig(
        png, format="png", dpi=1.3 * figure.dpi, bbox_inches="tight", metadata={"Software": None}
    )
    metadata = {"image/png": {"alt": alt, "width": 100 * _WIDTH_INCHES}}
    return {"image/png": png.getvalue(), "text/plain": text}, metadata


def titles(figure: Figure) -> list[str]:
    return [title for ax in figure.axes if (title := ax.get_title("left"))]
