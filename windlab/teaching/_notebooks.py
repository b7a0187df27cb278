"""Find, copy and refresh the lessons."""

from pathlib import Path
from typing import Any

import nbformat

from windlab._paths import DATA, NOTEBOOKS
from windlab.files._writing import write_file
from windlab.files.shipped import _examples


def lessons(folder: Path = NOTEBOOKS) -> list[Path]:
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def find_lesson(name: str) -> Path:
    """A notebook by its path, or one of the course's by its number or name."""
    if Path(name).is_file():
        return Path(name)
    known = {key: path for path in lessons() for key in (path.name[:2], path.stem, path.name)}
    if name.zfill(2) not in known:
        raise ValueError(f"there is no lesson {name!r}. Give its number, or a notebook's path")
    return known[name.zfill(2)]


def copy_course(folder: Path) -> list[Path]:
    """Copy the lessons and example files that the folder lacks, and return those."""
    (folder / "examples").mkdir(parents=True, exist_ok=True)
    originals = {path: folder / path.name for path in lessons()}
    originals |= {
        path: folder / "examples" / path.name for path in [*_examples(), DATA / "README.md"]
    }
    copied = []
    for original, copy in originals.items():
        try:
            write_file(copy, original.read_bytes())
        except FileExistsError:
            continue
        copied.append(copy)
    return copied


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a Jupyter notebook") from error


def refresh(path: Path) -> list[int]:
    """Run a notebook and store its outputs. Returns the code cells whose text changed."""
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError

    notebook = read_notebook(path)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    before = [_texts(cell) for cell in cells]
    client = NotebookClient(
        notebook,
        extra_arguments=["--log-level=ERROR"],
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    )
    try:
        client.execute(cwd=str(path.parent))
    except CellExecutionError as error:
        raise ValueError(f"{path} stopped at {error.ename}: {error.evalue}") from None
    # Without its kernel a stored widget shows as an error, so keep only its picture.
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in cells:
        for output in cell.outputs:
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
        cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    write_file(path, (nbformat.writes(notebook) + "\n").encode(), overwrite=True)
    return [number for number, cell in enumerate(cells) if _texts(cell) != before[number]]


def _texts(cell: Any) -> list[str]:
    return [out.get("text") or out.get("data", {}).get("text/plain") for out in cell.outputs]
