"""What was written against the first release still works. That release is read from git."""

import dataclasses
import importlib
import io
import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile

import nbformat
import pandas as pd
import pytest
from promises import surface
from pytest import approx
from support import ROOT, full_only

from windlab.claims._entries import entries
from windlab.teaching import check

RELEASE = "65808e0"
CORRECTED = {"aquila.printed_rotor": "3.72", "kaldellis.inflation_gains": "32 to 100"}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    command = ["git", "archive", "--format=zip", RELEASE]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs git, and a clone whose history holds commit {RELEASE}")
    folder = tmp_path_factory.mktemp("release")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


def run_released(release, *arguments):
    environment = {**os.environ, "PYTHONPATH": str(release)}
    return subprocess.check_output([sys.executable, *arguments], cwd=release, env=environment)


@pytest.fixture(scope="module")
def released(release):
    found = json.loads(run_released(release, surface.__file__))
    assert found["package"] == str((release / "windlab").resolve())
    return found


def test_public_names_take_their_arguments_as_before(released):
    assert len(released["names"]) > 300
    for path, before in released["names"].items():
        module, _, names = path.partition(":")
        member = importlib.import_module(module)
        for name in filter(None, names.split(".")):
            fields = dataclasses.fields(member) if dataclasses.is_dataclass(member) else []
            is_field = name in [field.name for field in fields]
            member = None if is_field else getattr(member, name)
        if before is None:
            continue
        now = surface.parameters(member)
        by_position = [each for each in before if each[1] == "POSITIONAL_OR_KEYWORD"]
        assert now[: len(by_position)] == by_position, path
        assert all(each in now for each in before), path
        required = [each for each in now if each[2] == "required" and "VAR_" not in each[1]]
        assert all(each in before for each in required), path


def test_commands_keep_their_flags(released):
    assert set(released["flags"]) <= set(surface.flags())


def test_exercises_keep_their_answers(released):
    assert len(released["exercises"]) == 55
    assert not [key for key, answer in released["exercises"].items() if not check(key, answer)]


def test_claims_and_errata_keep_their_ids_and_printed_numbers(release):
    for path in (release / "data/sources").glob("*.toml"):
        document = tomllib.loads(path.read_text(encoding="utf-8"))
        assert document["claim"]
        for kind in ["claim", "erratum"]:
            for before in document.get(kind, []):
                (now,) = entries(kind, before["id"])
                assert now.get("printed") == CORRECTED.get(before["id"], before.get("printed"))


def assert_holds(now, before):
    """Every key that was there is still there, with its value. Sentences may be reworded."""
    if isinstance(before, dict):
        assert before.keys() <= now.keys()
        for key in before.keys() - {"readings", "notes"}:
            assert_holds(now[key], before[key])
    elif isinstance(before, list):
        for pair in zip(now, before, strict=True):
            assert_holds(*pair)
    else:
        assert now == (approx(before, rel=1e-10) if isinstance(before, float) else before)


@pytest.mark.parametrize(
    "command",
    [
        "appraise data/examples/project.toml",
        "appraise data/examples/cash-flows.csv --rate 7%",
        "check data/examples/claims.toml",
        "wind data/wind/la-haute-borne-hourly.csv --turbine data/examples/power-curve.csv",
    ],
)
def test_example_files_give_the_same_results(release, windlab, monkeypatch, command):
    arguments = [*command.split(), "--json"]
    monkeypatch.chdir(release)
    status, out, _ = windlab(*arguments)
    assert status == 0
    assert_holds(json.loads(out), json.loads(run_released(release, "-m", "windlab", *arguments)))


@pytest.mark.parametrize("seed", [0, 2027])
def test_a_seed_keeps_its_farms_and_answers(release, windlab, tmp_path, seed):
    arguments = ["problems", "--students", "25", "--seed", str(seed), "--out"]
    run_released(release, "-m", "windlab", *arguments, tmp_path / "then")
    assert windlab(*arguments, tmp_path / "now")[0] == 0
    then, now = (pd.read_csv(tmp_path / each / "answer-key.csv") for each in ("then", "now"))
    assert now.iloc[:, :11].equals(then)
    for old in (tmp_path / "then").glob("*.ipynb"):
        new = nbformat.read(tmp_path / "now" / old.name, 4)
        assert new.cells[1].source.startswith(nbformat.read(old, 4).cells[1].source + "\n")


@full_only
def test_students_copies_of_the_lessons_still_run(release, tmp_path):
    """Their stored outputs are not compared, since a corrected result may change one."""
    for lesson in (release / "notebooks").glob("*.ipynb"):
        (tmp_path / lesson.name).write_bytes(lesson.read_bytes())
    command = [sys.executable, "-m", "pytest", "-q", "--nbval-lax", "--nbval-current-env"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:]
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 200
