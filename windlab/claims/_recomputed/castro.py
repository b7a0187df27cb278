"""How each of the source's printed numbers is recomputed."""

from windlab._types import Numbers
from windlab.finance.discounting import annuity_factor, capital_recovery_factor, npv
from windlab.finance.returns import irr, irr_interpolated, irr_iterations
from windlab.sources.castro import CASE, flows, investment, levelised_cost, net_revenue
from windlab.sources.inputs import Case


def _iteration(case: Case, step: int) -> Numbers:
    return irr_iterations(investment(case), net_revenue(case), case.years, case.guess, step)[-1]


RESULTS = {
    "hours_1": lambda case: case.plant_1_mwh / case.plant_mw,
    "hours_2": lambda case: case.plant_2_mwh / case.plant_mw,
    "recovery_factor": lambda case: capital_recovery_factor(case.rate, case.years),
    "lcoe": levelised_cost,
    "annuity_factor": lambda case: annuity_factor(case.rate, case.years),
    "investment": investment,
    "net_revenue": net_revenue,
    "npv": lambda case: npv(case.rate, flows(case)),
    **{f"iteration_{k}": lambda case, k=k: _iteration(case, k) for k in range(1, 6)},
    "irr": lambda case: irr(flows(case)),
    "npv_13": lambda case: npv(case.upper_rate, flows(case)),
    "irr_interpolated": lambda case: irr_interpolated(flows(case), case.rate, case.upper_rate),
}


ERRATA = {
    "eq3_6": lambda: (
        (net_revenue() - (1 + CASE.guess) ** -CASE.years) / investment(),
        _iteration(CASE, 1),
    ),
    "eq2_13": lambda: (levelised_cost() / annuity_factor(CASE.rate, CASE.years), levelised_cost()),
}
