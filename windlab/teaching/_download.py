"""Hand a file from the kernel to the reader, wherever the kernel runs."""

import base64
import html
from pathlib import Path

import ipywidgets as widgets
from IPython.display import display


def download_link(path: str | Path) -> None:
    """Show a link that saves this file as it is now. The link outlives the file, not the kernel."""
    path = Path(path)
    name, content = html.escape(path.name), base64.b64encode(path.read_bytes()).decode()
    link = widgets.HTML(
        f'<a class="mathjax_ignore" download="{name}" href="data:application/octet-stream;base64,'
        f'{content}" style="color:#0072B2;text-decoration:underline">Download {name}</a>'
    )
    view = {"model_id": link.model_id, "version_major": 2, "version_minor": 0}
    display(
        {
            "application/vnd.jupyter.widget-view+json": view,
            "text/plain": f"Run this cell for a link to {path.name}.",
        },
        raw=True,
    )
