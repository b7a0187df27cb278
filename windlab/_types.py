"""What goes into the formulas, and what comes out."""

import datetime
from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]


class _HasArray(Protocol):
    def __array__(self) -> Array: ...


#: A number, a list, a list of lists, an array or a pandas object.
ArrayLike: TypeAlias = (
    float | _HasArray | Sequence[float] | Sequence[_HasArray] | Sequence[Sequence[float]]
)
#: Years from the valuation date, or dates.
Times: TypeAlias = ArrayLike | Sequence[datetime.date | np.datetime64 | str]
#: A float if the arguments describe one case, else an array.
Numbers: TypeAlias = float | Array
