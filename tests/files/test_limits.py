"""The limits in book/files.md hold exactly, and a user's text cannot steer the terminal."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest
from support import full_only

import windlab as wl

CLAIM = '[[claim]]\nid = "a"\nprinted = "1"\nfunction = "irr"\n'


def rows_of(count, header, row):
    return "\n".join([header, *(row.format(k, k / 100, k % 7) for k in range(count))])


@pytest.mark.parametrize(
    ("read", "limit", "header", "row"),
    [
        (lambda file: wl.read_wind(file).speeds, 2_000_000, "speed", "5"),
        (lambda file: wl.read_cash_flows(file).flows, 3000, "year,flow", "{0},-{2}"),
        (lambda file: wl.read_power_curve(file).speeds, 10_000, "speed,kW", "{1},{0}"),
    ],
    ids=["wind", "flows", "curve"],
)
def test_rows(saved, read, limit, header, row):
    text = rows_of(limit + 1, header, row) if "{" in row else header + f"\n{row}" * (limit + 1)
    assert len(read(saved("A title\n" + text.rpartition("\n")[0] + "\nSource: us\n"))) == limit
    with pytest.raises(ValueError, match=f"limit of {limit:,} rows"):
        read(saved(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a." * 20_000 + "a = 1", "nested more than 20"),
        ("[" + '"a b".' * 2000 + "a]", "nested more than 20"),
        ("x = " + "[" * 21 + "]" * 21, "nested more than 20"),
        ("x = " + "[" * 20 + "]" * 20, "unknown key 'x'"),
        ("x = " + "{a.a.a=" * 5000, "nested more than 20"),
        ("x = 1e9999999999999999999", "out of range"),
    ],
    ids=range(6),
)
def test_toml(saved, text, cause):
    for read in [wl.check_claims, wl.read_project]:
        with pytest.raises(ValueError, match=cause):
            read(saved(text))


def test_a_long_rounded_list_takes_few_trials(saved, monkeypatch):
    calls, irr = [], wl.irr
    monkeypatch.setattr(wl, "irr", lambda flows, times=None: calls.append(1) or irr(flows, times))
    flows = [-1000] + [101] * 199
    text = CLAIM.replace('"1"', '"10.06%"') + f'inputs = {{ flows = {flows} }}\nrounded = ["flows"]'
    (verdict,) = wl.check_claims(saved(text))
    assert verdict.rounding_range == pytest.approx((100.5 / 1000.5, 101.5 / 999.5))
    assert len(calls) < 10


def test_control_characters_do_not_reach_the_terminal(saved, windlab):
    hidden = r"a\u001b[8m\r\u009b\u202e"
    claims = saved(CLAIM.replace('"a"', f'"{hidden}"') + "inputs = { flows = [-1, 9] }")
    text = wl.example_file("tender.toml").read_text(encoding="utf-8")
    project = saved(text.replace("A 45 MW", hidden).replace("EUR", hidden), "a.toml")
    outputs = [windlab("check", claims), windlab("appraise", project), windlab("wind", "\x1b[8m")]
    assert "FAILED" in outputs[0][1]
    for _, out, error in outputs:
        assert "\\x1b[8m" in out + error and (out + error).replace("\n", "").isprintable()


def test_a_failed_write_names_the_target(saved, windlab, monkeypatch):
    def locked(draft, target):
        raise PermissionError(errno.EACCES, "Access is denied", str(draft))

    monkeypatch.setattr(Path, "replace", locked)
    mine, project = saved("my work", "mine.xlsx"), wl.example_file("project.toml")
    error = windlab("appraise", project, "--xlsx", mine, "--overwrite")[2]
    assert error.startswith(f"windlab: {mine}: cannot be written") and "open in another" in error
    assert (mine.read_text(), list(mine.parent.iterdir())) == ("my work", [mine])


@full_only
@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
@pytest.mark.parametrize(
    ("header", "row", "cause"),
    [
        ("time,speed\n", "2024-01-01 00:00,5.5\n", "limit of 2,000,000 rows"),
        ("speed 🌬\n", "5\n", "limit of 2,000,000 rows"),
        ("speed", ",5", "too long for a table"),
        ("", "\n", "empty"),
    ],
    ids=["dated", "short rows", "one line", "blank"],
)
def test_a_file_of_300_mb_is_refused_within_2_gb(tmp_path, header, row, cause):
    path = tmp_path / "large.csv"
    path.write_bytes(header.encode() + row.encode() * (299_000_000 // len(row)))
    code = "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2)"
    command = [sys.executable, "-c", f"{code}; from windlab.cli import main; sys.exit(main())"]
    done = subprocess.run([*command, "wind", path], capture_output=True, text=True)
    path.unlink()
    assert done.returncode == 2 and cause in done.stderr, done.stderr[-500:]
