"""What became of a printed number when it was recomputed."""

from dataclasses import dataclass

from windlab.claims._printed import Printed

STATUSES = (
    "reproduced",
    "within rounding",
    "inferred",
    "calibrated",
    "differs",
    "erratum",
    "inputs unpublished",
)


@dataclass(frozen=True)
class Verdict:
    """A claim and what recomputing it gave. ``ok`` means that this is as the claim records."""

    id: str
    source: str
    where: str
    printed: str
    computed: float | None  # a fraction where `printed` is a percentage
    status: str
    ok: bool
    what: str = ""
    note: str = ""
    rounding_range: tuple[float, float] | None = None  # what the inputs' rounding allows
    problem: str = ""  # why it is not ok

    def styled(self, value: float | None) -> str:
        """A value in the style of the printed number."""
        return "-" if value is None else Printed.parse(self.printed).style(value)
