"""The one place where a user's file becomes bytes, text or TOML."""

import codecs
import os
import re
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, BinaryIO, TextIO, TypeAlias

from windlab import _checks as check

File: TypeAlias = str | os.PathLike | BinaryIO | TextIO

MAX_TABLE_MB = 300
MAX_TOML_MB = 5
MAX_DEPTH = 20
FORMAT_VERSION = 1
# tomllib's time and memory grow with the square of a dotted key's length.
_KEY = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\."""
_DEEP_KEY = re.compile(rf"(?m)(?:^|[\[{{,])(?:{_KEY}){{{MAX_DEPTH + 1}}}")


def name_of(file: File) -> str:
    return os.fspath(file) if isinstance(file, str | os.PathLike) else getattr(file, "name", "file")


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Say where an error was found."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None


def read_bytes(file: File, limit_mb: int) -> bytes:
    limit = limit_mb * 1_000_000
    too_large = ValueError(f"the file is larger than the limit of {limit_mb} MB")
    if isinstance(file, str | os.PathLike):
        if os.path.getsize(file) > limit:
            raise too_large
        with open(file, "rb") as opened:
            return read_bytes(opened, limit_mb)
    content = file.read(limit + 1)
    if len(content) > limit:
        raise too_large
    return content.encode() if isinstance(content, str) else content


def utf8(content: bytes, encoding: str | None = None) -> bytes:
    """Text by its byte-order mark, else as UTF-8, else in the western Windows code page.

    Digits and signs are the same in all code pages, so a wrong guess cannot change a number.
    """

    def recoded(source: bytes, name: str, errors: str = "strict") -> bytes:
        pieces = (source[k : k + 1_000_000] for k in range(0, len(source), 1_000_000))
        return b"".join(each.encode() for each in codecs.iterdecode(pieces, name, errors))

    try:
        b"1234".decode(name := encoding or _marked_encoding(content), "ignore")  # is it for text?
        plain = name == "utf-8" and content.isascii()
        text = content if plain else recoded(content, name).replace(codecs.BOM_UTF8, b"")
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    except UnicodeError:
        if encoding or name != "utf-8":
            raise ValueError("the text is damaged, or in another encoding (--encoding)") from None
        text = recoded(content.removeprefix(codecs.BOM_UTF8), "cp1252", "replace")
    text = text.rstrip(b"\0\x1a")  # the padding that some loggers leave
    if b"\0" in text:
        raise ValueError("this is not a text file. Save it as CSV or .xlsx")
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text


def _marked_encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if max(even, odd) > len(content[:200]) / 4:  # UTF-16 with no mark
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def read_toml(file: File, encoding: str | None = None) -> dict[str, Any]:
    """A project or claims file. Floats come as Decimals, which remember their digits."""
    text = utf8(read_bytes(file, MAX_TOML_MB), encoding).decode().replace("\N{NO-BREAK SPACE}", " ")
    try:
        if _DEEP_KEY.search(text):
            raise RecursionError
        level: list[Any] = [document := tomllib.loads(text, parse_float=_decimal)]
        for _ in range(MAX_DEPTH + 1):
            nests = (each.values() if isinstance(each, dict) else each for each in level)
            level = [each for nest in nests for each in nest if isinstance(each, dict | list)]
        if level:
            raise RecursionError
    except RecursionError:
        raise ValueError(f"its keys or lists are nested more than {MAX_DEPTH} deep") from None
    except tomllib.TOMLDecodeError as error:
        raise ValueError(
            f"this must be a TOML file, but: {error}. In TOML, text and percentages go in straight "
            "quotes, and numbers are written like 1200000.5"
        ) from None
    version = document.pop("format_version", FORMAT_VERSION)
    if str(version) != str(FORMAT_VERSION):
        raise ValueError(
            f"format_version is {version!r}, but this windlab reads only version {FORMAT_VERSION}. "
            "A later version needs a newer windlab"
        )
    return document


def _decimal(text: str) -> Decimal:
    if re.search(r"[eE][-+]?[0_]*[1-9](_?\d){3}", text):
        raise ValueError(f"the number {text[:40]} is out of range")
    return Decimal(text)


def check_keys(table: Any, allowed: Iterable[str], required: Iterable[str] = ()) -> None:
    if not isinstance(table, dict):
        raise ValueError(f"expected a table of keys and values; got {table!r}")
    for key in table:
        check.one_of("key", key, allowed)
    if missing := [key for key in required if key not in table]:
        raise ValueError(f"missing {', '.join(missing)}")
