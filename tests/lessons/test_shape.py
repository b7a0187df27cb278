"""Each lesson has the course's shape, as a notebook and as slides."""

import re
from collections import Counter

import nbformat
from support import LESSONS, each_lesson

from windlab.course._answers import answers


def cells(lesson):
    return nbformat.read(lesson, 4).cells


def tagged(lesson, tag):
    return [cell for cell in cells(lesson) if tag in cell.metadata.get("tags", [])]


def mark(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type")


def slides(lesson):
    found = []
    for cell in cells(lesson):
        if mark(cell) == "slide":
            found.append([cell])
        elif mark(cell) not in ("notes", "skip"):
            found[-1].append(cell)
    return found


def words_on(slide):
    text = " ".join(c.source.partition("\n---\n")[0] for c in slide if c.cell_type == "markdown")
    return len(
        re.findall(r"[^\W\d][\w'/-]*", re.sub(r"\$+[^$]+\$+|<[^>]+>|\]\([^)]+\)", " ", text))
    )


@each_lesson
def test_the_student_writes_a_function_and_makes_a_decision(lesson):
    assert tagged(lesson, "build") and tagged(lesson, "decision")
    assert all(re.search(r"(?m)^def ", cell.source) for cell in tagged(lesson, "build"))
    shown = any("<summary>Model answer" in cell.source for cell in tagged(lesson, "solution"))
    assert shown == (lesson.stem != "19-the-tender")  # the capstone's is kept in solutions/


@each_lesson
def test_a_prediction_shares_its_explorers_slide_and_the_answer_is_folded(lesson):
    deck = slides(lesson)
    for slide, following in zip(deck, deck[1:], strict=False):
        if any(re.search(r"(?m)^(Explorer|explore)\(", cell.source) for cell in slide):
            assert "Predict" in slide[0].source and "?" in slide[0].source
            assert following[0].source.startswith("<details>\n<summary>What happens")


@each_lesson
def test_slides_are_few_and_short(lesson):
    deck = slides(lesson)
    assert 12 <= len(deck) <= 20
    assert all(re.match(r"#|<details>", slide[0].source) for slide in deck)
    wordy = {slide[0].source[:40]: count for slide in deck if (count := words_on(slide)) > 40}
    assert len(wordy) <= 2 and max(wordy.values(), default=0) <= 60, wordy


def test_the_right_letters_are_spread():
    exercises = [each for lesson in LESSONS for each in answers(lesson.name[:2]).values()]
    letters = Counter(e.answer for e in exercises if isinstance(getattr(e, "answer", 0), str))
    assert len(letters) >= 3 and max(letters.values()) <= letters.total() / 2
