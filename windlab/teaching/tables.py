"""Tables that read the same in Lab, in the book and to nbval."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from windlab._moved import forward


@dataclass(frozen=True, repr=False)
class _Table:
    rows: list[list[str]]  # the header first

    def _is_numeric(self, column: int) -> bool:
        numbers = [bool(re.match(r"[-+]?\d|-?$", row[column])) for row in self.rows[1:]]
        return column > 0 and 2 * sum(numbers) >= len(numbers)

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        pads = [str.rjust if self._is_numeric(k) else str.ljust for k in range(len(widths))]
        return "\n".join(
            "  ".join(pads[k](cell, widths[k]) for k, cell in enumerate(row)).rstrip()
            for row in self.rows
        )

    def _repr_html_(self) -> str:
        sides = ["right" if self._is_numeric(k) else "left" for k in range(len(self.rows[0]))]

        def line(row: list[str], tag: str) -> str:
            cells = (
                f'<{tag} style="text-align:{side}">{html.escape(cell)}</{tag}>'
                for cell, side in zip(row, sides, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>\n"

        body = "".join(line(row, "td") for row in self.rows[1:])
        return (
            '<table class="tex2jax_ignore mathjax_ignore" style="font-size:inherit">\n'
            f"<thead>{line(self.rows[0], 'th')}</thead><tbody>\n{body}</tbody></table>"
        )


def table(rows: Any, header: Sequence[str] = (), formats: str | Sequence[str] = ",.2f") -> Any:
    """A table from rows and a header, or from a DataFrame and its index.

    ``formats`` is one format for all floats, or one for each column's numbers.

    >>> table([("Park", 5956854.1, 0.1287)], ["Project", "NPV (€)", "IRR"], ["", ",.0f", ".1%"])
    Project    NPV (€)    IRR
    Park     5,956,854  12.9%
    """
    if hasattr(rows, "itertuples"):
        header = header or [rows.index.name or "", *rows.columns]
        rows = rows.itertuples()
    one_format = isinstance(formats, str)
    specs = [str(formats)] * len(header) if one_format else formats

    def text(value: Any, spec: str) -> str:
        if isinstance(value, str) or (one_format and not isinstance(value, float)):
            return str(value)
        return re.sub(r"^-(?=[0.,%]*$)", "", format(value, spec))  # no negative zero

    cells = [list(row) for row in rows]
    if any(len(row) != len(header) for row in [*cells, specs]):
        raise ValueError(f"each row, and formats, must have the header's {len(header)} entries")
    return _Table([list(map(str, header)), *(list(map(text, row, specs)) for row in cells)])


__getattr__ = forward(
    __name__, **dict.fromkeys(["errata", "inputs_table", "verdicts"], "windlab.course._tables")
)
