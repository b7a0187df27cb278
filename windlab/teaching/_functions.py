"""Check a learner's function, by trying it on several cases."""

import copy
import dis
import inspect
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from windlab.teaching._feedback import Feedback, not_yet

PATIENCE_SECONDS = 10.0  # for one case


def _call(function: Callable[..., Any], *arguments: Any) -> Any:
    return function(*arguments)


@dataclass(frozen=True)
class FunctionExercise:
    """A right function, cases to try a learner's on, and wrong functions with what to say of each.

    ``cases`` maps a few words on each case to its arguments, by name and in order. Results may be
    numbers, text, lists, arrays, or a tuple of those. ``observe(function, *arguments)`` gives what
    is compared, if that is not simply what the function returns.

    >>> cases = {"a rise": {"old": 4, "new": 5}}
    >>> growth = FunctionExercise(lambda old, new: new / old - 1, cases)
    >>> growth.check(lambda old, new: new / old)
    Not yet. It fails on a rise (case 1 of 1).
      old = 4
      new = 5
      It gave 1.25
      It should give 0.25
    """

    solution: Callable[..., Any]
    cases: Mapping[str, Mapping[str, Any]]
    mistakes: Mapping[Callable[..., Any], str] = field(default_factory=dict)
    tolerance: float = 1e-6
    observe: Callable[..., Any] = _call

    def check(self, given: Any) -> Any:
        """Feedback to show, which is true only if every case comes out right."""
        if given is None or given is ... or _is_unwritten(given):
            return Feedback(False, "Not answered yet: write the body of the function.")
        if not callable(given):
            return not_yet("Give the function itself: its name, with no brackets after it.")
        for number, (about, arguments) in enumerate(self.cases.items(), start=1):
            if not _accepts(given, len(arguments)):
                return not_yet(f"Your function must take these arguments: {', '.join(arguments)}.")
            got, wanted = self._outcome(given, arguments), self._outcome(self.solution, arguments)
            if not self._same(got, wanted):
                lines = [f"It fails on {about} (case {number} of {len(self.cases)})."]
                lines += [f"  {name} = {_shown(value)}" for name, value in arguments.items()]
                lines += [f"  {_what_happened(got, given)}", f"  It should give {_shown(wanted)}"]
                return not_yet(
                    "\n".join([*lines, self._advice(given, arguments, got, wanted)]).strip()
                )
        return Feedback(True, f"Correct, on all {len(self.cases)} cases.")

    def _outcome(self, function: Callable[..., Any], arguments: Mapping[str, Any]) -> Any:
        """The result, or the error. The function gets copies, which it is free to spoil."""
        try:
            with warnings.catch_warnings(action="ignore"), _patience(function):
                return self.observe(function, *copy.deepcopy(list(arguments.values())))
        except Exception as error:
            return error

    def _same(self, got: Any, wanted: Any) -> bool:
        if got is None or isinstance(got, Exception):
            return False
        try:
            if isinstance(wanted, tuple):
                return all(self._same(*pair) for pair in zip(got, wanted, strict=True))
            got, wanted = np.asarray(got), np.asarray(wanted)
            if got.shape != wanted.shape or wanted.dtype.kind in "UO":
                return np.array_equal(got, wanted)
            size = np.abs(wanted[np.isfinite(wanted)].astype(float)).max(initial=0) or 1
            margins = self.tolerance, self.tolerance * size * (wanted == 0) + 1e-12 * size
            return bool(np.isclose(got, wanted, *margins, equal_nan=True).all())
        except (TypeError, ValueError):
            return False

    def _advice(self, given: Any, arguments: Mapping[str, Any], got: Any, wanted: Any) -> str:
        if isinstance(got, TimeoutError):
            return "Is there a loop that never ends?"

        def agrees(theirs: Any, wrong: Callable[..., Any], case: Mapping[str, Any]) -> bool:
            known = self._outcome(wrong, case)
            same_error = isinstance(known, Exception) and type(known) is type(theirs)
            return same_error or self._same(theirs, known)

        # A mistake that explains this case is named, and best the one that explains the most.
        suspects = [wrong for wrong in self.mistakes if agrees(got, wrong, arguments)]
        if len(suspects) > 1:
            outcomes = [(self._outcome(given, case), case) for case in self.cases.values()]
            suspects.sort(key=lambda wrong: -sum(agrees(o, wrong, case) for o, case in outcomes))
        if suspects:
            return self.mistakes[suspects[0]]
        if isinstance(got, ValueError) and "broadcast" in str(got):
            return "Two arrays differ in length or shape. Size each from the arguments, with `len`."
        if got is None:
            return "Does every way through it end with `return`? Printing is not returning."
        if isinstance(wanted, tuple) and not isinstance(got, tuple | Exception):
            return f"Return {len(wanted)} results, with commas between them."
        if len(sizes := {_length(got), _length(wanted)}) == 2 and None not in sizes:
            return f"Yours has {len(got)} entries, and it should have {len(wanted)}."
        return ""


def _length(value: Any) -> int | None:
    has_length = isinstance(value, list | tuple) or (hasattr(value, "ndim") and value.ndim > 0)
    return len(value) if has_length else None


def _is_unwritten(function: Any) -> bool:
    """Whether its body is only a docstring, `pass`, `...` or `return None`."""
    code = getattr(function, "__code__", None)
    if code is None:
        return False
    idle = {"RESUME", "NOP", "LOAD_CONST", "RETURN_CONST", "RETURN_VALUE"}
    steps = list(dis.get_instructions(code))
    is_idle = all(
        step.opname in idle and ("CONST" not in step.opname or step.argval in (None, ...))
        for step in steps
    )
    return is_idle or code.co_names == ("NotImplementedError",)


def _accepts(function: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # a built-in need not have a signature
        pass
    return True


@contextmanager
def _patience(function: Callable[..., Any]) -> Iterator[None]:
    """Stop a function whose own lines are still running after a while."""
    file = getattr(getattr(function, "__code__", None), "co_filename", None)
    deadline, before = time.monotonic() + PATIENCE_SECONDS, sys.gettrace()

    def watch(frame: Any, event: str, argument: Any) -> Any:
        if frame.f_code.co_filename != file:
            return None
        if time.monotonic() > deadline:
            raise TimeoutError(f"it was still running after {PATIENCE_SECONDS:g} seconds")
        return watch

    sys.settrace(watch)
    try:
        yield
    finally:
        sys.settrace(before)


def _what_happened(got: Any, function: Any) -> str:
    if not isinstance(got, Exception):
        return f"It gave {_shown(got)}"
    file = getattr(getattr(function, "__code__", None), "co_filename", None)
    lines = [f.line for f in traceback.extract_tb(got.__traceback__) if f.filename == file]
    place = f"\n  at the line: {lines[-1]}" if lines and lines[-1] else ""
    return f"It stopped with {type(got).__name__}: {got}{place}"


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_shown, value))})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_shown(each)}" for key, each in value.items()) + "}"
    if isinstance(value, np.ndarray | np.generic):
        return f"array({_shown(value.tolist())})" if value.ndim else _shown(value.item())
    if isinstance(value, list):
        items = (
            [*map(_shown, value[:8]), f"... {len(value)} in all"]
            if len(value) > 12
            else map(_shown, value)
        )
        return f"[{', '.join(items)}]"
    if isinstance(value, float):
        return f"{value:z.9g}"
    return getattr(value, "__name__", None) or repr(value)
