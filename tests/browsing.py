"""A real Chromium, and servers on this machine for it to visit."""

import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright
from support import program

TOKEN = "windlab-test"


@contextmanager
def chromium(width=1280, height=900):
    """A page that can reach loopback only. ``page.outside`` lists what else it asked for."""
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        )
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(90_000)
        page.outside = []

        def refuse(route):
            page.outside.append(route.request.url)
            route.abort()

        page.context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", None), refuse)
        yield page
        browser.close()


@contextmanager
def serving(arguments, home, port_option="--ServerApp.port", python=sys.executable):
    """Run a windlab command that starts a server, with its settings in `home`. Yields its URL."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    environment = {**os.environ, **{name: str(home / name) for name in folders}}
    command = [python, "-m", "windlab", *map(str, arguments), f"{port_option}={port}"]
    with open(home / "server.log", "w") as log:
        server = subprocess.Popen(
            command, cwd=home, env={**environment, "JUPYTER_TOKEN": TOKEN}, stdout=log, stderr=log
        )
    try:
        for _ in range(600):
            assert server.poll() is None, (home / "server.log").read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait(60)


def lab(folder, home, **options):
    quiet = [
        "--no-browser",
        "--ServerApp.ip=127.0.0.1",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    return serving(["lab", folder, *quiet], home, **options)


def run_notebook(page, url, name=""):
    """Open a notebook (or whichever Lab starts at), run it, and return its explorers."""
    if page.url.startswith(url):  # leave nothing running or unsaved from the last lesson
        page.evaluate(
            """async () => {
                jupyterapp.shell.currentWidget.context.model.dirty = false;
                await jupyterapp.serviceManager.sessions.shutdownAll();
            }"""
        )
    page.goto(f"{url}/lab/tree/{name}?reset&token={TOKEN}" if name else f"{url}/?token={TOKEN}")
    page.wait_for_function(
        """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status
            === 'idle'"""
    )
    errors = page.evaluate(
        """async () => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.notebookConfig = {...notebook.notebookConfig, windowingMode: 'none'};
            await jupyterapp.commands.execute('notebook:run-all-cells');
            return notebook.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])
                .filter(output => output.output_type === 'error' || output.name === 'stderr');
        }"""
    )
    assert errors == []
    return page.locator(".jp-OutputArea-output > .widget-vbox")


def move(page, explorer):
    """Move an explorer's first control, and wait for its numbers and picture to change."""
    image, readout = explorer.locator("img"), explorer.locator(".widget-html-content").last
    image.scroll_into_view_if_needed()
    before = [image.get_attribute("src"), readout.inner_text(), image.screenshot()]
    control = explorer.locator(".noUi-handle, select").first
    if control.evaluate("element => element.tagName") == "SELECT":
        control.select_option(index=1)
    else:
        at_the_top = control.evaluate("handle => +handle.ariaValueNow >= +handle.ariaValueMax")
        control.press("ArrowLeft" if at_the_top else "ArrowRight")
    page.wait_for_function(
        """([image, readout, src, text]) =>
            image.src !== src && image.complete && readout.innerText !== text""",
        arg=[image.element_handle(), readout.element_handle(), *before[:2]],
    )
    assert image.screenshot() != before[2]
    assert "No result" not in readout.inner_text()
    return before[1], readout.inner_text()


@contextmanager
def static_host(folder):
    """Serve a folder on loopback, as any static web host would. Yields its URL."""

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    class Host(ThreadingHTTPServer):
        request_queue_size = 128  # a page asks for many files at once

    with Host(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
