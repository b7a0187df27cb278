"""A source's inputs, each marked stated, inferred, assumed or calibrated."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from windlab import _checks as check

BASES = ("stated", "inferred", "assumed", "calibrated")


@dataclass(frozen=True)
class Input:
    """One input, and where its value comes from."""

    value: Any
    basis: str
    about: str
    unit: str = ""
    #: The last place given, if the true value has more digits: one for all, or one for each number
    rounded_to: float | tuple[float, ...] = 0
    fitted_to: tuple[str, ...] = ()  #: The claims that a calibrated value was chosen to match
    #: The claims that played no part in that choice. Every other match that reads it is calibrated
    held_out: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check.one_of("basis", self.basis, BASES)
        if self.fitted_to and self.basis != "calibrated":
            raise ValueError(f"{self.about}: an input that was fitted must be marked calibrated")


class Case:
    """A read-only set of inputs. ``case.rate`` is a value, and ``case["rate"]`` its `Input`."""

    _inputs: dict[str, Input]
    _read: set[str]

    def __init__(self, inputs: dict[str, Input], read: set[str] | None = None) -> None:
        # `read` collects the names that a computation asks for, so that its status can be derived.
        self.__dict__.update(_inputs=inputs, _read=set() if read is None else read)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._inputs:
            raise AttributeError(f"there is no input {name!r}")
        self._read.add(name)
        return self._inputs[name].value

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"published inputs are read-only; use .replace({name}=...)")

    def __getitem__(self, name: str) -> Input:
        return self._inputs[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._inputs)

    def __dir__(self) -> list[str]:
        return [*self._inputs, "replace"]

    def __repr__(self) -> str:
        return f"Case({', '.join(f'{name}={self[name].value}' for name in self)})"

    def replace(self, **values: Any) -> "Case":
        """A copy with other values for some inputs."""
        inputs = dict(self._inputs)
        for name, value in values.items():
            check.one_of("input", name, inputs)
            inputs[name] = Input(value, "assumed", inputs[name].about, inputs[name].unit)
        return Case(inputs, self._read)
