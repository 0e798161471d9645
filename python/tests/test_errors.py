"""Bad input and bad options."""

import math
import pickle
from pathlib import Path
from typing import Any

import pytest
from samples import MORTALS, THEOREM, WORK, prove

import refute


def refusal(problem: str | Path) -> refute.InputError:
    with pytest.raises(refute.InputError) as caught:
        prove(problem)
    return caught.value


@pytest.mark.parametrize(
    ("text", "status", "column"),
    [
        ("fof('é', axiom, p & ).", "SyntaxError", 21),
        ("fof(a, axiom, p(X)).", "SemanticError", 17),
        ("tff(t, type, s: $tType). tff(c, type, c: s). tff(a, axiom, p(c)).", "TypeError", 62),
    ],
)
def test_an_error_has_its_place_and_cause(text: str, status: str, column: int) -> None:
    error = refusal(f"% A comment\n{text}")
    assert (error.status, error.file, error.line, error.column) == (status, Path("text"), 2, column)
    assert error.cause and f"text:2:{column}: {error.cause}" in str(error)
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), vars(copy)) == (str(error), vars(error))


def test_an_error_names_the_included_file(tmp_path: Path) -> None:
    (tmp_path / "bad.ax").write_text("\n\nfof(")
    (tmp_path / "problem.p").write_text("include('bad.ax').")
    error = refusal(tmp_path / "problem.p")
    assert (error.file, error.line) == (tmp_path / "bad.ax", 3)


def test_a_missing_file_has_no_line(tmp_path: Path) -> None:
    error = refusal(tmp_path / "absent.p")
    assert (error.status, error.line, error.column) == ("InputError", None, None)


def test_a_string_is_never_a_path(tmp_path: Path) -> None:
    (tmp_path / "problem.p").write_text(THEOREM)
    assert "pathlib.Path" in str(refusal(str(tmp_path / "problem.p")))


def test_nesting_beyond_the_limit_is_refused() -> None:
    assert "nesting" in refusal("fof(a, axiom, " + "~" * 100_000 + "p).").cause


def test_axioms_and_queries_are_refused_alike() -> None:
    with pytest.raises(refute.InputError, match="text:1:"):
        refute.Axioms("fof(")
    with pytest.raises(refute.InputError, match="query:1:"):
        refute.Axioms(MORTALS).ask("fof(")
    typed = refute.Axioms("tff(t, type, s: $tType). tff(c, type, c: s).")
    with pytest.raises(refute.InputError, match="goal") as caught:
        typed.ask("tff(goal, conjecture, p(c)).", work_limit=WORK)
    assert caught.value.status == "TypeError"


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("time_limit", -1),
        ("time_limit", math.nan),
        ("work_limit", -1),
        ("memory_limit", 1 << 70),
        ("cores", 0),
        ("strategy", "guess"),
        ("intent", "both"),
        ("hints", "cnf("),
        ("answers", "some"),
        ("answers", -1),
    ],
)
def test_a_bad_option_is_named(option: str, value: object) -> None:
    options: dict[str, Any] = {option: value}
    with pytest.raises(ValueError, match=option):
        prove(THEOREM, **options)


@pytest.mark.parametrize("problem", [None, 3, THEOREM.encode()])
def test_a_problem_is_text_or_a_path(problem: object) -> None:
    with pytest.raises(TypeError, match="pathlib.Path"):
        refute.prove(problem)  # type: ignore[arg-type]
