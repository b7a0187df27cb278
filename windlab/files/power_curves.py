"""Read a turbine's power curve."""

from windlab.files._curves import curve_and_notes
from windlab.files._opening import File
from windlab.wind.power import PowerCurve


def read_power_curve(
    file: File, *, decimal: str | None = None, sheet: str | None = None, encoding: str | None = None
) -> PowerCurve:
    """Read speeds and powers, in kW unless the header says MW or W, from a table or a .wtg file.

    Of curves for several air densities, it gives that for standard air.
    """
    return curve_and_notes(file, decimal, sheet, encoding)[0]
