"""The course in a browser: a JupyterLite site, built from the notebooks as they are."""

import json
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import nbformat

from windlab.course._lessons import copy_course

HERE = Path(__file__).resolve().parent
PYODIDE_VERSION = "0.27.7"
PYODIDE_SOURCE = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"

# What Pyodide lacks. The versions suit this JupyterLite, whatever is installed here.
AT_START = ["comm==0.2.2", "ipywidgets==8.1.7", "lazy_loader==0.4"]
ON_DEMAND = ["et_xmlfile==2.0.0", "openpyxl==3.1.5", "tqdm==4.67.1", "xlsxwriter==3.2.5"]
WIDGETS = "jupyterlab_widgets==3.0.15"
# Pyodide's own packages: those that the kernel and every lesson need, and the rest.
PYODIDE_AT_START = ["micropip", "ssl", "sqlite3", "jedi", "ipython", "numpy", "matplotlib"]
PYODIDE_ON_DEMAND = ["pandas", "scipy"]
PYODIDE_CORE = [
    "pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip",
]  # fmt: skip

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_FROM_THE_KERNEL = "../../../../"  # the site's root, from the folder of the kernel's worker


def pyodide_files(folder: Path) -> list[Path]:
    """The files of a Pyodide folder that the course needs."""
    try:
        lock = json.loads((folder / "pyodide-lock.json").read_bytes())
        version, packages = lock["info"]["version"], lock["packages"]
    except (OSError, ValueError, KeyError):
        raise ValueError(f"{folder} is not a Pyodide: it has no sound pyodide-lock.json") from None
    if version.split(".")[:2] != PYODIDE_VERSION.split(".")[:2]:
        raise ValueError(f"{folder} holds Pyodide {version}, and the site needs {PYODIDE_VERSION}")
    needed = [*PYODIDE_AT_START, *PYODIDE_ON_DEMAND]
    for name in needed:  # the list grows as it is read
        depends = [
            each.replace("_", "-").lower() for each in packages.get(name, {}).get("depends", [])
        ]
        needed += [each for each in depends if each not in needed]
    names = [*PYODIDE_CORE, *(packages.get(name, {}).get("file_name", name) for name in needed)]
    if missing := [name for name in names if not (folder / name).is_file()]:
        raise ValueError(f"{folder} lacks {', '.join(missing)}. Use Pyodide's full distribution")
    return [folder / name for name in names]


def build(site: Path, pyodide: Path | None = None) -> None:
    """Write the site into a new folder. It carries the Pyodide in ``pyodide``, if that is given."""
    carried = pyodide_files(pyodide) if pyodide else []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for path in copy_course(scratch / "files"):
            if path.suffix == ".ipynb":
                # JupyterLite shows an output that is stored line by line with commas between them.
                path.write_text(json.dumps(nbformat.read(path, 4)))
        wheels = _wheels(scratch / "wheels")
        extensions = Path(sysconfig.get_path("data"), "share/jupyter/labextensions")
        settings = {
            "apps": ["lab"],
            "contents": [str(scratch / "files")],
            "federated_extensions": [str(extensions / _KERNEL), str(wheels[_name(WIDGETS)])],
            "ignore_sys_prefix": True,  # this environment's widgets are for a newer Lab
            "no_sourcemaps": True,
            "no_unused_shared_packages": True,
        }
        lite = {"LiteBuildConfig": settings}
        (scratch / "jupyter_lite_config.json").write_text(json.dumps(lite))
        _run("jupyterlite_core", "build", "--output-dir", "site", cwd=scratch)
        shutil.copytree(scratch / "site", site)
        (site / "wheels").mkdir()
        for package, wheel in wheels.items():
            if package != _name(WIDGETS):
                shutil.copy(wheel, site / "wheels")
    for path in carried:
        (site / "static/pyodide").mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, site / "static/pyodide" / path.name)
    _configure(site, {name: path.name for name, path in wheels.items()}, bool(carried))


def _run(*module_and_arguments: str | Path, cwd: Path) -> None:
    command = [sys.executable, "-m", *module_and_arguments]
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        raise OSError(f"{module_and_arguments[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")


def _name(requirement: str) -> str:
    return requirement.partition("==")[0]


def _wheels(folder: Path) -> dict[str, Path]:
    folder.mkdir()
    _run("pip", "wheel", "--no-deps", *AT_START, *ON_DEMAND, WIDGETS, HERE.parent, cwd=folder)
    wheels = {path.name.split("-")[0].lower(): path for path in folder.glob("*.whl")}
    # The notebooks are most of our wheel, and the site has them already.
    whole = wheels["windlab"].rename(folder / "whole.zip")
    with (
        zipfile.ZipFile(whole) as old,
        zipfile.ZipFile(wheels["windlab"], "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            if name.endswith("/RECORD"):
                lines = old.read(name).splitlines(keepends=True)
                new.writestr(name, b"".join(each for each in lines if b".ipynb," not in each))
            elif not name.endswith(".ipynb"):
                new.writestr(name, old.read(name))
        new.write(HERE / "live/startup.py", "windlab/_live/fetching.py")
        new.writestr("windlab/_live/start.py", "__import__('windlab._live.fetching')\n")
    return wheels


def _configure(site: Path, wheels: dict[str, str], carried: bool) -> None:
    def urls(requirements: list[str]) -> dict[str, str]:
        names = map(_name, requirements)
        return {name: f"{_FROM_THE_KERNEL}wheels/{wheels[name]}" for name in names}

    source = f"{_FROM_THE_KERNEL}static/pyodide/" if carried else PYODIDE_SOURCE
    path = site / "jupyter-lite.json"
    document = json.loads(path.read_bytes())
    settings = document["jupyter-config-data"]
    settings |= {"appName": "windlab", "exposeAppInBrowser": True}
    settings.setdefault("litePluginSettings", {}).setdefault(f"{_KERNEL}:kernel", {}).update(
        pyodideUrl=("./static/pyodide/" if carried else PYODIDE_SOURCE) + "pyodide.js",
        disablePyPIFallback=carried,
        loadPyodideOptions={
            "packages": [*PYODIDE_AT_START, *urls([*AT_START, "windlab"]).values()],
            "env": {
                "PYTHONSTARTUP": "/lib/python3.12/site-packages/windlab/_live/start.py",
                "WINDLAB_SITE": json.dumps({"pyodide": source, "wheels": urls(ON_DEMAND)}),
            },
        },
    )
    path.write_text(json.dumps(document, indent=2))
    page, bar = site / "lab/index.html", (HERE / "live/bar.html").read_text(encoding="utf-8")
    text = page.read_text(encoding="utf-8").replace("</body>", f"{bar}</body>")
    page.write_text(text, encoding="utf-8")
