"""Build the book from the notebooks and the pages beside this file: python start.py book."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import live_site
import nbformat
import pages
import pdf
from nbformat.v4 import new_markdown_cell
from sphinx.cmd.build import build_main

from windlab._paths import NOTEBOOKS
from windlab.course._lessons import lessons, notebooks, source_notebooks

HERE = Path(__file__).resolve().parent
MANUAL = [
    "browser", "installing", "teaching", "commands", "files", "python", "api", "symbols",
    "data", "bibliography", "speed", "contributing",
]  # fmt: skip


def page_name(notebook: Path) -> str:
    return notebook.relative_to(NOTEBOOKS).with_suffix("").as_posix()


def live_button(notebook: Path) -> str:
    name = page_name(notebook)
    address = f"{'../' * name.count('/')}live/lab/index.html?path={name}.ipynb"
    return f'<a class="open-live" href="{address}">Open this notebook live</a>'


def is_spoken(output: Any) -> bool:
    """Whether it describes a picture for Lab. The book's pictures have alt text of their own."""
    return "jp-sr-only" in output.get("data", {}).get("text/html", "")


def for_reading(lesson: Path) -> Any:
    """A lesson without its empty answer cells, and with alt text where Sphinx looks for it."""
    notebook = nbformat.read(lesson, 4)
    notebook.cells = [
        cell
        for cell in notebook.cells
        if not (cell.metadata.get("tags") == ["exercise"] and cell.source.startswith("answer ="))
    ]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":  # such a rule only parts a slide from its notes
            cell.source = cell.source.replace("\n\n---\n\n", "\n\n")
        elif "exercise" in cell.metadata.get("tags", []):
            cell.outputs = []
        else:
            cell.outputs = [each for each in cell.outputs if not is_spoken(each)]
        for output in cell.get("outputs", []):
            if picture := output.get("metadata", {}).get("image/png"):
                cell.metadata["mystnb"] = {"image": {"alt": picture["alt"], "width": "800px"}}
    return notebook


def gather(source: Path, manual: dict[str, str]) -> None:
    """Lay out Sphinx's source folder."""
    (source / "downloads").mkdir()
    (source / "sources").mkdir()
    for lesson in notebooks():
        shutil.copy(lesson, source / "downloads")
        notebook = for_reading(lesson)
        title, _, opening = notebook.cells[0].source.partition("\n")
        link = f"{live_button(lesson)} or {{download}}`download it </downloads/{lesson.name}>`."
        notebook.cells[0] = new_markdown_cell(f"{title}\n\n{link}\n{opening}")
        nbformat.write(notebook, source / lesson.relative_to(NOTEBOOKS))
    for name, text in manual.items():
        (source / f"{name}.md").write_text(text, encoding="utf-8")
    contents = {
        "Lessons": [page_name(each) for each in lessons()],
        "The sources, reproduced": [page_name(each) for each in source_notebooks()],
        "Manual": MANUAL,
    }
    index = (HERE / "index.md").read_text(encoding="utf-8")
    for caption, names in contents.items():
        index += "\n".join(
            ["\n```{toctree}", f":caption: {caption}", ":maxdepth: 1", *names, "```\n"]
        )
    (source / "index.md").write_text(index, encoding="utf-8")
    shutil.copy(HERE / "explorer.png", source)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=HERE / "_build", help="where to build")
    parser.add_argument(
        "--pyodide", type=Path, metavar="DIR", help="carry this Pyodide, to need no other host"
    )
    arguments = parser.parse_args()
    try:
        return build(arguments.out / "html", arguments.pyodide)
    except (ValueError, OSError) as error:
        parser.exit(2, f"The book was not built: {error}\n")


def build(site: Path, pyodide: Path | None) -> int:
    written = {path.stem: path.read_text(encoding="utf-8") for path in HERE.glob("*.md")}
    texts = pages.completed(written)
    manual = {name: texts[name] for name in MANUAL}
    with tempfile.TemporaryDirectory() as scratch:
        live_site.build(Path(scratch) / "html/live", pyodide)
        source = Path(scratch) / "source"
        source.mkdir()
        gather(source, manual)
        pdf.write(
            {path.stem: for_reading(path) for path in notebooks()}, manual, source / "windlab.pdf"
        )
        options = ["-q", "-W", "--keep-going", "-c", str(HERE), "-D", "exclude_patterns=downloads"]
        status = build_main([*options, str(source), str(Path(scratch) / "html")])
        if status == 0:
            if (site / "live/jupyter-lite.json").exists():  # nothing of an older build may stay
                shutil.rmtree(site / "live")
            shutil.copytree(
                Path(scratch) / "html",
                site,
                dirs_exist_ok=True,
                ignore=shutil.ignore_patterns(".*"),
            )
            shutil.copy(source / "windlab.pdf", site.parent)
            print(f"Built {site / 'index.html'} and {site.parent / 'windlab.pdf'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
