"""Run as the browser's kernel starts: fetch each large library when it is first imported.

The kernel fetches only what a cell's own import lines name. windlab imports pandas, SciPy and the
spreadsheet libraries late, even from a slider's callback, where nothing can be awaited. So this
fetches them in the middle of the import, as a worker may.
"""

import contextlib
import ctypes
import importlib
import io
import json
import logging
import os
import sys
import sysconfig
import zipfile
from pathlib import Path
from typing import Any

import js
import pyodide_js

SITE = json.loads(os.environ["WINDLAB_SITE"])  # written by book/live_site.py
PACKAGES = Path(sysconfig.get_path("purelib")).resolve()
NEWS = js.BroadcastChannel.new("windlab")  # for the bar at the top of the page


def fetch(url: str) -> bytes:
    request = js.XMLHttpRequest.new()
    request.open("GET", url, False)
    request.responseType = "arraybuffer"
    with contextlib.suppress(Exception):  # the browser does not say why it failed
        request.send()
    if request.status != 200:
        raise ImportError(f"could not fetch {url}. Check the connection, and run the cell again")
    return request.response.to_bytes()


def install(name: str, catalogue: dict[str, Any]) -> None:
    if hasattr(pyodide_js.loadedPackages, name):
        return
    package = catalogue[name]
    for needed in package["depends"]:
        install(needed, catalogue)
    archive = zipfile.ZipFile(io.BytesIO(fetch(SITE["pyodide"] + package["file_name"])))
    archive.extractall(PACKAGES)
    # SciPy's modules look for OpenBLAS and the like among the loaded libraries, by bare name.
    loaded = pyodide_js._module.LDSO.loadedLibsByName
    for library in (PACKAGES / each for each in archive.namelist()):
        if library.match("lib*.so") and ".cpython" not in library.name:
            ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
            setattr(loaded, library.name, getattr(loaded, str(library)))
    setattr(pyodide_js.loadedPackages, name, "default channel")


class FetchOnImport:
    """Python asks this finder last, when a module is nowhere to be found."""

    def find_spec(self, name: str, *_: Any) -> Any:
        if name not in ("pandas", "scipy", *SITE["wheels"]):
            return None
        NEWS.postMessage(f"Fetching {name}")
        if name in SITE["wheels"]:
            wheel = zipfile.ZipFile(io.BytesIO(fetch(SITE["wheels"][name])))
            wheel.extractall(PACKAGES)
        else:
            install(name, json.loads(fetch(SITE["pyodide"] + "pyodide-lock.json"))["packages"])
        importlib.invalidate_caches()
        return importlib.machinery.PathFinder.find_spec(name)


sys.meta_path.append(FetchOnImport())
# Every new kernel lists its fonts, and a slow one would say so in red.
logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
