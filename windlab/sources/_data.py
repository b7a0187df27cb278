"""Read the sources' files in data/sources."""

import tomllib
from functools import cache
from typing import Any

from windlab._paths import DATA
from windlab.sources.inputs import Case, Input


@cache
def document(source: str) -> dict[str, Any]:
    return tomllib.loads((DATA / "sources" / f"{source}.toml").read_text(encoding="utf-8"))


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def read_case(source: str) -> Case:
    """The inputs in a source's data file. Its printed results stay out of reach."""
    return Case(
        {
            name: Input(**{key: _frozen(value) for key, value in entry.items()})
            for name, entry in document(source)["inputs"].items()
        }
    )
