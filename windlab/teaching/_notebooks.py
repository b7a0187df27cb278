"""Read a notebook, and refresh its stored outputs."""

import os
from pathlib import Path
from typing import Any

import nbformat

from windlab._writing import write_file


def prefer_this_environment() -> None:
    """Run the lessons here, even if the user has another kernel named python3."""
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")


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
    prefer_this_environment()
    client = NotebookClient(
        notebook,
        kernel_name="python3",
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
