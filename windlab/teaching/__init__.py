"""What lessons are made of: pictures, tables, explorers and exercises."""

from windlab._moved import forward
from windlab.teaching._download import download_link
from windlab.teaching._functions import FunctionExercise
from windlab.teaching.controls import Choice, Slider, Upload
from windlab.teaching.exercises import Exercise
from windlab.teaching.explorer import Explorer, explore
from windlab.teaching.plots import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    SKY,
    cash_bars,
    mark,
    percent_axis,
    picture,
    tornado_bars,
    waterfall,
)
from windlab.teaching.tables import table

# The course's own content, which lessons import from here too.
__getattr__ = forward(
    __name__,
    check="windlab.course._answers",
    errata="windlab.course._tables",
    inputs_table="windlab.course._tables",
    verdicts="windlab.course._tables",
    write_problems="windlab.course._problems",
)

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PURPLE",
    "SKY",
    "Choice",
    "Exercise",
    "Explorer",
    "FunctionExercise",
    "Slider",
    "Upload",
    "cash_bars",
    "check",
    "download_link",
    "errata",
    "explore",
    "inputs_table",
    "mark",
    "percent_axis",
    "picture",
    "table",
    "tornado_bars",
    "verdicts",
    "waterfall",
    "write_problems",
]
