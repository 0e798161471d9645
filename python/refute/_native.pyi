from collections.abc import Sequence
from os import PathLike
from threading import Event
from typing import Literal, Self, TypeAlias, TypedDict, final, type_check_only

__all__ = ["VERSION", "Axioms", "Prover"]

VERSION: str

_Input: TypeAlias = str | PathLike[str]
_Term: TypeAlias = list[tuple[Literal["symbol", "variable", "number", "text"], str, int]]

@type_check_only
class Step(TypedDict):
    name: str
    role: str
    formula: str
    rule: str | None
    parents: list[str]
    input: str | None
    notation: str
    justification: str | None

@type_check_only
class Proof(TypedDict):
    steps: list[Step]
    outline: str
    uses_conjecture: bool
    tptp: str

@type_check_only
class Definition(TypedDict):
    symbol: str
    head: str
    value: _Term
    table: Table | None

@type_check_only
class Failure(TypedDict):
    conjecture: str
    values: list[tuple[str, _Term]]

@type_check_only
class Counterexample(TypedDict):
    domains: list[tuple[str, list[_Term] | None]]
    definitions: list[Definition]
    text: str
    tptp: str

@type_check_only
class Saturation(TypedDict):
    clauses: list[Step]
    tptp: str

@type_check_only
class Table(TypedDict):
    symbol: str
    argument_domains: list[int]
    value_domain: int | None
    cells: list[int]

@type_check_only
class Model(TypedDict):
    domains: list[tuple[str, list[_Term]]]
    tables: list[Table]
    text: str
    tptp: str

@type_check_only
class Answer(TypedDict):
    tuples: list[list[_Term]]
    witnesses: list[str]
    proof: Proof

@type_check_only
class Solution(TypedDict):
    status: str
    proof: Proof | None
    used_axioms: list[str]
    model: Model | None
    saturation: Saturation | None
    counterexample: Counterexample | None
    failure: Failure | None
    answers: list[Answer]
    reason: str | None
    warnings: list[str]

@type_check_only
class Census(TypedDict):
    status: str
    solutions: list[Solution]
    finished_sizes: list[tuple[int, int]]
    open_size: int | None
    reason: str | None
    refutation: Solution | None

@type_check_only
class Verification(TypedDict):
    status: str
    reason: str | None

@final
class Axioms:
    def __new__(cls, axioms: _Input, include_dirs: Sequence[_Input]) -> Self: ...
    @property
    def warnings(self) -> list[str]: ...

@final
class Prover:
    def __new__(
        cls,
        *,
        time_limit: float | None,
        cancel: Event | None,
        work_limit: int | None = None,
        memory_limit: int | None = None,
        cores: int = 1,
        strategy: str | None = None,
        intent: str | None = None,
        answers: int | str | None = None,
        hints: str | None = None,
    ) -> Self: ...
    def prove(self, problem: _Input, include_dirs: Sequence[_Input]) -> Solution: ...
    def list_models(
        self,
        problem: _Input,
        include_dirs: Sequence[_Input],
        sizes: tuple[int, int | None],
        most: int | None,
    ) -> Census: ...
    def ask(self, axioms: Axioms, query: str) -> Solution: ...
    def check(
        self, problem: _Input, solution: _Input, include_dirs: Sequence[_Input]
    ) -> Verification: ...
