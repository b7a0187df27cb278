"""The manual's pages that are made from the code, as Markdown."""

import dataclasses
import inspect
import re
from collections.abc import Iterable, Sequence
from typing import Any

from sphinx.pycode import ModuleAnalyzer

import windlab
from windlab import teaching
from windlab._paths import DATA
from windlab.claims._entries import SOURCES
from windlab.claims._functions import FUNCTIONS, PROJECT_RESULTS
from windlab.sources import inputs
from windlab.sources._data import document


def completed(written: dict[str, str]) -> dict[str, str]:
    """The written pages with their lists filled in, and the pages that are made whole."""
    citations = "\n".join(f"- {document(source)['citation']}" for source in SOURCES)
    functions = ", ".join(f"`{name}`" for name in FUNCTIONS if "." not in name)
    results = ", ".join(f"`{name}`" for name in PROJECT_RESULTS)
    return written | {
        "bibliography": written["bibliography"].replace("CITATIONS", citations),
        "files": written["files"]
        .replace("CLAIM_FUNCTIONS", functions)
        .replace("PROJECT_RESULTS", results),
        "api": api(),
        "data": (DATA / "README.md").read_text(encoding="utf-8"),
    }


def grid(rows: Iterable[Sequence[str]]) -> str:
    header, *body = (f"| {' | '.join(row)} |" for row in rows)
    return "\n".join([header, "|---" * (header.count("|") - 1) + "|", *body])


TOPICS: dict[str | tuple[str, ...], str] = {
    "windlab.finance.discounting": "Discounting",
    "windlab.finance.returns": "Rates of return",
    "windlab.finance.indicators": "Ratios and paybacks",
    "windlab.finance.costs": "Costs",
    "windlab.finance.capital": "The cost of capital",
    "windlab.finance.loans": "Loans",
    "windlab.finance.tax": "Tax",
    "windlab.wind": "Wind",
    "windlab.market": "Markets and contracts",
    ("windlab.project", "windlab.finance._by_year"): "Projects",
    "windlab.risk": "Sensitivity and risk",
    "windlab.appraisal": "Appraisals",
    "windlab.assessment": "Wind assessments",
    "windlab.files": "Files and data",
    "windlab.workbook": "Workbooks",
    "windlab.claims": "Claims",
}


def api() -> str:
    parts = [
        "# API",
        "Made from the docstrings. [Using the package](python.md) gives the conventions.",
    ]
    public = {name: getattr(windlab, name) for name in windlab.__all__}
    for prefix, title in TOPICS.items():
        parts.append(f"## {title}")
        members = [each for each in public.values() if callable(each)]
        for member in sorted(
            members, key=lambda each: (each.__module__, inspect.getsourcelines(each)[1])
        ):
            parts += describe(member, "wl.") if member.__module__.startswith(prefix) else []
        if title == "Tax":
            parts.append(f"### wl.MACRS_5\n\nThe five-year MACRS schedule: `{windlab.MACRS_5}`.")
    parts += [
        "## Teaching",
        "Import these from `windlab.teaching`. Those that draw are in `windlab.teaching.plots` "
        "too, with the colours `BLUE`, `ORANGE`, `GREEN`, `PURPLE`, `SKY` and `GREY`.",
    ]
    for name in teaching.__all__:
        parts += describe(member, "") if callable(member := getattr(teaching, name)) else []
    parts += ["## Sources", "Import each from `windlab.sources`. Its `CASE` holds its inputs."]
    parts += describe(inputs.Case, "") + describe(inputs.Input, "")
    for source in SOURCES:
        module = getattr(windlab.sources, source)
        for name, member in vars(module).items():
            own = getattr(member, "__module__", "").startswith(module.__name__)
            parts += describe(member, f"{source}.") if own and not name.startswith("_") else []
    return "\n\n".join(parts)


def describe(member: Any, prefix: str) -> list[str]:
    parts = [f"### {prefix}{member.__name__}", call(member, prefix), markdown(member)]
    if inspect.isclass(member):
        own = [each for each in member.__mro__[::-1] if each.__module__.startswith("windlab")]
        comments = {
            name: text
            for each in own
            for (owner, name), text in ModuleAnalyzer.for_module(each.__module__)
            .find_attr_docs()
            .items()
            if owner == each.__name__
        }
        names = (
            [each.name for each in dataclasses.fields(member)]
            if dataclasses.is_dataclass(member)
            else []
        )
        rows = [(f"`{name}`", " ".join(comments.get(name, [])).strip()) for name in names]
        parts += [grid([("Field", "Meaning"), *rows])] * any(meaning for _, meaning in rows)
        for name in dict.fromkeys(name for each in own for name in vars(each)):
            method = getattr(member, name, None)
            if not name.startswith("_") and (
                inspect.isroutine(method) or isinstance(method, property)
            ):
                shown = name if isinstance(method, property) else f"{name}({arguments(method)})"
                parts.append(f"**`.{shown}`** {markdown(method)}")
    return parts


def arguments(member: Any) -> str:
    parameters = [
        each.replace(
            annotation=each.empty,
            default=... if isinstance(each.default, inputs.Case) else each.default,
        )
        for each in inspect.signature(member).parameters.values()
        if each.name != "self"
    ]
    text = str(inspect.Signature(parameters))[1:-1].replace("0.14285714285714285", "1/7")
    return text.replace("Ellipsis", "CASE").replace("<factory>", "{}")


def call(member: Any, prefix: str) -> str:
    if inspect.isclass(member) and issubclass(member, Warning):
        return ""
    return f"`{prefix}{member.__name__}({arguments(member)})`"


def markdown(member: Any) -> str:
    """A docstring, with its reStructuredText turned into Markdown."""
    blocks = []
    for block in (inspect.getdoc(member) or "").split("\n\n"):
        if block.startswith(".. math::"):
            blocks.append(f"$${' '.join(block.split()[2:])}$$")
        elif block.startswith(">>>"):
            blocks.append(f"```pycon\n{block}\n```")
        else:
            blocks.append(re.sub(r":math:`([^`]+)`", r"$\1$", block).replace(":class:", ""))
    return "\n\n".join(blocks)
