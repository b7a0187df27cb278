"""The ledger's verdicts, errata and inputs, as tables for a notebook."""

from collections.abc import Iterable
from typing import Any

from windlab.claims._entries import CAUSES, tried_errata
from windlab.claims._report import gap_text
from windlab.claims.ledger import check_ledger
from windlab.claims.verdict import Verdict
from windlab.sources.inputs import Case, Input
from windlab.teaching.tables import table


def verdicts(*claims: str | Verdict, full: bool = False) -> Any:
    """Printed numbers beside their recomputations. Takes verdicts, or names for `check_ledger`.

    ``full`` adds each gap and each claim's id.
    """
    found: Iterable[Verdict] = (
        verdict
        for claim in claims
        for verdict in (check_ledger(claim) if isinstance(claim, str) else [claim])
    )
    rows = [
        (
            each.what or each.id,
            each.where,
            each.printed,
            each.styled(each.computed),
            *([gap_text(each)] if full else []),
            each.label if each.ok else f"{each.label}: FAILED",
            *([each.id] if full else []),
        )
        for each in found
    ]
    last = ["Gap", "Verdict", "Claim"] if full else ["Verdict"]
    return table(rows, ["Result", "Where", "Printed", "Computed", *last])


def errata(*names: str) -> Any:
    """What faulty formulas do to an example. Takes their ids, or a source's name for all of its."""
    rows = []
    for entry, printed, right in tried_errata(*names):
        error = _error(printed, right)
        shown = [
            each if isinstance(each, str) else f"{each:z{entry['format']}}"
            for each in (printed, right)
        ]
        fault = f"{entry['where']}. {entry['what']}"
        rows.append((fault, entry["example"], *shown, error, CAUSES[entry["cause"]]))
    return table(
        rows,
        ["As printed in our copy", "Tried on", "It gives", "Should be", "Error", "Likely cause"],
    )


def _error(printed: float | str, right: float) -> str:
    if isinstance(printed, str) or abs(right) < 1e-3:
        return "-"
    ratio = printed / right
    return f"{ratio:,.0f} times" if ratio > 10 else f"{(printed - right) / abs(right):+.0%}"


def inputs_table(case: Case, *names: str) -> Any:
    """A source's inputs, or the named ones, with the basis of each."""
    rows = [(case[name].about, _value(case[name]), case[name].basis) for name in names or case]
    return table(rows, ["Input", "Value", "Basis"])


def _value(entry: Input) -> str:
    values = entry.value if isinstance(entry.value, tuple) else [entry.value]
    if isinstance(entry.value, bool):
        return "yes" if entry.value else "no"
    if entry.unit == "%":
        return ", ".join(f"{100 * value:.10g}%" for value in values)
    return f"{'; '.join(f'{value:,.12g}' for value in values)} {entry.unit}".strip()
