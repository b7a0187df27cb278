"""What a checker says."""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Feedback:
    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message


def not_yet(advice: str) -> Feedback:
    return Feedback(False, f"Not yet. {advice}")
