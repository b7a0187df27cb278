"""The checker, given what students type and the functions that they write."""

import numpy as np
import pandas as pd
import pytest

from windlab.teaching import Exercise, _functions, check

RATE, MONEY = Exercise(0.0906, "%", {0.1287: "my message"}), Exercise(769_910.5, "€")


@pytest.mark.parametrize(
    ("exercise", "given"),
    [
        (RATE, "9.06%"),
        (RATE, " 9,06 % "),
        (RATE, np.array([0.0906])),
        (RATE, pd.Series([0.0906], index=["irr"])),
        (MONEY, (769, 910)),
        (MONEY, (769, 910.5)),
        (MONEY, "769,910 €"),
        (MONEY, "€769 910"),
        (MONEY, "0.77 million euros"),
        (Exercise(12e6), (12, 0, 0)),
        (Exercise(52.51), (52, 51)),
        (Exercise(52.51), "52.51 €/MWh"),
        (Exercise(-1_422_380), (-1, 422, 380)),
    ],
)
def test_a_right_answer_however_it_is_typed(exercise, given):
    assert exercise.check(given)


def test_a_comma_typed_inside_the_call():
    assert check("04.npv", 769, 910)
    assert "a comma separates numbers" in repr(check("04.npv", 769, 910))
    assert "comma" not in repr(check("04.npv", 769_910))


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        (None, "Not answered"),
        (-50, "sign"),
        (50_000, "kW against MW"),
        (45, "my message"),
        (50.5, "a small gap can be a real mistake"),
        ([50, 50], "one number"),
        ("fifty", "one number"),
        (float("nan"), "Check the units"),
    ],
)
def test_wrong_answers_get_advice(given, advice):
    feedback = Exercise(50, "€", {45: "my message"}).check(given)
    assert not feedback
    assert advice in repr(feedback)


@pytest.mark.parametrize(
    ("exercise", "given", "advice"),
    [
        (RATE, 9, "That is the percentage"),
        (RATE, 9.1, "That is the percentage"),
        (RATE, 0.09, "Give more digits"),
        (RATE, "9%", "Give more digits"),
        (RATE, 0.13, "my message"),
        (MONEY, 800_000, "Give more digits"),
        (MONEY, 0.8, "in millions"),
    ],
)
def test_a_rounded_answer_is_still_understood(exercise, given, advice):
    assert advice in repr(exercise.check(given))


def test_a_real_mistake_is_not_called_close():
    late_salvage = 5_957_680 + 1e6 / 1.07**21
    assert "year 20, not year 21" in repr(check("04.salvage", late_salvage))


def test_an_unknown_exercise_is_named():
    with pytest.raises(ValueError, match="Did you mean '04.npv'"):
        check("04.nvp", 1)


def with_a_loop(rate, flows):
    total = 0
    while flows:
        total = total / (1 + rate) + flows.pop()  # it spoils its argument
    return total


def only_a_docstring(rate, flows):
    """To do."""


def to_do(rate, flows):
    raise NotImplementedError


def from_year_1(rate, flows):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows, start=1))


def prints(rate, flows):
    print(sum(flows))


def misspelt(rate, flows):
    return sum(flow)  # noqa: F821


def endless(rate, flows):
    while rate < 1:
        flows.reverse()


def test_a_right_function_passes_twice():
    assert check("04.my_npv", with_a_loop) and check("04.my_npv", with_a_loop)


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (None, ["Not answered yet"]),
        (only_a_docstring, ["Not answered yet"]),
        (to_do, ["Not answered yet"]),
        (lambda rate, flows: ..., ["Not answered yet"]),
        (14.1, ["with no brackets"]),
        (lambda flows: 0, ["must take these arguments: rate, flows"]),
        (lambda rate, flows: 0, ["It gave 0"]),
        (lambda rate, flows: "many", ["It gave 'many'"]),
        (
            from_year_1,
            ["rate = 0.1", "[-100, 60, 60, 30]", "gave 24.24697", "give 26.67167", "Excel's NPV"],
        ),
        (prints, ["It gave None", "Printing is not returning"]),
        (misspelt, ["stopped with NameError", "at the line: return sum(flow)"]),
        (lambda rate, flows: with_a_loop(rate, flows) * rate / rate, ["a rate of zero (case 4"]),
        (lambda rate, flows: sum(flows / (1 + rate) ** np.arange(21)), ["differ in length"]),
        (endless, ["a loop that never ends"]),
    ],
)
def test_a_wrong_function_is_explained(function, said, monkeypatch):
    if function is endless:
        monkeypatch.setattr(_functions, "PATIENCE_SECONDS", 0.5)
    feedback = check("04.my_npv", function)
    assert not feedback
    assert not [text for text in said if text not in repr(feedback)], feedback
