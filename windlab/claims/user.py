"""Check any paper's numbers from a claims file, which names functions but never holds code."""

import dataclasses
import warnings
from decimal import Decimal
from functools import reduce
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab.claims._functions import FUNCTIONS, result, values_for
from windlab.claims._hints import hints
from windlab.claims._judge import judge, rounding_range
from windlab.claims._printed import Printed
from windlab.claims.verdict import STATUSES, Verdict
from windlab.files._numbers import exact_number
from windlab.files._opening import File, check_keys, name_of, naming, read_toml

__all__ = ["FUNCTIONS", "check_claims"]

_TEXT_KEYS = ("id", "where", "what", "note", "printed", "pinned", "function", "status")


def check_claims(file: File) -> list[Verdict]:
    """Recompute each ``[[claim]]`` in a TOML file."""
    with naming(name_of(file)):
        document = read_toml(file)
        check_keys(document, ["claim", "source"])
        claims = document.get("claim")
        if not claims or not isinstance(claims, list):
            raise ValueError("there are no claims. Start each with [[claim]]")
        verdicts: dict[str, Verdict] = {}
        for number, claim in enumerate(claims, start=1):
            with naming(
                f"claim {claim.get('id', number) if isinstance(claim, dict) else number!r}"
            ):
                verdict = _verdict(claim, str(document.get("source", name_of(file))))
                if verdicts.setdefault(verdict.id, verdict) is not verdict:
                    raise ValueError("an earlier claim has the same id")
    return list(verdicts.values())


def _verdict(claim: dict[str, Any], source: str) -> Verdict:
    check_keys(claim, [*_TEXT_KEYS, "inputs", "rounded"], ["id", "printed"])
    for key in _TEXT_KEYS:
        if not isinstance(claim.get(key, ""), str):
            raise ValueError(f'{key} must be in quotes, like "{claim[key]}", to be kept as written')
    printed, recorded = Printed.parse(claim["printed"]), claim.get("status", "reproduced")
    check.one_of("status", recorded, STATUSES)
    if recorded == "inputs unpublished" and "function" not in claim:
        return judge(claim, source)
    check_keys(claim, claim, ["function", "inputs"])
    name, values = claim["function"], values_for(claim["function"], claim["inputs"])
    help_given = recorded if recorded in ("inferred", "calibrated") else ""
    with warnings.catch_warnings(action="ignore"):  # no IRR shows as nan, which cannot match
        computed, allowed = result(name, values), None
        rounded = _rounded(claim.get("rounded", []), claim["inputs"])
        if rounded and not printed.covers(computed):
            allowed = _allowed(name, values, rounded)
        verdict = judge(claim, source, computed, allowed, help_given)
        if verdict.status in ("differs", "erratum"):
            return dataclasses.replace(verdict, hints=hints(name, values, computed, printed))
    return verdict


def _allowed(name: str, values: dict[str, Any], rounded: dict[str, tuple]) -> tuple[float, float]:
    def nearby(changes: dict[str, Any]) -> float:
        try:
            return result(name, reduce(_with_change, changes.items(), values))
        except ValueError:  # half a step took an input out of its range
            return np.nan

    centres, steps = ({key: pair[k] for key, pair in rounded.items()} for k in (0, 1))
    return rounding_range(nearby, centres, steps)


def _with_change(table: dict[str, Any], change: tuple[str, Any]) -> dict[str, Any]:
    key, _, rest = change[0].partition(".")
    return table | {key: _with_change(table[key], (rest, change[1])) if rest else change[1]}


def _flattened(table: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """The values by names such as "loan.rate"."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        inner = isinstance(value, dict)
        flat |= _flattened(value, f"{prefix}{key}.") if inner else {prefix + key: value}
    return flat


def _rounded(rounded: Any, inputs: dict[str, Any]) -> dict[str, tuple]:
    """Each rounded input's value and last place: as stated, or from its digits. A zero is exact."""
    if not isinstance(rounded, list | dict):
        raise ValueError(
            'rounded must be a list of inputs, like ["rate"], or a table of their steps'
        )
    written, found = _flattened(inputs), {}
    stated = _flattened(rounded) if isinstance(rounded, dict) else {}
    for name in stated or rounded:
        check.one_of("rounded input", name, written)
        is_list = isinstance(written[name], list)
        numbers = [
            exact_number(name, each) for each in (written[name] if is_list else [written[name]])
        ]
        steps = [float(Decimal(1).scaleb(int(each.as_tuple().exponent))) for each in numbers]
        if stated:
            step = check.positive(f"the step of {name}", float(exact_number(name, stated[name])))
            steps = [float(step)] * len(numbers)
        centre = np.array(numbers, dtype=float)
        pair = centre, np.where(centre != 0, steps, 0)
        found[name] = pair if is_list else (pair[0][0], pair[1][0])
    return found
