"""Statuses, proofs and options."""

import doctest
import math
import pickle
import typing
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

import pytest
from samples import INFINITE, MORTALS, NON_THEOREM, THEOREM, WORK, prove

import refute


def test_a_theorem_has_a_proof_and_its_axioms() -> None:
    solution = prove(THEOREM)
    assert (solution.status, solution.used_axioms) == ("Theorem", ("all", "one"))
    assert (solution.model, solution.saturation, solution.answers) == (None, None, ())
    assert solution.proof and solution.proof.uses_conjecture
    first, *_, last = solution.proof.steps
    assert (first.input, first.role, first.rule, first.parents) == ("all", "axiom", None, ())
    assert first.formula == "![X]:(human(X) => mortal(X))"
    assert last.formula == "$false" and last.rule and last.parents and last.input is None
    earlier: set[str] = set()
    for step in solution.proof.steps:
        assert earlier.issuperset(step.parents)
        earlier.add(step.name)


def test_a_proof_prints_as_numbered_steps() -> None:
    text = str(prove(THEOREM).proof)
    assert text.lstrip().startswith("1. ∀X (human(X) → mortal(X))  [axiom all]\n")
    assert "↦ socrates" in text


def test_contradictory_axioms_can_be_told_from_a_real_proof() -> None:
    axioms = "fof(a, axiom, p). fof(b, axiom, ~p)."
    assert prove(axioms).status == "Unsatisfiable"
    solution = prove(axioms + "fof(goal, conjecture, q).")
    assert solution.status == "Theorem" and solution.proof and not solution.proof.uses_conjecture


def test_a_problem_with_only_infinite_models_has_a_saturation() -> None:
    solution = prove(INFINITE)
    assert (solution.status, solution.model) == ("Satisfiable", None)
    assert solution.saturation and len(solution.saturation.clauses) == 2
    assert "≠" in str(solution.saturation)


def test_a_file_includes_what_is_beside_it_and_text_only_on_request(tmp_path: Path) -> None:
    text = "include('mortals.ax'). fof(goal, conjecture, mortal(socrates))."
    (tmp_path / "mortals.ax").write_text(MORTALS)
    (tmp_path / "goal é.p").write_text(text)
    assert prove(tmp_path / "goal é.p").status == "Theorem"
    assert prove(text, include_dirs=[tmp_path]).status == "Theorem"
    with pytest.raises(refute.InputError, match="include"):
        prove(f"include('{tmp_path}/mortals.ax').")


def test_each_limit_has_its_status() -> None:
    solution = prove(INFINITE, strategy="finite-model", work_limit=10_000)
    assert (solution.status, solution.reason) == ("GaveUp", "The work limit was reached.")
    assert prove(INFINITE, strategy="finite-model", time_limit=0).status == "Timeout"
    starved = prove(INFINITE, strategy="finite-model", memory_limit=1)
    assert starved.status in ("MemoryOut", "GaveUp") and starved.reason != solution.reason


def test_options_that_only_steer_keep_the_status() -> None:
    assert prove(THEOREM, cores=2, intent="proof", memory_limit=1 << 32).status == "Theorem"
    assert prove(NON_THEOREM, hints="cnf(h, plain, X = Y).").status == "CounterSatisfiable"
    assert prove(NON_THEOREM, intent="model", time_limit=math.inf).status == "CounterSatisfiable"


def test_slips_are_warned_of() -> None:
    [warning] = prove("fof(a, axiom, likes(a) & likes(a, b)).").warnings
    assert "likes" in warning
    assert refute.Axioms("fof(a, axiom, likes(a) & likes(a, b)).").warnings == (warning,)


def test_a_solution_is_not_a_truth_value() -> None:
    with pytest.raises(TypeError, match="status"):
        bool(prove(NON_THEOREM))


@pytest.mark.parametrize(
    "problem",
    [THEOREM, NON_THEOREM, INFINITE, "fof(a, axiom, p(f(1/2))). fof(q, question, ?[X]: p(X))."],
)
def test_a_solution_can_go_to_another_process(problem: str) -> None:
    solution = prove(problem)
    stored = pickle.dumps(solution)
    assert pickle.loads(stored) == solution
    assert b"refute._" not in stored


def test_threads_share_axioms(tmp_path: Path) -> None:
    path = tmp_path / "chain.ax"
    path.write_text("".join(f"fof(link{n}, axiom, p{n} => p{n + 1})." for n in range(40)))
    axioms = refute.Axioms(path)

    def ask(n: int) -> tuple[str, ...]:
        query = f"fof(given, hypothesis, p{n}). fof(goal, conjecture, p{n + 1})."
        return axioms.ask(query, time_limit=None, work_limit=WORK).used_axioms

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(40))) == [(f"link{n}", "given") for n in range(40)]


def test_a_query_leaves_nothing_behind() -> None:
    axioms = refute.Axioms(MORTALS)
    goal = "fof(goal, conjecture, mortal(argos))."
    assert axioms.ask("fof(h, axiom, human(argos))." + goal, work_limit=WORK).status == "Theorem"
    assert axioms.ask(goal, work_limit=WORK).status == "CounterSatisfiable"


def test_the_package_describes_itself() -> None:
    assert refute.__version__ == version("refute")
    assert doctest.testmod(refute) == (0, 3)
    assert (Path(refute.__file__).parent / "py.typed").exists()
    assert typing.get_type_hints(refute.Solution)["status"] is str


def test_a_false_goal_with_arithmetic_has_a_counterexample() -> None:
    problem = "tff(t, type, n: $int). tff(g, conjecture, $sum(n, 2) != 5)."
    solution = refute.prove(problem)
    assert solution.counterexample and str(solution.counterexample) == "n = 3"
    assert refute.check(problem, solution.counterexample.tptp)
