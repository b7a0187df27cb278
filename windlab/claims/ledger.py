"""The course's ledger: every number that its sources print, recomputed."""

from windlab.claims._entries import SOURCES, case_of, entries, verdict_on
from windlab.claims.verdict import Verdict

__all__ = ["SOURCES", "check_ledger"]


def check_ledger(*names: str) -> list[Verdict]:
    """Recompute the named claims, or all of the named sources', or with no name the whole ledger.

    >>> [(each.printed, each.status) for each in check_ledger("castro.lcoe")]
    [('52.51', 'reproduced')]
    """
    return [verdict_on(claim, case_of(claim["id"])) for claim in entries("claim", *names)]
