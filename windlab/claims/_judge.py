"""Judge a printed number against its recomputation, for the ledger and for users' claims alike."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from windlab.claims._printed import Printed
from windlab.claims.verdict import Verdict

CHANCE = 2  # standard errors: two honest simulations differ by less, 19 times in 20
MAX_ALONE = 60  # a longer list of rounded numbers moves as one


def judge(
    claim: Mapping[str, Any],
    source: str,
    computed: float | None = None,
    allowed: tuple[float, float] | None = None,
    help_given: str = "",
    *,
    standard_error: float | None = None,
    strict: bool = False,
) -> Verdict:
    """``allowed`` is the range that rounding allows; ``help_given``, "inferred" or "calibrated".

    A ``strict`` claim must have the very status that it records, and must pin any gap.
    """
    printed, recorded = Printed.parse(claim["printed"]), claim.get("status", "reproduced")
    margin = CHANCE * (standard_error or 0)
    if computed is None:
        status = "inputs unpublished"
    elif printed.meets(*(allowed or (computed, computed))):
        status = help_given or ("within rounding" if allowed else "reproduced")
    elif margin and printed.meets(computed - margin, computed + margin):
        status = "calibrated" if help_given == "calibrated" else "within chance"
    else:
        status = "erratum" if recorded == "erratum" else "differs"

    problem = ""
    if strict and status != recorded:
        problem = f"is recorded as {recorded}"
    elif status not in (recorded, "reproduced", "within rounding"):
        problem = "does not give the printed digits"
        if allowed:
            problem = "has a gap that rounding does not explain"
    elif computed is not None and "pinned" in claim:
        if not Printed.parse(claim["pinned"]).covers(computed):
            problem = f"was {claim['pinned']} when recorded"
    elif computed is not None and strict and not printed.covers(computed):
        problem = "does not give the printed digits, and no value is pinned"
    return Verdict(
        **{key: claim.get(key, "") for key in ("id", "where", "printed", "what", "note")},
        source=source,
        computed=computed,
        status="differs" if status == "within chance" else status,
        within_chance=status == "within chance",
        standard_error=standard_error,
        counted=claim.get("counted", True),
        ok=not problem,
        rounding_range=allowed,
        problem=problem,
    )


def rounding_range(
    compute: Callable[[dict[str, Any]], float], values: Mapping[str, Any], steps: Mapping[str, Any]
) -> tuple[float, float]:
    """The least and most that ``compute`` gives as each input moves by half its last place.

    Each number is tried alone, to learn which way it pushes; then all push together. Both ends
    are results that really occur, so the range never claims more than rounding allows.
    For an NPV, an IRR or an LCOE, a list's numbers all push one way, so moving it as one is exact.
    """
    centre = {name: np.array(values[name], dtype=float) for name in steps}

    def shifted(shifts: Mapping[str, Any], sign: int) -> float:
        return compute({name: (centre[name] + sign * by).tolist() for name, by in shifts.items()})

    results = [compute({})]
    uphill = {name: np.zeros(value.shape) for name, value in centre.items()}
    for name, value in centre.items():
        alone = np.eye(value.size) if value.size <= MAX_ALONE else np.ones((1, value.size))
        for moved in alone:
            shift = moved.reshape(value.shape) * steps[name] / 2
            results += [up := shifted({name: shift}, 1), down := shifted({name: shift}, -1)]
            uphill[name] += shift if up >= down else -shift
    results += [shifted(uphill, 1), shifted(uphill, -1)]
    reached = [result for result in results if np.isfinite(result)] or results
    return float(min(reached)), float(max(reached))
