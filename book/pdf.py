"""The whole book as one PDF: Markdown, through pandoc to Typst."""

import base64
import re
import tempfile
from pathlib import Path
from typing import Any

import pypandoc
import typst

OPENING = """
#set document(title: "windlab: the economics of wind energy projects")
#set page(paper: "a4", margin: 2.2cm)
#set text(size: 10.5pt, lang: "en")
#set table(stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { 0.3pt + luma(200) }), inset: 4pt)
#show table: set text(size: 8.5pt)
#show table.cell: set align(left)
#show table.cell.where(y: 0): strong
#show figure: set block(breakable: true)
#show heading: set text(fill: rgb("#0072b2"))
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): it => pagebreak(weak: true) + text(size: 20pt, it)
#show link: set text(fill: rgb("#0072b2"))
#show quote: it => block(inset: (left: 1em, y: 0.3em), stroke: (left: 2pt + luma(200)), it.body)
#show raw.where(block: true): it => block(
  fill: if it.lang == "text" { none } else { luma(245) }, inset: 5pt, width: 100%,
  text(size: 7.6pt, it),
)
#v(30%)
#text(size: 40pt, fill: rgb("#0072b2"))[*windlab*]

#text(size: 18pt)[The economics of wind energy projects]

The lessons, the five sources reproduced, and the manual. Each explorer is shown as it opens; to
move its sliders, open the lesson on the course's site, or in JupyterLab.
#set page(numbering: "1")
#outline(depth: 1)
"""


def write(lessons: dict[str, Any], manual: dict[str, str], path: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        chapters = {name: lesson_text(lesson, folder) for name, lesson in lessons.items()} | manual
        body = "\n\n".join(chapter(name, text) for name, text in chapters.items())
        (folder / "book.typ").write_text(OPENING + body, encoding="utf-8")
        _, warnings = typst.compile_with_warnings(str(folder / "book.typ"), output=str(path))
        if warnings:
            raise ValueError(f"Typst warns: {[str(each) for each in warnings]}")


def chapter(name: str, text: str) -> str:
    """Typst for one page, whose links to other pages become links within the PDF."""
    options = ["--fail-if-warnings", "--wrap=none"]
    body = pypandoc.convert_text(text, "typst", "gfm-gfm_auto_identifiers", extra_args=options)
    body = re.sub(
        r'#link\("(?:\.\./|sources/)?([\w-]+)\.(?:md|ipynb)(?:#[^"]*)?"\)',
        r"#link(<page-\1>)",
        body,
    )
    body = re.sub(r'#link\("#[^"]*"\)', f"#link(<page-{name}>)", body)
    title, _, rest = body.partition("\n")
    return f"{title} <page-{name}>\n{rest}"


def lesson_text(notebook: Any, folder: Path) -> str:
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            unfolded = re.sub(r"<summary>(.*)</summary>\s*", r"*\1.*\n\n", cell.source)
            parts.append(re.sub(r"</?details>", "", unfolded).replace("*Hint.*\n\n", "*Hint.* "))
            continue
        if "hide-input" not in cell.metadata.get("tags", []):
            parts.append(f"```python\n{cell.source}\n```")
        for number, output in enumerate(cell.outputs):
            data = output.get("data", {"text/plain": output.get("text")})
            if "image/png" in data:
                name = f"{cell.id}-{number}.png"
                (folder / name).write_bytes(base64.b64decode(data["image/png"]))
                parts.append(f"![{output.metadata['image/png']['alt']}]({name})")
            elif "text/html" in data:
                parts.append(pypandoc.convert_text(data["text/html"], "gfm-raw_html", "html"))
            else:
                parts.append(f"```text\n{data['text/plain'].rstrip()}\n```")
    return "\n\n".join(parts)
