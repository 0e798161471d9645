"""From the native module's plain data to the package's classes."""

from __future__ import annotations

from fractions import Fraction
from itertools import product

from . import _native
from ._evidence import Counterexample, Definition, Failure, Model, Proof, Saturation, Step, Table
from ._results import Answer, Census, Solution
from ._terms import Application, Term, Variable

# Python refuses to print a much longer integer, and would never finish expanding 1e999999999.
MOST_DIGITS = 4000


def solution(data: _native.Solution) -> Solution:
    # `str` gives the values alone, and `failure` has the sentence that the text starts with. Only
    # that sentence has the values of a counter-example's variables.
    failure, evidence = data["failure"], data["model"] or data["counterexample"]
    if failure and evidence and (data["model"] or not failure["values"]):
        evidence["text"] = evidence["text"].partition("\n\n")[2] or evidence["text"]
    return Solution(
        status=data["status"],
        proof=_proof(data["proof"]) if data["proof"] else None,
        used_axioms=tuple(data["used_axioms"]),
        model=_model(data["model"]) if data["model"] else None,
        saturation=_saturation(data["saturation"]) if data["saturation"] else None,
        counterexample=_counterexample(data["counterexample"]) if data["counterexample"] else None,
        answers=tuple(map(_answer, data["answers"])),
        reason=data["reason"],
        warnings=tuple(data["warnings"]),
        failure=_failure(failure) if failure else None,
    )


def census(data: _native.Census) -> Census:
    return Census(
        status=data["status"],
        solutions=tuple(map(solution, data["solutions"])),
        finished_sizes=tuple(data["finished_sizes"]),
        open_size=data["open_size"],
        reason=data["reason"],
        refutation=solution(data["refutation"]) if data["refutation"] else None,
    )


def _proof(data: _native.Proof) -> Proof:
    steps = tuple(map(_step, data["steps"]))
    return Proof(
        steps=steps,
        uses_conjecture=data["uses_conjecture"],
        tptp=data["tptp"],
        outline=data["outline"].rstrip("\n"),
    )


def _saturation(data: _native.Saturation) -> Saturation:
    return Saturation(clauses=tuple(map(_step, data["clauses"])), tptp=data["tptp"])


def _counterexample(data: _native.Counterexample) -> Counterexample:
    domains = [(sort, tuple(map(_term, elements or ()))) for sort, elements in data["domains"]]
    definitions = (
        Definition(
            symbol=it["symbol"],
            head=it["head"],
            value=_value(it["value"]),
            table=_table(it["table"], domains) if it["table"] else None,
        )
        for it in data["definitions"]
    )
    return Counterexample(
        domains={sort: elements or None for sort, elements in domains},
        definitions=tuple(definitions),
        tptp=data["tptp"],
        _text=data["text"],
    )


def _failure(data: _native.Failure) -> Failure:
    values = tuple((name, _value(value)) for name, value in data["values"])
    return Failure(conjecture=data["conjecture"], values=values)


def _value(parts: _native._Term) -> Term | bool:
    return {"$true": True, "$false": False}.get(parts[0][1], _term(parts))


def _step(data: _native.Step) -> Step:
    return Step(
        name=data["name"],
        role=data["role"],
        formula=data["formula"],
        rule=data["rule"],
        parents=tuple(data["parents"]),
        input=data["input"],
        _notation=data["notation"],
        _justification=data["justification"],
    )


def _answer(data: _native.Answer) -> Answer:
    tuples = tuple(tuple(map(_term, terms)) for terms in data["tuples"])
    return Answer(tuples=tuples, witnesses=tuple(data["witnesses"]), proof=_proof(data["proof"]))


def _model(data: _native.Model) -> Model:
    domains = [(sort, tuple(map(_term, elements))) for sort, elements in data["domains"]]
    tables = tuple(_table(table, domains) for table in data["tables"])
    return Model(domains=dict(domains), tables=tables, tptp=data["tptp"], _text=data["text"])


def _table(data: _native.Table, domains: list[tuple[str, tuple[Term, ...]]]) -> Table:
    arguments = [domains[position] for position in data["argument_domains"]]
    position = data["value_domain"]
    value_sort, values = (None, (False, True)) if position is None else domains[position]
    places = product(*(elements for _, elements in arguments))
    return Table(
        symbol=data["symbol"],
        argument_sorts=tuple(sort for sort, _ in arguments),
        value_sort=value_sort,
        values={place: values[cell] for place, cell in zip(places, data["cells"], strict=True)},
    )


def _term(parts: _native._Term) -> Term:
    stack: list[Term] = []
    for kind, text, arity in parts:
        if arity:
            stack[-arity:] = [Application(symbol=text, arguments=tuple(stack[-arity:]))]
        elif kind == "variable":
            stack.append(Variable(name=text))
        else:
            stack.append(_number(text) if kind == "number" else text)
    return stack[0]


def _number(text: str) -> Term:
    digits, _, exponent = text.lower().partition("e")
    if len(text) > MOST_DIGITS or len(digits) + abs(int(exponent or 0)) > MOST_DIGITS:
        return text
    return int(text) if text.lstrip("+-").isdigit() else Fraction(text)
