"""The book, built afresh and visited in Chromium."""

import json
import re
import subprocess
import sys
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from browsing import chromium, static_host
from playwright.sync_api import expect
from support import LESSONS, ROOT, SOURCE_NOTEBOOKS, full_only

import windlab as wl

pytestmark = full_only


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    out = tmp_path_factory.mktemp("book")
    command = [sys.executable, ROOT / "book/build.py", "--out", out]
    built = subprocess.run(command, capture_output=True, text=True)
    assert (built.returncode, built.stderr) == (0, "")
    return out / "html"


@pytest.fixture(scope="module")
def url(site):
    with static_host(site) as url:
        yield url


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.links, self.ids = [], set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.ids.add(attributes.get("id"))
        self.links += [attributes[key] for key in ("href", "src") if attributes.get(key)]


def pages_of(site):
    return sorted([*site.glob("*.html"), *site.glob("sources/*.html")])


def test_no_link_is_broken(site):
    pages = {path.resolve(): Page(path) for path in pages_of(site)}
    for name, page in pages.items():
        for link in map(urlsplit, page.links):
            if not link.scheme:
                target = (name.parent / (unquote(link.path) or name)).resolve()
                assert target.is_file(), (name, link)
                assert not link.fragment or link.fragment in pages[target].ids, (name, link)


def test_downloads_and_the_api_are_whole(site):
    for lesson in LESSONS + SOURCE_NOTEBOOKS:
        (copy,) = site.glob(f"_downloads/*/{lesson.name}")
        assert copy.read_bytes() == lesson.read_bytes()
    (pdf,) = site.glob("_downloads/*/windlab.pdf")
    assert pdf.read_bytes().startswith(b"%PDF")
    api = (site / "api.html").read_text(encoding="utf-8")
    assert {name for name in wl.__all__ if f"wl.{name}" not in api} == {"sources", "teaching"}


@pytest.mark.parametrize("width", [1280, 375], ids=["desktop", "phone"])
def test_every_page_renders_offline_and_fits(site, url, width):
    with chromium(width, 800) as page:
        failures = []
        page.on("response", lambda response: response.ok or failures.append(response.url))
        page.on("pageerror", lambda error: failures.append(f"{page.url}: {error}"))
        for path in pages_of(site):
            page.goto(f"{url}/{path.relative_to(site).as_posix()}")
            expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0, timeout=30_000)
            expect(page.locator("mjx-merror, article details[open]")).to_have_count(0)
            folded = page.locator("article details:not(.hide)")
            folded.evaluate_all("all => all.forEach(each => each.open = true)")
            text = page.locator("main").inner_text()
            assert not re.search(r"\$|\\(frac|sum|mathrm)|VBox\(|model not found", text), path.name
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path.name
            alts = page.locator("article img").evaluate_all("all => all.map(each => each.alt)")
            assert all(" " in alt for alt in alts), path.name
        assert (failures, page.outside) == ([], [])


def test_each_notebooks_button_leads_to_an_unchanged_copy_on_the_live_site(site):
    for notebook in LESSONS + SOURCE_NOTEBOOKS:
        name = notebook.relative_to(ROOT / "notebooks")
        links = Page((site / name).with_suffix(".html")).links
        assert [each for each in links if each.endswith(f"lab/index.html?path={name.as_posix()}")]
        assert json.loads((site / "live/files" / name).read_bytes()) == nbformat.read(notebook, 4)
    assert (site / "live/files/examples/project.toml").is_file()
    assert not (site / "live/static/pyodide").exists()


def test_search_finds_a_lesson(url):
    with chromium() as page:
        page.goto(f"{url}/search.html?q=sculpted")
        expect(page.locator("#search-results")).to_contain_text(
            "Loans, tax and the equity investor"
        )
