"""Build a project from the keys of a project file, or of a claim."""

import dataclasses
import re
from typing import Any

from windlab.files._numbers import exact_number
from windlab.files._opening import check_keys, naming
from windlab.finance._by_year import ByYear
from windlab.finance.loans import Loan
from windlab.project import Project
from windlab.project._assumptions import YEARLY_FIELDS
from windlab.project._validation import MAX_YEARS

_TEXTS = ("name", "currency", "tax_losses", "repayment", "sculpted_on", "on")
_LISTS = ("depreciation_schedule", "construction", "principal")
_FRACTIONS = (
    "rate", "share", "escalation", "degradation", "inflation", "schedule", "wacc", "construction",
)  # fmt: skip


def project_from(table: Any) -> Project:
    _check_fields(Project, table)
    fields = _values({key: table[key] for key in table if key not in ("loan", "sizing")})
    project, signed = Project(**fields), False
    if "loan" in table:
        with naming("[loan]"):
            loan, signed = _loan(table["loan"], sized="sizing" in table)
        project = project.replace(loan=loan)
        if loan.principal and "share" not in table["loan"]:
            share = min(project.statement()["borrowed"].sum() / fields["investment"], 1)
            project = project.replace(loan=dataclasses.replace(loan, share=share))
    if "sizing" in table:
        with naming("[sizing]"):
            check_keys(table["sizing"], ["target", "on", "max_share", "stress_tests"], ["target"])
            project = project.sized_for_dscr(**_values(table["sizing"]))
    return project.signed() if signed else project


def _loan(table: Any, sized: bool) -> tuple[Loan, bool]:
    """The loan, and whether it is signed."""
    if isinstance(table, dict) and (sized or "principal" in table):
        if sized and "principal" in table:
            raise ValueError("principal fixes the loan, so it cannot be sized. Remove one of them")
        table = {"share": 0} | table
    _check_fields(Loan, table, "signed")
    if not isinstance(signed := table.get("signed", False), bool):
        raise ValueError(f"signed must be true or false, without quotes; got {signed!r}")
    return Loan(**_values({key: table[key] for key in table if key != "signed"})), signed


def _check_fields(kind: Any, table: Any, *more: str) -> None:
    fields = dataclasses.fields(kind)
    required = [each.name for each in fields if each.default is each.default_factory]  # both unset
    check_keys(table, [*(each.name for each in fields), *more], required)


def _values(table: dict[str, Any]) -> dict[str, Any]:
    return {key: _value(key, value) for key, value in table.items()}


def _value(key: str, value: Any) -> Any:
    if key == "stress_tests":
        if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
            raise ValueError(
                "stress_tests must be a list, like [{ target = 1.0, annual_energy_mwh = 20000 }]"
            )
        return list(map(_values, value))
    if key == "replacements":
        if not isinstance(value, dict) or not all(year.isdecimal() for year in value):
            raise ValueError("replacements must map years to costs, like { 10 = 500000 }")
        return {int(year): _number(key, cost) for year, cost in value.items()}
    if key in YEARLY_FIELDS and isinstance(value, list | dict):
        if not value:
            raise ValueError(f"{key} is empty. Give one number, or one for each year")
        yearly = _spread(key, value) if isinstance(value, dict) else value
        return ByYear([_number(key, each) for each in yearly])
    if key in _LISTS and isinstance(value, list):
        return [_number(key, each) for each in value]
    if key in _TEXTS:
        if not isinstance(value, str):
            raise ValueError(f"{key} must be text in quotes; got {value}")
        return value
    return _number(key, value)


def _spread(key: str, spans: dict[str, Any]) -> list[Any]:
    """A value for each year, from { 1-15 = 75, 16-20 = 45 }."""
    mend = "Cover each year from 1 once, like { 1-15 = 75, 16-20 = 45 }"
    by_year: dict[int, Any] = {}
    for span, value in spans.items():
        found = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", span)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MAX_YEARS:
            raise ValueError(f"{key} has {span!r} where a span of years belongs. {mend}")
        if twice := by_year.keys() & range(first, last + 1):
            raise ValueError(f"{key} gives year {min(twice)} twice. {mend}")
        by_year |= dict.fromkeys(range(first, last + 1), value)
    if missing := set(range(1, max(by_year))) - by_year.keys():
        raise ValueError(f"{key} has no value for year {min(missing)}. {mend}")
    return [by_year[year] for year in sorted(by_year)]


def _number(key: str, value: Any) -> float:
    if "%" in str(value) and not key.endswith(_FRACTIONS):
        raise ValueError(f"{key} is an amount, not a percentage; got {value!r}")
    return float(exact_number(key, value))
