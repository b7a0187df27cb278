"""The ``windlab`` command. Exit status: 0 fine, 1 a check failed, 2 bad input."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from windlab import __version__
from windlab._paths import IN_CHECKOUT, NOTEBOOKS

# Each command imports what it needs when it runs, so that the others start quickly.


def _lab(options: argparse.Namespace) -> int:
    from windlab.course._lessons import copy_course, lessons
    from windlab.teaching._jupyter import open_lab

    folder = options.folder or (NOTEBOOKS if IN_CHECKOUT else Path("windlab-course"))
    if folder != NOTEBOOKS:
        copied = copy_course(folder)
        print(f"Copied {len(copied)} files to {folder}; any already there were kept.", flush=True)
    open_lab(folder / lessons()[0].name, options.jupyter_options)
    return 0


def _present(options: argparse.Namespace) -> int:
    from windlab.course._lessons import find_lesson
    from windlab.teaching._jupyter import present

    present(find_lesson(options.lesson), options.jupyter_options)
    return 0


def _problems(options: argparse.Namespace) -> int:
    from windlab.course._problems import write_problems

    key = write_problems(options.out, options.students, options.seed)
    print(f"Wrote {options.students} notebooks to {options.out}. Keep {key.name} to yourself.")
    return 0


def _mark(options: argparse.Namespace) -> int:
    from windlab.course._marking import write_gradebook

    print(write_gradebook(options.folder, options.key, options.out, overwrite=options.overwrite))
    return 0


def _check(options: argparse.Namespace) -> int:
    from windlab.claims._entries import SOURCES, entries
    from windlab.claims._report import as_records, as_text
    from windlab.claims.ledger import check_ledger
    from windlab.claims.user import check_claims
    from windlab.sources._data import document

    ledger = {*SOURCES, *(claim["id"] for claim in entries("claim"))}
    verdicts, citations = [], {}
    for name in options.files or SOURCES:
        if not options.files or (name in ledger and not os.path.isfile(name)):
            verdicts += check_ledger(name)
            citations[verdicts[-1].source] = document(verdicts[-1].source)["citation"]
        elif os.path.exists(name):
            verdicts += check_claims(name)
        else:
            sources = ", ".join(SOURCES)
            raise ValueError(f"{name} is not a file, a claim's id or one of the sources: {sources}")
    records = as_records(verdicts)
    print(json.dumps(records, indent=2) if options.json else as_text(verdicts, citations))
    return 0 if all(verdict.ok for verdict in verdicts) else 1


def _appraise(options: argparse.Namespace) -> int:
    from windlab.appraisal import appraise
    from windlab.workbook import write_workbook

    timing = ("base_year", "fill_years", "periods_per_year")
    appraisal = appraise(options.file, **_given(options, "rate", "inflows", "outflows", *timing))
    if options.xlsx:
        if options.xlsx.exists() and options.xlsx.samefile(options.file):
            raise ValueError(f"the workbook would replace its own input, {options.file}")
        write_workbook(appraisal, options.xlsx, overwrite=options.overwrite)
    print(json.dumps(appraisal.to_dict(), indent=2) if options.json else appraisal)
    if options.xlsx and not options.json:
        print(f"\nWrote {options.xlsx}")
    return 0


def _wind(options: argparse.Namespace) -> int:
    from windlab.assessment import assess_wind

    site = (
        "turbine",
        "measured_at_m",
        "hub_height_m",
        "shear",
        "air_density",
        "availability",
        "losses",
    )
    reading = ("unit", "missing", "time_column", "height", "weights")
    assessment = assess_wind(options.file, **_given(options, *site, *reading))
    print(json.dumps(assessment.to_dict(), indent=2) if options.json else assessment)
    return 0


def _given(options: argparse.Namespace, *names: str) -> dict[str, Any]:
    """Those of these options, and of the ones for reading tables, that the user gave."""
    tables = ("column", "header_row", "dates", "decimal", "sheet", "encoding")
    values = {name: getattr(options, name) for name in (*names, *tables)}
    return {name: value for name, value in values.items() if value is not None}


def _number(text: str) -> float:
    from windlab.files._numbers import exact_number

    try:
        return float(exact_number("it", text))
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _refresh(options: argparse.Namespace) -> int:
    from windlab.course._lessons import notebooks
    from windlab.teaching._notebooks import refresh

    if not options.notebooks and not IN_CHECKOUT:
        raise ValueError("name the notebooks to refresh")
    for path in options.notebooks or notebooks():
        changed = ", ".join(map(str, refresh(path)))
        print(f"{path.name}: " + (f"text changed in cells {changed}" if changed else "same text"))
    return 0


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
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
    check.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="a claims file, or a source such as aquila (default: all)",
    )

    appraise = command(
        _appraise, "appraise", "Appraise a project's TOML file or a table of cash flows."
    )
    add = appraise.add_argument
    add("--rate", type=_number, help="discount rate, as 0.07 or 7%%")
    add("--xlsx", type=Path, metavar="OUT", help="also write a workbook")
    add("--overwrite", action="store_true", help="let it replace an existing file")
    add("--inflows", action="append", metavar="NAME", help="a column of inflows (may be repeated)")
    add(
        "--outflows", action="append", metavar="NAME", help="a column of outflows (may be repeated)"
    )
    add("--base-year", type=int, metavar="YEAR", help="the year that is not discounted")
    add("--fill-years", action="store_true", help="count missing years as having no flows")
    add("--periods-per-year", type=_number, metavar="N", help="2 if the rows are half-years, say")

    wind = command(_wind, "wind", "Fit measured wind speeds, and estimate a turbine's yield.")
    add = wind.add_argument
    add("--turbine", metavar="NAME_OR_FILE", help="a shipped power curve, or a file with your own")
    add(
        "--measured-at",
        dest="measured_at_m",
        type=_number,
        metavar="M",
        help="height of the measurements",
    )
    add("--hub-height", dest="hub_height_m", type=_number, metavar="M", help="height of the hub")
    add("--shear", type=_number, help="shear exponent (default: measured, or else 1/7)")
    add("--air-density", type=_number, metavar="KG_M3", help="default: 1.225")
    add("--availability", type=_number, metavar="SHARE", help="as 0.97 or 97%% (default: 1)")
    add("--losses", type=_number, metavar="SHARE", help="other losses, as 0.1 or 10%% (default: 0)")
    add("--unit", help="m/s, km/h, knots, mph, ft/s, cm/s or 0.1m/s, if the header does not say")
    add("--missing", action="append", metavar="MARK", help="a mark for no value (may be repeated)")
    add("--time-column", metavar="NAME", help="the column of times, or none")
    add("--height", type=_number, metavar="M", help="which of the file's heights to read")
    add("--weights", metavar="NAME", help="the column of frequencies, or none")

    for reader, column in [(appraise, "net flows"), (wind, "speeds")]:
        add = reader.add_argument
        add("file", metavar="FILE")
        add("--column", metavar="NAME", help=f"the column of {column}, by name or number")
        add("--header-row", type=int, metavar="N", help="the header's row, counting from 1")
        orders = ["day-first", "month-first", "year-first"]
        add("--dates", choices=orders, help="how to read 01/02/2024")
        add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
        add("--sheet", metavar="NAME", help="the sheet of a workbook")
        add("--encoding", metavar="NAME", help="the text's encoding, such as cp1251")
    for reporter in (check, appraise, wind):
        reporter.add_argument("--json", action="store_true", help="print JSON")

    present = command(_present, "present", "Show a lesson as slides. Other options go to Voilà.")
    present.add_argument("lesson", metavar="LESSON", help="its number, or a notebook's path")

    add = command(
        _problems, "problems", "Write a problem set for each student, and a key."
    ).add_argument
    add("--students", type=int, required=True, metavar="N")
    add("--seed", type=int, default=0, metavar="S", help="another seed gives other numbers")
    add("--out", type=Path, default=Path("problems"), metavar="DIR", help="default: problems")

    add = command(_mark, "mark", "Mark returned problem sets, without running them.").add_argument
    add("folder", type=Path, metavar="FOLDER", help="where the notebooks are")
    add("--key", type=Path, required=True, metavar="FILE", help="the answer-key.csv of the set")
    add("--out", type=Path, default="gradebook.csv", metavar="FILE", help="default: gradebook.csv")
    add("--overwrite", action="store_true", help="let it replace an existing file")

    refresh = command(_refresh, "refresh", "Run notebooks and replace their stored outputs.")
    refresh.add_argument("notebooks", nargs="*", type=Path, metavar="NOTEBOOK")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options, unknown = parser.parse_known_args(arguments)
    if unknown and options.run not in (_lab, _present):
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    options.jupyter_options = unknown
    if isinstance(sys.stdout, io.TextIOWrapper):  # an old console may lack a sign such as €
        sys.stdout.reconfigure(errors="replace")
    try:
        return options.run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, OSError, MemoryError) as error:
        from windlab._checks import printable

        message = "there is not enough memory" if isinstance(error, MemoryError) else str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}"
        print(f"windlab: {printable(message)}", file=sys.stderr)
        return 2
