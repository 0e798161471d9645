"""False goals, and lists of models."""

from pathlib import Path

import pytest

import refute

INVOLUTION = "fof(twice, axiom, ![X]: f(f(X)) = X)."


def test_a_failure_has_the_values_of_the_goals_variables() -> None:
    goal = "tff(gap, conjecture, ![N: $int, B: $o]: ($product(N, 3) != 21 | B))."
    failure = refute.prove(goal, work_limit=20_000_000).failure
    assert failure == refute.Failure(conjecture="gap", values=(("N", 7), ("B", False)))


def test_a_higher_order_problem_has_tables() -> None:
    problem = """thf(t, type, p: $i > $o). thf(a, axiom, ?[X: $i]: (p @ X)).
                 thf(g, conjecture, ![Q: $i > $o]: ((Q = p) => ![X: $i]: (Q @ X)))."""
    values = refute.prove(problem, work_limit=20_000_000).counterexample
    assert values and values.domains == {"$i": ('"1"', '"2"')}
    (definition,) = values.definitions
    assert definition.table and set(definition.table.values.values()) == {False, True}
    assert refute.check(problem, values.tptp)


def test_an_infinite_domain_is_none() -> None:
    problem = "fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y)))."
    values = refute.prove(problem, strategy="counter-model", work_limit=20_000_000).counterexample
    assert values and values.domains == {"$i": None}


def test_models_are_listed_up_to_isomorphism() -> None:
    census = refute.list_models(INVOLUTION, size=range(3, 5))
    assert (census.finished_sizes, census.open_size) == (((3, 2), (4, 3)), None)
    sizes = [len(it.model.domains["$i"]) for it in census.solutions if it.model]
    assert sizes == [3, 3, 4, 4, 4]
    assert refute.list_models(INVOLUTION, count=2).open_size == 2
    assert refute.list_models("fof(a, axiom, p & ~p).").refutation is not None


@pytest.mark.parametrize("size", [0, range(3, 3), range(1, 9, 2)])
def test_sizes_must_be_positive_and_have_no_gaps(size: int | range) -> None:
    with pytest.raises(ValueError, match="size"):
        refute.list_models(INVOLUTION, size=size)


def test_a_script_gets_values_of_its_datatypes(tmp_path: Path) -> None:
    script = tmp_path / "goal.smt2"
    script.write_text(
        """(declare-datatype Nat ((zero) (next (before Nat)))) (declare-const n Nat)
           (assert ((_ is next) n)) (assert (= (before n) zero))"""
    )
    values = refute.prove(script, work_limit=20_000_000).counterexample
    assert values and "n = next(zero)" in values.tptp
    assert [it.symbol for it in values.definitions] == ["n"]
    assert refute.check(script, values.tptp)
