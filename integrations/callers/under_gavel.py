"""gavel calls refute as Vampire and as E. The argument is the folder of the links."""

import os
import sys
from pathlib import Path

from gavel.dialects.tptp.parser import TPTPProblemParser
from gavel.prover.eprover.interface import EProverInterface
from gavel.prover.vampire.interface import VampireInterface

PROBLEM = """
fof(rule, axiom, ![X]: (heron(X) => ?[Y]: wades(X, Y))).
fof(idle, axiom, lake(tahoe)).
fof(fact, axiom, heron(ardea)).
fof(goal, conjecture, ?[Y]: wades(ardea, Y))."""


def main(links: Path) -> None:
    os.environ.update(EPROVER=str(links / "eprover-ho"), VAMPIRE=str(links / "vampire"))
    problem = TPTPProblemParser().parse(PROBLEM)
    from_vampire, from_e = VampireInterface().prove(problem), EProverInterface().prove(problem)
    # From E's output it drops the comments, and the status with them.
    assert type(from_vampire.status).__name__ == "StatusTheorem", from_vampire.status
    for proof in (from_vampire, from_e):
        assert sum(step.role.name == "AXIOM" for step in proof.steps) == 2
        assert "$false" in str(proof.steps[-1].formula)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
