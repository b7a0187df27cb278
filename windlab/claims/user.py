"""Check any paper's numbers from a claims file, which names functions but never holds code."""

import inspect
import warnings
from decimal import Decimal
from typing import Any

import numpy as np

import windlab
from windlab import _checks as check
from windlab.claims._judge import judge, rounding_range
from windlab.claims._printed import Printed
from windlab.claims.verdict import STATUSES, Verdict
from windlab.files._numbers import exact_number
from windlab.files._opening import File, check_keys, name_of, naming, read_toml

#: All that a claims file may call.
FUNCTIONS = (
    "air_density", "annual_average_cost", "annual_saving", "annuity_factor", "benefit_cost_ratio",
    "capacity_factor", "capital_recovery_factor", "capm", "density_adjusted_speed",
    "discounted_payback", "equivalent_annuity", "fcr_lcoe", "fixed_charge_rate", "future_value",
    "hub_height_speed", "irr", "irr_interpolated", "lcoe", "learning_curve", "levered_beta",
    "life_cycle_cost", "mirr", "net_energy", "net_present_cost", "nominal_rate",
    "normal_value_at_risk", "npv", "payback", "present_value", "profitability_index", "real_rate",
    "required_revenue", "rotor_power_kw", "simple_lcoe", "total_life_cycle_cost", "wacc",
)  # fmt: skip

_TEXT_KEYS = ("id", "where", "what", "note", "printed", "pinned", "function", "status")
_MAX_NUMBERS = 3000  # in one input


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
    help_given = recorded if recorded in ("inferred", "calibrated") else ""
    return judge(claim, source, *_recompute(claim, printed), help_given)


def _recompute(claim: dict[str, Any], printed: Printed) -> tuple[float, tuple[float, float] | None]:
    """The result, and if that is not as printed, the range that rounding allows."""
    check_keys(claim, claim, ["function", "inputs"])
    check.one_of("function", claim["function"], FUNCTIONS)
    function = getattr(windlab, claim["function"])
    parameters = inspect.signature(function).parameters
    with naming("inputs"):
        required = [name for name, each in parameters.items() if each.default is each.empty]
        check_keys(claim["inputs"], parameters, required)
    written = {name: _decimals(name, value) for name, value in claim["inputs"].items()}
    values = {name: each.astype(float).tolist() for name, each in written.items()}

    def compute(changes: dict[str, Any]) -> float:
        with warnings.catch_warnings(action="ignore"):  # no IRR shows as nan, which cannot match
            result = function(**{**values, **changes})
        if np.ndim(result):
            raise ValueError(
                f"{claim['function']} gave several results. Give single numbers, not lists"
            )
        return float(result)

    def compute_nearby(changes: dict[str, Any]) -> float:
        try:
            return compute(changes)
        except ValueError:  # half a step took an input out of its range
            return np.nan

    computed, steps = compute({}), _steps(claim.get("rounded", []), written)
    if printed.covers(computed) or not steps:
        return computed, None
    return computed, rounding_range(compute_nearby, values, steps)


def _decimals(name: str, value: Any) -> np.ndarray:
    if not isinstance(value, list):
        return np.array(exact_number(name, value))
    if len(value) > _MAX_NUMBERS:
        raise ValueError(f"{name} has more than the limit of {_MAX_NUMBERS:,} numbers")
    return np.array([exact_number(name, each) for each in value])


def _steps(rounded: Any, written: dict[str, np.ndarray]) -> dict[str, Any]:
    """The last place of each rounded input: as stated, or from its digits. A zero is exact."""
    if not isinstance(rounded, list | dict):
        raise ValueError(
            'rounded must be a list of inputs, like ["rate"], or a table of their steps'
        )
    for name in rounded:
        check.one_of("rounded input", name, written)

    def last_place(name: str, number: Decimal) -> float:
        if isinstance(rounded, dict):
            return float(
                check.positive(f"the step of {name}", float(exact_number(name, rounded[name])))
            )
        return float(Decimal(1).scaleb(int(number.as_tuple().exponent)))

    return {
        name: np.reshape(
            [last_place(name, each) if each else 0 for each in written[name].flat],
            written[name].shape,
        )
        for name in rounded
    }
