"""How each of the source's printed numbers is recomputed."""

import numpy as np

from windlab._types import Numbers
from windlab.sources.inputs import Case
from windlab.sources.kaldellis import efficiency, gains, payback


def _highest_loan_rate(case: Case) -> Numbers:
    from scipy.optimize import brentq

    return brentq(lambda rate: gains(case.replace(loan_rate=rate))[-1], 0, 1)


def _with_inflation(case: Case) -> Case:
    return case.replace(inflation=np.array(case.inflation_range))


RESULTS = {
    "capacity_factor": lambda case: case.energy_kwh / 8760,
    "payback": payback,
    "eta10": lambda case: efficiency(10, case),
    "eta20": lambda case: efficiency(20, case),
    "highest_loan_rate": _highest_loan_rate,
    "inflation_delay": lambda case: np.diff(payback(_with_inflation(case)))[0],
    "inflation_gains": lambda case: np.divide(*np.ravel(efficiency(20, _with_inflation(case)))),
    "cheaper_payback": lambda case: (
        payback(case) - payback(case.replace(turnkey_cost=case.turnkey_cost * (1 - case.cost_cut)))
    ),
}
