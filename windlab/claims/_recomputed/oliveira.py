"""How each of the source's printed numbers is recomputed."""

import numpy as np

from windlab._types import Numbers
from windlab.finance import costs
from windlab.finance.capital import wacc
from windlab.finance.discounting import (
    annuity_factor,
    capital_recovery_factor,
    discounted_flows,
    future_value,
    npv,
    present_value,
)
from windlab.finance.indicators import (
    benefit_cost_ratio,
    discounted_payback,
    equivalent_annuity,
    payback,
)
from windlab.finance.returns import irr
from windlab.sources import castro
from windlab.sources.oliveira import best_rotor_m

RESULTS = {
    **{
        f"{side}_{year}": lambda case, side=side, year=year, sign=sign: (
            sign * discounted_flows(case.bcr_rate, getattr(case, f"{side}s"))[year]
        )
        for side, sign in (("outflow", -1), ("inflow", 1))
        for year in (1, 2, 3)
    },
    "pv_outflows": lambda case: -costs.total_life_cycle_cost(case.bcr_rate, case.outflows),
    "pv_inflows": lambda case: npv(case.bcr_rate, case.inflows),
    "bcr": lambda case: benefit_cost_ratio(case.bcr_rate, case.inflows, case.outflows),
    "npv_1": lambda case: npv(case.annuity_rate, case.alternative_1),
    "npv_2": lambda case: npv(case.annuity_rate, case.alternative_2),
    "annuity_1": lambda case: equivalent_annuity(case.annuity_rate, case.alternative_1),
    "annuity_2": lambda case: equivalent_annuity(case.annuity_rate, case.alternative_2),
    **{
        f"euros_{k + 1}": lambda case, k=k: case.dollar_costs[k] * case.euros_per_dollar
        for k in range(4)
    },
    "learning_fast": lambda case: 1 - case.progress_ratios[0],
    "learning_slow": lambda case: 1 - case.progress_ratios[1],
}


# The paper works no example of these formulas, so each is tried on Castro's park.
_RATE, _YEARS = castro.CASE.rate, castro.CASE.years
_WITHOUT_UPKEEP = castro.flows(castro.CASE.replace(om_share=0))


def _eq4() -> tuple[Numbers, Numbers]:
    right = payback(castro.flows())
    earned, last_short = np.append(0, castro.flows()[1:].cumsum()), int(right)
    return last_short - earned[last_short] / (earned[last_short + 1] - earned[last_short]), right


def _eq15() -> tuple[Numbers, Numbers]:
    root = irr(castro.flows())
    printed_factor = ((1 - root) ** _YEARS - 1) / (root * (1 + root) ** _YEARS)
    factors = np.array([printed_factor, annuity_factor(root, _YEARS)])
    return tuple(castro.net_revenue() * factors - castro.investment())


def _eq18() -> tuple[Numbers, Numbers]:
    growth = (1 + _RATE) ** _YEARS
    total = costs.total_life_cycle_cost(_RATE, castro.costs())
    return total * growth / (growth - 1), costs.required_revenue(_RATE, castro.costs())


def _eq22(credit: float = 10) -> tuple[Numbers, Numbers]:
    park = castro.investment(), castro.om_per_year(), castro.annual_energy_mwh()
    charge = capital_recovery_factor(_RATE, _YEARS)
    right = costs.fcr_lcoe(charge, *park, credit_per_mwh=credit)
    return costs.fcr_lcoe(charge, *park) + credit, right


ERRATA = {
    "eq2": lambda: np.ravel(wacc([1 - 0.7, 0.7], 0.05, 0.10, 0.25)),
    "note8": lambda: (future_value(_RATE, 10, 1000), present_value(_RATE, 10, 1000)),
    "eq4": _eq4,
    "eq6": lambda: (payback(_WITHOUT_UPKEEP), payback(castro.flows())),
    "eq10": lambda: (npv(_RATE, _WITHOUT_UPKEEP), npv(_RATE, castro.flows())),
    "eq29": lambda: (castro.levelised_cost() / _YEARS, castro.levelised_cost()),
    "eq8": lambda: (
        castro.investment() / castro.net_revenue(),
        discounted_payback(_RATE, castro.flows()),
    ),
    "eq13_sign": lambda: ("no solution", best_rotor_m(_RATE)),
    "eq13_text": lambda: (best_rotor_m(_RATE), best_rotor_m(0.12)),
    "irr_text": lambda: ("above zero", npv(castro.CASE.upper_rate, castro.flows())),
    "eq15": _eq15,
    "eq18": _eq18,
    "eq22": _eq22,
    "eq25": lambda: (
        npv(_RATE, [0, *castro.costs()[1:]]),
        costs.total_life_cycle_cost(_RATE, castro.costs()),
    ),
    "eq26": lambda: np.ravel(costs.net_present_cost(_RATE, castro.costs(), [_YEARS * 1e6, 1e6])),
    "eq27": lambda: (
        costs.lcoe(_RATE, castro.costs(), castro.energy_mwh() * castro.CASE.price_per_mwh),
        costs.lcoe(_RATE, castro.costs(), castro.energy_mwh()),
    ),
}
