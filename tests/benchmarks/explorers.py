"""From key press to new picture in Chromium: each explorer, and its plot under `interact`."""

import re
import statistics
import tempfile
from pathlib import Path

import nbformat
from browsing import chromium, lab, run_notebook
from support import LESSONS

ROUNDS = 7  # each to a new value, so that no picture has been drawn before

# The same drawing function, style, size and controls, done the usual way.
TWIN = """
def twin(explorer):
    import ipywidgets, matplotlib.pyplot as plt
    from windlab.teaching import _figures, _widgets

    live = {name: _widgets.live(spec) for name, spec in explorer._specs.items()}

    def plot(**shown):
        with plt.rc_context(_figures.STYLE):
            _, axes = plt.subplots(1, len(explorer.figure.axes), figsize=(8, 3.6), dpi=100)
            values = {name: each.get() for name, each in live.items()}
            print(explorer._draw(axes, **values))
            plt.show()

    controls = {name: each.widget for name, each in live.items()}
    usable = {name: each for name, each in controls.items() if not hasattr(each, 'accept')}
    ipywidgets.interact(plot, **usable)  # without any upload button

twin(Out[max(Out)])
"""

TIME_ONE_MOVE = """async ([box, turn]) => {
    const control = box.querySelector('.noUi-handle, select');
    const before = box.querySelector('img').src, start = performance.now();
    if (control.tagName === 'SELECT') {
        control.selectedIndex = (turn + 1) % control.length;
        control.dispatchEvent(new Event('change', {bubbles: true}));
    } else {
        const [low, now, high] = ['Min', 'Now', 'Max'].map(end => +control['ariaValue' + end]);
        const key = (control.way ??= high - now > now - low ? 'ArrowRight' : 'ArrowLeft');
        control.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    }
    for (;;) {
        await new Promise(resolve => setTimeout(resolve, 1));
        const image = box.querySelector('img');
        if (image && image.src !== before && image.complete) return performance.now() - start;
        if (performance.now() - start > 20000) throw new Error('no new picture');
    }
}"""


def with_twins(lesson):
    notebook, cells = nbformat.read(lesson, 4), []
    for cell in notebook.cells:
        if cell.cell_type == "code" and "exercise" not in cell.metadata.get("tags", []):
            cells.append(cell)
            if re.search(r"(?m)^(Explorer|explore)\(", cell.source):
                cells.append(nbformat.v4.new_code_cell(TWIN))
    notebook.cells = cells
    return notebook


def measure():
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        (home / "course").mkdir()
        for lesson in LESSONS:
            nbformat.write(with_twins(lesson), home / "course" / lesson.name)
        with chromium() as page, lab(home / "course", home) as url:
            for lesson in LESSONS:
                boxes = run_notebook(page, url, lesson.name)
                page.wait_for_timeout(2000)
                pairs = zip(boxes.all()[::2], boxes.all()[1::2], strict=True)
                for number, pair in enumerate(pairs, start=1):
                    yield f"lesson {lesson.name[:2]}, explorer {number}", *race(page, pair)


def race(page, pair):
    times = [], []
    for turn in range(ROUNDS):
        for box, spent in zip(pair, times, strict=True):
            box.scroll_into_view_if_needed()
            page.wait_for_timeout(250)
            spent.append(page.evaluate(TIME_ONE_MOVE, [box.element_handle(), turn]) / 1000)
    page.wait_for_timeout(250)
    numbers = pair[0].locator(".widget-html-content b").all_inner_texts()
    assert numbers and all(number in pair[1].inner_text() for number in numbers)
    return map(statistics.median, times)
