import re
import subprocess
import sys

import nbformat
import pytest
from browsing import chromium, lab, move, run_notebook
from playwright.sync_api import expect
from support import LESSONS, each_lesson, full_only

import windlab as wl


@pytest.fixture(scope="module")
def visit(tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with chromium() as page, lab(home / "course", home) as url:
        page.folder = home / "course"
        yield page, url
        assert page.outside == []


def test_lab_opens_at_the_first_lesson_and_its_slider_works(visit):
    page, url = visit
    explorer = run_notebook(page, url).first
    assert "00-start-here" in page.url
    before, after = move(page, explorer)
    assert "52.51 €/MWh" in before
    assert "LCOE: 52.47 €/MWh" in after  # one step more wind
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer).to_contain_text("LCOE: 52.51 €/MWh")


@full_only
@each_lesson
def test_every_lesson_runs_and_every_explorer_moves(visit, lesson):
    page, url = visit
    cells = nbformat.read(lesson, 4).cells
    count = sum(bool(re.search(r"(?m)^(Explorer|explore)\(", cell.source)) for cell in cells)
    explorers = run_notebook(page, url, lesson.name)
    expect(explorers).to_have_count(count, timeout=30_000)
    for explorer in explorers.all():
        move(page, explorer)
    expect(page.locator("mjx-merror, .jupyter-widgets-error-widget")).to_have_count(0)


@full_only
def test_the_last_explorer_takes_an_uploaded_wind_file(visit):
    page, url = visit
    explorer = run_notebook(page, url, LESSONS[14].name).first

    def upload(text):
        with page.expect_file_chooser() as chooser:
            explorer.get_by_role("button", name="Upload").click()
        chooser.value.set_files(
            {"name": "mast.csv", "mimeType": "text/csv", "buffer": text.encode()}
        )

    site = wl.la_haute_borne()
    curve = wl.PowerCurve.from_measurements(site["wind_speed_m_s"], site["power_kw"])
    # Padded past the 10 MB that a Jupyter server takes unless told otherwise.
    upload("Speed (km/h);Note\n" + f"28,8;{'x' * 600}\n-999;\n36;\n" * 20_000)
    energy = 4 * 0.98 * 8.76 * curve([8, 10]).mean()
    expect(explorer).to_contain_text(f"P50: {energy:,.0f} MWh", timeout=60_000)
    upload("speed\n5\n<b>oops</b>\n")
    expect(explorer).to_contain_text("mast.csv: row 3, column 'speed': '<b>oops</b>'")
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer).not_to_contain_text("mast.csv")
    expect(explorer).to_contain_text("Wind: La Haute Borne")


@full_only
def test_a_long_simulation_shows_a_bar_that_nbval_does_not_see(visit, tmp_path):
    page, url = visit
    code = (
        "import time, windlab as wl\nfrom scipy import stats\n"
        "slow = lambda x: time.sleep(0.7) or x\n"
        "len(wl.monte_carlo(slow, {'x': stats.norm()}, 70_000, workers=1))"
    )
    notebook = nbformat.read(LESSONS[0], 4)
    result = nbformat.v4.new_output("execute_result", {"text/plain": "70000"}, execution_count=1)
    notebook.cells = [nbformat.v4.new_code_cell(code, outputs=[result], execution_count=1)]
    nbformat.write(notebook, tmp_path / "long.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "long.ipynb"]
    subprocess.run(command, cwd=tmp_path, check=True)

    nbformat.write(notebook, page.folder / "long.ipynb")
    page.add_init_script(
        "setInterval(() => window.sawBar ||= !!document.querySelector('.widget-hprogress'), 50)"
    )
    run_notebook(page, url, "long.ipynb")
    assert page.evaluate("window.sawBar")
    expect(page.locator(".jp-OutputArea")).to_have_text(re.compile(r"^\W*\d\]:70000$"))


@full_only
def test_dollars_stay_dollars_pictures_are_described_and_no_news_is_offered(visit):
    page, url = visit
    code = (
        "from windlab.teaching import Explorer, Slider, picture\n"
        "with picture('Two empty axes'):\n    pass\n"
        "price = Slider('From $5 to $9', 6, 5, 9)\n"
        "Explorer(lambda ax, price: {'$a and $b': '1'}, 'No lines yet', price=price)"
    )
    notebook = nbformat.read(LESSONS[0], 4)
    notebook.cells = [nbformat.v4.new_code_cell(code), nbformat.v4.new_markdown_cell("$x^2$")]
    nbformat.write(notebook, page.folder / "dollars.ipynb")
    explorer = run_notebook(page, url, "dollars.ipynb")
    page.locator(".jp-MarkdownOutput mjx-container").wait_for()
    expect(explorer).to_contain_text("$a and $b")
    page.wait_for_timeout(1000)  # for MathJax, which comes to the labels last
    expect(explorer.locator("mjx-container")).to_have_count(0)
    expect(explorer).to_contain_text("From $5 to $9")
    spoken = page.locator(".jp-OutputArea").aria_snapshot()
    assert "Picture: Two empty axes" in spoken and "Picture: No lines yet" in spoken
    assert page.locator(".jp-OutputArea .jp-sr-only").first.bounding_box()["height"] <= 1
    expect(page.get_by_text("Jupyter news")).to_have_count(0)
