"""From opening a page in a new browser to a slider that answers: lesson 00, and a bare notebook."""

import json
import shutil
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from browsing import chromium, static_host
from live import drag, explorers, live_site, run_all
from support import LESSONS

BARE = """
import numpy as np
import matplotlib.pyplot as plt
import ipywidgets

@ipywidgets.interact(k=(1.0, 5.0))
def plot(k):
    plt.plot(np.sin(k * np.linspace(0, 3)))
    plt.show()
"""


def without_windlab(site):
    """Leave the site its early fetching of the libraries, but nothing of windlab's."""
    path = site / "jupyter-lite.json"
    document = json.loads(path.read_text())
    (kernel,) = document["jupyter-config-data"]["litePluginSettings"].values()
    options = kernel.pop("loadPyodideOptions")
    kernel["loadPyodideOptions"] = {
        "packages": [
            each for each in options["packages"] if "lazy" not in each and "windlab" not in each
        ]
    }
    path.write_text(json.dumps(document))
    notebook = nbformat.read(LESSONS[0], 4)
    notebook.cells = [nbformat.v4.new_code_cell(BARE)]
    nbformat.write(notebook, site / "files" / LESSONS[0].name)


@contextmanager
def visits(pyodide):
    """Two functions, each of which makes a first visit and gives its seconds."""
    with tempfile.TemporaryDirectory() as folder, static_host(folder) as url:
        live_site.build(Path(folder, "ours"), Path(pyodide))
        without_windlab(shutil.copytree(Path(folder, "ours"), Path(folder, "bare")))

        def visit(site):
            with chromium() as page:
                start = time.perf_counter()
                page.goto(f"{url}/{site}/lab/index.html?path={LESSONS[0].name}")
                run_all(page)
                drag(page, explorers(page).first)
                return time.perf_counter() - start

        yield lambda: visit("ours"), lambda: visit("bare")
