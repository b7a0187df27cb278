"""What a student's saved notebook holds. It is only ever read as text: none of it is run."""

import ast
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from windlab.files._opening import read_bytes, utf8

MAX_NOTEBOOK_MB = 50
_LONGEST = 300  # characters in a value


@dataclass(frozen=True)
class _Cell:
    source: str
    run: int | None  # its place in the order of running
    printed: str
    result: str
    error: str


@dataclass(frozen=True)
class Saved:
    """An answer as it was saved, or else why there is none."""

    text: str = ""
    problem: str = ""


class Returned:
    def __init__(self, path: Path) -> None:
        if not path.is_file():
            raise ValueError("it is not an ordinary file")
        text = utf8(read_bytes(path, MAX_NOTEBOOK_MB))
        try:
            cells = json.loads(text)["cells"]
            prose = "\n".join(_text(c["source"]) for c in cells if c["cell_type"] != "code")
            self._cells = [_cell(each) for each in cells if each["cell_type"] == "code"]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise ValueError("it is damaged, or not a Jupyter notebook") from None
        title = re.search(r"(?m)^# Problem set: *([\w-]+)", prose)
        self.student = title[1] if title else ""
        self.was_run = any(cell.run or cell.printed or cell.result for cell in self._cells)

    def given(self, name: str) -> Any:
        """The value first typed in for a name, if it is a plain number or list."""
        lines = (line for cell in self._cells for line in _assigned(name, cell.source))
        return literal(next(lines, ""))

    def answer(self, name: str) -> Saved:
        """What the last run printed for it. Failing that, what its cell shows or plainly says."""
        in_order = sorted(self._cells, key=lambda cell: cell.run or 0)
        label = re.compile(rf"(?m)^{name} = (.*)")
        printing = [cell for cell in in_order if label.search(cell.printed)]
        setting = [cell for cell in self._cells if set(_assigned(name, cell.source)) - {"None"}]
        if printing and (text := label.findall(printing[-1].printed)[-1].strip()) != "None":
            # pandas prints a series of one number as its label, the number, and then its type.
            series = re.search(rf"(?m)^{name} = .*  (\S+)\n.*dtype: ", printing[-1].printed)
            return Saved((series[1] if series else text)[:_LONGEST])
        if not setting:
            return Saved(problem="Not answered.")
        cell = setting[-1]
        if cell.error:
            return Saved(problem=f"Its cell stopped with {cell.error[:_LONGEST]}")
        if cell.source.split()[-1] == name and cell.result:
            return Saved(cell.result[:_LONGEST])
        if literal(typed := _assigned(name, cell.source)[-1]) is not None:
            return Saved(typed)
        if cell.run and not printing:
            return Saved(problem="Its cell does not print the answer, so mark it by eye.")
        return Saved(problem="Its cell was not run after it was written.")


def literal(text: str) -> Any:
    """The number, text or list that is written out here, or None if it would need running."""
    if len(text) > _LONGEST:
        return None
    try:
        return ast.literal_eval(re.sub(r"^(?:np\.\w+|array)\((.*)\)$", r"\1", text))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def _assigned(name: str, source: str) -> list[str]:
    """What follows each `name =`. After `name *=` the sign stays, so that it is no literal."""
    found = re.findall(rf"(?m)^{name} *([-+*/]=|=(?!=))([^#\n]*)", source)
    return [f"{sign}{value}".removeprefix("=").strip() for sign, value in found]


def _text(lines: Any) -> str:
    return "".join(lines)  # a notebook stores text whole, or as a list of lines


def _cell(cell: dict[str, Any]) -> _Cell:
    outputs, run = cell.get("outputs") or [], cell.get("execution_count")
    results = [each["data"] for each in outputs if each["output_type"] == "execute_result"]
    return _Cell(
        _text(cell["source"]),
        run if isinstance(run, int) else None,
        printed="".join(_text(each["text"]) for each in outputs if each.get("name") == "stdout"),
        result="".join(_text(data.get("text/plain", "")) for data in results),
        error="".join(f"{each['ename']}: {each['evalue']}" for each in outputs if "ename" in each),
    )
