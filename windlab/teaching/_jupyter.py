"""Start Jupyter on a lesson: in Lab, or as slides in Voilà."""

import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from jupyter_core.paths import jupyter_data_dir
from nbformat.v4 import new_code_cell, new_markdown_cell

from windlab.files._opening import MAX_TABLE_MB
from windlab.teaching._notebooks import read_notebook


def _prefer_this_environment() -> None:
    """Run the lessons here, even if the user has another kernel named python3."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")


def open_lab(lesson: Path, jupyter_options: Sequence[str]) -> None:
    from jupyterlab.labapp import LabApp

    _prefer_this_environment()
    options = [
        f"--ServerApp.root_dir={lesson.parent.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(lesson.name)}",
        # An uploaded file travels as one message, and the usual limit is 10 MB.
        f'--ServerApp.tornado_settings={{"websocket_max_message_size": {MAX_TABLE_MB * 10**6}}}',
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        options.append("--ServerApp.allow_root=True")
    LabApp.launch_instance([*options, *jupyter_options])


def present(lesson: Path, voila_options: Sequence[str]) -> None:
    notebook = read_notebook(lesson)
    from voila.app import Voila

    # Run beside the original, whose files it may read, and draw sharply enough for a projector.
    setup = (
        f"import os\nos.chdir({str(lesson.parent.resolve())!r})\n"
        "from windlab.teaching import _figures\n_figures.SHARPNESS = 1.5"
    )
    pieces = [piece for cell in notebook.cells for piece in _pieces(cell)]
    notebook.cells = [new_code_cell(setup, metadata={"tags": ["hide-input"]}), *pieces]
    notebook.nbformat_minor = max(notebook.nbformat_minor, 5)

    _prefer_this_environment()
    # Older nbformat keeps a key in this folder, but does not make it on a new account.
    Path(jupyter_data_dir()).mkdir(parents=True, exist_ok=True)
    templates = [str(Path(__file__).parent), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, templates))
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(notebook, slides := Path(folder) / lesson.name)
        options = ["--template=windlab", "--strip_sources=False", "--show_tracebacks=True"]
        Voila.launch_instance([str(slides), *options, *voila_options])


def _pieces(cell: Any) -> list[Any]:
    """A cell in pieces small enough to deal into slides: prose by the paragraph."""
    tags = cell.metadata.get("tags", [])
    if cell.cell_type != "markdown":
        if all(re.match(r"import |from |$", line) for line in cell.source.splitlines()):
            tags = [*tags, "hide-input"]
        runs = cell.cell_type == "code" and "exercise" not in tags
        return [new_code_cell(cell.source, metadata={"tags": tags})] if runs else []
    paragraphs: list[str] = []
    for block in re.split(r"\n{2,}", cell.source):
        before = paragraphs[-1] if paragraphs else ""
        unclosed = before.count("```") % 2 or before.count("<details") > before.count("</details")
        # An equation stays with the words on either side of it.
        continues = block.startswith("$$") or (before.endswith("$$") and not block.startswith("#"))
        if paragraphs and (unclosed or continues):
            paragraphs[-1] += f"\n\n{block}"
        else:
            paragraphs.append(block)
    return [new_markdown_cell(text, attachments=cell.get("attachments", {})) for text in paragraphs]
