"""Write an appraisal as a workbook of live formulas."""

import io
import re
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from windlab._readings import LABELS, shown
from windlab._writing import write_file
from windlab.appraisal import Appraisal
from windlab.finance.discounting import npv
from windlab.workbook._indicators import INDICATORS, irr_formula
from windlab.workbook._inputs import Yearly, inputs_of, yearly_inputs_of
from windlab.workbook._statement import Line, lines_of

_FIRST_ROW = 3  # of the first year, under a title and a header, counting from 1
_HEADER: dict[str, Any] = {"bold": True, "bg_color": "#DDEBF7", "bottom": 1, "text_wrap": True}


def write_workbook(appraisal: Appraisal, path: str | Path, *, overwrite: bool = False) -> None:
    """Write an .xlsx with the inputs, the yearly statement and the indicators, all linked.

    An existing file is kept unless ``overwrite`` is true.
    """
    if Path(path).suffix.lower() != ".xlsx":
        raise ValueError(f"the workbook's name must end in .xlsx; got {path}")
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.calc_on_load = False  # that mark would say that our stored results are not real
        writer = _Writer(book, appraisal)
        writer.write_inputs()
        writer.write_statement()
        writer.write_indicators()
        writer.write_profile()
    write_file(path, content.getvalue(), overwrite=overwrite)


class _Writer:
    def __init__(self, book: Any, appraisal: Appraisal) -> None:
        self.book, self.appraisal = book, appraisal
        self.lines = lines_of(appraisal)
        self.letters = {name: xl_col_to_name(k) for k, name in enumerate(self.lines)}
        self.years = self.lines["year"].values
        self.last_row = _FIRST_ROW + len(self.years) - 1
        self.money = (appraisal.project and appraisal.project.currency) or "money"

    def style(self, number_format: str = "General", **more: Any) -> Any:
        return self.book.add_format({"num_format": number_format, "valign": "top", **more})

    def typed(self, number_format: str) -> Any:
        """Blue on cream, as analysts mark the cells that are meant to be changed."""
        return self.style(number_format, font_color="#0000FF", bg_color="#FFF9E5", align="right")

    def sheet(self, name: str, headers: list[str], widths: list[int]) -> Any:
        sheet = self.book.add_worksheet(name)
        project = self.appraisal.project
        # write_string, here and below, so that a user's text is never taken for a formula.
        sheet.write_string(
            0, 0, (project and project.name) or name, self.style(bold=True, font_size=14)
        )
        for column, (header, width) in enumerate(zip(headers, widths, strict=True)):
            side = "left" if header in ("Input", "Indicator", "Unit", "Meaning") else "right"
            sheet.write_string(
                1, column, header, self.style(**_HEADER, align=side, indent=int(header == "Unit"))
            )
            sheet.set_column(column, column, width)
        sheet.freeze_panes(2, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def expand(self, formula: str, row: int = 0) -> str:
        """Turn {line} into this row's cell, {line-1} the one above, and {line:all} a range."""

        def reference(found: re.Match) -> str:
            letter, first, last = self.letters[found[1]], _FIRST_ROW, self.last_row
            whole = {
                ":all": f"${letter}${first}:${letter}${last}",
                ":later": f"${letter}${first + (self.years <= 0).sum()}:${letter}${last}",
                ":first": f"${letter}${first}",
                ":last": f"${letter}${last}",
            }
            if found[2] in whole:
                return ("" if row else "Statement!") + whole[found[2]]
            if found[2] == "-1":
                return f"{letter}{row - 1}" if row > first else "0"
            return f"{letter}{row}"

        return "=" + re.sub(r"\{(\w+)(-1|:\w+)?\}", reference, formula)

    def write_inputs(self) -> None:
        yearly = yearly_inputs_of(self.appraisal)
        headers = [
            "Input",
            "Value",
            "Unit",
            "",
            "Year",
            *(self.label(each) for each in yearly.values()),
        ]
        sheet = self.sheet("Inputs", headers, [34, 16, 26, 3, 8] + [18] * len(yearly))
        if self.appraisal.project:
            sheet.set_row(1, 78)
        for row, (name, entry) in enumerate(inputs_of(self.appraisal).items(), start=2):
            sheet.write_string(row, 0, entry.label)
            sheet.write_string(
                row, 2, entry.unit.format(money=self.money), self.style(align="left", indent=1)
            )
            if entry.formula:
                sheet.write_formula(row, 1, entry.formula, self.typed(entry.style), entry.value)
            else:
                sheet.write(row, 1, entry.value, self.typed(entry.style))
            if entry.allowed:
                sheet.data_validation(row, 1, row, 1, entry.allowed)
            self.book.define_name(name, f"=Inputs!$B${row + 1}")
        years = self.years + self.appraisal.cash_flows.first_year
        sheet.write_column(2, 4, years, self.style(self.lines["year"].style))
        for column, (name, each) in enumerate(yearly.items(), start=5):
            above = int(np.searchsorted(self.years, each.first))
            cells = [*[None] * above, *each.values, *[None] * len(self.years)][: len(self.years)]
            sheet.write_column(2, column, cells, self.typed(each.style))
            letter = xl_col_to_name(column)
            self.book.define_name(f"typed_{name}", f"=Inputs!${letter}$3:${letter}${self.last_row}")

    def label(self, column: Line | Yearly) -> str:
        return column.label.format(money=self.money)

    def write_statement(self) -> None:
        headers = [self.label(line) for line in self.lines.values()]
        sheet = self.sheet("Statement", headers, [7] + [14] * (len(headers) - 1))
        sheet.set_row(1, 48)
        for column, line in enumerate(self.lines.values()):
            style = self.style(line.style, bold=line.label.startswith("Net"))
            for year, value in enumerate(line.values.tolist()):
                formula = self.expand(line.formula, _FIRST_ROW + year) if line.formula else ""
                if formula:
                    sheet.write_formula(_FIRST_ROW - 1 + year, column, formula, style, value)
                else:
                    sheet.write_number(_FIRST_ROW - 1 + year, column, value, style)

    def write_indicators(self) -> None:
        sheet = self.sheet(
            "Indicators", ["Indicator", "Value", "Unit", "Meaning"], [26, 16, 16, 70]
        )
        values = self.appraisal.indicators
        keys = [key for key in values if key in INDICATORS]
        for row, key in enumerate(keys, start=2):
            label, unit, style = LABELS[key]
            formula, meaning = INDICATORS[key]
            if key == "irr":
                step = self.years[1] - self.years[0]
                formula = irr_formula("flow", None if "day" in self.lines else 1 / step)
            number = self.style(
                {".2%": "0.00%", ".1%": "0.0%"}.get(style, "#,##0.00"), align="right"
            )
            formula = self.expand(formula.replace("GUESS", f"{values[key] or 0.1:.6f}"))
            stored = shown(key, None) if values[key] is None else values[key]
            sheet.write_string(row, 0, label)
            sheet.write_formula(row, 1, formula, number, stored)
            sheet.write_string(
                row, 2, unit.format(money=self.money), self.style(align="left", indent=1)
            )
            sheet.write_string(row, 3, meaning)
        sheet.insert_chart(len(keys) + 3, 0, self.chart())
        sheet.activate()

    def write_profile(self) -> None:
        names = [name for name in ("flow", "project_flow") if name in self.lines]
        headers = [f"NPV: {self.label(self.lines[name])}" for name in names]
        sheet = self.sheet("Profile", ["Rate", *headers], [10] + [34] * len(names))
        lowest = -60 if self.years[-1] < 300 else -10  # below that, long lives overflow
        rates = np.arange(lowest, 101) / 100
        last = len(rates) + 2
        sheet.write_column(2, 0, rates, self.style("0%"))
        self.book.define_name("profile_rates", f"=Profile!$A$3:$A${last - 1}")
        for column, name in enumerate(names, start=1):
            line, letter = self.lines[name], xl_col_to_name(column)
            for row, value in enumerate(np.ravel(npv(rates, line.values, self.years)), start=3):
                formula = self.expand(f"SUMPRODUCT({{{name}:all}}/(1+A{row})^{{year:all}})")
                sheet.write_formula(row - 1, column, formula, self.style(line.style), value)
            self.book.define_name(f"npv_of_{name}", f"=Profile!${letter}$3:${letter}${last - 1}")
            self.book.define_name(f"next_npv_of_{name}", f"=Profile!${letter}$4:${letter}${last}")

    def chart(self) -> Any:
        bars, line = self.book.add_chart({"type": "column"}), self.book.add_chart({"type": "line"})
        last = _FIRST_ROW - 2 + len(self.appraisal.cash_flows.flows)
        series: list[tuple[Any, str, dict]] = [
            (bars, "flow", {"fill": {"color": "#0072B2"}, "gap": 40}),
            (line, "discounted_total", {"line": {"color": "#D55E00"}}),
        ]
        for chart, name, look in series:
            column = list(self.lines).index(name)
            cells = {
                "categories": ["Statement", 2, 0, last, 0],
                "values": ["Statement", 2, column, last, column],
            }
            chart.add_series({"name": ["Statement", 1, column], **cells, **look})
        bars.combine(line)
        bars.set_title(
            {"name": "Net cash flow, and its discounted running total", "name_font": {"size": 12}}
        )
        bars.set_x_axis({"name": "Year", "label_position": "low"})
        bars.set_y_axis(
            {
                "name": f"Amount ({self.money})",
                "num_format": "#,##0",
                "major_gridlines": {"visible": True, "line": {"color": "#E6E6E6"}},
            }
        )
        bars.set_legend({"position": "bottom"})
        bars.set_size({"width": 860, "height": 380})
        return bars
