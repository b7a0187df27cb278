"""The ``windlab`` command. Exit status: 0 fine, 1 a check failed, 2 bad input."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from windlab import __version__
from windlab._paths import IN_CHECKOUT, NOTEBOOKS

# Each command imports what it needs when it runs, so that the others start quickly.


def _lab(options: argparse.Namespace) -> int:
    from windlab.teaching._jupyter import open_lab
    from windlab.teaching._notebooks import copy_course, lessons

    folder = options.folder or (NOTEBOOKS if IN_CHECKOUT else Path("windlab-course"))
    if folder != NOTEBOOKS:
        copied = copy_course(folder)
        print(f"Copied {len(copied)} files to {folder}; any already there were kept.", flush=True)
    open_lab(folder / lessons()[0].name, options.jupyter_options)
    return 0


def _check(options: argparse.Namespace) -> int:
    from windlab.claims._report import as_records, as_text
    from windlab.claims.ledger import check_ledger

    verdicts = check_ledger()
    print(json.dumps(as_records(verdicts), indent=2) if options.json else as_text(verdicts))
    return 0 if all(verdict.ok for verdict in verdicts) else 1


def _refresh(options: argparse.Namespace) -> int:
    from windlab.teaching._notebooks import lessons, refresh

    if not options.notebooks and not IN_CHECKOUT:
        raise ValueError("name the notebooks to refresh")
    for path in options.notebooks or lessons():
        changed = ", ".join(map(str, refresh(path)))
        print(f"{path.name}: " + (f"text changed in cells {changed}" if changed else "same text"))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="windlab", description="The economics of wind energy projects.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"windlab {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: object, name: str, about: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        added.set_defaults(run=run)
        return added

    lab = command(_lab, "lab", "Open the course in JupyterLab. Other options go to Jupyter.")
    lab.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="copy the lessons here")

    check = command(_check, "check", "Recompute published numbers.")
    check.add_argument("--json", action="store_true", help="print JSON")

    refresh = command(_refresh, "refresh", "Run notebooks and replace their stored outputs.")
    refresh.add_argument("notebooks", nargs="*", type=Path, metavar="NOTEBOOK")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options, unknown = parser.parse_known_args(arguments)
    if unknown and options.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    options.jupyter_options = unknown
    if isinstance(sys.stdout, io.TextIOWrapper):  # an old console may lack a sign such as €
        sys.stdout.reconfigure(errors="replace")
    try:
        return options.run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, OSError) as error:
        if isinstance(error, OSError) and error.filename:
            print(f"windlab: {error.filename}: {error.strerror}", file=sys.stderr)
        else:
            print(f"windlab: {error}", file=sys.stderr)
        return 2
