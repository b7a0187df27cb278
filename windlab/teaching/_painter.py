"""Turn a figure into an image quickly, again and again.

Most of a redraw goes on lettering that has not changed, so each piece of text is painted once and
then stamped.
"""

import io
import math
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from PIL import Image

_MAX_STAMPS = 500


class Painter(RendererAgg):
    def __init__(self, figure: Figure) -> None:
        super().__init__(*figure.canvas.get_width_height(), figure.dpi)
        self._figure = figure
        self._stamps: dict[tuple, tuple[np.ndarray, int]] = {}

    def jpeg(self) -> bytes:
        """A JPEG is made five times as fast as a PNG, and at two pixels to one looks as clean."""
        self.clear()
        self._figure.draw(self)
        content = io.BytesIO()
        size = self._figure.canvas.get_width_height()
        image = Image.frombuffer("RGBX", size, self.buffer_rgba(), "raw", "RGBX", 0, 1)
        image.save(content, "jpeg", quality=92, subsampling=0)
        return content.getvalue()

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath or angle not in (0, 90) or gc.get_clip_rectangle():
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        key = (s, hash(prop), gc.get_rgb())
        if key not in self._stamps:
            if len(self._stamps) > _MAX_STAMPS:
                self._stamps.clear()
            self._stamps[key] = self._stamp(gc, s, prop)
        stamp, margin = self._stamps[key]
        # Text is placed from the top of the page, and images from the bottom.
        left, bottom = round(x) - margin, round(self.height - y) - margin
        if angle:
            stamp, left = np.rot90(stamp, -1), round(x) + margin - len(stamp)
        self.draw_image(self.new_gc(), left, bottom, stamp)

    def _stamp(self, gc: Any, text: str, font: Any) -> tuple[np.ndarray, int]:
        """The text on a clear ground, bottom row first, and the margin around its start."""
        width, height, descent = self.get_text_width_height_descent(text, font, ismath=False)
        margin = math.ceil(max(descent, 0)) + 4
        rise = math.ceil(max(height, 1.2 * self.points_to_pixels(font.get_size_in_points())))
        scrap = RendererAgg(math.ceil(width) + 2 * margin, rise + 2 * margin, self.dpi)
        scrap.clear()
        scrap.draw_text(gc, margin, rise + margin, text, font, 0)
        return np.asarray(scrap.buffer_rgba())[::-1].copy(), margin
