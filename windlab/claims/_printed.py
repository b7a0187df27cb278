"""A number as a source prints it, and the values that would be printed so."""

import math
import re
from dataclasses import dataclass, field
from decimal import Decimal

_NUMBER = re.compile(
    r"[-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+|(?=\.\d))(?:\.\d+)?(?:[eE][-+]?\d{1,3})?"
)


@dataclass(frozen=True)
class Printed:
    """The interval that a printed number, or a printed band, stands for."""

    low: float
    high: float
    decimals: int
    percent: bool
    band: bool = field(default=False, repr=False)

    @classmethod
    def parse(cls, text: str) -> "Printed":
        """Read "52.51", "12.87%" or "5,956,854", or a band: "3 to 4", "under 3", "over 3".

        >>> Printed.parse("14.1")
        Printed(low=14.05, high=14.15, decimals=1, percent=False)
        """
        percent = text.strip().endswith("%")
        scale = Decimal(100 if percent else 1)
        words = text.replace("%", "").replace("−", "-").replace("–", "-").split()
        match words:
            case [word]:
                number = _decimal(word, text)
                half = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
                low, high = number - half, number + half
            case ["under", word]:
                low, high = Decimal("-inf"), (number := _decimal(word, text))
            case ["over", word]:
                low, high = (number := _decimal(word, text)), Decimal("inf")
            case [first, "to", word]:
                low, high = sorted([_decimal(first, text), number := _decimal(word, text)])
            case _:
                raise _unreadable(text)
        decimals = max(0, -int(number.as_tuple().exponent))
        return cls(float(low / scale), float(high / scale), decimals, percent, len(words) > 1)

    def meets(self, low: float, high: float) -> bool:
        """Whether some value from low to high would be printed like this."""
        if not (math.isfinite(low) and math.isfinite(high)):
            return False
        # A result exactly half-way between two printed values may be off by a few last bits.
        return low - 4 * math.ulp(low) <= self.high and high + 4 * math.ulp(high) >= self.low

    def covers(self, value: float) -> bool:
        return self.meets(value, value)

    def nearest(self, value: float) -> float:
        """The printed number itself, or the point of a band that is nearest to a value."""
        return min(max(value, self.low), self.high) if self.band else (self.low + self.high) / 2

    def gap(self, value: float) -> float:
        return value - self.nearest(value)

    def style(self, value: float) -> str:
        """A value written like this number, with up to two more digits to show how near it is."""
        scaled = value * 100 if self.percent else value
        decimals = self.decimals + (0 if abs(scaled) >= 1000 else 2)
        return f"{scaled:z,.{decimals}f}{'%' if self.percent else ''}"


def _decimal(word: str, text: str) -> Decimal:
    if not _NUMBER.fullmatch(word):
        raise _unreadable(text)
    return Decimal(word.replace(",", ""))


def _unreadable(text: str) -> ValueError:
    return ValueError(
        f"cannot read {text!r} as a printed number. Write it with a decimal point and no unit, "
        'like "52.51", "12.87%" or "5,956,854"'
    )
