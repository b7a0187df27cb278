"""Helpers that several test files share."""

import ast
import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.name[:2])


def need(found, what):
    """Skip without an outside tool, unless this run must have them all."""
    if not found:
        stop = pytest.fail if os.environ.get("WINDLAB_FULL_TESTS") else pytest.skip
        stop(f"needs {what}")
    return found


def program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return need(found, f"one of these on PATH: {', '.join(names)}")


def run_cell(source, namespace):
    """Run a cell as Jupyter would, and return the value of its last line."""
    tree = ast.parse(source)
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), namespace)
    return last and eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)
