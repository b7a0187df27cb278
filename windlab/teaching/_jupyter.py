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
from windlab.teaching._notebooks import prefer_this_environment, read_notebook

# An uploaded file travels as one message, and the usual limit is 10 MB.
_UPLOADS = {"websocket_max_message_size": MAX_TABLE_MB * 10**6}
# What each of Jupyter's slide types does here. Any other cell stays on its slide.
_MARKS = {
    "slide": "slide",
    "subslide": "slide",
    "fragment": "step",
    "notes": "notes",
    "skip": "skip",
}


def _offer_our_files(variable: str) -> None:
    folders = [str(Path(__file__).parent), os.environ.get(variable, "")]
    os.environ[variable] = os.pathsep.join(filter(None, folders))


def open_lab(lesson: Path, jupyter_options: Sequence[str]) -> None:
    from jupyterlab.labapp import LabApp

    prefer_this_environment()
    _offer_our_files("JUPYTER_CONFIG_PATH")  # labconfig/ turns off the prompt about news
    options = [
        f"--ServerApp.root_dir={lesson.parent.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(lesson.name)}",
        f"--ServerApp.tornado_settings={_UPLOADS}",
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
        "from windlab.teaching import _figures\n_figures.STORED_DPI = 200"
    )
    marked = any(_mark(cell) == "slide" for cell in notebook.cells)
    pieces = [piece for cell in notebook.cells for piece in _pieces(cell, marked)]
    notebook.cells = [new_code_cell(setup, metadata={"tags": ["hide-input"]}), *pieces]
    notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "Python 3"}
    notebook.nbformat_minor = max(notebook.nbformat_minor, 5)

    prefer_this_environment()
    # Older nbformat keeps a key in this folder, but does not make it on a new account.
    Path(jupyter_data_dir()).mkdir(parents=True, exist_ok=True)
    _offer_our_files("JUPYTER_PATH")  # voila/ holds the slides' template
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(notebook, slides := Path(folder) / lesson.name)
        options = ["--template=windlab", "--strip_sources=False", "--show_tracebacks=True"]
        options.append(f"--Voila.tornado_settings={_UPLOADS}")
        Voila.launch_instance([str(slides), *options, *voila_options])


def _mark(cell: Any) -> str:
    return _MARKS.get(cell.metadata.get("slideshow", {}).get("slide_type"), "")


def _pieces(cell: Any, marked: bool) -> list[Any]:
    """A cell as slides.js takes it: whole, with its mark, or else prose by the paragraph."""
    tags = cell.metadata.get("tags", [])
    metadata = {"tags": tags, "windlab_mark": _mark(cell) if marked else ""}
    if cell.cell_type != "markdown":
        if all(re.match(r"import |from |$", line) for line in cell.source.splitlines()):
            metadata["tags"] = [*tags, "hide-input"]
        if cell.cell_type != "code" or "exercise" in tags:  # nothing can be typed on a slide
            return []
        return [new_code_cell(cell.source, metadata=metadata)]
    if marked:
        attachments = cell.get("attachments", {})
        return [new_markdown_cell(cell.source, metadata=metadata, attachments=attachments)]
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
