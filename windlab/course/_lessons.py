"""Find and copy the lessons."""

from pathlib import Path

from windlab._paths import DATA, NOTEBOOKS, examples
from windlab._writing import write_file


def lessons(folder: Path = NOTEBOOKS) -> list[Path]:
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def find_lesson(name: str) -> Path:
    """A notebook by its path, or one of the course's by its number or name."""
    if Path(name).is_file():
        return Path(name)
    known = {key: path for path in lessons() for key in (path.name[:2], path.stem, path.name)}
    if name.zfill(2) not in known:
        raise ValueError(f"there is no lesson {name!r}. Give its number, or a notebook's path")
    return known[name.zfill(2)]


def copy_course(folder: Path) -> list[Path]:
    """Copy the lessons and example files that the folder lacks, and return those."""
    (folder / "examples").mkdir(parents=True, exist_ok=True)
    originals = {path: folder / path.name for path in lessons()}
    originals |= {
        path: folder / "examples" / path.name for path in [*examples(), DATA / "README.md"]
    }
    copied = []
    for original, copy in originals.items():
        try:
            write_file(copy, original.read_bytes())
        except FileExistsError:
            continue
        copied.append(copy)
    return copied
