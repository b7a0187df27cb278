"""Answers for lesson 10."""

from collections.abc import Callable
from typing import Any

import windlab as wl
from windlab.course._answers.kinds import Answers, choice
from windlab.sources import kaldellis
from windlab.teaching import Exercise, FunctionExercise

_Row = tuple[str, float, float]


def _my_swings() -> FunctionExercise:
    def sales_less_cost(price: float, energy: float, cost: float) -> float:
        return price * energy - cost

    def cost_over_energy(cost: float, energy: float) -> float:
        return cost / energy

    def unsorted(model: Any, base: dict, ranges: dict) -> list[_Row]:
        return [
            (name, model(**base | {name: low}), model(**base | {name: high}))
            for name, (low, high) in ranges.items()
        ]

    def widest_first(rows: list[_Row]) -> list[_Row]:
        return sorted(rows, key=lambda row: -abs(row[2] - row[1]))

    def swings(model: Any, base: dict, ranges: dict) -> list[_Row]:
        return widest_first(unsorted(model, base, ranges))

    def spoiling(model: Any, base: dict, ranges: dict) -> list[_Row]:
        rows = []
        for name, (_, high) in ranges.items():
            rows += unsorted(model, base, {name: ranges[name]})
            base[name] = high
        return widest_first(rows)

    def every_input(model: Any, base: dict, ranges: dict) -> list[_Row]:
        return swings(model, base, {name: ranges[name] for name in base})

    def as_rows(function: Callable[..., Any], *arguments: Any) -> Any:
        """Rows are compared as text, so 5, 5.0 and NumPy's 5 must all read the same."""
        rows = function(*arguments)
        try:
            return [(str(name), round(float(a), 6), round(float(b), 6)) for name, a, b in rows]
        except (TypeError, ValueError):
            return rows

    shop = {"model": sales_less_cost, "base": {"price": 10, "energy": 5, "cost": 30}}
    return FunctionExercise(
        swings,
        {
            "three ranges": shop
            | {"ranges": {"energy": (4, 6), "price": (7, 14), "cost": (28, 33)}},
            "a cost with the widest swing": shop | {"ranges": {"price": (9, 11), "cost": (20, 50)}},
            "one range alone": shop | {"ranges": {"energy": (5, 8)}},
            "another model": {
                "model": cost_over_energy,
                "base": {"cost": 120, "energy": 4},
                "ranges": {"cost": (100, 160), "energy": (2, 5)},
            },
        },
        {
            unsorted: "The rows are right. Now sort them, with the widest swing first.",
            lambda *given: swings(*given)[
                ::-1
            ]: "That puts the narrowest first. Reverse the order.",
            lambda *given: sorted(unsorted(*given), key=lambda row: row[1] - row[2]): (
                "A swing has no sign. An input that lowers the result can still be the widest."
            ),
            spoiling: "You changed `base`, so one input stayed high while you moved the next.",
            lambda *given: [(name, min(a, b), max(a, b)) for name, a, b in swings(*given)]: (
                "Give the result at the low input first, even when it is the larger result."
            ),
            every_input: "Not every input has a range. Go through `ranges`, not `base`.",
        },
        observe=as_rows,
    )


class _EmptyAxes:
    """Stands for the axes in a case. Each try gets new ones."""

    def __repr__(self) -> str:
        return "empty axes"


def _chart(function: Callable[..., Any], _: _EmptyAxes, rows: list[_Row], centre: float) -> Any:
    """What a function draws, from the top down: each row's name, and how far its bars reach."""
    from matplotlib.figure import Figure

    ax: Any = Figure().subplots()
    names = {row[0].lower() for row in rows}
    function(ax, rows, centre)
    ticks = {
        place: label.get_text().lower()
        for place, label in zip(ax.get_yticks(), ax.get_yticklabels(), strict=True)
        if label.get_text().lower() in names
    }
    ends: dict[float, list[float]] = {}
    for bar in (bar for bars in ax.containers for bar in bars):
        middle = round(bar.get_center()[1], 6)
        place = min(ticks, key=lambda tick: abs(tick - middle), default=middle)
        ends.setdefault(place, []).extend([bar.get_x(), bar.get_x() + bar.get_width()])
    return [
        f"{ticks.get(place, 'no name')} from {min(ends[place]):z.4g} to {max(ends[place]):z.4g}"
        for place in sorted(ends, reverse=not ax.yaxis_inverted())
    ] or "no bars on ax"


def _my_tornado() -> FunctionExercise:
    def drawing(
        length: Callable[[float, float], float] = lambda end, centre: end - centre,
        *,
        from_centre: bool = True,
        named: bool = True,
        turned: bool = True,
    ) -> Callable[..., None]:
        def draw(ax: Any, rows: list[_Row], centre: float) -> None:
            for place, (name, *ends) in enumerate(rows):
                for end in ends:
                    ax.barh(
                        name if named else place, length(end, centre), left=centre * from_centre
                    )
            ax.yaxis.set_inverted(turned)

        return draw

    charts = {
        "three rows": ([("price", 5, 40), ("energy", 10, 30), ("cost", 22, 17)], 20),
        "a bar that crosses zero": ([("capex", 9, -3), ("life", 2, 5)], 4),
        "a base result below zero": ([("rate", 1.5, -4.5), ("opex", -2, -3)], -2),
        "one row alone": ([("energy", 3, 9)], 6),
    }
    return FunctionExercise(
        drawing(),
        {
            about: {"ax": _EmptyAxes(), "rows": rows, "centre": centre}
            for about, (rows, centre) in charts.items()
        },
        {
            drawing(turned=False): "It is upside down. Turn the chart over, once only.",
            drawing(lambda end, centre: end): (
                "A bar takes its length, not its far end. How far is each result from the centre?"
            ),
            drawing(from_centre=False): "The lengths are right, but start each bar at the centre.",
            drawing(lambda end, centre: end, from_centre=False): (
                "Your bars run from zero to each result. They should start at the centre."
            ),
            drawing(lambda end, centre: abs(end - centre)): (
                "Every bar runs to the right. Keep the sign of its length."
            ),
            drawing(named=False): "The bars are right. Now give each row its name.",
            lambda ax, rows, centre: rows: (
                "Draw horizontal bars on the `ax` that you are given, not on a new picture."
            ),
        },
        observe=_chart,
    )


def exercises() -> Answers:
    turbine = wl.npv(0.08, [-3_500_000] + [400_000] * 25)
    charge = 36e6 / wl.annuity_factor(0.06, 25)
    return {
        "capex_elasticity": Exercise(
            -3.5e6 / turbine,
            "",
            {
                -35_000 / turbine: "That is the relative change in the NPV. Divide it by 0.01.",
                -3.5: "Divide the change in the NPV by the NPV itself.",
                -turbine / 3.5e6: "That is upside down. The result's change goes on top.",
            },
            tolerance=0.005,
        ),
        "my_swings": _my_swings(),
        "my_tornado": _my_tornado(),
        "study": Exercise(
            (charge + 900_000) / 70,
            "MWh",
            {
                charge / 70: "The sales must cover the OPEX too.",
                (36e6 / 25 + 900_000) / 70: "Spread the CAPEX by the annuity factor, not the life.",
                (charge + 900_000) / 66: "Hold the price at its base value.",
                60_000 - (charge + 900_000) / 70: "That is the fall. Give the energy that remains.",
            },
        ),
    }


def retired() -> Answers:
    def payback(**inputs: float) -> float:
        return float(kaldellis.payback(kaldellis.CASE.replace(**inputs)))

    delay = payback(turnkey_cost=1.01 * kaldellis.CASE.turnkey_cost) - payback()
    subsidy = wl.break_even(payback, {"subsidy": 0.4}, "subsidy", (0, 0.4), target=8)
    return {
        "elasticity": Exercise(
            delay / payback() / 0.01,
            "",
            {delay / 0.01: "Divide the change in the payback by the payback itself."},
            tolerance=0.01,
        ),
        "subsidy": Exercise(
            subsidy,
            "%",
            {0.4 - subsidy: "That is the cut. Give the subsidy that remains."},
            tolerance=0.005,
        ),
        "short_bar": choice(
            "b",
            a="Only if the range that you gave it is believable.",
            c="The chart was told the ranges. It knows nothing about them.",
        ),
    }
