"""Read a project from TOML."""

import dataclasses
from typing import Any

from windlab.files._numbers import exact_number
from windlab.files._opening import File, check_keys, name_of, naming, read_toml
from windlab.finance.loans import Loan
from windlab.project import Project

_TEXTS = ("name", "currency", "tax_losses", "repayment")
_FRACTIONS = ("rate", "share", "escalation", "degradation", "inflation", "schedule")


def read_project(file: File, *, encoding: str | None = None) -> Project:
    """Read a file whose keys are the fields of `Project`, with ``[loan]`` for those of `Loan`."""
    with naming(name_of(file)):
        document = read_toml(file, encoding)
        if isinstance(document.get("project"), dict):  # the fields may stand under [project]
            fields = document.pop("project")
            if twice := fields.keys() & document.keys():
                raise ValueError(f"{', '.join(sorted(twice))} is given twice")
            document |= fields
        return _build(Project, document)


def _build(kind: Any, table: Any) -> Any:
    fields = dataclasses.fields(kind)
    required = [
        each.name for each in fields if each.default is each.default_factory
    ]  # neither is set
    check_keys(table, [each.name for each in fields], required)
    return kind(**{key: _value(key, value) for key, value in table.items()})


def _value(key: str, value: Any) -> Any:
    if key == "loan":
        with naming("[loan]"):
            return _build(Loan, value)
    if key == "replacements":
        if not isinstance(value, dict) or not all(year.isdecimal() for year in value):
            raise ValueError("replacements must map years to costs, like { 10 = 500000 }")
        return {int(year): _number(key, cost) for year, cost in value.items()}
    if key == "depreciation_schedule" and isinstance(value, list):
        return [_number(key, share) for share in value]
    if key in _TEXTS:
        if not isinstance(value, str):
            raise ValueError(f"{key} must be text in quotes; got {value}")
        return value
    return _number(key, value)


def _number(key: str, value: Any) -> float:
    if "%" in str(value) and not key.endswith(_FRACTIONS):
        raise ValueError(f"{key} is an amount, not a percentage; got {value!r}")
    return float(exact_number(key, value))
