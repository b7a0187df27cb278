"""Read a number as a student types it."""

import re
from decimal import Decimal
from typing import Any

import numpy as np

from windlab.files._numbers import read_number

_SCALES = {"%": 0.01, "percent": 0.01, "thousand": 1e3, "million": 1e6}


def meanings(given: Any) -> list[float]:
    """What an answer could mean, the likeliest first. It is empty if that is not one number."""
    if isinstance(given, tuple) and len(given) > 1:
        return _of_text(_rejoined(given))
    if isinstance(given, str):
        return _of_text(given)
    try:
        return [float(np.asarray(given).item())]
    except (TypeError, ValueError, OverflowError):
        return []


def _rejoined(parts: tuple) -> str:
    """Python reads 769,910 as a pair of numbers, and 52,51 too. Put the commas back."""
    if not all(type(part) in (int, float) for part in parts):
        return ""
    return ",".join(str(part) if part or not k else "000" for k, part in enumerate(parts))


def _of_text(text: str) -> list[float]:
    # The number ends at its last digit, and a unit may follow.
    found = re.fullmatch(r"(.*\d)\s*(%|percent|thousand|million)?\D*", text.strip())
    if not found:
        return []
    scale = Decimal(str(_SCALES.get(found[2], 1)))
    readings = dict.fromkeys(read_number(found[1])[:2])
    return [float(Decimal(str(each)) * scale) for each in readings if each is not None]


def is_rounded(number: float, exact: float) -> bool:
    """Whether a number is the exact one, rounded to the digits that it shows."""
    if number == 0 or not np.isfinite(number):
        return False
    last_place = 10.0 ** int(Decimal(f"{number:.12g}").normalize().as_tuple().exponent)
    return abs(number - exact) <= last_place / 2
