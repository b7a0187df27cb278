"""Verdicts as text for a terminal, and as records for JSON."""

import itertools
import math
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from windlab._checks import printable
from windlab.claims._printed import Printed
from windlab.claims.verdict import Verdict

MEANINGS = {
    "reproduced": "The source's own inputs give every printed digit",
    "within rounding": "The source rounded its inputs, and that covers the gap",
    "inferred": "It matches, once we supply something that the source left out",
    "within chance": "A simulated number, within two standard errors of our own simulation",
    "calibrated": "An input was fitted with this number in view, so the match is no evidence",
    "differs": "Our best attempt gives another value. The fault may be ours",
    "erratum": "The source contradicts itself or the mathematics",
    "inputs unpublished": "Too little is given to compute anything",
}


def as_records(verdicts: Sequence[Verdict]) -> list[dict[str, Any]]:
    records = []
    for verdict in verdicts:
        keys = ["id", "source", "where", "what", "printed", "computed", "status", "ok", "note"]
        keys += ["standard_error", "within_chance"] if verdict.standard_error else []
        keys += ["hints"] if verdict.hints else []
        keys += [] if verdict.counted else ["counted"]
        record = {key: getattr(verdict, key) for key in keys}
        if verdict.computed is not None and not math.isfinite(verdict.computed):
            record["computed"] = None  # JSON has no nan or inf
        elif verdict.rounding_range:
            record["rounding_range"] = list(verdict.rounding_range)
        records.append(record)
    return records


def as_text(verdicts: Sequence[Verdict], citations: Mapping[str, str]) -> str:
    lines = []
    for source, group in itertools.groupby(verdicts, key=lambda verdict: verdict.source):
        members = list(group)
        rows = [(" ".join(v.printed.split()), v.styled(v.computed), gap_text(v)) for v in members]
        printed, computed, gap = (max(map(len, column)) for column in zip(*rows, strict=True))
        lines += [*_wrapped(citations.get(source, source), 0), ""]
        for verdict, row in zip(members, rows, strict=True):
            place = f" ({verdict.where})" if verdict.where else ""
            lines += _wrapped(f"{verdict.id}{': ' * bool(verdict.what)}{verdict.what}{place}", 2)
            numbers = f"printed {row[0]:>{printed}}  computed {row[1]:>{computed}}"
            lines.append(f"      {numbers}  gap {row[2]:>{gap}}  {verdict.label}")
            for remark in _remarks(verdict):
                lines += _wrapped(remark, 6)
        lines.append("")
    labels = {verdict.label for verdict in verdicts}
    key = [f"  {label:19} {meaning}" for label, meaning in MEANINGS.items() if label in labels]
    return "\n".join([*lines, "Key to the verdicts", *key, "", *_summary(verdicts)])


def _summary(verdicts: Sequence[Verdict]) -> list[str]:
    counts = Counter(verdict.label for verdict in verdicts if verdict.counted)
    tally = ", ".join(f"{counts[label]} {label}" for label in MEANINGS if counts[label])
    lines = _wrapped(f"Of {counts.total()} printed: {tally}.", 0) if counts else []
    if apart := [verdict.id for verdict in verdicts if not verdict.counted]:
        lines += _wrapped(f"Not counted, as printed nowhere or already: {', '.join(apart)}.", 0)
    if failed := sum(not verdict.ok for verdict in verdicts):
        return [*lines, f"{failed} of {len(verdicts)} FAILED: not as recorded."]
    return [*lines, "Every verdict is as recorded."]


def gap_text(verdict: Verdict) -> str:
    """The gap as a share of the printed number, or where that is zero, as an amount."""
    if verdict.computed is None or not math.isfinite(verdict.computed):
        return "-"
    printed = Printed.parse(verdict.printed)
    gap, nearest = printed.gap(verdict.computed), printed.nearest(verdict.computed)
    if printed.band and not gap:
        return "in band"
    if not nearest:
        return printed.style(gap)
    percent = 100 * gap / abs(nearest)
    if abs(percent) < 0.001:
        return "<0.001%"
    return f"{percent:+,.0f}%" if abs(percent) >= 10 else f"{percent:+.2g}%"


def _remarks(verdict: Verdict) -> list[str]:
    remarks = [verdict.note] if verdict.note else []
    if verdict.rounding_range:
        low, high = map(verdict.styled, verdict.rounding_range)
        if low != high:
            remarks.append(f"Rounding of the inputs allows {low} to {high}.")
    if verdict.standard_error and verdict.gap:
        remarks.append(
            f"The gap is {abs(verdict.gap) / verdict.standard_error:.1f} standard errors."
        )
    remarks += [f"Hint: {hint}" for hint in verdict.hints]
    if not verdict.ok:
        remarks.append(f"FAILED: {verdict.id} {verdict.problem}.")
    return remarks


def _wrapped(text: str, indent: int) -> list[str]:
    text = printable(" ".join(text.split()))
    return textwrap.wrap(text, 100, initial_indent=" " * indent, subsequent_indent=" " * indent)
