"""What a search or a check found."""

from dataclasses import dataclass
from typing import NoReturn

from . import _notebook
from ._evidence import Counterexample, Model, Proof, Saturation
from ._terms import Term


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Checked values for the variables of a question."""

    tuples: tuple[tuple[Term, ...], ...]
    """A definite answer has one tuple. A disjunctive one has several, of which one is right."""
    witnesses: tuple[str, ...]
    """Its symbols that stand for things that exist, but that the problem does not name."""
    proof: Proof


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A status, and its evidence."""

    status: str
    """`Theorem`, `CounterSatisfiable`, `Unsatisfiable` or `Satisfiable`; or if undecided,
    `Timeout`, `MemoryOut`, `GaveUp` or `Cancelled`."""
    proof: Proof | None
    """For `Theorem` and `Unsatisfiable`."""
    used_axioms: tuple[str, ...]
    """The names of the formulas that the proof assumes. The goal is not one."""
    model: Model | None
    """For `CounterSatisfiable` and `Satisfiable`, unless a saturation shows them."""
    saturation: Saturation | None
    counterexample: Counterexample | None
    """It takes the place of a model if the problem has arithmetic."""
    answers: tuple[Answer, ...]
    """Best first."""
    reason: str | None
    """Why the search gave up, or why a proved question has no answers."""
    warnings: tuple[str, ...]
    """What is legal in the problem, but likely a slip."""

    def __bool__(self) -> NoReturn:
        # Otherwise `if prove(...)` would take every conjecture for a theorem.
        raise TypeError("a solution is neither true nor false: compare its status")

    def _repr_html_(self) -> str:
        return _notebook.solution(self)


@dataclass(frozen=True, kw_only=True)
class Verification:
    """What the checker makes of a stored solution. It is true only for `VerifiedGood`."""

    status: str
    """`VerifiedGood`, `VerifiedBad` or `Unknown`; or `Timeout`, `MemoryOut` or `Cancelled`."""
    reason: str | None
    """For `VerifiedBad` and `Unknown`, the step at fault and why."""

    def __bool__(self) -> bool:
        return self.status == "VerifiedGood"
