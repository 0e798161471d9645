"""pySMT drives refute as a generic solver, on a pipe. The argument is the folder of the links."""

import sys
from pathlib import Path

from pysmt.logics import AUFLIA, QF_UFLIA
from pysmt.shortcuts import (
    GT,
    LT,
    Equals,
    ForAll,
    Function,
    Int,
    Plus,
    Solver,
    Symbol,
    get_env,
)
from pysmt.typing import INT, FunctionType


def main(links: Path) -> None:
    command = [str(links / "refute"), "--smtlib", "--cores", "1", "--time-limit", "300"]
    get_env().factory.add_generic_solver("refute", command, [QF_UFLIA, AUFLIA])
    x, y, f = Symbol("x", INT), Symbol("y", INT), Symbol("f", FunctionType(INT, [INT]))
    with Solver(name="refute", logic=AUFLIA) as solver:
        solver.add_assertion(Equals(Plus(x, x, y), Int(-7)))
        solver.add_assertion(Equals(y, Int(3)))
        assert solver.solve()
        solver.push()
        solver.add_assertion(ForAll([y], GT(Function(f, [y]), y)))
        solver.add_assertion(LT(Function(f, [x]), x))
        assert not solver.solve()
        solver.pop()
        assert solver.solve()
        # It leaves the end of this response unread, with any solver, so no command can follow.
        assert solver.get_model().get_py_value(x) == -5


if __name__ == "__main__":
    main(Path(sys.argv[1]))
