"""How each of the source's printed numbers is recomputed."""

from windlab._types import Numbers
from windlab.sources import castro
from windlab.sources.tizgui import FARMS, as_printed, corrected, farm_costs

RESULTS = {name: lambda case, name=name: farm_costs(name, case)[0] for name in FARMS}


def _both(indicator: str) -> tuple[Numbers, Numbers]:
    return as_printed()[indicator], corrected()[indicator]


def _eq9() -> tuple[Numbers, Numbers]:
    upkeep = 0.25 * castro.investment() / castro.CASE.years
    return upkeep * castro.investment(), upkeep


ERRATA = {
    "eq5": lambda: _both("DCF"),
    "eq9": _eq9,
    "eq10": lambda: _both("NPV"),
    "eq11": lambda: _both("IRR"),
    "eq13": lambda: _both("LCOE"),
    "eq19": lambda: (as_printed()["DPP"], -as_printed()["DPP"]),
}
