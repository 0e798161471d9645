"""Answers, models and their terms."""

from fractions import Fraction
from itertools import product

import pytest
from samples import MORTALS, NON_THEOREM, WORK, prove

import refute
from refute import Application, Term, Variable

WHICH = "fof(which, question, ?[X]: p(X))."


def only_value(axiom: str) -> Term:
    [answer] = prove(f"cnf(fact, axiom, {axiom}). {WHICH}").answers
    [[value]] = answer.tuples
    return value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a", "a"),
        ("'a'", "a"),
        ("'New York'", "'New York'"),
        ("'12'", "'12'"),
        ('"a"', '"a"'),
        ("-12", -12),
        ("+123456789012345678901234567890", 123456789012345678901234567890),
        ("-2/4", Fraction(-1, 2)),
        ("0.1", Fraction(1, 10)),
        ("2.0", Fraction(2)),
        ("25E-2", Fraction(1, 4)),
        ("1e999999999", "1e999999999"),
        pytest.param("9" * 5000, "9" * 5000, id="too long for int"),
        ("f(a,3)", Application(symbol="f", arguments=("a", 3))),
    ],
)
def test_a_term_becomes_a_python_value(text: str, expected: Term) -> None:
    value = only_value(f"p({text})")
    assert value == expected and type(value) is type(expected)


def test_a_term_prints_as_tptp() -> None:
    text = "f(g(a,'B c'),\"d\",h(1/2,i(-3)),e)"
    assert str(only_value(f"p({text})")) == text


def test_a_term_may_be_deeper_than_pythons_stack() -> None:
    text = "s(" * 5000 + "z" + ")" * 5000
    assert str(only_value(f"p({text})")) == text


def test_a_variable_stands_for_anything() -> None:
    value = only_value("p(f(Y))")
    assert isinstance(value, Application) and isinstance(value.arguments[0], Variable)


def test_an_answer_may_be_disjunctive_or_have_a_witness() -> None:
    [either] = prove("fof(a, axiom, p(a) | p(b))." + WHICH).answers
    assert set(either.tuples) == {("a",), ("b",)}
    [unnamed] = prove("fof(a, axiom, ?[X]: p(X))." + WHICH).answers
    assert unnamed.tuples == (unnamed.witnesses,)


def test_answers_are_counted() -> None:
    axioms = refute.Axioms("fof(a, axiom, p(a) & p(b) & p(c)).")
    assert len(axioms.ask(WHICH, answers=2, work_limit=WORK).answers) == 2
    every = axioms.ask(WHICH, answers="all", work_limit=WORK).answers
    assert {answer.tuples[0][0] for answer in every} == {"a", "b", "c"}


def test_a_proved_goal_without_answers_says_why() -> None:
    solution = prove(MORTALS + "fof(goal, conjecture, dog(argos)).", answers=1)
    assert (solution.status, solution.answers) == ("Theorem", ())
    assert solution.reason


def test_a_counter_model_satisfies_the_axioms_and_not_the_conjecture() -> None:
    solution = prove(NON_THEOREM)
    assert (solution.status, solution.proof, solution.used_axioms) == (
        "CounterSatisfiable",
        None,
        (),
    )
    model = solution.model
    assert model and list(model.domains) == ["$i"]
    assert model.value("mortal", model.value("socrates")) is True
    assert model.value("mortal", model.value("argos")) is False
    assert str(model).startswith("Domain: ")
    with pytest.raises(KeyError, match="no value"):
        model.value("mortal")


def test_a_table_keeps_its_arguments_in_order() -> None:
    model = prove("fof(a, axiom, ![X, Y]: first(X, Y) = X & p(1) & ~p(1/2)).").model
    assert model and set(model.domains["$i"]) == {1, Fraction(1, 2)}
    for left, right in product(model.domains["$i"], repeat=2):
        assert model.value("first", left, right) == left


def test_a_typed_model_has_a_domain_for_each_sort() -> None:
    model = prove("""
        tff(t1, type, cat: $tType). tff(t2, type, person: $tType).
        tff(t3, type, owner: cat > person). tff(t4, type, feeds: (person * cat) > $o).
        tff(a, axiom, ?[C: cat, D: cat]: C != D).
        tff(b, axiom, ![C: cat]: feeds(owner(C), C)).
    """).model
    assert model and len(model.domains["cat"]) >= 2
    assert {(table.symbol, table.argument_sorts, table.value_sort) for table in model.tables} == {
        ("owner", ("cat",), "person"),
        ("feeds", ("person", "cat"), None),
    }
    assert all(model.value("feeds", model.value("owner", it), it) for it in model.domains["cat"])


def test_one_name_may_be_several_symbols() -> None:
    model = prove("fof(a, axiom, p & ~p(1) & q(1) & q(1) = 1).").model
    assert model and (model.value("p"), model.value("p", 1)) == (True, False)
    with pytest.raises(KeyError, match="both"):
        model.value("q", 1)
