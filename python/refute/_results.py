"""What a search or a check found."""

from dataclasses import dataclass
from html import escape
from typing import NoReturn

from ._evidence import Counterexample, Failure, Model, Proof, Saturation
from ._html import MOST_ROWS, code, listed, omitted
from ._terms import Term


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Checked values for the variables of a question."""

    tuples: tuple[tuple[Term, ...], ...]
    """A definite answer has one tuple. A disjunctive one has several, of which one is right."""
    witnesses: tuple[str, ...]
    """Its symbols that stand for things that exist, but that the problem does not name."""
    proof: Proof


def _as_html(answer: Answer) -> str:
    unnamed = f", for some {listed(answer.witnesses)}" if answer.witnesses else ""
    return f"<p>Answer: {' or '.join(map(listed, answer.tuples))}{unnamed}</p>"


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
    """It takes the place of a model if it has numbers, or the problem is beyond first-order."""
    answers: tuple[Answer, ...]
    """Best first."""
    reason: str | None
    """Why the search gave up, or why a proved question has no answers."""
    warnings: tuple[str, ...]
    """What is legal in the problem, but likely a slip."""
    failure: Failure | None = None
    """The conjecture that the model or the counter-example makes false."""

    def __bool__(self) -> NoReturn:
        # Otherwise `if prove(...)` would take every conjecture for a theorem.
        raise TypeError("a solution is neither true nor false: compare its status")

    def _repr_html_(self) -> str:
        parts = [f"<p><strong>{escape(self.status)}</strong></p>"]
        if self.reason:
            parts.append(f"<p>{code(self.reason)}</p>")
        parts += [f"<p>Warning: {code(warning)}</p>" for warning in self.warnings[:MOST_ROWS]]
        parts.append(omitted(len(self.warnings) - MOST_ROWS, "warnings"))
        parts += [_as_html(answer) for answer in self.answers[:MOST_ROWS]]
        parts.append(omitted(len(self.answers) - MOST_ROWS, "answers"))
        if self.failure:
            values = listed([f"{name} = {value}" for name, value in self.failure.values])
            where = f" for {values}" if values else ""
            parts.append(f"<p>The conjecture {code(self.failure.conjecture)} is false{where}.</p>")
        if self.used_axioms:
            parts.append(f"<p>Axioms used: {listed(self.used_axioms)}</p>")
        if evidence := self.proof or self.model or self.saturation or self.counterexample:
            parts.append(evidence._repr_html_())
        return "".join(parts)


@dataclass(frozen=True, kw_only=True)
class Census:
    """Checked models. That no two are isomorphic, and that none is missing, is not checked."""

    status: str
    """As that of a `Solution`."""
    solutions: tuple[Solution, ...]
    """One for each model, smallest first."""
    finished_sizes: tuple[tuple[int, int], ...]
    """The sizes whose models are all there, each with their number."""
    open_size: int | None
    """The first size that may have more models, or None if the list is complete."""
    reason: str | None
    """Why the search stopped short."""
    refutation: Solution | None
    """A checked proof that there is no model of any size."""


@dataclass(frozen=True, kw_only=True)
class Verification:
    """What the checker makes of a stored solution. It is true only for `VerifiedGood`."""

    status: str
    """`VerifiedGood`, `VerifiedBad` or `Unknown`; or `Timeout`, `MemoryOut` or `Cancelled`."""
    reason: str | None
    """For `VerifiedBad` and `Unknown`, the step at fault and why."""

    def __bool__(self) -> bool:
        return self.status == "VerifiedGood"
