"""Inputs on which other libraries went wrong, and published examples, with exact answers."""

import pytest

import windlab as wl

ROOTS = {
    "npf-28": ([-50, -100, 600, 300, -100], [-0.7688954706807807, 1.8544178284561779]),
    "npf-44": (
        [-1678.87, 771.96, 1814.05, 3520.3, 3552.95, 3584.99, 4789.91, -1],
        [-0.9997912604283283, 1.004269848720558],
    ),
    "npf-98": ([-10000] + [327.24625] * 16, [-0.06765411344968665]),
    "numpy-negative-nan": ([-10] + [2] * 4, [-0.08364541746615066]),
    "numpy-13953": ([900, 500] + [-400] * 9, [0.2054142125630582]),
    "pyxirr-46": (
        [
            -144852555.0,
            1418817.33,
            1402670.49,
            1382962.9,
            1370421.6,
            1354305.96,
            1338186.55,
            1318574.19,
            1305934.72,
            1289804.33,
            1273673.5,
            1253548.45,
            1241449.17,
            1225335.63,
            1209170.48,
            1189273.31,
            1176256.9,
            1159466.27,
            1142451.61,
            1121479.27,
            1106681.64,
        ],
        [-0.13209372260468685],
    ),
    "eff-107": (
        [0] * 17
        + [
            -264.4016315,
            188.9045976,
            543.716092,
            530.2272019,
            604.528632,
            534.241247,
            542.0029841,
            479.1036244,
            418.0742638,
            357.6408251,
            343.7344172,
            -81.33203134,
        ]
        + [0] * 15,
        [-0.8110078209346336, 1.2994892583150552],
    ),
    "ms-irr-5y": ([-70000, 12000, 15000, 18000, 21000, 26000], [0.08663094803653161]),
    "ms-irr-4y": ([-70000, 12000, 15000, 18000, 21000], [-0.021244848273410992]),
    "no-irr": ([5000000] + [-4000000] * 4 + [17000000], []),
}
NPVS = {
    "poi-256": (0.08, [-1000, 500, 300, 800], 355.2304018696337),
    "adobe-npv": (0.1, [0, 500, 1500, 4000, 10000], 11529.608633290076),
    "wind-2mw-npv-high": (0.07, [-3500000] + [480000] * 30, 2456339.7680828124),
    "no-irr-npv": (0.1, [5000000] + [-4000000] * 4 + [17000000], 2876200.706608466),
}
MIRRS = {
    "ms-mirr-5y": ([-120000, 39000, 30000, 21000, 37000, 46000], 0.1, 0.12, 0.12609413036590514),
    "ms-mirr-3y": ([-120000, 39000, 30000, 21000], 0.1, 0.12, -0.04804465524998082),
}
FIXED_CHARGES = {
    "wisdem-lcoe": (0.07921664, 1610, 43.56, 3632.998922413793, 0.04709574488018858),
    "cower-2024-offshore": (0.0676, 5411, 135, 4295, 0.11659688009313154),
}


def exactly(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-10)


@pytest.mark.parametrize("name", ROOTS)
def test_roots(name):
    flows, roots = ROOTS[name]
    assert wl.irr_roots(flows) == exactly(roots)


@pytest.mark.parametrize(
    ("function", "case"),
    [
        pytest.param(function, case, id=name)
        for function, cases in [(wl.npv, NPVS), (wl.mirr, MIRRS), (wl.fcr_lcoe, FIXED_CHARGES)]
        for name, case in cases.items()
    ],
)
def test_value(function, case):
    *arguments, expected = case
    assert function(*arguments) == exactly(expected)


def test_textbook_lcoe():
    costs, energy = [27e6] + [1_101_000] * 20, [0] + [50e6] * 20
    assert wl.lcoe(0.08, costs, energy) == exactly(0.07702019276450134)
    assert wl.total_life_cycle_cost(0.08, costs) == exactly(37809780.295601666)
    assert wl.npv(0.08, energy) == exactly(490907370.37246454)


@pytest.mark.parametrize(
    ("principal", "rate", "periods", "payment"),
    [
        (1, 0, 20, 0.05),
        (20000, 0, 180, 111.11111111111111),
        (125000, 0.0075, 360, 1005.7782711809784),
    ],
)
def test_level_payment(principal, rate, periods, payment):
    assert principal * wl.capital_recovery_factor(rate, periods) == exactly(payment)
