"""Find and copy the lessons, and the sources' notebooks."""

from pathlib import Path

from windlab._paths import DATA, NOTEBOOKS, examples
from windlab._writing import write_file
from windlab.claims._entries import SOURCES


def lessons(folder: Path = NOTEBOOKS) -> list[Path]:
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def source_notebooks() -> list[Path]:
    return [NOTEBOOKS / "sources" / f"{source}.ipynb" for source in SOURCES]


def notebooks() -> list[Path]:
    return [*lessons(), *source_notebooks()]


def find_lesson(name: str) -> Path:
    """A notebook by its path, or one of the course's by its number or name."""
    if Path(name).is_file():
        return Path(name)
    known = {key: path for path in lessons() for key in (path.name[:2], path.stem, path.name)}
    if name.zfill(2) not in known:
        raise ValueError(f"there is no lesson {name!r}. Give its number, or a notebook's path")
    return known[name.zfill(2)]


def copy_course(folder: Path) -> list[Path]:
    """Copy the notebooks and example files that the folder lacks, and return those."""
    originals = {path: folder / path.relative_to(NOTEBOOKS) for path in notebooks()}
    originals |= {
        path: folder / "examples" / path.name for path in [*examples(), DATA / "README.md"]
    }
    copied = []
    for original, copy in originals.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        try:
            write_file(copy, original.read_bytes())
        except FileExistsError:
            continue
        copied.append(copy)
    return copied
