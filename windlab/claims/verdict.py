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
    """A claim and what recomputing it gave. ``ok`` means that this is as the claim records.

    ``status`` is always one of the seven `STATUSES`, which programs rely on. `label` is the verdict
    that reports show: the same, but "within chance" for a difference that chance explains.
    """

    id: str
    source: str
    where: str
    printed: str
    computed: float | None  #: A fraction where ``printed`` is a percentage
    status: str
    ok: bool
    what: str = ""
    note: str = ""
    rounding_range: tuple[float, float] | None = None  #: What the inputs' rounding allows
    problem: str = ""  #: Why it is not ok
    standard_error: float | None = None  #: Of the gap between two simulations
    within_chance: bool = False  #: Whether the gap is within two of those
    counted: bool = True  #: False if the number is printed nowhere, or is another claim's too
    hints: tuple[str, ...] = ()  #: Other conventions under which a differing claim would match

    @property
    def label(self) -> str:
        """The verdict as reports show it."""
        return "within chance" if self.within_chance else self.status

    @property
    def gap(self) -> float | None:
        """Computed less printed, or the distance to a printed band. None if there is no result."""
        return None if self.computed is None else Printed.parse(self.printed).gap(self.computed)

    def styled(self, value: float | None) -> str:
        """A value in the style of the printed number."""
        return "-" if value is None else Printed.parse(self.printed).style(value)
