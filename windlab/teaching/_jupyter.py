"""Start Jupyter on a lesson."""

import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from windlab.files._opening import MAX_TABLE_MB


def open_lab(lesson: Path, jupyter_options: Sequence[str]) -> None:
    from jupyterlab.labapp import LabApp

    # Run the lessons in this environment, even if the user has another kernel named python3.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    options = [
        f"--ServerApp.root_dir={lesson.parent.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(lesson.name)}",
        # An uploaded file travels as one message, and the usual limit is 10 MB.
        f'--ServerApp.tornado_settings={{"websocket_max_message_size": {MAX_TABLE_MB * 10**6}}}',
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in most containers
        options.append("--ServerApp.allow_root=True")
    LabApp.launch_instance([*options, *jupyter_options])
