"""The entry points."""

from collections.abc import Sequence
from os import PathLike
from threading import Event
from typing import Literal

from . import _conversion, _native
from ._results import Census, Solution, Verification


def prove(
    problem: str | PathLike[str],
    /,
    *,
    time_limit: float | None = 60,
    work_limit: int | None = None,
    memory_limit: int | None = None,
    cores: int = 1,
    strategy: str | None = None,
    intent: Literal["proof", "model"] | None = None,
    answers: int | Literal["all"] | None = None,
    hints: str | None = None,
    cancel: Event | None = None,
    include_dirs: Sequence[str | PathLike[str]] = (),
) -> Solution:
    """Searches for a proof or a model. Other threads run meanwhile, and Ctrl-C stops it.

    Args:
        problem: TPTP text as a `str`, or a file as a `pathlib.Path`.
        time_limit: Seconds for the search and its check, or None for no limit.
        work_limit: Units of work. On one core, the result is then the same on any machine.
        memory_limit: Bytes by which the whole process may grow meanwhile.
        cores: How many strategies to run at once.
        strategy: One strategy in place of the portfolio, such as `finite-model`.
        intent: Narrows the portfolio to proofs or to models.
        answers: How many answers to look for. A question gets one otherwise.
        hints: TPTP text with clauses to prefer, such as an earlier proof. They are not assumed.
        cancel: Setting it ends the search with the status `Cancelled`.
        include_dirs: Where to look for included files. Without any, text may not include.

    Raises:
        InputError: The problem is refused.
    """
    prover = _native.Prover(
        time_limit=time_limit,
        work_limit=work_limit,
        memory_limit=memory_limit,
        cores=cores,
        strategy=strategy,
        intent=intent,
        answers=answers,
        hints=hints,
        cancel=cancel,
    )
    return _conversion.solution(prover.prove(problem, include_dirs))


def list_models(
    problem: str | PathLike[str],
    /,
    *,
    count: int | Literal["all"] = "all",
    size: int | range | None = None,
    time_limit: float | None = 60,
    work_limit: int | None = None,
    memory_limit: int | None = None,
    cancel: Event | None = None,
    include_dirs: Sequence[str | PathLike[str]] = (),
) -> Census:
    """Lists finite models of the axioms and the negated conjecture, with no two isomorphic.

    Args:
        count: How many to look for.
        size: That of a model's largest domain, or a `range` of sizes. None is any.

    The other options are those of `prove`.
    """
    sizes = range(size, size + 1) if isinstance(size, int) else size
    if sizes is not None and (not sizes or sizes.start < 1 or sizes.step != 1):
        raise ValueError("size must be at least 1, or a range of such sizes with no gaps")
    if count != "all" and count < 1:
        raise ValueError("count must be at least 1, or 'all'")
    prover = _native.Prover(
        time_limit=time_limit, work_limit=work_limit, memory_limit=memory_limit, cancel=cancel
    )
    bounds = (1, None) if sizes is None else (sizes[0], sizes[-1])
    most = None if count == "all" else count
    return _conversion.census(prover.list_models(problem, include_dirs, bounds, most))


class Axioms:
    """Formulas that are read and indexed once, and then asked many conjectures, from any thread."""

    def __init__(
        self, axioms: str | PathLike[str], /, *, include_dirs: Sequence[str | PathLike[str]] = ()
    ) -> None:
        """Reads text or a file, as `prove` does."""
        self._indexed = _native.Axioms(axioms, include_dirs)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is legal in the axioms, but likely a slip."""
        return tuple(self._indexed.warnings)

    def ask(
        self,
        query: str,
        /,
        *,
        time_limit: float | None = 60,
        work_limit: int | None = None,
        memory_limit: int | None = None,
        cores: int = 1,
        strategy: str | None = None,
        intent: Literal["proof", "model"] | None = None,
        answers: int | Literal["all"] | None = None,
        hints: str | None = None,
        cancel: Event | None = None,
    ) -> Solution:
        """Searches for a proof of the query from the axioms, or for a model.

        The query is TPTP text: a conjecture or a question, with any hypotheses and declarations of
        its own. The options are those of `prove`.
        """
        prover = _native.Prover(
            time_limit=time_limit,
            work_limit=work_limit,
            memory_limit=memory_limit,
            cores=cores,
            strategy=strategy,
            intent=intent,
            answers=answers,
            hints=hints,
            cancel=cancel,
        )
        return _conversion.solution(prover.ask(self._indexed, query))


def check(
    problem: str | PathLike[str],
    solution: str | PathLike[str],
    /,
    *,
    time_limit: float | None = 60,
    memory_limit: int | None = None,
    cancel: Event | None = None,
    include_dirs: Sequence[str | PathLike[str]] = (),
) -> Verification:
    """Checks a stored solution of the problem. Each is text as a `str`, or a `pathlib.Path`.

    The solution is the `tptp` of a proof, a model or a saturation, or what the `refute` command
    printed as TPTP or JSON. The options are those of `prove`.

    Raises:
        InputError: The problem is refused, or a file cannot be read.
    """
    prover = _native.Prover(time_limit=time_limit, memory_limit=memory_limit, cancel=cancel)
    return Verification(**prover.check(problem, solution, include_dirs))
