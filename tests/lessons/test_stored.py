"""What the lessons hold on disk."""

import re

import nbformat
import pytest
from support import SOURCE_NOTEBOOKS, each_notebook

from windlab.claims._entries import SOURCES, case_of, entries


def cells(lesson, kind):
    return [cell for cell in nbformat.read(lesson, 4).cells if cell.cell_type == kind]


def outputs(lesson):
    return [output for cell in cells(lesson, "code") for output in cell.outputs]


@each_notebook
def test_nothing_escapes_nbval_or_needs_a_kernel(lesson):
    text = lesson.read_text(encoding="utf-8")
    assert not re.search(r"(?i)nbval[-_]|vnd\.jupyter\.widget|ipykernel_|raises-exception", text)
    counts = [cell.execution_count for cell in cells(lesson, "code")]
    assert counts == list(range(1, len(counts) + 1))
    assert all(output.get("name") != "stderr" for output in outputs(lesson))


@each_notebook
def test_pictures_have_alt_text(lesson):
    pictures = [output for output in outputs(lesson) if "image/png" in output.get("data", {})]
    assert pictures
    assert all(len(output.metadata["image/png"]["alt"]) > 20 for output in pictures)


@each_notebook
def test_numbers_in_the_prose_appear_in_the_code_or_its_checked_output(lesson):
    prose = " ".join(c.source for c in cells(lesson, "markdown") if not c.metadata.get("tags"))
    prose = re.sub(r"\*\*Reading:.*|\$\$[^$]+\$\$|\$[^$]+\$", "", prose)
    prose = re.sub(r"(?i:eqs?\.|sections?|Castro) [\d.]*\d(?:(?:,| and| to) [\d.]*\d)*", "", prose)
    prose = re.sub(r"```[^`]+```|\n> The 24 MW park.*", "", prose)  # commands; a made-up paper
    shown = [output.get("text") or output.data.get("text/plain", "") for output in outputs(lesson)]
    checked = " ".join(shown + [cell.source for cell in cells(lesson, "code")])

    def numbers(text):
        found = re.findall(r"\d[\d_]*(?:,\d{3})*(?:\.\d+)?(?:e\d+)?", text)
        return {each: float(each.replace(",", "").rstrip("_")) for each in found}

    known = {round(each * scale, 8) for each in numbers(checked).values() for scale in (1, 100)}
    quoted = {text for text, value in numbers(prose).items() if value not in known}
    assert not {text for text in quoted if "." in text or "," in text}


@each_notebook
def test_links_lead_to_lessons(lesson):
    targets = re.findall(r"\]\(([^)]+)\)", " ".join(c.source for c in cells(lesson, "markdown")))
    assert targets
    assert all((lesson.parent / target).is_file() for target in targets)


@pytest.mark.parametrize("source", SOURCES)
def test_a_sources_notebook_shows_every_claim_erratum_and_input(source):
    (notebook,) = (path for path in SOURCE_NOTEBOOKS if path.stem == source)
    shown = "\n".join(
        out.get("text") or out.data.get("text/plain", "") for out in outputs(notebook)
    )
    ids = set(re.findall(rf"(?m) ({source}\.\w+)$", shown))
    assert ids == {claim["id"] for claim in entries("claim", source)}
    faults = [f"{each['where']}. {each['what']}" for each in entries("erratum", source)]
    inputs = [case_of(source)[name].about for name in case_of(source)]
    assert not [text for text in faults + inputs if text not in shown]
    assert "FAILED" not in shown
