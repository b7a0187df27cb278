"""Drive the course's JupyterLite site."""

import sys

from playwright.sync_api import expect
from support import ROOT

sys.path.insert(0, str(ROOT / "book"))
import live_site  # noqa: F401

PATIENCE = 600_000  # ms


def run_all(page):
    """Press the bar's button as soon as it allows, and return the notebook once it has run."""
    page.get_by_role("button", name="Run all", exact=True).click(timeout=PATIENCE)
    page.wait_for_function("jupyterapp.shell.currentWidget.node.innerHTML.includes('[*]')")
    page.wait_for_function(
        """() => jupyterapp.shell.currentWidget.content.widgets
            .every(cell => cell.model.executionState !== 'running')""",
        timeout=PATIENCE,
        polling=50,
    )
    return page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()")


def explorers(page):
    page.evaluate(
        """() => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.notebookConfig = {...notebook.notebookConfig, windowingMode: 'none'};
        }"""
    )
    return page.locator(".jp-OutputArea-output > .widget-vbox")


def drag(page, explorer):
    """Drag its first slider with the mouse, and wait for a new picture."""
    handle, image = explorer.locator(".noUi-handle").first, explorer.locator("img")
    handle.hover()
    before, box = image.get_attribute("src"), handle.bounding_box()
    at_the_top = handle.evaluate("handle => +handle.ariaValueNow >= +handle.ariaValueMax")
    page.mouse.down()
    page.mouse.move(box["x"] + (-40 if at_the_top else 50), box["y"] + box["height"] / 2)
    page.mouse.up()
    expect(image).not_to_have_attribute("src", before, timeout=90_000)
