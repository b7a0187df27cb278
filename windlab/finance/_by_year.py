"""Values that change from year to year, as opposed to a batch of scenarios."""

from dataclasses import dataclass

import numpy as np

from windlab import _checks as check
from windlab._types import Array, ArrayLike


@dataclass(frozen=True, eq=False, repr=False)
class ByYear:
    """One value for each year from year 1, on the last axis. Any other axes are scenarios.

    A `Project` takes one for its price, energy or upkeep, and applies any escalation or degradation
    on top. Multiply it by a number, or by a batch of numbers, to scale every year.

    >>> 0.9 * ByYear([70, 70, 40])
    ByYear([63.0, 63.0, 36.0])
    """

    values: Array
    __array_ufunc__ = None  # so that NumPy leaves `array * by_year` to __rmul__

    def __init__(self, values: ArrayLike) -> None:
        if np.isscalar(values):
            raise ValueError(f"ByYear needs a list, with a value for each year; got {values!r}")
        check.store(self, values=check.series("the values of ByYear", values))

    def __mul__(self, factor: ArrayLike) -> "ByYear":
        return ByYear(self.values * check.finite("factor", factor)[..., None])

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ByYear) and np.array_equal(self.values, other.values)

    def __hash__(self) -> int:
        return hash(tuple(self.values.flat))

    def __repr__(self) -> str:
        return f"ByYear({self.values.tolist() if self.values.ndim == 1 else self.values!r})"


def over_years(value: ArrayLike | ByYear) -> Array:
    """The value with an axis of years, of length 1 if it is the same in all."""
    return value.values if isinstance(value, ByYear) else check.column(value)
