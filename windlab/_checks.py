"""Turn arguments into arrays, or say plainly why they cannot be right."""

import difflib
import reprlib
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from windlab._types import Array, ArrayLike, Numbers

_FRACTION = "It is a fraction: write 0.3 for 30%"


def floats(name: str, value: ArrayLike) -> Array:
    """An array of floats, which may still hold NaN."""
    try:
        if (array := np.asarray(value)).dtype.kind not in "iufO":
            raise TypeError
        # What lies under a mask is not data. Asking for "filled" first saves loading numpy.ma.
        if hasattr(value, "filled") and isinstance(value, np.ma.MaskedArray):
            return np.ma.filled(value.astype(float), np.nan)
        return np.asarray(value if array.dtype.kind == "O" else array, dtype=float)
    except (TypeError, ValueError, OverflowError):
        shown = reprlib.repr(value)
        if shown.startswith("ByYear("):
            raise ValueError(
                f"{name} cannot be a ByYear: only a Project's price_per_mwh, annual_energy_mwh "
                "and om_per_year can. For its plain numbers, use .values"
            ) from None
        raise ValueError(f"{name} must be numbers, in rows of equal length; got {shown}") from None


def require(holds: ArrayLike, name: str, value: ArrayLike, rule: str, mend: str = "") -> None:
    """Raise a ValueError that shows the first value for which the rule does not hold."""
    if holds is not np.True_ and np.count_nonzero(holds) < np.asarray(holds).size:  # a quick all()
        held, values = np.broadcast_arrays(holds, value)
        first = np.unravel_index(np.argmin(held), held.shape)
        place = f" at position {', '.join(map(str, first))}" if first else ""
        raise ValueError(
            f"{name} must {rule}; got {values[first]:.10g}{place}. {mend}".rstrip(". ")
        )


def finite(name: str, value: ArrayLike) -> Array:
    array = floats(name, value)
    require(np.isfinite(array), name, array, "be finite")
    return array


def positive(name: str, value: ArrayLike) -> Array:
    array = finite(name, value)
    require(array > 0, name, array, "be above zero")
    return array


def not_negative(name: str, value: ArrayLike) -> Array:
    array = finite(name, value)
    require(array >= 0, name, array, "not be negative")
    return array


def rate(name: str, value: ArrayLike) -> Array:
    array = finite(name, value)
    require(array > -1, name, array, "be above -1 (that is, -100%)")
    return array


def share(name: str, value: ArrayLike, *, below_one: bool = False) -> Array:
    array = finite(name, value)
    inside = (array >= 0) & (array < 1 if below_one else array <= 1)
    rule = "be at least 0 and below 1" if below_one else "be from 0 to 1"
    require(inside, name, array, rule, _FRACTION)
    return array


def yearly_rate(name: str, value: ArrayLike) -> Array:
    """A project's rate, where 100% or more can only be a percentage typed for a fraction."""
    array = finite(name, value)
    if not (np.abs(array) < 1).all():
        worst = array.flat[np.abs(array).argmax()]
        mend = f"It is a fraction: for {worst:g}%, write {worst / 100:g}"
        require(np.abs(array) < 1, name, array, "be between -1 and 1", mend)
    return array


def schedule(name: str, value: ArrayLike) -> Array:
    """Shares of a whole, by year."""
    array = series(name, value)
    require((array >= 0) & (array <= 1), name, array, "be from 0 to 1", _FRACTION)
    total = array.sum(axis=-1)
    require(total <= 1.001, f"the sum of {name}", total, "be at most 1")
    return array


def whole(name: str, value: ArrayLike, least: int = 1) -> int:
    array = finite(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be one number; got {reprlib.repr(value)}")
    require((array >= least) & (array % 1 == 0), name, array, f"be a whole number, {least} or more")
    return int(array)


def series(name: str, value: ArrayLike) -> Array:
    """Finite amounts with time on the last axis."""
    array = finite(name, value)
    if array.ndim == 0 or array.shape[-1] == 0:
        raise ValueError(f"{name} must list an amount for each year, from year 0; got {value!r}")
    if array.shape[1:] == (1,) and hasattr(value, "columns"):
        raise ValueError(
            f"{name} is a table of one column, but years run along a row. Pass the column"
        )
    return array


def speeds(name: str, value: ArrayLike) -> Array:
    """Wind speeds, with NaN for a gap."""
    array = floats(name, value)
    mend = "Mark a missing value with NaN"
    require(~((array < 0) | (array >= 999)), name, array, "be at least 0 and below 999", mend)
    return array


def same_length(**named: Array) -> None:
    lengths = {name: array.shape[-1] for name, array in named.items()}
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise ValueError(f"{' and '.join(named)} must have the same length; {found} entries")


def batch_shape(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """The shape of the batch of cases that these arguments describe together."""
    try:
        return np.broadcast_shapes(*shapes.values()) if any(shapes.values()) else ()
    except ValueError:
        found = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"the numbers of cases do not match: {found}") from None


def together(**named: Array) -> tuple[Array, ...]:
    """The arrays themselves, once their shapes are known to broadcast."""
    batch_shape(**{name: array.shape for name, array in named.items()})
    return tuple(named.values())


def discountable(discount_rate: ArrayLike, **lists: ArrayLike) -> tuple[Array, ...]:
    """A rate, then lists of yearly amounts that are of one length and one batch."""
    checked = rate("rate", discount_rate)
    amounts = {name: series(name, value) for name, value in lists.items()}
    if len(amounts) > 1 or checked.ndim:  # one list at one rate fits anything
        same_length(**amounts)
        batch_shape(rate=checked.shape, **{name: each.shape[:-1] for name, each in amounts.items()})
    return checked, *amounts.values()


def one_of(name: str, value: object, choices: Iterable[str]) -> None:
    """Refuse a word that is not among the choices, and suggest the nearest."""
    choices = list(choices)
    if value not in choices:
        near = difflib.get_close_matches(str(value).lower(), choices, n=1)
        mend = f"Did you mean {near[0]!r}?" if near else f"Choose from: {', '.join(choices)}"
        raise ValueError(f"unknown {name} {value!r}. {mend}")


def printable(text: str) -> str:
    """A user's text with its control characters spelt out, so that it cannot steer a terminal."""
    return "".join(
        ascii(each)[1:-1] if unicodedata.category(each) in ("Cc", "Cf", "Zl", "Zp") else each
        for each in text
    )


def plain(array: Numbers | np.floating) -> Numbers:
    """A Python float for one case, the array for several."""
    return array if isinstance(array, np.ndarray) and array.ndim else float(array)


def column(value: ArrayLike) -> Array:
    """A value, or a batch of values, ready to meet the axis of years."""
    return np.asarray(value, dtype=float)[..., None]


def frozen(array: Array) -> Numbers:
    """A float, or a copy of the array that cannot be changed."""
    copy = array.copy()
    copy.flags.writeable = False
    return plain(copy)


def store(instance: object, **values: Any) -> None:
    """Put checked values into a frozen dataclass."""
    for name, value in values.items():
        object.__setattr__(
            instance, name, frozen(value) if isinstance(value, np.ndarray) else value
        )


class FrozenMapping(Mapping):
    """A mapping that cannot be changed."""

    def __init__(self, items: dict) -> None:
        self._items = items

    def __getitem__(self, key: Any) -> Any:
        return self._items[key]

    def __iter__(self) -> Any:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)
