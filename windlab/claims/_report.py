"""Verdicts as text for a terminal, and as records for JSON."""

import itertools
import math
import textwrap
from collections import Counter
from collections.abc import Sequence
from typing import Any

from windlab.claims.verdict import STATUSES, Verdict


def as_records(verdicts: Sequence[Verdict]) -> list[dict[str, Any]]:
    records = []
    for verdict in verdicts:
        keys = ("id", "source", "where", "printed", "computed", "status", "ok")
        record = {key: getattr(verdict, key) for key in keys}
        if verdict.computed is not None and not math.isfinite(verdict.computed):
            record["computed"] = None  # JSON has no nan or inf
        elif verdict.rounding_range:
            record["rounding_range"] = list(verdict.rounding_range)
        records.append(record)
    return records


def as_text(verdicts: Sequence[Verdict]) -> str:
    lines = []
    for source, group in itertools.groupby(verdicts, key=lambda verdict: verdict.source):
        members = list(group)
        rows = [("claim", "where", "printed", "computed", "status")]
        rows += [(v.id, v.where, v.printed, v.styled(v.computed), v.status) for v in members]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        layout = "  {:<{}}  {:<{}}  {:>{}}  {:>{}}  {:<{}}"
        header, *body = (
            layout.format(*itertools.chain(*zip(row, widths, strict=True))).rstrip() for row in rows
        )
        lines += [source, header]
        for verdict, line in zip(members, body, strict=True):
            lines.append(line)
            for remark in remarks_on(verdict):
                lines += textwrap.wrap(
                    remark, 98, initial_indent=" " * 6, subsequent_indent=" " * 6
                )
        lines.append("")
    counts = Counter(verdict.status for verdict in verdicts)
    failed = sum(not verdict.ok for verdict in verdicts)
    tally = ", ".join(f"{counts[status]} {status}" for status in STATUSES if counts[status])
    outcome = f"{failed} FAILED." if failed else "None failed."
    return "\n".join([*lines, f"{len(verdicts)} claims: {tally}.", outcome])


def remarks_on(verdict: Verdict) -> list[str]:
    remarks = [verdict.note] if verdict.note else []
    if verdict.rounding_range:
        low, high = map(verdict.styled, verdict.rounding_range)
        if low != high:
            remarks.append(f"Rounding of the inputs allows {low} to {high}.")
    if not verdict.ok:
        remarks.append(f"FAILED: {verdict.id} {verdict.problem}.")
    return remarks
