import zipfile

import pytest
from pytest import approx

import windlab as wl


def wtg(density, *watts):
    points = zip([3, 8, 12], watts, strict=True)
    data = "".join(f'<DataPoint WindSpeed="{v}" PowerOutput="{w}"/>' for v, w in points)
    return f'<PerformanceTable AirDensity="{density}"><DataTable>{data}</DataTable>'


@pytest.mark.parametrize(
    "content",
    [
        "Wind Speed [m/s],Power [kW],Cp [-],Thrust [kN]\n3,0,0,9\n8,900,0.4,99\n12,2000,0.3,80\n",
        "Wind speed (m/s),3,8,12\nPower (kW),0,900,2000\n",
        "Our turbine\nv;3;8;12\nP (MW);0;0,9;2\nCp;0;0,4;0,3\n",
        "speed,1.15,1.225,1.3\n3,0,0,0\n8,850,900,950\n12,1990,2000,2000\n",
        "Power in kW by air density\nm/s,1.15,1.225\n3,0,0\n8,850,900\n12,1990,2000\n",
        "speed,Power (1.1 kg/m3),Power (1.225 kg/m3)\n3,0,0\n8,800,900\n12,1990,2000\n",
        "speed,Mode 0 (kW),Sound power (dB)\n3,0,95\n8,900,101\n12,2000,104\n",
        "speed,3,8,12\nCt,0.85,0.83,0.81\nPower (kW),0,900,2000\n",
        "Speed,Power (kW),\n,1.1 kg/m³,1.225 kg/m³\n3,0,0\n8,800,900\n12,1990,2000\n",
        "speed,Output (MWe)\n3,0\n8,0.9\n12,2\n",
        "Viento (m/s),Potencia (vatios)\n3,0\n8,900000\n12,2000000\n",
        "speed,kW\n3,0\n8,900\nspeed,kW\n12,2000\n",
        "speed  kW  mph\n3  0  7\n8  900  18\n12  2000  27\n",
        "speed   power\n3   0\n8   900\n12   2000\n",
        "type,3.0,5.5,8.0,12.0\npower (W),0,,900000,2000000\n",
        f"<WindTurbineGenerator>{wtg(1.1, 0, 8e5, 2e6)}{wtg(1.225, 0, 9e5, 2e6)}",
    ],
    ids=range(16),
)
def test_each_layout_gives_the_same_curve(saved, content):
    curve = wl.read_power_curve(saved(content))
    assert (curve.speeds, curve.power_kw) == (approx([3, 8, 12]), approx([0, 900, 2000]))


@pytest.mark.parametrize(
    "content",
    [
        f"<WindTurbineGenerator>{wtg(1.1, 0, 8e5, 2e6)}",
        "Air density: 1.1 kg/m3\nspeed,kW\n3,0\n8,800\n12,2000\n",
    ],
    ids=["wtg", "table"],
)
def test_a_curve_for_thin_air_gives_its_own_power_in_that_air(saved, content):
    thin = saved(content, "thin")
    result = wl.assess_wind(saved("speed\n8\n5.5\n"), thin, air_density=1.1)
    assert result.gross_energy_mwh == approx(8.76 * 600)
    assert "1.1 kg/m³" in repr(result)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Wind Speed [m/s],Power [-]\n3,0\n12,0.999\n", r"normalised.*'power \(kW\)'"),
        ("type,3.0,8.0,12.0\nV1/2,0,9e5,2e6\nV2/3,0,1e6,3e6\n", r"library of 2 .*'power \(W\)'"),
        ("name: x\ntable:\n  # kW\n  power: [0, 9]\n  wind_speed: [3, 8]\n", "this is YAML"),
    ],
)
def test_other_kinds_are_named(saved, content, cause):
    with pytest.raises(ValueError, match=cause):
        wl.read_power_curve(saved(content))


def test_a_curve_with_no_unit_says_that_it_was_taken_as_kw(saved):
    wind = saved("speed\n8\n5.5\n")
    for header, assumed in [("power", True), ("kW", False)]:
        curve = saved(f"speed,{header}\n3,0\n12,2000", "curve.csv")
        assert ("taken to be in kW" in repr(wl.assess_wind(wind, curve))) == assumed


def test_strict_open_xml_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as book:
        book.writestr("xl/workbook.xml", '<workbook xmlns="http://purl.oclc.org/ooxml/x/main"/>')
    with pytest.raises(ValueError, match="Strict Open XML. Save it as"):
        wl.read_power_curve(tmp_path / "strict.xlsx")
