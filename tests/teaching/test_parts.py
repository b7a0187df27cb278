import io
import shutil
import subprocess
import sys

import nbformat
import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import minimum_filter
from support import LESSONS

from windlab.course._lessons import copy_course
from windlab.teaching import Exercise, Explorer, Slider, check, explore, table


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


def test_a_table_keeps_text_as_text():
    assert "&lt;b&gt;" in table([("<b>", 1.0)], ["Name", "Value"])._repr_html_()


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        (None, "Not answered"),
        (-50, "sign"),
        (50_000, "kW against MW"),
        (45, "my message"),
        (50.5, "close"),
        ([50, 50], "one number"),
        (float("nan"), "Check the units"),
    ],
)
def test_wrong_answers_get_advice(given, advice):
    feedback = Exercise(50, "€", {45: "my message"}).check(given)
    assert not feedback
    assert advice in repr(feedback)


def test_an_unknown_exercise_is_named():
    with pytest.raises(ValueError, match="Did you mean '01.loan'"):
        check("01.lone", 1)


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
    stored.text = stored.text.replace("52.51", "52.52")
    nbformat.write(notebook, path)
    assert "1 failed" in nbval().stdout
    assert "text changed in cells 3" in windlab("refresh", path)[1]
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
