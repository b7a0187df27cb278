"""Check a project's fields, and store them in the forms that the statement computes with."""

import inspect
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab.finance._by_year import ByYear, over_years
from windlab.finance._core import LOSS_RULES
from windlab.finance.loans import Loan
from windlab.project._assumptions import (
    SCENARIO_FIELDS,
    YEARLY_FIELDS,
    Assumptions,
    Sizing,
    batch_shape,
)

MAX_YEARS = 200


def validate(project: Assumptions) -> None:
    years = check.whole("years", project.years)
    mend = "It is the life, not a calendar year"
    check.require(years <= MAX_YEARS, "years", years, f"be at most {MAX_YEARS}", mend)
    check.store(project, years=years)
    check.store(project, **{name: _number(project, name) for name in SCENARIO_FIELDS})
    if project.wacc is not None:
        check.store(project, wacc=check.yearly_rate("wacc", project.wacc))
    check.one_of("tax_losses", project.tax_losses, LOSS_RULES)
    _check_construction(project)
    _check_depreciation(project)
    _check_timing(project)
    batch_shape(project)
    _check_plausible(project)


def _number(project: Assumptions, name: str) -> Any:
    value = getattr(project, name)
    if name in YEARLY_FIELDS and isinstance(value, ByYear):
        if (length := value.values.shape[-1]) != project.years:
            raise ValueError(
                f"{name} has values for {length} years, but the life is {project.years}. "
                "Give one for each year from year 1, or change years"
            )
        check.require(value.values >= 0, name, value.values, "not be negative")
        return value
    numbers = SCENARIO_FIELDS[name](name, value)
    as_long_as_the_life = numbers.shape == (project.years,) and project.years > 1
    if name in YEARLY_FIELDS and as_long_as_the_life and not isinstance(value, np.ndarray):
        warnings.warn(
            f"{name} lists {project.years} values, which are read as {project.years} scenarios. "
            "For one value in each year, write wl.ByYear([...]); for scenarios, np.array([...]).",
            stacklevel=_callers_level(),
        )
    return numbers


def _callers_level() -> int:
    """How far up the stack the user's own line is, which differs when `replace` is on the way."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("windlab", "dataclasses"):
        frame, level = frame.f_back, level + 1
    return level


def _check_construction(project: Assumptions) -> None:
    given = project.construction
    shares = check.finite("construction", given.values if isinstance(given, ByYear) else given)
    if not (shares.ndim and shares.size) or shares.shape[-1] > MAX_YEARS:
        raise ValueError(
            "construction must list the share of the investment paid in each year up to year 0, "
            f"like (0.3, 0.7), for at most {MAX_YEARS} years"
        )
    total = shares.sum(axis=-1)
    mend = "List the share of the investment paid in each year, like (0.3, 0.7)"
    check.require(shares >= 0, "construction", shares, "not be negative", mend)
    check.require(abs(total - 1) < 1e-9, "the sum of construction", total, "be 1", mend)
    check.store(project, construction=ByYear(shares) if shares.ndim > 1 else tuple(shares.tolist()))


def _check_depreciation(project: Assumptions) -> None:
    if project.depreciation_years is not None:
        if project.depreciation_schedule is not None:
            raise ValueError("give depreciation_years or depreciation_schedule, not both")
        mend = "Shorten it, or give a depreciation_schedule, which may outlast the life"
        period = _within_life(project, "depreciation_years", project.depreciation_years, mend)
        check.store(project, depreciation_years=period)
    if project.depreciation_schedule is not None:
        shares = check.schedule("depreciation_schedule", project.depreciation_schedule)
        if shares.ndim > 1 or len(shares) > MAX_YEARS:
            raise ValueError(f"depreciation_schedule must be one list of up to {MAX_YEARS} shares")
        check.store(project, depreciation_schedule=tuple(shares.tolist()))


def _within_life(
    project: Assumptions, name: str, value: int, mend: str = "Shorten it, or raise years"
) -> int:
    year, rule = check.whole(name, value), f"be at most the project's {project.years} years"
    check.require(year <= project.years, name, year, rule, mend)
    return year


def _check_timing(project: Assumptions) -> None:
    if not isinstance(project.loan, Loan | None):
        raise ValueError(f"loan must be a Loan or None; got {project.loan!r}")
    if project.loan:
        _within_life(project, "loan years", project.loan.years)
    if not isinstance(project.sizing, Sizing | None):
        raise ValueError("sizing cannot be typed in. Call .sized_for_dscr(...) on the project")
    if project.contract_years is not None:
        contract_years = _within_life(project, "contract_years", project.contract_years)
        check.store(project, contract_years=contract_years)
    if not isinstance(project.replacements, Mapping):
        raise ValueError(f"replacements must map years to costs; got {project.replacements!r}")
    replacements = {
        _within_life(project, "a year in replacements", year): check.frozen(
            check.not_negative("replacements", cost)
        )
        for year, cost in project.replacements.items()
    }
    credit_years = check.whole("production_credit_years", project.production_credit_years, least=0)
    check.store(
        project,
        replacements=check.FrozenMapping(replacements),
        production_credit_years=credit_years,
    )


def _check_plausible(project: Assumptions) -> None:
    tax_rate, degradation = np.asarray(project.tax_rate), np.asarray(project.degradation)
    check.require(tax_rate >= 0, "tax_rate", tax_rate, "not be negative")
    rule, mend = "be at least 0 and below 0.2", "Write 0.005 for 0.5% a year"
    check.require((degradation >= 0) & (degradation < 0.2), "degradation", degradation, rule, mend)

    energy = over_years(project.annual_energy_mwh).max(axis=-1)
    check.require(energy > 0, "annual_energy_mwh", energy, "be above zero in some year")
    possible = energy <= np.multiply(project.capacity_mw, 8760)
    rule = "be at most capacity_mw x 8760 hours"
    mend = "Is it in kWh, or is the capacity that of one turbine only?"
    check.require(possible, "annual_energy_mwh", energy, rule, mend)

    if project.loan and not project.loan.principal:
        funded = np.add(project.loan.share, project.subsidy_share)
        mend = "Both are shares of the whole investment"
        check.require(
            funded <= 1 + 1e-12, "loan share + subsidy_share", funded, "be at most 1", mend
        )
