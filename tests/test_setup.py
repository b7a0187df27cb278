import importlib.util
import subprocess
import sys
import tomllib

import pytest
import yaml
from support import ROOT


def test_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *packages, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert packages == [f"python{project['requires-python']}", *project["dependencies"], "pip"]
    assert pip == {"pip": ["-e ."]}


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start.py in an empty folder, with the slow steps replaced by a log of them."""
    spec = importlib.util.spec_from_file_location("start", ROOT / "start.py")
    start = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(start)
    start.ROOT, start.VENV, start.log, start.interrupt = tmp_path, tmp_path / ".venv", [], False
    (tmp_path / "pyproject.toml").write_text("one")

    def create(folder, **options):
        start.log.append("create")
        start.venv.EnvBuilder(clear=options["clear"]).ensure_directories(folder)

    def install(command, **options):
        start.log.append(command[-1])
        if start.interrupt:
            raise KeyboardInterrupt

    start.succeeds = lambda *_: start.VENV.exists()
    monkeypatch.setattr(start.venv, "create", create)
    monkeypatch.setattr(subprocess, "run", install)
    return start


def test_start_installs_once_for_each_recipe(start):
    for command in ["lab", "lab", "test", "lab", "test"]:
        start.set_up(command)
    (start.ROOT / "pyproject.toml").write_text("two")
    start.set_up("lab")
    assert start.log == ["create", ".", ".[test]", "."]


def test_an_interrupted_install_starts_afresh(start):
    start.set_up("lab")
    start.interrupt = True
    with pytest.raises(SystemExit, match="again"):
        start.main(["test"])
    start.interrupt, start.log = False, []
    start.set_up("lab")
    assert start.log == ["create", "."]


def test_one_npv_loads_no_heavy_library():
    code = "import sys, windlab; windlab.npv(0.1, [-1, 2]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "windlab.finance.discounting" in loaded
    assert not {"scipy", "pandas", "matplotlib", "ipywidgets"} & set(loaded)
