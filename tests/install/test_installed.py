"""The package as a user gets it: in a new environment, away from the checkout."""

import os
import subprocess
import sys

import pytest
from browsing import chromium, lab, move, run_notebook, serving
from support import LESSONS, ROOT, SOURCE_NOTEBOOKS, full_only


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@full_only
@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_course_works(way, tmp_path):
    package = f"git+{ROOT.as_uri()}"
    if way == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT, cwd=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    python, course = scripts / "python", tmp_path / "course"
    run(python, "-m", "pip", "install", "--no-compile", package, cwd=tmp_path)
    assert "Every verdict is as recorded" in run(scripts / "windlab", "check", cwd=tmp_path)

    with chromium() as page:
        with lab(course, tmp_path, python=python) as url:
            move(page, run_notebook(page, url).first)
        with serving(["present", "1", "--no-browser"], tmp_path, "--port", python) as url:
            page.goto(url)
            page.locator("#slide-number").wait_for()

    run(python, "-m", "pip", "install", "nbval", cwd=tmp_path)
    (course / LESSONS[0].name).write_bytes(LESSONS[0].read_bytes())  # Lab may have saved over it
    assert sorted(path.name for path in course.glob("*.ipynb")) == [path.name for path in LESSONS]
    assert len(list(course.glob("sources/*.ipynb"))) == len(SOURCE_NOTEBOOKS) == 5
    assert " passed" in run(python, "-m", "pytest", "--nbval", "--nbval-current-env", cwd=course)

    edited = course / LESSONS[3].name
    edited.write_text("my own notes")
    with lab(course, tmp_path, python=python):
        assert edited.read_text() == "my own notes"
