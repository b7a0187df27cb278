"""Check a learner's answer, and recognise the usual slips."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from windlab._moved import forward
from windlab._types import Numbers
from windlab.teaching._feedback import Feedback, not_yet
from windlab.teaching._typed import is_rounded, meanings


@dataclass(frozen=True)
class Exercise:
    """An answer (a number, or a choice's letter), and wrong answers with what to say to each.

    ``tolerance`` is relative. With ``unit="%"`` the answer is a fraction. A learner may also
    give ``"12.87%"``, a number with its commas, or an array that holds one number.

    >>> Exercise(0.1287, "%").check(12.87)
    Not yet. That is the percentage. Give it as a fraction: 0.07 for 7%.
    """

    answer: Numbers | str
    unit: str = ""
    mistakes: Mapping[Any, str] = field(default_factory=dict)
    tolerance: float = 0.002

    def check(self, given: Any) -> Any:
        """Feedback to show, which is true only if the answer is right."""
        if given is None or given is ...:
            return Feedback(False, "Not answered yet: replace None with your answer.")
        if isinstance(self.answer, str):
            letter = str(given).strip(" ().").lower()
            if letter == self.answer:
                return Feedback(True, "Correct.")
            advice = self.mistakes.get(letter, 'Give one of the letters in quotes, like "a".')
            return not_yet(advice)
        if not (numbers := meanings(given)):
            what = repr(given) if isinstance(given, str) else f"a {type(given).__name__}"
            return not_yet(f"Give one number, not {what}.")
        answer = float(self.answer)
        if any(self._near(number, answer) for number in numbers):
            value = answer * 100 if self.unit == "%" else answer
            shown = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
            said = f"Correct: {shown} {self.unit}".replace(" %", "%").strip() + "."
            if isinstance(given, tuple) and len(given) > 1:
                said += " But in code a comma separates numbers. Write 1_200.5, not 1,200.5."
            return Feedback(True, said)
        return not_yet(self._advice(numbers[0], answer))

    def _near(self, number: float, target: float) -> bool:
        return math.isclose(number, target, rel_tol=self.tolerance, abs_tol=1e-12)

    def _advice(self, number: float, answer: float) -> str:
        thousand = "That is out by a factor of 1,000. Check kW against MW, and kWh against MWh."
        slips = {
            -answer: "The size is right, but the sign is not.",
            answer * 1e3: thousand,
            answer / 1e3: thousand,
            answer / 1e6: f"That is in millions. Give the whole amount, in {self.unit or 'units'}.",
            answer * 100: "That is the percentage. Give it as a fraction: 0.07 for 7%."
            if self.unit == "%"
            else "That is 100 times too large. Is a percentage standing in for a fraction?",
        }
        if self.unit == "%":
            slips[answer / 100] = "That is 100 times too small. Write 7% as 0.07, with no % sign."
        for wrong, advice in self.mistakes.items():
            if self._near(number, wrong):
                return advice
        if is_rounded(number, answer):
            return "That is right as far as it goes. Give more digits."
        for wrong, advice in slips.items():
            if self._near(number, wrong):
                return advice
        for wrong, advice in [*self.mistakes.items(), *slips.items()]:
            if is_rounded(number, wrong):
                return advice
        if math.isclose(number, answer, rel_tol=0.02):
            return (
                "The gap is small, but a small gap can be a real mistake. Check each step, and "
                "round nothing on the way."
            )
        return "Check the units and each step, or open the hint."


__getattr__ = forward(__name__, check="windlab.course._answers")
