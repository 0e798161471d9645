"""The `refute` command that the wheel installs."""

import json
import subprocess
import sysconfig
from pathlib import Path

import pytest
from samples import NON_THEOREM, THEOREM, WORK

import refute

COMMAND = Path(sysconfig.get_path("scripts")) / "refute"


def run(*arguments: str | Path, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(arguments, input=given, capture_output=True, text=True, env={})


def test_it_is_a_binary_of_the_same_version() -> None:
    assert not COMMAND.read_bytes().startswith(b"#!")
    assert run(COMMAND, "--version").stdout.split() == ["refute", refute.__version__]


@pytest.mark.parametrize("form", ["tptp", "json"])
def test_the_module_checks_what_it_prints(form: str) -> None:
    result = run(COMMAND, f"--work-limit={WORK}", f"--proof={form}", given=THEOREM)
    assert result.returncode == 0
    assert refute.check(THEOREM, result.stdout)


def test_bad_input_has_its_exit_code() -> None:
    result = run(COMMAND, given="fof(")
    assert result.returncode == 2 and "SZS status SyntaxError" in result.stdout


@pytest.mark.parametrize(
    ("name", "option", "line"),
    [
        ("eprover", "--auto", "# SZS status Theorem"),
        ("vampire", "--mode=casc", "% SZS status Theorem"),
    ],
)
def test_a_link_stands_in_for_a_prover(name: str, option: str, line: str, tmp_path: Path) -> None:
    (tmp_path / name).symlink_to(COMMAND)
    assert line in run(tmp_path / name, *option.split("="), given=THEOREM).stdout


def test_a_batch_starts_the_command_again(tmp_path: Path) -> None:
    (tmp_path / "yes.p").write_text(THEOREM)
    (tmp_path / "no.p").write_text(NON_THEOREM)
    assert run(COMMAND, "batch", tmp_path, "--out", tmp_path / "out").returncode == 0
    rows = (tmp_path / "out/results.jsonl").read_text().splitlines()
    assert sorted(json.loads(row)["status"] for row in rows) == ["CounterSatisfiable", "Theorem"]
