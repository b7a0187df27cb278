"""Every indicator of one project or one list of flows, each with a plain reading."""

import dataclasses
import os
import textwrap
import warnings
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._readings import LABELS, readings, shown
from windlab._types import Numbers
from windlab.files.cash_flows import CashFlows, read_cash_flows
from windlab.files.projects import read_project
from windlab.finance import costs, indicators, returns
from windlab.finance.discounting import npv
from windlab.project import Project
from windlab.wind.site import capacity_factor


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
        words = {"readings": self._readings(), "notes": list(self.cash_flows.notes)}
        return {"rate": self.rate, **self.indicators, **more, **words}

    def _readings(self) -> dict[str, str]:
        return readings(self.indicators, self.rate, self.irr_roots, self.cash_flows.flows)

    def __repr__(self) -> str:
        title = (self.project and self.project.name) or (
            "Project" if self.project else "Cash flows"
        )
        whose = ", for the owners after tax and debt" if self.project else ""
        lines = [f"{title}: {len(self.cash_flows.flows) - 1} years at {self.rate:.2%}{whose}", ""]
        money = self.project.currency if self.project else ""
        texts = {key: shown(key, value, money) for key, value in self.indicators.items()}
        width = max(map(len, texts.values()))
        for key, reading in self._readings().items():
            start = f"{LABELS[key][0]:24} {texts[key]:{width}}  "
            wrapped = textwrap.wrap(reading, max(30, 100 - len(start)))
            lines.append(start + f"\n{' ' * len(start)}".join(wrapped))
        return "\n".join([*lines, "", *self.cash_flows.notes]).rstrip()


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
        subject = _owners_flows(project)
        rate = float(np.asarray(project.discount_rate))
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


def _of_flows(rate: float, cash: CashFlows) -> dict[str, Numbers]:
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


def _of_project(project: Project) -> dict[str, Numbers]:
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
