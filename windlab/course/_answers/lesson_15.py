"""Answers for lesson 15."""

import io
from collections.abc import Callable
from typing import Any

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.teaching import Exercise, FunctionExercise


def _claims(rate: float, flows: list, printed_npv: str, printed_irr: str) -> str:
    return f"""
[[claim]]
id = "npv"
printed = "{printed_npv}"
function = "npv"
inputs.rate = {rate}
inputs.flows = {flows}
rounded = ["flows"]

[[claim]]
id = "irr"
printed = "{printed_irr}"
function = "irr"
inputs.flows = {flows}
rounded = ["flows"]
"""


def _reviewed(function: Callable[..., Any], *paper: Any) -> str | None:
    """What `check_claims` makes of the text that a function returns, in any order of claims."""
    text = function(*paper)
    if text is None:
        return None
    if not isinstance(text, str):
        raise TypeError("return the file's text, and leave running it to the checker")
    verdicts = wl.check_claims(io.BytesIO(text.encode()))
    return "; ".join(
        f"{each.id}: {each.label} (printed {each.printed}, computed {each.styled(each.computed)})"
        for each in sorted(verdicts, key=lambda each: each.id, reverse=True)
    )


def _my_claims() -> FunctionExercise:
    def edited(old: str, new: str, count: int = -1) -> Callable[..., str]:
        return lambda *paper: _claims(*paper).replace(old, new, count)

    def unrounded_irr(*paper: Any) -> str:
        return _claims(*paper).removesuffix('rounded = ["flows"]\n')

    def without_year_0(rate: float, flows: list, *printed: str) -> str:
        return _claims(rate, flows[1:], *printed)

    def without_irr(*paper: Any) -> str:
        return _claims(*paper).rpartition("[[claim]]")[0]

    def paper(*values: Any) -> dict[str, Any]:
        return dict(zip(["rate", "flows", "printed_npv", "printed_irr"], values, strict=True))

    return FunctionExercise(
        _claims,
        {
            "a paper that is right": paper(0.1, [-100, 20, 40, 30, 50, 10], "14.1", "15.4%"),
            "gaps that rounding explains": paper(0.07, [-12.4] + [1.7] * 20, "5.9", "12.7%"),
            "a paper that discounts year 0": paper(0.07, [-12.4] + [1.73] * 20, "5.54", "12.7%"),
            "a loss, printed with a final zero": paper(0.08, [-10.5, 3.8, 3.8, 3.8], "-0.70", "4%"),
        },
        {
            edited('rounded = ["flows"]', ""): "Say in each claim which input is rounded.",
            unrounded_irr: "The flows are rounded in the IRR's claim too.",
            edited('["flows"]', '["flows", "rate"]', 1): (
                "The rate is a choice, and exact. Calling it rounded excuses a real slip."
            ),
            without_irr: "The file needs both claims, each under its own [[claim]].",
            without_year_0: "Give all the flows, from year 0.",
            edited('printed = "', "printed = "): (
                "windlab cannot read your text. Print it, and compare it with the lesson's claims: "
                "are the printed numbers in quotes, and is there an f before the string?"
            ),
        },
        observe=_reviewed,
    )


def exercises() -> Answers:
    def npv(investment: float, earnings: float) -> float:
        return float(wl.npv(0.08, wl.level_flows(investment, earnings, 20)))

    return {
        "interval": Exercise(
            8.45 / 1.15,
            "years",
            {
                8.4 / 1.2: "Move each input by half a unit of its last digit.",
                8.45 / 1.25: "Lower earnings make the payback longer.",
                8.5 / 1.1: "Move them by half a unit, not a whole one.",
                8.35 / 1.25: "That is the shortest payback. Give the longest.",
                8.4 / 1.15: "The investment is rounded too.",
                8.45 / 1.2: "The earnings are rounded too.",
            },
        ),
        "held_out": choice(
            "a",
            b="That needs the paper's own inputs alone, and it gave no life.",
            c="Did you look at the NPV when you chose the life?",
        ),
        "my_claims": _my_claims(),
        "referee": Exercise(
            npv(18.55, 1.855),
            "million €",
            {
                npv(18.6, 1.85): (
                    "Either you moved nothing, or your two moves cancel. "
                    "Move each input in the direction that raises the NPV."
                ),
                npv(18.65, 1.845): "That is the lowest that rounding allows. Give the highest.",
                npv(18.55, 1.9): "The earnings have two decimals, so they move by only 0.005.",
                1e6 * npv(18.55, 1.855): "That is in euros. Give it in millions.",
            },
            tolerance=0.01,
        ),
    }


def retired() -> Answers:
    return {
        "irr": Exercise(
            wl.irr(wl.level_flows(31.2, 3.39, 25)),
            "%",
            {
                wl.irr(wl.level_flows(31.2, 3.39, 20)): "This park lasts 25 years.",
                0.098: "That is the printed value. Give the computed one.",
            },
            tolerance=0.0002,
        ),
        "verdict": choice(
            "c", a="That needs the stated inputs alone.", b="The life was missing, not rounded."
        ),
    }
