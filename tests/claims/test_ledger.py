import copy
import json
import re
from collections import Counter

import numpy as np
import pytest

import windlab as wl
from windlab.claims import _entries as ledger
from windlab.claims._printed import Printed
from windlab.claims._recomputed import castro
from windlab.claims.verdict import STATUSES
from windlab.sources import aquila, kaldellis
from windlab.sources.inputs import Case, Input

CLAIMS = {claim["id"]: claim for claim in ledger.entries("claim")}
COMPUTED = [key for key, claim in CLAIMS.items() if claim["status"] != "inputs unpublished"]


def nudged(case, name):
    """The case with one input 2% off, and its basis unchanged, so only the value can fail it."""
    value = np.multiply(case[name].value, 0.98).tolist()
    if isinstance(case[name].value, int) and name.endswith(("years", "runs", "decimals")):
        value = case[name].value + 1
    return Case({**case._inputs, name: Input(**{**vars(case[name]), "value": value})})


def test_the_whole_ledger_is_as_recorded(windlab):
    status, out, _ = windlab("check", "--json")
    records = {record["id"]: record for record in json.loads(out)}
    assert (status, set(records)) == (0, set(CLAIMS))
    assert records["castro.irr"] == {
        "id": "castro.irr",
        "source": "castro",
        "where": "Example 3-1",
        "what": "IRR",
        "note": "",
        "printed": "12.87%",
        "computed": pytest.approx(0.1287, abs=5e-5),
        "status": "reproduced",
        "ok": True,
    }
    assert records["kaldellis.payback"]["status"] == "calibrated"


@pytest.mark.parametrize("key", COMPUTED)
def test_nudging_an_input_fails_the_claim(key):
    case, read = ledger.case_of(key), set()
    ledger.recomputed(key).RESULTS[key.partition(".")[2]](Case(case._inputs, read))
    names = [name for name in case if name in read]
    assert any(not ledger.verdict_on(CLAIMS[key], nudged(case, name)).ok for name in names)


@pytest.mark.parametrize("key", COMPUTED)
def test_the_printed_value_does_not_reach_the_computation(key):
    case = ledger.case_of(key)
    forged = ledger.verdict_on({**CLAIMS[key], "printed": "-987654321"}, case)
    assert forged.computed == wl.check_ledger(key)[0].computed
    assert forged.status in ("differs", "erratum")


def test_every_recomputation_has_a_claim():
    for source in ledger.SOURCES:
        names = {f"{source}.{name}" for name in ledger.recomputed(source).RESULTS}
        assert names == {key for key in COMPUTED if key.startswith(f"{source}.")}


def test_a_fitted_match_cannot_be_recorded_as_reproduced():
    claim = {**CLAIMS["kaldellis.payback"], "status": "reproduced"}
    assert not ledger.verdict_on(claim, kaldellis.CASE).ok


def test_forgetting_a_list_entry_cannot_hide_a_circular_match():
    def status(key, **changes):
        cost = Input(**{**vars(kaldellis.CASE["turnkey_cost"]), **changes})
        case = Case({**kaldellis.CASE._inputs, "turnkey_cost": cost})
        return ledger.verdict_on(CLAIMS[f"kaldellis.{key}"], case).status

    assert status("payback", fitted_to=()) == "calibrated"
    assert status("payback", held_out=("kaldellis.payback",)) == "calibrated"
    assert (status("highest_loan_rate"), status("highest_loan_rate", held_out=())) == (
        "inferred",
        "calibrated",
    )
    with pytest.raises(ValueError, match="must be marked calibrated"):
        status("payback", basis="inferred")


def test_fitted_inputs_name_real_claims():
    for case in map(ledger.case_of, ledger.SOURCES):
        for each in (case[name] for name in case if case[name].basis == "calibrated"):
            assert each.fitted_to and {*each.fitted_to, *each.held_out} <= CLAIMS.keys()


def test_a_simulated_number_is_judged_by_its_standard_error():
    (ours,) = wl.check_ledger("aquila.mean_b")
    assert ours.standard_error == pytest.approx(6_317_269 * (2 / 50_000) ** 0.5)
    for key, errors, label in [
        ("mean_b", 1.9, "within chance"),
        ("mean_b", -2.1, "differs"),
        ("mean_a", 1, "calibrated"),  # its readings were picked to be near
    ]:
        (ours,) = wl.check_ledger(f"aquila.{key}")
        printed = f"{ours.computed + errors * ours.standard_error:.2f}"
        assert (
            ledger.verdict_on({**CLAIMS[ours.id], "printed": printed}, aquila.CASE).label == label
        )
    assert {verdict.status for verdict in wl.check_ledger("aquila")} <= set(STATUSES)


def test_a_deviations_standard_error_against_repeated_studies():
    deviations = aquila.simulate(20_000)["B"].reshape(200, 100).std(axis=1, ddof=1)
    expected = deviations.std(ddof=1) * (2 * 100 / 50_000) ** 0.5
    error = wl.check_ledger("aquila.deviation_b")[0].standard_error
    assert error == pytest.approx(expected, rel=0.1)  # 200 studies give it to 5%


def test_check_explains_one_source(windlab):
    status, out, _ = windlab("check", "kaldellis", "aquila.loan_gain")
    assert status == 0 and "castro" not in out
    assert out.startswith("Kaldellis, J. K., and Kondili, E., eds. (2005).")
    assert "kaldellis.payback: Payback, years (Section 3)" in out
    assert re.search(r"printed +1.945 +computed +1.88494 +gap +-3.1% +differs", out)
    assert "Key to the verdicts" in out and "Of 8 printed:" in out
    assert out.endswith("aquila.loan_gain.\nEvery verdict is as recorded.\n")
    assert "one of the sources: castro" in windlab("check", "aquilla")[2]


def test_only_the_authors_slips_are_errata():
    causes = Counter(entry["cause"] for entry in ledger.entries("erratum"))
    assert causes.keys() == ledger.CAUSES.keys() and causes["source"] == 17


def test_a_gap_must_be_pinned():
    claim = copy.copy(CLAIMS["kaldellis.eta20"])
    del claim["pinned"]
    assert not ledger.verdict_on(claim, kaldellis.CASE).ok


def test_rounding_range_is_that_of_the_capacity_factor():
    ends = [(10 * cf * 8760 * 75 - 180e3) * 10.594014245 - 12e6 for cf in (0.28535, 0.28545)]
    assert wl.check_ledger("castro.npv")[0].rounding_range == pytest.approx(ends)


def test_a_failure_is_shown_and_exits_1(windlab, monkeypatch):
    monkeypatch.setitem(castro.RESULTS, "lcoe", lambda case: 52.52)
    status, out, _ = windlab("check")
    assert status == 1
    assert "FAILED: castro.lcoe" in out


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("52.51", 52.5149, 52.5151),
        ("10.5940", 10.59404, 10.59406),
        ("12.87%", 0.128749, 12.87),
        ("−93,046", -93046.4, -93046.6),
        ("4000", 4000.4, 4001),
        ("6.3e6", 6.34e6, 6.36e6),
        ("0.03 to 0.04", 0.039, 0.041),
        ("under 0.03", 0.001, 0.031),
        ("over 3", 9, float("inf")),
        ("1", 1, float("nan")),
    ],
)
def test_printed_digits_set_the_tolerance(text, inside, outside):
    assert Printed.parse(text).covers(inside)
    assert not Printed.parse(text).covers(outside)


@pytest.mark.parametrize("text", ["", "14,1", "0,125", "1.2.3", "nan", "12 €", "about 3"])
def test_an_unclear_printed_number_is_refused(text):
    with pytest.raises(ValueError, match="cannot read"):
        Printed.parse(text)


def test_every_faulty_formula_gives_another_result_than_the_right_one():
    for entry, printed, right in ledger.tried_errata():
        assert printed != pytest.approx(right, rel=0.01), entry["id"]
