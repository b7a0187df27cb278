"""Where the lessons and data are: beside the package in a checkout, inside it in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
IN_CHECKOUT = (_PACKAGE.parent / "notebooks").is_dir() and (_PACKAGE.parent / "start.py").is_file()
_HOME = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "_shipped"

DATA = _HOME / "data"
NOTEBOOKS = _HOME / "notebooks"


def examples() -> list[Path]:
    return [*sorted((DATA / "examples").glob("*.*")), DATA / "wind/la-haute-borne-hourly.csv"]
