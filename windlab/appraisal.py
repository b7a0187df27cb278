"""Every indicator of one project or one list of flows, each with a plain reading."""

import dataclasses
import os
import textwrap
import warnings
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._readings import LABELS, notes_on, readings, shown
from windlab._types import Array, Numbers
from windlab.files.cash_flows import CashFlows, read_cash_flows
from windlab.files.projects import read_project
from windlab.finance import _core as core
from windlab.finance import returns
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
        cash = self.cash_flows
        rates = {"rate": self.rate} | ({"wacc": self.project.wacc} if self.project else {})
        more = {"irr_roots": self.irr_roots, "flows": cash.flows.tolist()}
        words = {"readings": self._readings(), "notes": list(cash.notes), "basis": cash.basis}
        return {**rates, **self.indicators, **more, "times": cash.years.tolist(), **words}

    def _readings(self) -> dict[str, str]:
        flows = self.cash_flows.flows
        return readings(self.indicators, self.rate, self.irr_roots, flows, self.project)

    def __repr__(self) -> str:
        title = (self.project and self.project.name) or (
            "Project" if self.project else "Cash flows"
        )
        whose = ", for the owners after tax and debt" if self.project else ""
        life = _life(self.cash_flows, self.project)
        basis = self.cash_flows.basis and f" a year, {self.cash_flows.basis}"
        lines = [f"{check.printable(title)}: {life:.4g} years at {self.rate:.2%}{whose}{basis}", ""]
        money = check.printable(self.project.currency) if self.project else ""
        texts = {key: shown(key, value, money) for key, value in self.indicators.items()}
        width = max(map(len, texts.values()))
        for key, reading in self._readings().items():
            start = f"{LABELS[key][0]:24} {texts[key]:{width}}  "
            wrapped = textwrap.wrap(reading, max(30, 100 - len(start)))
            lines.append(start + f"\n{' ' * len(start)}".join(wrapped))
        return "\n".join([*lines, "", *map(check.printable, self.cash_flows.notes)]).rstrip()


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
    else:
        check.series("flows", subject.flows)
    rate = float(check.yearly_rate("rate", rate))

    with warnings.catch_warnings(
        action="ignore", category=returns.IRRWarning
    ):  # the readings say it
        values = _of_flows(rate, subject, _life(subject, project)) | (
            _of_project(project) if project else {}
        )
    finite = {key: float(value) if np.isfinite(value) else None for key, value in values.items()}
    roots = returns.irr_roots(subject.flows, subject.times)
    return Appraisal(rate, finite, roots, subject, project)


def _life(cash: CashFlows, project: Project | None) -> float:
    return project.years if project else cash.years[-1]


def _owners_flows(project: Project) -> CashFlows:
    lines = project.statement()
    received = (lines["revenue"] + lines["production_credit"]).to_numpy()
    paid, years = received - lines["equity_flow"].to_numpy(), lines.index.to_numpy()
    times = years if years[0] else None
    return CashFlows(received, paid, notes=notes_on(project, lines), times=times)


def _of_flows(discount_rate: float, cash: CashFlows, life: float) -> dict[str, Numbers]:
    rate, flows, year = np.asarray(discount_rate), cash.flows, cash.years
    present = core.discounted_flows(rate, flows, year)
    value, invested = present.sum(), -present[year <= 0].sum()
    gained, spent = core.npv(rate, cash.benefits, year), core.npv(rate, cash.costs, year)
    annuity = core.annuity_factor(rate, np.asarray(life))
    gains, losses = present[present > 0].sum(), -present[present < 0].sum()
    span = np.max(year[flows != 0], initial=life) - year[0]

    def payback(amounts: Array) -> float:
        rows = core.payback(amounts)
        return max(float(np.interp(rows, np.arange(len(year)), year, right=np.inf)), 0)

    return {
        "npv": value,
        "irr": returns.irr(flows, cash.times),
        "mirr": (1 + rate) * (gains / losses) ** (1 / span) - 1 if gains and losses else np.nan,
        "benefit_cost_ratio": gained / spent if spent > 0 else np.nan,
        "profitability_index": 1 + value / invested if invested > 0 else np.nan,
        "payback": payback(flows),
        "discounted_payback": payback(present),
        "equivalent_annuity": value / annuity,
        "total_life_cycle_cost": spent,
        "required_revenue": spent / annuity,
    }


def _of_project(project: Project) -> dict[str, Numbers]:
    first_year, rate = project.statement().loc[1], project.discount_rate
    values = {"project_npv": project.project_npv(rate)}
    if project.wacc is not None:
        values["project_npv_at_wacc"] = project.project_npv()
    values |= {
        "project_irr": project.project_irr(),
        "annual_saving": first_year["ebitda"],
        "lcoe": project.lcoe(rate=rate),
        "real_lcoe": project.lcoe(real=True, rate=rate),
    }
    if project.wacc is not None:
        values |= {"lcoe_at_wacc": project.lcoe(), "real_lcoe_at_wacc": project.lcoe(real=True)}
    values["break_even_price"] = project.price_for_return()
    if project.contract_years or project.sizing:
        values["lowest_bid"] = project.lowest_bid()
    return values | {
        "min_dscr": project.dscr().min(initial=np.inf),
        "min_cash_dscr": project.dscr("cfads").min(initial=np.inf),
        "llcr": project.llcr(),
        "capacity_factor": capacity_factor(first_year["energy_mwh"], project.capacity_mw),
    }
