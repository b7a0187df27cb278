import io
import shutil
import subprocess
import sys

import matplotlib.style
import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image
from scipy.ndimage import minimum_filter
from support import LESSONS

from windlab.course._lessons import copy_course
from windlab.teaching import Explorer, Slider, explore, table, waterfall


def test_an_explorer_follows_its_slider_and_resets():
    explorer = explore(lambda x, y: x * y, "Area", x=Slider("X", 2, 0, 9), y=Slider("Y", 3, 1, 5))
    opening = bytes(explorer._image.value)
    explorer.controls["y"].value = 5
    assert explorer.numbers == {"Area": "10"}
    assert bytes(explorer._image.value) != opening
    explorer.reset()
    assert explorer.numbers == {"Area": "6"}
    assert bytes(explorer._image.value) == opening


def test_an_explorer_shows_errors_and_keeps_text_as_text():
    def draw(ax, x):
        ax.set_title(r"$\oops$")
        return {"<i>": f"{1 / x}<script>"}

    explorer = Explorer(draw, "alt", x=Slider("X", 1, 0, 2, unit="m"))
    assert explorer.controls["x"].description == "X (m)"
    assert "&lt;i&gt;: <b>1.0&lt;script&gt;" in explorer._readout.value
    explorer.controls["x"].value = 0
    assert "division by zero" in explorer._readout.value


def test_a_log_axis_has_plain_numbers():
    def draw(ax, x):
        ax.semilogy([1, 2], [10, x])

    (ax,) = Explorer(draw, "alt", x=Slider("X", 20_000, 100, 90_000)).figure.axes
    labels = {label.get_text() for label in ax.get_yticklabels(which="both")}
    assert "10,000" in labels and not any("$" in label for label in labels)


@pytest.mark.parametrize("start", [0, 1], ids=["later", "from the start"])
def test_a_colour_bar_gives_its_room_back(start):
    def draw(ax, x):
        if x:
            ax.figure.colorbar(ax.pcolormesh([[1, 2], [3, 4]]))

    explorer, widths = Explorer(draw, "alt", x=Slider("X", start, 0, 9)), []
    for x in range(2, 8):
        explorer.set(x=x)
        widths.append(explorer.figure.axes[0].get_position().width)
    assert widths == pytest.approx([widths[0]] * 6, rel=0.01) and len(explorer.figure.axes) == 2


def test_a_dark_style_changes_nothing_and_pictures_are_sharp():
    def image():
        return bytes(explore(lambda x: x, "Title", x=Slider("X", 2, 0, 9))._image.value)

    with matplotlib.style.context("dark_background"):
        dark = image()
    assert dark == image()
    assert Image.open(io.BytesIO(dark)).width == 2 * 800


def test_a_waterfall_carries_its_total():
    ax = Figure().subplots()
    waterfall(ax, {"Sales": 10, "Upkeep": -3, "EBITDA": None, "Credit": 1, "Left": None})
    bars = [(bar.get_y(), bar.get_height()) for bar in ax.patches]
    assert bars == [(0, 10), (10, -3), (0, 7), (7, 1), (0, 8)]


def test_a_table_keeps_text_as_text():
    assert "&lt;b&gt;" in table([("<b>", 1.0)], ["Name", "Value"])._repr_html_()


def test_copying_the_course_keeps_edits(tmp_path):
    edited = copy_course(tmp_path)[0]
    edited.write_text("my notes")
    assert copy_course(tmp_path) == []
    assert edited.read_text() == "my notes"
    assert len(list(tmp_path.glob("sources/*.ipynb"))) == 5


def test_a_changed_stored_number_fails_nbval_and_refresh_mends_it(tmp_path, windlab):
    def nbval():
        command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-q"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    path = shutil.copy(LESSONS[0], tmp_path)
    notebook = nbformat.read(path, 4)
    outputs = [out for cell in notebook.cells for out in cell.get("outputs", [])]
    stored = next(out for out in outputs if "52.51" in out.get("text", ""))
    notebook.metadata.kernelspec.name = "a-kernel-that-is-not-here"
    stored.text = stored.text.replace("52.51", "52.52")
    nbformat.write(notebook, path)
    assert "1 failed" in nbval().stdout
    assert "text changed in cells" in windlab("refresh", path)[1]
    assert nbval().returncode == 0


def test_stamped_text_looks_like_matplotlibs_own():
    explorer = explore(lambda x: x * x, "Ägypten (€)", x=Slider("Quirky jog", 2, -3, 9))
    stamped = np.asarray(Image.open(io.BytesIO(explorer._image.value)).convert("L"), dtype=float)
    explorer.figure.canvas.draw()
    drawn = np.asarray(
        Image.fromarray(np.asarray(explorer.figure.canvas.buffer_rgba())).convert("L"), dtype=float
    )
    # Stamps sit on whole pixels, so each picture's ink must be next to ink in the other.
    for one, other in [(stamped, drawn), (drawn, stamped)]:
        assert (minimum_filter(other, size=5)[one < 80] < 200).all()
