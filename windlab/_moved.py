"""Keep a released name working at its old address."""

import importlib
from collections.abc import Callable
from typing import Any


def forward(module: str, **homes: str) -> Callable[[str], Any]:
    """A module's ``__getattr__``, which fetches each name from its home when it is asked for."""

    def fetch(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(importlib.import_module(homes[name]), name)

    return fetch
