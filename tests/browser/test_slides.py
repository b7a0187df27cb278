import pytest
from browsing import chromium, move, serving
from playwright.sync_api import expect
from support import each_lesson, full_only

# What sticks out of the window or of its own box, and the smallest prose or code in window pixels.
MEASURE = """() => {
    const shown = [...document.querySelectorAll('.shown, .shown :is(table, img, pre, mjx-math, p)')]
        .filter(each => each.checkVisibility());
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
        assert count > 8 and moved > 0
    assert page.outside == []
