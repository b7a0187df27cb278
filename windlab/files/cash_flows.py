"""Read a table of cash flows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windlab import _checks as check
from windlab._types import Array
from windlab.files import _formats
from windlab.files._numbers import CODES, read_number
from windlab.files._opening import File, name_of, naming
from windlab.files._table import years as _years
from windlab.files._table.columns import Column, stripped, words
from windlab.files._table.decimals import DASHES, numbers_in
from windlab.files._table.table import Table
from windlab.files._table.timing import Calendar

# The first pattern that a header matches gives its role. "" is money whose role is unclear.
_ROLES = [
    ("skip", r"cum(ul|\b)|(?<!un)discount|present|\b(n?pv|dcf|factor|[kmg]wh)\b|of capital"),
    ("skip", r"(?<!purchase )\bprice\b|kumul|abgezinst|diskont|barwert|actualise|descontado"),
    ("skip", r"running (total|sum|balance)|^(closing |cash )?balance$|cash position|^(\w+ )?rate$"),
    ("", r"saving|avoid|credit|operating (income|cash)|taxable|net (revenue|income|sales)|cost of"),
    ("", r"^((\w+ )?depreciat|amorti[sz]|of which|thereof|davon)"),
    ("net", r"^net\b(?! (cost|invest))|net ?cash"),
    ("in", r"in ?flow|cash ?in\b|benefit|revenue|receipt|sales(?! ?tax)|^in$|income(?! ?tax)"),
    ("out", r"out ?flow|cash ?out|cost|expen|capex|opex|invest|outlay|upkeep|maintenance"),
    ("out", r"^(out|o ?m|(income |sales )?tax(es)?)\b"),
    ("net", r"flow|^(n?cf|fcf|amount)\b|^profit$"),
]
_MONEY = rf"(?:[€$£]|{CODES.lower()})"
_SCALES = {
    "thousands": rf"\b[kt]{_MONEY}(?![a-z])|(?<![a-z]){_MONEY} ?k\b|thousand|\btsd\b|000",
    "millions": rf"\bm{_MONEY}(?![a-z])|(?<![a-z]){_MONEY} ?m\b|million|\bmio\b",
    "ones": rf"[€$£]|\b{_MONEY}\b",
}
_SIDES = [{"debit", "credit"}, {"dr", "cr"}, {"d", "c"}, {"s", "h"}]
_NAME_THEM = "Name it with --column, or name each of --inflows and --outflows"


@dataclass(frozen=True, eq=False)
class CashFlows:
    """Yearly benefits and costs from year 0. For net flows, they are the gains and the losses."""

    benefits: Array
    costs: Array
    first_year: int = 0  #: The file's name for year 0
    notes: tuple[str, ...] = ()  #: How the file was read
    times: Array | None = None  #: Each flow's year, if they do not count 0, 1, 2, ...
    basis: str = ""  #: How the flows were placed in time, unless the file plainly gave years

    @property
    def years(self) -> Array:
        """When each flow falls, in years from year 0."""
        return np.arange(len(self.benefits)) if self.times is None else self.times

    @property
    def flows(self) -> Array:
        """The net flow of each year."""
        return self.benefits - self.costs


def read_cash_flows(
    file: File,
    *,
    column: str | int | None = None,
    inflows: Sequence[str] = (),
    outflows: Sequence[str] = (),
    base_year: int | None = None,
    fill_years: bool = False,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    header_row: int | None = None,
    periods_per_year: float | None = None,
    dates: str | None = None,
) -> CashFlows:
    """Read net flows, or inflows and outflows, from a CSV, TSV or xlsx file.

    The options are those of ``windlab appraise``, and are needed only if an error asks for one.
    """
    given: dict[str, Any] = {"net": [column] if column else [], "in": inflows, "out": outflows}
    named = {
        name: role
        for role, names in given.items()
        for name in ([names] if isinstance(names, str) else names)
    }
    asked = list(map(words, named))
    with naming(name_of(file)):
        if column and len(named) > 1:
            raise ValueError("give --column for net flows, or --inflows and --outflows, not both")
        if periods_per_year is not None:
            check.positive("periods_per_year", periods_per_year)

        def known(name: str) -> bool:
            return bool(_years.is_year_header(name) or _role(name) or name in asked)

        table = Table(file, known, decimal, sheet, encoding, header_row)
        _formats.refuse_nested(table, "Copy the flows into a CSV file, under 'year' and 'flow'")
        timing = table.matching(_is_timing)
        _years.turn_if_across(table, header_is_sure=bool(timing) and len(table.matching(known)) > 1)
        timing = _years.timing_columns(table, table.matching(_is_timing))
        numeric = [k for k in table.numeric() if k not in timing]
        roles = {table.find(name): role for name, role in named.items()} or _choose(table, numeric)
        columns = table.columns([*roles, *timing], _years.MAX_PERIODS)
        # Empty cells at the end are years in which the project no longer runs.
        filled = np.flatnonzero(np.any([x.cells != "" for x in columns[: len(roles)]], axis=0))
        if (count := filled.max(initial=0) + 1) < len(columns[0].cells):
            table.notes.append(f"Left out the empty cells from {columns[0].place(count)}.")
        columns = [each.part(slice(count)) for each in columns]
        money, years = columns[: len(roles)], columns[len(roles) :]
        _check_intact(table, money)
        amounts = _amounts(table, money, roles)
        unread = [k for k in numeric if k not in roles]
        # Beside other amounts, net flows that begin with no outlay may well leave it out.
        others = not named and any(_role(table.headers[k]) != "skip" for k in unread)
        if others and amounts[0, 0] >= amounts[1, 0]:
            raise table.cannot_choose("the cash flows", numeric, _NAME_THEM)
        _check_signs(table, amounts)
        benefits, costs = _without_total(amounts, years, money[0], table.notes)
        years = [each.part(slice(len(costs))) for each in years]
        calendar = Calendar(
            base_year, fill_years, periods_per_year, dates, table.notes, money[0].name
        )
        when = calendar.timing(years, len(costs))
        if when.places.max() == 0:
            raise ValueError("there must be flows for at least two years")

    kinds = {"net": "net flows", "in": "inflows", "out": "outflows"}
    used = ", ".join(f"{table.names[k]!r} as {kinds[role]}" for k, role in roles.items())
    timing = timing[: when.columns or 2]
    table.note_unused([*roles, *timing], first=unread)
    if above := [line for line in table.above() if _role(words(line)) and re.search(r"\d\d", line)]:
        table.notes.append(f"Did not use what stands above the header, such as {above[-1][:60]!r}.")
    if len(set(when.places)) < len(when.places):
        table.notes.append("Added up the flows that fall at the same time.")
    notes = [f"Read {used}, with {when.start} as year 0.", *table.notes]
    if len(timing) > 1:
        notes.append(f"Took the times from {table.listed(timing)}.")
    benefits, costs = np.bincount(when.places, benefits), np.bincount(when.places, costs)
    return CashFlows(benefits, costs, when.first_year, tuple(notes), when.times, when.basis)


def _is_timing(header: str) -> bool:
    return _years.is_year_header(header) and not _role(header)


def _role(header: str) -> str:
    return next((role for role, pattern in _ROLES if re.search(pattern, header)), "")


def _choose(table: Table, numeric: list[int]) -> dict[int, str]:
    """The columns of money, each with its role."""
    roles = {k: role for k in numeric if (role := _role(table.headers[k])) != "skip"}
    nets = [k for k, role in roles.items() if role == "net"]
    sides = [role for role in roles.values() if role != "net"]
    two_sided = set(sides) == {"in", "out"} and sides.count("in") == 1
    if len(sides) > 2 and any("total" in table.headers[k] for k in roles):
        two_sided = False  # a subtotal would be counted twice
    if two_sided and len(nets) < 2:
        return roles  # `_amounts` checks that any net column agrees
    if len(nets) == 1 or list(roles.values()) == [""]:
        return {(nets or list(roles))[0]: "net"}
    raise table.cannot_choose("the cash flows", nets or list(roles), _NAME_THEM)


def _check_intact(table: Table, money: list[Column]) -> None:
    """Refuse amounts in different units, or cut in two by a comma."""
    signs = {read_number(str(cell)).currency for column in money for cell in column.cells} - {""}
    if len(signs) > 1:
        raise ValueError(f"the amounts are in different currencies: {', '.join(sorted(signs))}")
    if _units_differ([each.name.casefold() for each in money]):
        names = ", ".join(each.name for each in money)
        raise ValueError(f"the columns are in different units: {names}")
    for number, cells, _ in table.data if table.delimiter == "," else []:
        if any(re.fullmatch(r"0\d\d(\.\d+)?", cell) for cell in cells[1:]):
            raise ValueError(f"row {number} has a number cut in two by a comma. Put it in quotes")


def _units_differ(headers: list[str]) -> bool:
    """Whether these headers name different scales or currencies."""
    scales = {next((k for k in _SCALES if re.search(_SCALES[k], x)), "") for x in headers} - {""}
    text = " ".join(headers).replace("€", " eur ").replace("£", " gbp ")
    codes = set(re.findall(rf"\b[kmt]?({CODES.lower()})[km]?\b", text))
    dollars_astray = "$" in text and codes - {"usd", "cad", "aud", "nzd", "mxn", "brl"}
    return len(scales) > 1 or len(codes) > 1 or bool(dollars_astray)


def _amounts(table: Table, money: list[Column], roles: dict[int, str]) -> Array:
    """Benefits in the first row and costs in the second."""
    sums = {role: np.zeros(len(money[0].cells)) for role in ("in", "out", "net")}
    gap = "is not an amount. Write 0 if there is no flow, or delete a heading between the years"
    # Accountants write a dash for nothing, and leave one side of a two-sided table empty.
    amounts = numbers_in(table, money, gap, zeros=["", *DASHES])
    empty = np.array([stripped(each.cells) for each in money], dtype=object) == ""
    for column, role, values, blank in zip(money, roles.values(), amounts, empty, strict=True):
        column.refuse(blank if role == "net" else empty.all(axis=0), gap)
        if {"", *DASHES} & set(column.kinds()):
            table.notes.append(f"Read the dashes or empty cells in {column.name!r} as zero.")
        if role == "out" and values.min() < 0 < values.max():
            rarer = values < 0 if (values < 0).sum() <= (values > 0).sum() else values > 0
            mend = "Give them one sign, or use a net --column"
            column.refuse(rarer, f"differs in sign from other outflows. {mend}")
        sums[role] += np.abs(values) if role == "out" else values
    if set(roles.values()) == {"net"}:
        return np.maximum([sums["net"], -sums["net"]], 0)
    slack = 1e-3 * (abs(sums["in"]) + sums["out"])  # the columns may each be rounded
    for column, role in zip(money, roles.values(), strict=True):
        off = (role == "net") & (abs(sums["in"] - sums["out"] - sums["net"]) > slack)
        column.refuse(off, f"is not the inflow less the outflows. {_NAME_THEM}")
    return np.array([sums["in"], sums["out"]])


def _check_signs(table: Table, amounts: Array) -> None:
    """Refuse flows with no cost, if their signs or their investment seem to stand elsewhere."""
    labels = [{_role(c) or c for c in map(words, table.top(k))} for k in range(len(table.names))]
    signed = [k for k, found in enumerate(labels) if {"in", "out"} <= found or found in _SIDES]
    elsewhere = [f"the column {table.names[k]!r}" for k in signed]
    above = [line for line in table.above() if _role(words(line)) == "out"]
    elsewhere += [repr(line) for line in above if re.search(r"\d", line)]
    if elsewhere and not amounts[1].any():
        problem = f"no flow is a cost, but {elsewhere[0]} suggests that there are some"
        raise ValueError(f"{problem}. Put each cost among the flows, with a minus sign")


def _without_total(amounts: Array, years: list[Column], money: Column, notes: list[str]) -> Array:
    """Drop a last row that has no year and is the sum of the rest."""
    net = amounts[0] - amounts[1]
    if len(net) > 3 and net[-1] != 0 and np.isclose(net[-1], net[:-1].sum()):
        if not years:
            mend = "Label it Total, or add a column of years"
            raise money.error(-1, f"is the sum of the rows above. {mend}")
        if not re.search(r"\d", str(years[0].cells[-1])):
            notes.append(f"Left out the total in {money.place(-1)}.")
            return amounts[:, :-1]
    return amounts
