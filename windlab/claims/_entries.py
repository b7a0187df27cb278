"""The ledger's entries, each joined to the function that recomputes it."""

import importlib
from typing import Any

from windlab import _checks as check
from windlab.claims._judge import judge, rounding_range
from windlab.claims._printed import Printed
from windlab.claims.verdict import Verdict
from windlab.sources._data import document
from windlab.sources.inputs import Case

SOURCES = ("castro", "oliveira", "tizgui", "kaldellis", "aquila")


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
    help_given = _help_given(claim["id"], case, read)
    return judge(claim, source, computed, allowed, help_given, strict=True)


def _help_given(claim_id: str, case: Case, read: set[str]) -> str:
    """A match is only as good as the weakest input that it used."""
    if any(claim_id in case[name].fitted_to for name in read):
        return "calibrated"
    return "inferred" if any(case[name].basis != "stated" for name in read) else ""
