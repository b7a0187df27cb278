"""What a wind record says: its coverage, its distribution, and a turbine's yield."""

import dataclasses
from typing import Any

import numpy as np

from windlab._checks import printable
from windlab._types import Array, Numbers
from windlab.files._curves import curve_and_notes
from windlab.files._opening import File, name_of, naming
from windlab.files.measurements import WindRecord, read_wind
from windlab.files.shipped import power_curve, turbines
from windlab.wind.power import PowerCurve
from windlab.wind.site import capacity_factor, density_adjusted_speed, hub_height_speed, net_energy
from windlab.wind.weibull import fit_weibull

_USUAL_SHEAR = 1 / 7


@dataclasses.dataclass(frozen=True, repr=False)
class WindAssessment:
    """The results of `assess_wind`. Print it for a report."""

    count: int  #: Measured speeds, calms included
    missing: int  #: Records marked as missing, or absent between the times
    coverage: float  #: The share of the record that was measured
    gaps: int  #: Unbroken runs of missing records
    longest_gap: int  #: In records
    calm_share: float
    mean_speed: float  #: As measured [m/s]
    shape: float  #: Of the Weibull fit to the speeds as measured
    scale: float  #: [m/s]
    start: str | None = None
    end: str | None = None
    step_minutes: float | None = None
    hub_mean_speed: float | None = None  #: [m/s]
    gross_energy_mwh: float | None = None  #: A year, for one turbine, from the series
    net_energy_mwh: float | None = None
    capacity_factor: float | None = None  #: Net, over the curve's highest power
    notes: tuple[str, ...] = ()
    height_m: float | None = None  #: Of the speeds, if it is known
    shear: float = _USUAL_SHEAR  #: The exponent that carries them to a hub
    shear_basis: str = "assumed"  #: Or "measured", or "given"
    unit_assumed: bool = False  #: Whether the file gave no unit, and m/s was assumed
    weighted: bool = False  #: Whether it is a table of frequencies, whose rows ``count`` counts

    def to_dict(self) -> dict[str, Any]:
        """The fields, ready for JSON."""
        return dataclasses.asdict(self)

    def __repr__(self) -> str:
        longest = f", the longest of {self.longest_gap:,} records" if self.gaps else ""
        unit = ", if the file is in m/s. It names no unit (--unit)" * self.unit_assumed
        height = f" at {self.height_m:g} m" if self.height_m else ""
        rows: dict[str, Any] = {"Table": f"How often {self.count:,} speeds occur"}
        if not self.weighted:
            rows = {
                "Period": self.start
                and f"{self.start} to {self.end}, every {self.step_minutes:g} minutes",
                "Coverage": f"{self.coverage:.1%}: {self.count:,} speeds, {self.missing:,} missing",
                "Gaps": f"{self.gaps:,}{longest}",
            }
        rows |= {
            "Calms": f"{self.calm_share:.1%} of the speeds",
            "Mean speed": f"{self.mean_speed:.2f} m/s{height}{unit}",
            "Weibull fit": f"shape {self.shape:.2f}, scale {self.scale:.2f} m/s",
        }
        if self.hub_mean_speed is not None:
            shear = f"with a shear of {self.shear:.3f}, {self.shear_basis}"
            rows["Mean at the hub"] = f"{self.hub_mean_speed:.2f} m/s, {shear}"
        if self.net_energy_mwh is not None:
            hub = f", taking the speeds{height} as the hub's" * (self.hub_mean_speed is None)
            rows["Gross energy"] = f"{self.gross_energy_mwh:,.0f} MWh a year from one turbine{hub}"
            rows["Net energy"] = f"{self.net_energy_mwh:,.0f} MWh a year"
            rows["Capacity factor"] = f"{self.capacity_factor:.1%}"
        lines = [f"{label:16} {text}" for label, text in rows.items() if text]
        return "\n".join([*lines, "", *map(printable, self.notes)])


def assess_wind(
    wind: File | WindRecord,
    turbine: File | PowerCurve | None = None,
    *,
    measured_at_m: float | None = None,
    hub_height_m: float | None = None,
    shear: float = _USUAL_SHEAR,
    air_density: float = 1.225,
    availability: float = 1,
    losses: float = 0,
    **reading: Any,
) -> WindAssessment:
    """Assess a wind file. ``turbine`` is a shipped curve's name, a file, or a `PowerCurve`.

    Unless you give them, the height and the shear are the file's own, where it has them. Other
    keywords go to `read_wind`. Gaps are taken to be like the rest of the record.
    """
    reading.setdefault("near_m", measured_at_m or hub_height_m)
    record = wind if isinstance(wind, WindRecord) else read_wind(wind, **reading)
    height = record.height_m if measured_at_m is None else measured_at_m
    if (hub_height_m is None) != ((measured_at_m if hub_height_m is None else height) is None):
        raise ValueError("give both heights (--measured-at and --hub-height), or neither")
    with naming("the record" if isinstance(wind, WindRecord) else name_of(wind)):
        fit = fit_weibull(record.speeds, record.weights)
    known, notes = ~np.isnan(record.speeds), list(record.notes)
    speeds, weights = (
        record.speeds[known],
        None if record.weights is None else record.weights[known],
    )

    def mean(values: Numbers) -> float:
        return float(np.average(values, weights=weights))

    results: dict[str, Any] = {"step_minutes": record.step_minutes} | _coverage(record, notes)
    results |= {"count": speeds.size, "calm_share": fit.calm_share, "shape": fit.shape}
    results |= {"scale": fit.scale, "mean_speed": mean(speeds), "height_m": height}
    results |= {"weighted": weights is not None, "unit_assumed": record.unit_assumed}
    results |= _shear(shear, record)
    at_hub: Numbers = speeds
    if height is not None and hub_height_m is not None:
        at_hub = hub_height_speed(speeds, height, hub_height_m, results["shear"])
        results["hub_mean_speed"] = mean(at_hub)
    if record.height_m not in (None, height):
        notes.append(f"Took the height as {height:g} m, though the file says {record.height_m:g}.")
    adjusted = density_adjusted_speed(at_hub, air_density)
    kept = net_energy(1, availability, losses)
    if turbine is None:
        notes.append("For a yield, name a turbine or a power curve's file (--turbine).")
    else:
        curve, about_curve = _curve(turbine, reading.get("decimal"))
        gross = mean(curve(adjusted)) * 8760 / 1000
        results |= {"gross_energy_mwh": gross, "net_energy_mwh": gross * kept}
        results["capacity_factor"] = capacity_factor(gross * kept, curve.rated_kw / 1000)
        notes += about_curve
        if kept == 1:
            notes.append("No losses were taken off (--availability, --losses).")
        if curve.speeds[-1] < 20 and curve.power_kw[-1] > 0:
            notes.append(
                f"The power curve ends at {curve.speeds[-1]:g} m/s, and counts as zero above that."
            )
    return WindAssessment(**results, notes=tuple(notes))


def _shear(given: float, record: WindRecord) -> dict[str, Any]:
    if given is not _USUAL_SHEAR:  # the default itself, and not a seventh that was typed
        return {"shear": given, "shear_basis": "given"}
    if record.shear is not None:
        return {"shear": record.shear, "shear_basis": "measured"}
    return {"shear": given, "shear_basis": "assumed"}


def _curve(turbine: File | PowerCurve, decimal: str | None) -> tuple[PowerCurve, list[str]]:
    if isinstance(turbine, PowerCurve):
        return turbine, []
    if isinstance(turbine, str) and turbine in turbines():
        return power_curve(turbine), []
    try:
        return curve_and_notes(turbine)
    except FileNotFoundError:
        shipped = ", ".join(turbines())
        raise ValueError(f"{name_of(turbine)!r} is neither a file nor one of: {shipped}") from None
    except ValueError:
        if not decimal:
            raise
        return curve_and_notes(turbine, decimal)


def _coverage(record: WindRecord, notes: list[str]) -> dict[str, Any]:
    """Place each record on a regular grid of times, and see which places are empty."""
    slots: Array = np.arange(record.speeds.size)
    results: dict[str, Any] = {}
    if record.times is not None and (distinct := np.unique(record.times)).size > 1:
        steps = np.diff(distinct).astype(float)
        lengths, counts = np.unique(steps, return_counts=True)
        step = lengths[counts.argmax()]
        slots = np.append(0, np.maximum(np.round(steps / step), 1).cumsum())
        slots = slots[np.searchsorted(distinct, record.times)]
        start, end = (
            str(time.astype("datetime64[m]")).replace("T", " ") for time in distinct[[0, -1]]
        )
        results = {"start": start, "end": end, "step_minutes": float(step / 60)}
        if repeats := record.times.size - distinct.size:
            notes.append(f"Kept the rows that repeat an earlier time ({repeats:,}).")
        if (steps < step / 2).mean() > 0.01:
            notes.append("The records are unevenly spaced, but each was given the same weight.")
        if steps.sum() + step < 360 * 86_400:
            notes.append("The record is shorter than a year, so it may miss a season.")
        if step > 3 * 3600:
            notes.append(
                "Means over more than a few hours hide the strong winds, and distort the yield."
            )
    measured = np.unique(slots[~np.isnan(record.speeds)])
    runs = np.diff(measured, prepend=-1, append=slots.max() + 1) - 1
    return results | {
        "missing": int(runs.sum()),
        "coverage": float(measured.size / (slots.max() + 1)),
        "gaps": int((runs > 0).sum()),
        "longest_gap": int(runs.max()),
    }
