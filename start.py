"""Set up windlab in .venv beside this file, and run it. Needs only Python 3.11 or newer.

python start.py            open the course in JupyterLab
python start.py test       run the tests (further arguments go to pytest)
python start.py book       build the book in book/_build: a PDF, and a site with live lessons
                           (--pyodide DIR makes the site need no other host)
python start.py benchmark  measure its speed beside other tools
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# Each command's pip requirement, and what it runs.
COMMANDS = {
    "lab": (".", ["-m", "windlab", "lab"]),
    "test": (".[test]", ["-m", "pytest"]),
    "book": (".[book]", ["book/build.py"]),
    "benchmark": (".[benchmark]", ["tests/benchmarks/run.py"]),
}


def succeeds(*arguments: str) -> bool:
    """Whether the environment's Python runs these arguments without an error."""
    try:
        return subprocess.run([PYTHON, *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def set_up(command: str) -> None:
    """Install what the command needs, unless that was done for this very pyproject.toml."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    fingerprint = hashlib.sha256(recipe).hexdigest()
    installed, unfinished = VENV / f"installed-{command}", VENV / "unfinished"
    # pip trusts a half-written package, so after an interrupted install start afresh.
    sound = not unfinished.exists() and succeeds("-c", "import pip")
    if sound and installed.exists() and installed.read_text() == fingerprint:
        return

    print("Installing into .venv. This takes a few minutes, the first time only.", flush=True)
    if not sound:
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    unfinished.touch()
    install = ["-m", "pip", "install", "--quiet", "--editable", COMMANDS[command][0]]
    subprocess.run([PYTHON, *install], cwd=ROOT, check=True)
    installed.write_text(fingerprint)
    unfinished.unlink()


def main(arguments: list) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is run by whatever Python there is)
        sys.exit(f"windlab needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-"):
        arguments = ["lab", *arguments]
    command, *rest = arguments
    if command not in COMMANDS:
        print(f"There is no command {command!r}.\n\n{__doc__}", file=sys.stderr)
        return 2
    try:
        set_up(command)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The install stopped: {error}\nRun the same command again to start it afresh.")
    except KeyboardInterrupt:
        sys.exit("The install was interrupted. Run the same command again to start it afresh.")

    process = subprocess.Popen([PYTHON, *COMMANDS[command][1], *rest], cwd=ROOT)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # Ctrl-C reaches the child too, which decides when to stop
            continue


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
