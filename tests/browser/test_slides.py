import nbformat
import pytest
from browsing import chromium, move, serving
from playwright.sync_api import expect
from support import LESSONS, each_lesson, full_only

# What sticks out of the window or of its own box, and the smallest prose or code in window pixels.
MEASURE = """() => {
    const shown = [...document.querySelectorAll('.shown, .shown :is(table, img, pre, mjx-math, p)')]
        .filter(each => each.checkVisibility() && !each.matches('.jp-sr-only'));
    const bar = document.getElementById('slide-bar').getBoundingClientRect().top;
    const outside = shown.filter(each => {
        const box = each.getBoundingClientRect();
        return box.left < 0 || box.right > innerWidth || box.top < 0 || box.bottom > bar + 1
            || (each.clientWidth && each.scrollWidth > each.clientWidth + 2);
    });
    const sizes = shown.filter(each => each.matches('p, pre, table') && each.offsetWidth)
        .map(each => parseFloat(getComputedStyle(each).fontSize)
            * each.getBoundingClientRect().width / each.offsetWidth);
    const text = [...document.querySelectorAll('.shown')].map(each => each.innerText).join();
    return [outside.map(each => each.outerHTML.slice(0, 200)), Math.min(99, ...sizes), text];
}"""


@pytest.fixture(scope="module")
def page():
    with chromium(1920, 1080) as page:
        yield page


def open_slides(page, url):
    page.goto(url)
    page.locator(".widget-vbox img").last.wait_for(state="attached")
    page.wait_for_function("() => [...document.images].every(image => image.complete)")
    page.wait_for_function(
        "() => !document.getElementById('rendered_cells').textContent.includes('$$')"
    )
    page.wait_for_timeout(500)
    return int(page.locator("#slide-number").inner_text().split("/")[1])


@full_only
@each_lesson
def test_slides_fit_a_projector_and_their_sliders_work(page, lesson, tmp_path):
    with serving(["present", lesson.name[:2], "--no-browser"], tmp_path, "--port") as url:
        count, moved = open_slides(page, url), 0
        for number in range(1, count + 1):
            expect(page.locator("#slide-number")).to_contain_text(f"{number} / ")
            outside, smallest, text = page.evaluate(MEASURE)
            assert (outside, "Traceback" in text) == ([], False), number
            assert smallest >= 20, number
            for explorer in page.locator(".shown .jp-OutputArea-output > .widget-vbox").all():
                move(page, explorer)
                moved += 1
            page.keyboard.press("PageDown")
        assert 12 <= count <= 20 and moved > 0
    assert page.outside == []


@full_only
def test_a_key_shows_the_notes_and_an_answer_waits_for_its_slide(page, tmp_path):
    with serving(["present", "04", "--no-browser"], tmp_path, "--port") as url:
        open_slides(page, url)
        notes = page.locator("#slide-notes")
        expect(notes).to_be_hidden()
        assert "feed-in tariff" not in page.evaluate(MEASURE)[2]
        page.keyboard.press("n")
        expect(notes.get_by_text("feed-in tariff")).to_be_visible()
        while not page.locator(".shown .widget-vbox").count():
            page.keyboard.press("PageDown")
        question = page.evaluate(MEASURE)[2]
        assert "what happens to the IRR?" in question and "does not move" not in question
        page.keyboard.press("PageDown")
        assert "The IRR does not move" in page.evaluate(MEASURE)[2]
        expect(notes).to_contain_text("three ways to say one thing")


@full_only
def test_a_notebook_without_marks_is_dealt_out_and_takes_a_large_upload(page, tmp_path):
    code = (
        "from windlab.teaching import Explorer, Upload\n"
        "size = Upload('Upload', lambda file: len(file.read()))\n"
        "Explorer(lambda ax, size: {'Bytes': str(size)}, 'Empty axes', size=size)"
    )
    notebook = nbformat.read(LESSONS[0], 4)
    prose = "# Mine\n\n" + "A paragraph of my own.\n\n" * 30 + "## The end"
    notebook.cells = [nbformat.v4.new_code_cell(code), nbformat.v4.new_markdown_cell(prose)]
    nbformat.write(notebook, tmp_path / "mine.ipynb")
    with serving(["present", "mine.ipynb", "--no-browser"], tmp_path, "--port") as url:
        assert open_slides(page, url) == 5
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload").click()
        chooser.value.set_files({"name": "a", "mimeType": "text/csv", "buffer": b"1" * 12_000_000})
        expect(page.locator(".widget-vbox")).to_contain_text("Bytes: 12000000", timeout=60_000)
