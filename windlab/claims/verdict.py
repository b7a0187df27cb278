"""Judge a printed number against its recomputation."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from windlab.claims._printed import Printed

STATUSES = (
    "reproduced",
    "within rounding",
    "inferred",
    "calibrated",
    "differs",
    "erratum",
    "inputs unpublished",
)


@dataclass(frozen=True)
class Verdict:
    """A claim and what recomputing it gave. ``ok`` means that this is as the claim records."""

    id: str
    source: str
    where: str
    printed: str
    computed: float | None  # a fraction where `printed` is a percentage
    status: str
    ok: bool
    what: str = ""
    note: str = ""
    rounding_range: tuple[float, float] | None = None  # what the inputs' rounding allows
    problem: str = ""  # why it is not ok

    def styled(self, value: float | None) -> str:
        """A value in the style of the printed number."""
        return "-" if value is None else Printed.parse(self.printed).style(value)


def _rounding_range(
    compute: Callable[[dict[str, Any]], float], values: Mapping[str, Any], steps: Mapping[str, Any]
) -> tuple[float, float]:
    """The least and most that ``compute`` gives as each input moves by half its last place.

    Each number is tried alone, to learn which way it pushes; then all push together. Both ends
    are results that really occur, so the range never claims more than rounding allows.
    """
    centre = {name: np.array(values[name], dtype=float) for name in steps}

    def shifted(shifts: Mapping[str, Any], sign: int) -> float:
        return compute({name: (centre[name] + sign * by).tolist() for name, by in shifts.items()})

    results = [compute({})]
    uphill = {name: np.zeros(value.shape) for name, value in centre.items()}
    for name, value in centre.items():
        for place, step in np.ndenumerate(np.broadcast_to(steps[name], value.shape)):
            shift = np.zeros(value.shape)
            shift[place] = step / 2
            results += [up := shifted({name: shift}, 1), down := shifted({name: shift}, -1)]
            uphill[name] += shift if up >= down else -shift
    results += [shifted(uphill, 1), shifted(uphill, -1)]
    reached = [result for result in results if np.isfinite(result)] or results
    return float(min(reached)), float(max(reached))
