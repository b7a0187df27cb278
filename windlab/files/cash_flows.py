"""Read a table of yearly cash flows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windlab._checks import Array
from windlab.files._columns import Column, decimal_mark, words
from windlab.files._numbers import is_number, read_number
from windlab.files._opening import File, name_of, naming
from windlab.files._tables import Table

_MAX_PERIODS = 3000

_YEAR = re.compile(
    r"((calendar|project|fiscal) ?)?(years?|yr|periods?|date|t|n|jahr|ano|anno|annee)"
    r"( (no|t|end|index|years?))?"
)
_DERIVED = re.compile(r"cum|discount|present|\b(n?pv|balance|running|factor|rate|mwh|kwh|gwh)\b")
_ROLES = {
    "in": re.compile(r"in ?flow|cash ?in\b|benefit|revenue|receipt|sales|^in$|income(?! ?tax)"),
    "out": re.compile(
        r"out ?flow|cash ?out|cost|expen|capex|opex|invest|outlay|upkeep"
        r"|^(out|o ?m|(income )?tax(es)?)\b"
    ),
    "net": re.compile(r"flow|^(net|n?cf|fcf|amount)\b"),
}


@dataclass(frozen=True, eq=False)
class CashFlows:
    """Yearly benefits and costs from year 0. For net flows, they are the gains and the losses."""

    benefits: Array
    costs: Array
    first_year: int = 0  #: The file's name for year 0
    notes: tuple[str, ...] = ()  #: How the file was read

    @property
    def flows(self) -> Array:
        """The net flow of each year."""
        return self.benefits - self.costs


def read_cash_flows(
    file: File,
    *,
    column: str | None = None,
    inflows: Sequence[str] = (),
    outflows: Sequence[str] = (),
    base_year: int | None = None,
    fill_years: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> CashFlows:
    """Read net flows, or inflows and outflows, from a CSV, TSV or xlsx file.

    The options are those of ``windlab appraise``, and are needed only if an error asks for one.
    """
    with naming(name_of(file)):
        named = {"net": [column] if column else [], "in": inflows, "out": outflows}
        named = {
            role: [names] if isinstance(names, str) else names for role, names in named.items()
        }
        asked = [words(name) for names in named.values() for name in names]
        table = Table(
            file,
            lambda name: _YEAR.fullmatch(name) or _role(name) or name in asked,
            sheet,
            encoding,
        )
        sideways = _sideways(table)
        year = table.matching(_YEAR.fullmatch)[:1] or _unnamed_years(table, sideways)
        numeric = range(len(sideways)) if sideways else table.numeric()
        roles = _choose(table, [k for k in numeric if k not in year], named)
        wanted = [*roles, *year]
        columns = [sideways[k] for k in wanted] if sideways else table.columns(wanted, _MAX_PERIODS)
        money, years = columns[: len(roles)], columns[len(roles) :]
        mark = decimal_mark(money, decimal, table.delimiter, table.notes)
        amounts = _amounts(money, list(roles.values()), mark, table.notes)
        benefits, costs = _without_total(amounts, years, money[0], table.notes)
        place, first = (
            _places(years[0], len(benefits), base_year, fill_years)
            if years
            else (np.arange(len(benefits)), 0)
        )
        if place.max() == 0:
            raise ValueError("there must be flows for at least two years")
    kinds = {"net": "net flows", "in": "inflows", "out": "outflows"}
    used = ", ".join(f"{table.names[k]!r} as {kinds[role]}" for k, role in roles.items())
    notes = (f"Read {used}, with {first if years else 'the first row'} as year 0.", *table.notes)
    return CashFlows(np.bincount(place, benefits), np.bincount(place, costs), first, notes)


def _role(header: str) -> str:
    if _DERIVED.search(header):
        return ""
    if re.match(r"net\b(?! (revenue|sales|cost|invest))|net ?cash", header):
        return "net"
    return next((role for role, pattern in _ROLES.items() if pattern.search(header)), "")


def _sideways(table: Table) -> list[Column]:
    """If the years run along a row, as in most financial models, the rows as columns."""
    for k, (number, cells) in enumerate(table.sample):
        start = next(place for place, cell in enumerate(cells) if cell != "")
        years = [
            place for place, cell in enumerate(cells) if place > start and _year(cell) is not None
        ]
        if _YEAR.fullmatch(words(cells[start])) and len(years) > 1:
            if len(years) > _MAX_PERIODS:
                raise ValueError(f"the table has more than the limit of {_MAX_PERIODS:,} years")
            rows = [
                (row, each + [""] * len(cells))
                for row, each in table.sample[k:]
                if not is_number(each[0])
            ]
            # Keep all between the first year and the last, so that a mistyped one is reported.
            span = range(
                start + 1
                if cells[start + 1] and words(cells[start + 1]) not in ("unit", "units", "total")
                else years[0],
                len(cells) - (words(cells[-1]) in ("total", "sum")),
            )
            columns = [
                Column(
                    str(each[start]),
                    [each[place] for place in span],
                    [place + 1 for place in span],
                    row,
                )
                for row, each in rows
                if row == number or any(is_number(each[place]) for place in span)
            ]
            table.header_row, table.names = number, [column.name for column in columns]
            return columns
    return []


def _unnamed_years(table: Table, sideways: list[Column]) -> list[int]:
    """A first column that counts 0, 1, 2 or 2025, 2026, 2027 holds years, whatever it is called."""
    top = [_year(cells[0]) for number, cells in table.sample if number > table.header_row][:2]
    counts = len(top) == 2 and top[0] is not None and top[1] == top[0] + 1
    return [0] if counts and len(table.names) > 1 and not sideways else []


def _choose(table: Table, numeric: list[int], named: dict[str, Sequence[str]]) -> dict[int, str]:
    """The columns of money, each with its role."""
    if named["net"] and (named["in"] or named["out"]):
        raise ValueError("give --column for net flows, or --inflows and --outflows, but not both")
    if any(named.values()):
        return {table.find(name): role for role, names in named.items() for name in names}
    usable = [k for k in numeric if not _DERIVED.search(words(table.names[k]))]
    usable = [k for k in usable if not _YEAR.fullmatch(words(table.names[k]))]
    roles = {k: _role(words(table.names[k])) for k in usable}
    nets = [k for k in usable if roles[k] == "net"]
    sides = sorted(role for k, role in roles.items() if k not in nets)
    if len(nets) == 1 and sides != ["in", "out"]:
        return {nets[0]: "net"}
    if len(nets) == 1:
        return roles  # `_amounts` checks that the three agree
    if sides == [""] and not nets:
        return {usable[0]: "net"}
    subtotals = len(sides) > 2 and any("total" in words(table.names[k]) for k in usable)
    if nets or subtotals or set(sides) != {"in", "out"}:
        option = "Name it with --column, or name each of --inflows and --outflows"
        raise table.cannot_choose("the cash flows", nets or usable, option)
    return roles


def _amounts(money: list[Column], roles: list[str], mark: str, notes: list[str]) -> Array:
    """Benefits in the first row and costs in the second."""
    sums = {role: np.zeros(len(money[0].cells)) for role in ("in", "out", "net")}
    signs = {
        read_number(cell).currency for each in money for cell in each.cells if isinstance(cell, str)
    }
    if len(signs - {""}) > 1:
        raise ValueError(
            f"the amounts are in different currencies: {', '.join(sorted(signs - {''}))}"
        )
    for column, role in zip(money, roles, strict=True):
        values = column.numbers(mark, "Correct it, or give --decimal")
        for k in np.flatnonzero(np.isnan(values)):
            # Accountants write a dash for nothing, and leave one side of a two-sided table empty.
            dash = column.cells[k] in ("-", "–", "—")
            if not (
                dash
                or (
                    column.cells[k] == "" and role != "net" and any(c.cells[k] != "" for c in money)
                )
            ):
                raise column.error(k, "is not an amount. Write 0 if there is no flow")
        if np.isnan(values).any():
            notes.append(f"Read the dashes or empty cells in {column.name!r} as zero.")
        values = np.nan_to_num(values)
        if role == "out" and values.min() < 0 < values.max():
            rarer = values < 0 if (values < 0).sum() <= (values > 0).sum() else values > 0
            raise column.error(
                rarer.argmax(),
                "differs in sign from other outflows. Give them one sign, or use a net --column",
            )
        sums[role] += np.abs(values) if role == "out" else values
    if "net" in roles and not (
        "in" in roles and np.allclose(sums["in"] - sums["out"], sums["net"])
    ):
        if "in" in roles:
            notes.append(
                "The inflows less the outflows are not the net flows, so only those were used."
            )
        return np.maximum([sums["net"], -sums["net"]], 0)
    return np.array([sums["in"], sums["out"]])


def _without_total(amounts: Array, years: list[Column], money: Column, notes: list[str]) -> Array:
    """Drop a last row that has no year and is the sum of the rest."""
    net = amounts[0] - amounts[1]
    if len(net) > 3 and net[-1] != 0 and np.isclose(net[-1], net[:-1].sum()):
        if not years:
            raise money.error(
                -1, "is the sum of the rows above. Label it Total, or add a column of years"
            )
        if _year(years[0].cells[-1]) is None:
            notes.append(f"Left out the total in {money.place(-1)}.")
            return amounts[:, :-1]
    return amounts


def _year(cell: object) -> int | None:
    """The year in 3, "Year 3", "FY2025", "2,025", 2025.0 or a date."""
    text = str(cell).strip().casefold().replace("−", "-")
    if plain := re.fullmatch(
        r"(?:year|yr|fy|y|t)? ?(-?\d{1,4}|[12][,. ]\d{3})(?:[.,]0{1,2})?", text
    ):
        return int(re.sub(r"[,. ]", "", plain[1]))
    dated = re.fullmatch(
        r"(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ t][\d:]+)?|\w+[-/. ]\w+,?[-/. ](\d{4})", text
    )
    return int(dated[1] or dated[2]) if dated else None


def _places(column: Column, count: int, base_year: int | None, fill: bool) -> tuple[Array, int]:
    """Each row's distance from year 0, and the file's name for that year."""
    found = [_year(cell) for cell in column.cells[:count]]
    if None in found:
        raise column.error(
            found.index(None), "is not a year. Write 0, 1, 2, ... or 2025, 2026, ..."
        )
    years = np.array(found)
    order = np.argsort(years, kind="stable")
    for before, after in zip(order, order[1:], strict=False):
        if years[after] == years[before]:
            raise column.error(after, "repeats a year. Give each year one row")
        if years[after] > years[before] + 1 and not fill:
            mend = "Add it, or give --fill-years if missing years have no flows"
            raise column.error(after, f"leaves year {years[before] + 1} missing. {mend}")
    first = int(years.min())
    if base_year is None and first != 0 and first < 1900:
        mend = f"Give --base-year {first} if it is not to be discounted"
        raise column.error(
            order[0], f"is the first year. {mend}" + (", or --base-year 0" if first > 0 else "")
        )
    base = first if base_year is None else base_year
    if not years.max() - _MAX_PERIODS < base <= first:
        raise ValueError(
            f"--base-year must be at most {first}, and within {_MAX_PERIODS:,} of the last year"
        )
    return years - base, base
