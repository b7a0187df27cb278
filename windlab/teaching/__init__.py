"""What lessons are made of: pictures, tables, explorers and exercises."""

from windlab.teaching.controls import Choice, Slider, Upload
from windlab.teaching.exercises import Exercise, check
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
)
from windlab.teaching.problems import write_problems
from windlab.teaching.tables import errata, inputs_table, table, verdicts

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
    "Slider",
    "Upload",
    "cash_bars",
    "check",
    "errata",
    "explore",
    "inputs_table",
    "mark",
    "percent_axis",
    "picture",
    "table",
    "tornado_bars",
    "verdicts",
    "write_problems",
]
