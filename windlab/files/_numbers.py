"""Numbers as people type them."""

import math
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

#: What loggers and spreadsheets write in place of a number.
NO_VALUE = {"", "-", "--", "---", "–", "—", "?", "na", "n/a", "n.a.", "nan", "#n/a", "null", "none"}

CODES = "EUR|USD|GBP|CHF|BRL|MAD|DKK|SEK|NOK|PLN|CZK|CAD|AUD|NZD|INR|CNY|JPY|MXN|ZAR|TRY"
_CURRENCY = re.compile(rf"(?:US|[RACS])?\$|[£¥\u20a0-\u20bf]|{CODES}|kr\.?|zł|Kč")
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "’": "'", "\u200e": "", "\u200f": "", "\u200b": ""}
)
_SIGNED = re.compile(
    r"\((?P<bracketed>[^-+()]+)\)|(?P<trailing>[^-+()]+)-|(?P<sign>[-+]?)(?P<plain>.+)"
)


def _grammar(decimal: str, thousands: str) -> re.Pattern:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:,\d\d)+(?=,\d{{3}}))?(?:[{thousands} ']\d{{3}})+"
    return re.compile(
        rf"(?=[{decimal}]?\d)(?P<whole>{grouped}|\d*)(?:[{decimal}](?P<part>\d*))?(?P<power>[eE][-+]?\d+)?",
        re.ASCII,
    )


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


class Reading(NamedTuple):
    """A cell's value with a decimal point and with a decimal comma; None where it has none."""

    point: float | None
    comma: float | None
    currency: str = ""


@lru_cache(maxsize=65_536)
def read_number(text: str) -> Reading:
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).strip().lstrip("'")
    currency = _CURRENCY.search(text)
    bare = _CURRENCY.sub(" ", text, count=1).strip()
    if currency and bare == "-":  # a zero in Excel's accounting format
        return Reading(0, 0, currency[0])
    signed = _SIGNED.fullmatch(re.sub(r"(?<=\d[.,])--?$", "00", bare))  # 600,- is 600,00
    if not signed:
        return Reading(None, None)
    sign = 1 if signed["plain"] and signed["sign"] != "-" else -1
    digits = (signed["bracketed"] or signed["trailing"] or signed["plain"]).strip()

    def value(grammar: re.Pattern) -> float | None:
        if not (parts := grammar.fullmatch(digits)):
            return None
        whole = re.sub(r"\D", "", parts["whole"])
        number = sign * float(f"0{whole}.{parts['part'] or 0}{parts['power'] or ''}")
        return number if math.isfinite(number) else None

    return Reading(value(_GRAMMARS["."]), value(_GRAMMARS[","]), currency[0] if currency else "")


def is_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return read_number(cell)[:2] != (None, None)
    return type(cell) in (int, float)


def loosely(cell: Any) -> float:
    """A label's value, with either decimal mark, or else NaN."""
    point, comma, _ = read_number(str(cell))
    return point if point is not None else comma if comma is not None else math.nan


def exact_number(name: str, value: Any) -> Decimal:
    """A number from TOML or the command line, such as 0.07 or "7%", with its digits kept."""
    if type(value) in (int, float, Decimal) and Decimal(value).is_finite():
        return Decimal(value)
    if isinstance(value, str):
        text = value.translate(_SIGNS).strip()
        if percent := re.fullmatch(r"([-+]?(?:\d+[.,]?\d*|\.\d+))\s*%", text):
            return Decimal(percent[1].replace(",", ".")).scaleb(-2)
        if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", text):
            return Decimal(text)
    raise ValueError(f'{name} must be one number, like 1200000, 0.07 or "7%"; got {value!r}')
