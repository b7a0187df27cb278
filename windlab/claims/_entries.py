"""The ledger's entries, each joined to the function that recomputes it."""

import importlib
import math
from typing import Any

from windlab import _checks as check
from windlab.claims._judge import judge, rounding_range
from windlab.claims._printed import Printed
from windlab.claims.verdict import Verdict
from windlab.sources._data import document
from windlab.sources.inputs import Case, Input

SOURCES = ("castro", "oliveira", "tizgui", "kaldellis", "aquila")

#: The likely causes of a faulty formula. Only the first makes it an erratum.
CAUSES = {
    "source": "a slip in the source",
    "transcription": "our transcription",
    "probably transcription": "probably our transcription",
    "rounding": "rounded coefficients",
    "simplification": "a simplification, or our reading",
    "unknown": "cannot be told",
}


def entries(kind: str, *names: str) -> list[dict[str, Any]]:
    """The "claim" or "erratum" entries with these ids or of these sources, or else all."""
    by_id = {each["id"]: each for source in SOURCES for each in document(source).get(kind, [])}
    chosen = []
    for name in names or SOURCES:
        check.one_of(f"{kind} or source", name, [*SOURCES, *by_id])
        chosen += [each for key, each in by_id.items() if name in (key, key.partition(".")[0])]
    return chosen


def case_of(entry_id: str) -> Case:
    return importlib.import_module(f"windlab.sources.{entry_id.partition('.')[0]}").CASE


def recomputed(entry_id: str) -> Any:
    return importlib.import_module(f"windlab.claims._recomputed.{entry_id.partition('.')[0]}")


def tried_errata(*names: str) -> list[tuple]:
    """Each faulty formula's entry, what it gives on an example, and what it should give."""
    return [
        (entry, *recomputed(entry["id"]).ERRATA[entry["id"].partition(".")[2]]())
        for entry in entries("erratum", *names)
    ]


def verdict_on(claim: dict[str, Any], case: Case) -> Verdict:
    source, _, name = claim["id"].partition(".")
    recompute = recomputed(source).RESULTS.get(name)
    if recompute is None:
        return judge(claim, source, strict=True)
    read: set[str] = set()
    computed, allowed = float(recompute(Case({name: case[name] for name in case}, read))), None
    steps = {name: case[name].rounded_to for name in sorted(read) if case[name].rounded_to}
    exact = Printed.parse(claim["printed"]).covers(computed)
    if steps and not exact and not claim.get("simulated"):
        values = {name: case[name].value for name in steps}
        allowed = rounding_range(lambda new: recompute(case.replace(**new)), values, steps)
    error_of = getattr(recomputed(source), "STANDARD_ERRORS", {}).get(name)
    # The source's study is as noisy as ours, so the gap has twice the variance of either.
    error = math.sqrt(2) * float(error_of(case)) if error_of else None
    help_given = _help_given(claim["id"], [case[name] for name in read])
    return judge(claim, source, computed, allowed, help_given, standard_error=error, strict=True)


def _help_given(claim_id: str, inputs: list[Input]) -> str:
    """A match is only as good as the weakest input that it used.

    One that read a fitted input is circular, unless that input says that it was held out.
    """
    fitted = [each for each in inputs if each.basis == "calibrated"]
    if any(claim_id in each.fitted_to or claim_id not in each.held_out for each in fitted):
        return "calibrated"
    return "inferred" if any(each.basis != "stated" for each in inputs) else ""
