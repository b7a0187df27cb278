"""The course's ledger: every number that its sources print, recomputed."""

import importlib
from typing import Any

from windlab import _checks as check
from windlab.claims._printed import Printed
from windlab.claims.verdict import Verdict, _rounding_range
from windlab.sources.inputs import Case, _document

SOURCES = ("castro", "oliveira", "tizgui", "kaldellis", "aquila")


def check_ledger(*names: str) -> list[Verdict]:
    """Recompute the named claims, or all of the named sources', or with no name the whole ledger.

    >>> [(each.printed, each.status) for each in check_ledger("castro.lcoe")]
    [('52.51', 'reproduced')]
    """
    return [_judge(claim, _module(claim["id"]).CASE) for claim in _entries("claim", *names)]


def _errata(*names: str) -> list[tuple]:
    """Each faulty formula's entry, what it gives on an example, and what it should give."""
    return [
        (entry, *_module(entry["id"])._ERRATA[entry["id"].partition(".")[2]]())
        for entry in _entries("erratum", *names)
    ]


def _entries(kind: str, *names: str) -> list[dict[str, Any]]:
    entries = {each["id"]: each for source in SOURCES for each in _document(source).get(kind, [])}
    chosen = []
    for name in names or SOURCES:
        check.one_of(f"{kind} or source", name, [*SOURCES, *entries])
        chosen += [each for key, each in entries.items() if name in (key, key.partition(".")[0])]
    return chosen


def _module(claim_id: str) -> Any:
    return importlib.import_module(f"windlab.sources.{claim_id.partition('.')[0]}")


def _judge(claim: dict[str, Any], case: Case) -> Verdict:
    source, _, name = claim["id"].partition(".")
    described = {key: claim.get(key, "") for key in ("id", "where", "printed", "what", "note")}
    recompute = _module(source)._RECOMPUTE.get(name)
    computed, allowed, status, problem = None, None, "inputs unpublished", ""
    if recompute:
        read: set[str] = set()
        computed = float(recompute(Case(case._inputs, read)))
        printed = Printed.parse(claim["printed"])
        steps = {name: case[name].rounded_to for name in sorted(read) if case[name].rounded_to}
        if steps and not printed.covers(computed) and not claim.get("simulated"):
            values = {name: case[name].value for name in steps}
            allowed = _rounding_range(lambda new: recompute(case.replace(**new)), values, steps)

        if printed.meets(*(allowed or (computed, computed))):
            status = _status_of_match(claim["id"], case, read, exact=allowed is None)
        else:
            status = "erratum" if claim["status"] == "erratum" else "differs"
        if "pinned" not in claim and not printed.covers(computed):
            problem = "does not give the printed digits, and no value is pinned"
        if "pinned" in claim and not Printed.parse(claim["pinned"]).covers(computed):
            problem = f"was {claim['pinned']} when recorded"
    if status != claim["status"]:
        problem = f"is recorded as {claim['status']}"
    return Verdict(
        **described,
        source=source,
        computed=computed,
        status=status,
        ok=not problem,
        rounding_range=allowed,
        problem=problem,
    )


def _status_of_match(claim_id: str, case: Case, read: set[str], exact: bool) -> str:
    """A match is only as good as the weakest input that it used."""
    if any(claim_id in case[name].fitted_to for name in read):
        return "calibrated"
    if any(case[name].basis != "stated" for name in read):
        return "inferred"
    return "reproduced" if exact else "within rounding"
