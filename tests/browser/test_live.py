"""The browser edition, with a Pyodide of its own and no other host to ask."""

import json
import os
import re
from pathlib import Path

import nbformat
import openpyxl
import pytest
from browsing import chromium, static_host
from live import drag, explorers, live_site, run_all
from playwright.sync_api import expect
from support import LESSONS, ROOT, each_notebook

import windlab as wl


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    if not (pyodide := os.environ.get("WINDLAB_PYODIDE")):
        pytest.skip(f"set WINDLAB_PYODIDE to a folder with Pyodide {live_site.PYODIDE_VERSION}")
    host = tmp_path_factory.mktemp("host")
    live_site.build(host / "any/folder", Path(pyodide))
    with static_host(host) as url:
        yield f"{url}/any/folder/lab/index.html?path="


@pytest.fixture
def page(url):
    with chromium() as page:
        page.asked = []
        page.context.on("request", lambda request: page.asked.append(request.url))
        yield page
        assert page.outside == []


def printed(notebook):
    """Each code cell's text, which includes its pictures' titles and its explorers' numbers."""

    def text(output):
        shown = output.get("text") or output.get("data", {}).get("text/plain", "")
        return "".join(shown or output.get("traceback", ""))

    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    return ["".join(map(text, cell["outputs"])) for cell in cells]


@each_notebook
def test_it_prints_the_stored_numbers_and_its_sliders_work(page, url, lesson):
    page.goto(url + lesson.relative_to(ROOT / "notebooks").as_posix())
    stored = nbformat.read(lesson, 4)
    for ours, theirs in zip(printed(run_all(page)), printed(stored), strict=True):
        assert ours == theirs
    count = sum(bool(re.search(r"(?m)^(Explorer|explore)\(", cell.source)) for cell in stored.cells)
    expect(explorers(page)).to_have_count(count, timeout=30_000)
    for explorer in explorers(page).filter(has=page.locator(".noUi-handle")).all():
        before = explorer.locator(".widget-html-content").last.inner_text()
        drag(page, explorer)
        expect(explorer.locator(".widget-html-content").last).not_to_have_text(before)
        expect(explorer).not_to_contain_text("No result")
    broken = "[...document.querySelectorAll('.jp-OutputArea img')].filter(i => !i.naturalWidth)"
    assert page.evaluate(f"{broken}.length") == 0


def test_an_answer_is_checked_kept_copied_and_reset(page, url):
    def answer_cell():
        explorers(page)
        return page.locator(".jp-CodeCell").filter(has_text='check("00.sites"')

    page.goto(url + LESSONS[0].name)
    expect(page.get_by_role("status").first).to_contain_text(re.compile("Loading|Starting"))
    expect(page.get_by_role("button", name="Download a copy")).to_be_enabled(timeout=90_000)
    answer_cell().locator(".cm-line").first.click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.type("answer = 'my guess'")
    run_all(page)
    expect(answer_cell()).to_contain_text("Not yet. Give one number")
    expect(page.locator("#windlab-status")).to_have_text("Ready.")
    assert [each for each in page.asked if "/matplotlib-" in each]
    assert not [each for each in page.asked if re.search("/(scipy|pandas|openpyxl)-", each)]

    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    page.reload()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download a copy").click()
    assert "my guess" in json.dumps(nbformat.read(download.value.path(), 4))
    expect(answer_cell()).to_contain_text("my guess")

    page.once("dialog", lambda dialog: dialog.accept())
    with page.expect_navigation():
        page.get_by_role("button", name="Reset this notebook").click()
    expect(page.get_by_role("button", name="Download a copy")).to_be_enabled(timeout=90_000)
    expect(answer_cell()).to_contain_text("answer = None")


def test_a_wind_file_goes_up_and_a_workbook_comes_down(page, url, saved, tmp_path):
    page.goto(url + LESSONS[14].name)
    stored = page.locator(".jp-OutputArea-output", has_text="Coverage").first
    assert "\nCoverage" in stored.inner_text()  # a stored output reads well before it is run
    run_all(page)
    explorer, site = explorers(page).first, wl.la_haute_borne()
    curve = wl.PowerCurve.from_measurements(site["wind_speed_m_s"], site["power_kw"])
    text = saved("Speed (km/h)\n28,8\n36\n", "mast.csv")
    book = saved({"Mast": [["speed"], [7], [9]]}, "mast.xlsx")
    for file, speeds in [(text, [8, 10]), (book, [7, 9])]:
        with page.expect_file_chooser() as chooser:
            explorer.get_by_role("button", name="Upload").click()
        chooser.value.set_files(file)
        energy = 4 * 0.98 * 8.76 * curve(speeds).mean()
        expect(explorer).to_contain_text(f"P50: {energy:,.0f} MWh", timeout=60_000)

    with page.expect_download() as download:
        page.get_by_role("link", name="Download farm.xlsx").click()
    download.value.save_as(tmp_path / "farm.xlsx")
    assert "Statement" in openpyxl.load_workbook(tmp_path / "farm.xlsx").sheetnames

    code = "wl.write_workbook(report, 'mine.xlsx'); wl.read_project('examples/project.toml')"
    reply, size = page.evaluate(
        """async (code) => {
            const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
            const reply = await kernel.requestExecute({code}).done;
            const {contents} = jupyterapp.serviceManager;
            const file = await contents.get('mine.xlsx').catch(() => ({}));
            return [reply.content, file.size];
        }""",
        code,
    )
    assert reply["status"] == "ok" and size > 5000, reply


@pytest.mark.parametrize(
    ("lock", "cause"),
    [
        ("<html>", "is not a Pyodide"),
        ('{"info": {"version": "0.29.0"}, "packages": {}}', "the site needs 0.27"),
        ('{"info": {"version": "0.27.7"}, "packages": {}}', "lacks pyodide.js.*numpy"),
    ],
)
def test_a_wrong_folder_is_refused_before_anything_is_built(saved, tmp_path, lock, cause):
    with pytest.raises(ValueError, match=cause):
        live_site.build(tmp_path / "site", saved(lock, "pyodide-lock.json").parent)
    assert not (tmp_path / "site").exists()
