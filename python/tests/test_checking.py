"""Stored solutions."""

from pathlib import Path

import pytest
from samples import INFINITE, MORTALS, NON_THEOREM, THEOREM, prove

import refute


def stored(problem: str) -> str:
    solution = prove(problem)
    evidence = solution.proof or solution.model or solution.saturation
    assert evidence
    return evidence.tptp


@pytest.mark.parametrize("problem", [THEOREM, NON_THEOREM, INFINITE])
def test_evidence_is_accepted_as_text_and_from_a_file(problem: str, tmp_path: Path) -> None:
    verification = refute.check(problem, stored(problem))
    assert verification and (verification.status, verification.reason) == ("VerifiedGood", None)
    (tmp_path / "problem").write_text(problem)
    (tmp_path / "solution").write_text(stored(problem))
    assert refute.check(tmp_path / "problem", tmp_path / "solution")


def test_the_proof_of_an_answer_is_accepted() -> None:
    problem = MORTALS + "fof(who, question, ?[X]: mortal(X))."
    assert refute.check(problem, prove(problem).answers[0].proof.tptp)


@pytest.mark.parametrize(("problem", "other"), [(THEOREM, NON_THEOREM), (NON_THEOREM, THEOREM)])
def test_the_evidence_of_another_problem_is_bad(problem: str, other: str) -> None:
    verification = refute.check(problem, stored(other))
    assert not verification and verification.status == "VerifiedBad" and verification.reason


def test_nonsense_is_bad_but_a_missing_file_is_an_error(tmp_path: Path) -> None:
    assert refute.check(THEOREM, "trust me").status == "VerifiedBad"
    with pytest.raises(refute.InputError, match="cannot read") as caught:
        refute.check(THEOREM, tmp_path / "absent")
    assert caught.value.file == tmp_path / "absent"
