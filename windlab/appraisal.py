"""Every indicator of one project or one list of flows, each with a plain reading."""

import dataclasses
import os
import textwrap
import warnings
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._checks import ArrayLike
from windlab.files.cash_flows import CashFlows, read_cash_flows
from windlab.files.projects import read_project
from windlab.finance import costs, indicators, returns
from windlab.finance.discounting import npv
from windlab.project import Project
from windlab.wind.site import capacity_factor

# Each indicator's label, unit and format.
_INDICATORS = {
    "npv": ("Net present value", "{money}", ",.2f"),
    "irr": ("Internal rate of return", "", ".2%"),
    "mirr": ("Modified IRR", "", ".2%"),
    "benefit_cost_ratio": ("Benefit-cost ratio", "", ".2f"),
    "profitability_index": ("Profitability index", "", ".2f"),
    "payback": ("Simple payback", "years", ".2f"),
    "discounted_payback": ("Discounted payback", "years", ".2f"),
    "equivalent_annuity": ("Equivalent annuity", "{money}/year", ",.2f"),
    "total_life_cycle_cost": ("Life-cycle cost", "{money}", ",.2f"),
    "required_revenue": ("Required revenue", "{money}/year", ",.2f"),
    "project_npv": ("Project NPV", "{money}", ",.2f"),
    "project_irr": ("Project IRR", "", ".2%"),
    "annual_saving": ("Annual saving", "{money}/year", ",.2f"),
    "lcoe": ("LCOE, nominal", "{money}/MWh", ",.2f"),
    "real_lcoe": ("LCOE, real", "{money}/MWh", ",.2f"),
    "break_even_price": ("Break-even price", "{money}/MWh", ",.2f"),
    "min_dscr": ("Lowest DSCR", "", ".2f"),
    "capacity_factor": ("Capacity factor", "", ".1%"),
}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Appraisal:
    """The results of `appraise`. Print it for a report."""

    rate: float
    indicators: dict[str, float | None]  #: None where there is no such value, or no payback
    irr_roots: list[float]
    cash_flows: CashFlows  #: For a project, the owners'
    project: Project | None = None

    def to_dict(self) -> dict[str, Any]:
        """The indicators and their readings, ready for JSON."""
        more = {"irr_roots": self.irr_roots, "flows": self.cash_flows.flows.tolist()}
        words = {"readings": _readings(self), "notes": list(self.cash_flows.notes)}
        return {"rate": self.rate, **self.indicators, **more, **words}

    def __repr__(self) -> str:
        title = (self.project and self.project.name) or (
            "Project" if self.project else "Cash flows"
        )
        whose = ", for the owners after tax and debt" if self.project else ""
        lines = [f"{title}: {len(self.cash_flows.flows) - 1} years at {self.rate:.2%}{whose}", ""]
        shown = {key: self._shown(key) for key in self.indicators}
        width = max(map(len, shown.values()))
        for key, reading in _readings(self).items():
            start = f"{_INDICATORS[key][0]:24} {shown[key]:{width}}  "
            wrapped = textwrap.wrap(reading, max(30, 100 - len(start)))
            lines.append(start + f"\n{' ' * len(start)}".join(wrapped))
        return "\n".join([*lines, "", *self.cash_flows.notes]).rstrip()

    def _unit(self, key: str) -> str:
        money = self.project.currency if self.project else ""
        unit = _INDICATORS[key][1].format(money=money)
        return unit if money else unit.replace("/year", "a year").replace("/", "per ")

    def _shown(self, key: str) -> str:
        value, style = self.indicators[key], _INDICATORS[key][2]
        if value is None:
            return "never" if "payback" in key else "none"
        style = ",.0f" if abs(value) >= 10_000 and "f" in style else style
        return f"{value:z{style}} {self._unit(key)}".strip()


def appraise(subject: Any, rate: float | None = None, **reading: Any) -> Appraisal:
    """Appraise a `Project`, a list of net flows, a project's TOML file, or a table of cash flows.

    ``rate`` is needed for flows, and replaces a project's own. Other keywords go to
    `read_cash_flows`.

    >>> round(appraise([-100, 20, 40, 30, 50, 10], rate=0.10).indicators["npv"], 1)
    14.1
    """
    if isinstance(subject, str | os.PathLike):
        if os.fspath(subject).lower().endswith(".toml"):
            subject = read_project(subject, encoding=reading.get("encoding"))
        else:
            subject = read_cash_flows(subject, **reading)
    project = None
    if isinstance(subject, Project):
        project = subject if rate is None else subject.replace(discount_rate=rate)
        rate, subject = project.discount_rate, _owners_flows(project)
    elif rate is None:
        raise ValueError("cash flows need a discount rate: give --rate, such as 7% or 0.07")
    elif not isinstance(subject, CashFlows):
        net = check.series("flows", subject)
        if net.ndim != 1 or net.size < 2:
            raise ValueError("flows must be one list, of two years or more")
        subject = CashFlows(np.maximum(net, 0), np.maximum(-net, 0))
    rate = float(check.yearly_rate("rate", rate))

    with warnings.catch_warnings(
        action="ignore", category=returns.IRRWarning
    ):  # the readings say it
        values = _of_flows(rate, subject) | (_of_project(project) if project else {})
    finite = {key: float(value) if np.isfinite(value) else None for key, value in values.items()}
    return Appraisal(rate, finite, returns.irr_roots(subject.flows), subject, project)


def _owners_flows(project: Project) -> CashFlows:
    lines = project.statement()
    received = (lines["revenue"] + lines["production_credit"]).to_numpy()
    return CashFlows(received, received - lines["equity_flow"].to_numpy())


def _of_flows(rate: float, cash: CashFlows) -> dict[str, ArrayLike]:
    flows, spent = cash.flows, costs.total_life_cycle_cost(rate, cash.costs)
    return {
        "npv": npv(rate, flows),
        "irr": returns.irr(flows),
        "mirr": returns.mirr(flows, rate, rate),
        "benefit_cost_ratio": indicators.benefit_cost_ratio(rate, cash.benefits, cash.costs)
        if spent > 0
        else np.nan,
        "profitability_index": indicators.profitability_index(rate, flows)
        if flows[0] < 0
        else np.nan,
        "payback": indicators.payback(flows),
        "discounted_payback": indicators.discounted_payback(rate, flows),
        "equivalent_annuity": indicators.equivalent_annuity(rate, flows),
        "total_life_cycle_cost": spent,
        "required_revenue": costs.required_revenue(rate, cash.costs),
    }


def _of_project(project: Project) -> dict[str, ArrayLike]:
    return {
        "project_npv": project.project_npv(),
        "project_irr": project.project_irr(),
        "annual_saving": project.statement()["ebitda"][1],
        "lcoe": project.lcoe(),
        "real_lcoe": project.lcoe(real=True),
        "break_even_price": project.price_for_return(),
        "min_dscr": project.dscr().min(initial=np.inf),
        "capacity_factor": capacity_factor(project.annual_energy_mwh, project.capacity_mw),
    }


def _readings(appraisal: Appraisal) -> dict[str, str]:
    values, rate = appraisal.indicators, f"{appraisal.rate:.2%}"
    gains = (values["npv"] or 0) >= 0
    paid = "all that the owners pay" if appraisal.project else "the costs"
    cover = values.get("min_dscr")
    usual = {
        "npv": f"It earns {rate}, and this much more in today's money."
        if gains
        else f"It falls this far short of earning {rate}, in today's money.",
        "irr": _irr_reading(appraisal),
        "mirr": f"The return if earnings are reinvested at {rate}.",
        "benefit_cost_ratio": "What comes back for each unit spent. Above 1 is a gain.",
        "profitability_index": "What comes back for each unit invested in year 0.",
        "payback": "When the money is back for good, with no return on it.",
        "discounted_payback": f"When it is back together with {rate} a year.",
        "equivalent_annuity": "The NPV as a level yearly amount.",
        "total_life_cycle_cost": f"The present value of {paid}.",
        "required_revenue": "The level yearly income that would just cover that.",
        "project_npv": "The NPV if there were no loan, at the same rate.",
        "project_irr": "The return after tax if there were no loan.",
        "annual_saving": "Sales less upkeep in year 1.",
        "lcoe": "The fixed price that covers the costs, before tax, loans and support.",
        "real_lcoe": "The same at today's prices, if it rises with inflation.",
        "break_even_price": f"The first year's price that earns the owners just {rate}.",
        "min_dscr": "In some year, earnings do not cover the loan."
        if cover is not None and cover < 1
        else "Earnings over debt service, in the tightest year.",
        "capacity_factor": "Mean power over rated power, in year 1.",
    }
    absent = {
        "mirr": "It needs both an outflow and an inflow.",
        "benefit_cost_ratio": "There are no costs.",
        "profitability_index": "Nothing is invested in year 0.",
        "payback": "The running total ends below zero.",
        "discounted_payback": f"It does not earn {rate} within its life.",
        "project_irr": "Without a loan, no rate makes the NPV zero.",
        "min_dscr": "There is no loan.",
    }
    return {
        key: absent.get(key, usual[key]) if value is None else usual[key]
        for key, value in values.items()
    }


def _irr_reading(appraisal: Appraisal) -> str:
    roots, flows = appraisal.irr_roots, appraisal.cash_flows.flows
    if not roots:
        return "There is no IRR: no rate makes the NPV zero. Use the NPV."
    if len(roots) > 1:
        listed = ", ".join(f"{root:.2%}" for root in roots)
        return f"There are several IRRs ({listed}), so use the NPV."
    side = "above" if roots[0] >= appraisal.rate else "below"
    if flows[flows != 0][0] > 0:
        return f"Money comes in first, so this is a cost of borrowing, {side} the discount rate."
    return f"The yearly return, {side} the discount rate."
