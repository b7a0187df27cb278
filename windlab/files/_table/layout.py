"""Find a table's layout from the top of its file: the delimiter, the header and the first row."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from windlab.files._numbers import NO_VALUE, is_number, loosely
from windlab.files._table.columns import words
from windlab.files._table.rows import Row

Known: TypeAlias = Callable[[str], Any]  # whether a header, as `words` gives it, is one we seek

MAX_ABOVE = 600  # rows above a header that is to be found unaided
SAMPLE = MAX_ABOVE + 300

_UNIT = re.compile(
    r"(?i)[\[(].*[\])]|[a-z]+/(s|h|sec|second|hour)|mph|knots?|kts?|[km]?w|deg\w*|°?c|°|%|[km]?[€$£]"
    r"|eur|usd|years?|utc|ts|rn|avg|smp|(yyyy|dd|mm|hh)\W.*|m|ft|sec|[hk]?pa|atm|mbar"
    r"|yr|mo|dy|hr|mn"
)
_METRES = re.compile(r"\d+(\.\d+)? ?m").fullmatch
# Columns lined up with spaces may be parted by any space; or by two; or not before a time or unit.
_SPACINGS = [rb" +", rb" {2,}", rb" +(?![(\[]|\d\d?:\d\d|[AP]M\b)"]


def is_text(cells: Sequence[Any]) -> bool:
    """Whether a row could be a title or a header: it has no number, date or mark of a gap."""
    return all(
        isinstance(cell, str)
        and not (is_number(cell) or re.match(r"=|\d+[-/.:]\w+[-/.: ]\d", cell))
        for cell in cells
    ) and any(cell.casefold() not in NO_VALUE for cell in cells)


def may_hold_table(rows: list[Row], known: Known) -> bool:
    named = any(known(words(cell)) for row in rows for cell in row.cells)
    return named and sum(not is_text(row.cells) for row in rows) > 1


def delimiter_of(top: list[str]) -> str:
    """What separates the columns, or "" if there is only one."""
    if declared := re.match(r'"?sep=(.)', top[0]):
        return declared[1]
    lines = [line for line in re.sub('"[^"\n]*"', "0", "\n".join(top)).split("\n") if line.strip()]
    data = list(filter(_may_be_data, lines)) or lines[1:]
    # Many lines of metadata must not outvote the rows that start with a number or a date.
    numbered = [line for line in data if re.match(r"\s*-?\d", line)]
    data = numbered if len(numbered) > 2 and len(data) > 20 else data
    lines = lines[max(lines.index(data[0]) - 3, 0) :] if data else lines

    def agreement(delimiter: str) -> int:
        """How many lines it cuts into the same number of cells."""
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(counts.values(), default=0)

    in_most = [each for each in "\t;|," if 2 * sum(each in line for line in data) >= len(data)]
    # Commas that stand in every row beside another delimiter are decimal commas.
    in_all = [each for each in in_most if each != "," and all(each in line for line in data)]
    delimiter = max(in_all or in_most, key=agreement, default="")
    # One column of numbers with commas in them has a header with none.
    above = lines[: lines.index(data[0])] if data else []
    if delimiter not in ("", ",") or (delimiter and (not above or "," in above[-1])):
        return delimiter
    others = [x for x in data if not is_number(x) and x.strip().casefold() not in NO_VALUE]
    spaced = [x for x in others if re.match(r"(?!.*(:\d\d,|, )).*\d +[-($€£]*[\d.]", x)]
    return " " if 2 * len(spaced) > len(data) else delimiter * (len(others) > len(data) // 10)


def _may_be_data(line: str) -> bool:
    lined_up = 2 * len(re.findall(r"(?<!\S)[-($€£]*\d", line)) > len(line.split())
    return lined_up or not is_text(re.split(r" *[\t;|,] *", line.strip()))


def with_tabs(text: bytes, top: list[str]) -> bytes:
    """Columns that are lined up with spaces, parted by tabs in the way that best fits a header."""
    lines = [line.strip().lstrip("# ").encode() for line in top if line.strip()]

    def fit(spacing: bytes) -> int:
        widths = Counter(len(re.split(spacing, line)) for line in lines)
        return max((count for width, count in widths.items() if width > 1), default=0)

    in_words = any(re.search(rb"\d [A-Z][a-z]{2,8} \d{4}", line) for line in lines[-3:])  # a date
    spacing = max(_SPACINGS[in_words:], key=fit)
    return re.sub(spacing, b"\t", re.sub(rb"(?m)^[ #]+|(?<! ) ++$", b"", text))


def header_of(sample: list[Row], known: Known, stated: bool) -> tuple[int, list[str], int]:
    """The header's row, its names with any units and heights from below, and where the data start.

    That place is in the sample. If the header is ``stated``, it is the sample's first row.
    """
    rows = [_without_aside(row.cells) for row in sample]
    texts = list(map(is_text, rows))

    def merit(k: int) -> tuple:
        first = _below_header(rows, k)[1]
        run = itertools.takewhile(lambda j: not texts[j], range(first, min(first + 50, len(rows))))
        fitting = sum(not any(map(is_number, rows[j][len(rows[k]) :])) for j in run)
        wanted = sum(bool(known(words(cell))) for cell in rows[k] if cell)
        return wanted > 0, min(fitting, 2), wanted, sum(map(bool, rows[k])), fitting

    near_top = sum(row.number <= MAX_ABOVE + 1 for row in sample[:-1] or sample)
    titles = [k for k in range(near_top) if texts[k]]
    titles = [k for k in titles if not (k and texts[k - 1] and _is_units(rows[k], rows[k - 1]))]
    best = 0 if stated else max(titles, key=merit, default=-1)
    lone = max(map(len, rows)) == 1
    if best < 0 or (best > 0 and lone and not texts[0] and not merit(best)[0]):
        return 0, [f"{k + 1}" for k in range(max(map(len, rows)))], 0  # there is no header
    best = rows.index(rows[best])  # of two tables with one header, the first
    names, first = _below_header(rows, best)
    above = rows[best - 1] if best and texts[best - 1] else []
    groups = [cell for cell in above if cell and not above[0]]
    if len(groups) > 1 and any(known(words(cell)) or _METRES(cell) for cell in groups):
        names = _with_groups(names, above)
    return sample[best].number, names, first


def _with_groups(names: list[str], above: list[str]) -> list[str]:
    """Names that say little, being alike or mere heights, get the merged cell above them."""
    counts, group, longer = Counter(names), "", []
    for name, own in zip(names, above + [""] * len(names), strict=False):
        group = own or group
        vague = name and (counts[name] > 1 or _METRES(name))
        longer.append(f"{name} {group}".strip() if vague else name)
    return longer


def _without_aside(cells: list[Any]) -> list[Any]:
    """A header may have a note beside it, such as the discount rate, beyond an empty cell."""
    filled = "".join("x" if cell != "" else " " for cell in cells)
    return cells[: filled.index("xx ") + 2] if "xx " in filled and not is_text(cells) else cells


def _below_header(rows: list[list[Any]], header: int) -> tuple[list[str], int]:
    names, k = list(map(str, rows[header])), header + 1
    while k < min(header + 5, len(rows)):
        more = rows[k]
        if k < len(rows) - 1 and _is_heights(more, names, rows[k + 1]):
            unit = "ft" if re.search(r"\b(ft|feet)\b", str(more[0])) else "m"
            more = [f"{c} {unit}" if is_number(c) else c * bool(_METRES(c)) for c in more]
            for j in range(2, len(more)):  # a merged cell names every height under it
                names[j : j + 1] = ["".join(names[j : j + 1]) or names[j - 1] * bool(more[j])]
        elif all(re.fullmatch(r"(:?-{3,}:?)?", str(cell)) for cell in more) and len(more) > 1:
            more = []  # a rule under the header
        elif not _is_units(more, names):
            break
        names = [f"{a} {b}".strip() for a, b in itertools.zip_longest(names, more, fillvalue="")]
        k += 1
    return names, k


def _is_units(cells: list[Any], names: list[Any]) -> bool:
    """Whether a row could be the units under a header. Times and years often have none."""
    if len(cells) > 1 and all(cell in ("", "-") for cell in cells):
        return True
    filled, named = [cell for cell in cells if cell], sum(map(bool, names))
    if not is_text(cells) or len(filled) > named:
        return False
    known = sum(bool(_UNIT.fullmatch(cell)) for cell in filled)
    return 2 * known > len(filled) or (cells[0] in ("", "-") and len(filled) < named)


def _is_heights(cells: list[Any], names: list[str], next_cells: list[Any]) -> bool:
    """Whether a row gives the heights of the columns, which are otherwise named alike."""
    if re.match(r"(?i)\W*(\w+ )?(height|level|höhe)", str(cells[0])):
        return is_number(cells[-1]) and (not is_text(next_cells) or _is_units(next_cells, names))
    if len(cells) > 2 and all(_METRES(str(cell)) for cell in cells[1:]):
        return True
    whole = [bool(re.fullmatch(r"(\d+(\.0+)?)?", str(cell))) for cell in [*cells, *next_cells]]
    twins = len(set(names) - {""}) < sum(map(bool, names))
    tall = cells[0] == "" or all(loosely(cell) >= 10 for cell in cells)  # else they are data
    return twins and tall and all(whole[: len(cells)]) and not all(whole)
