"""The course's look, and how a figure is made and stored."""

import base64
import html
import io
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import LogFormatter, LogFormatterMathtext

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
_LIVE_DPI = 200  # two pixels for each one shown, as a sharp screen has
STORED_DPI = 150  # slides raise it


def course_style() -> AbstractContextManager:
    """Our style on matplotlib's defaults, so that a user's own style cannot hide a title."""
    return matplotlib.style.context(["default", STYLE])


class _PlainLog(LogFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:,.10g}" if super().__call__(x, pos) else ""


def plain_log_ticks(figure: Figure) -> None:
    """Label log axes with plain numbers, since our style typesets no mathematics."""
    for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis)):
        if isinstance(axis.get_major_formatter(), LogFormatterMathtext):
            axis.set_major_formatter(_PlainLog())
        if isinstance(axis.get_minor_formatter(), LogFormatterMathtext):
            axis.set_minor_formatter(_PlainLog())


def spoken(alt: str) -> dict[str, str]:
    """Words for a screen reader, to follow a picture: Lab ignores a picture's own alt text."""
    return {"text/html": f'<p class="jp-sr-only mathjax_ignore">Picture: {html.escape(alt)}</p>'}


def new_figure(panels: int | tuple[int, int], height: float) -> tuple[Figure, Any]:
    figure = Figure(figsize=(_WIDTH_INCHES, height), dpi=_LIVE_DPI, layout="constrained")
    FigureCanvasAgg(figure)
    rows, columns = (1, panels) if isinstance(panels, int) else panels
    return figure, figure.subplots(rows, columns)


def stored(figure: Figure, text: str, alt: str) -> tuple[dict, dict]:
    """A figure as a notebook keeps it: the picture, and text for nbval to compare."""
    png = io.BytesIO()
    plain_log_ticks(figure)
    figure.savefig(
        png, format="png", dpi=STORED_DPI, bbox_inches="tight", metadata={"Software": None}
    )
    metadata = {"image/png": {"alt": alt, "width": 100 * _WIDTH_INCHES}}
    return {"image/png": base64.b64encode(png.getvalue()).decode(), "text/plain": text}, metadata


def titles(figure: Figure) -> list[str]:
    return [title for ax in figure.axes if (title := ax.get_title("left"))]
