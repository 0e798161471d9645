"""knuckledragger calls refute as E and as Vampire. The argument is the folder of the links."""

import sys
from pathlib import Path
from unittest import mock

import kdrag.solvers
import z3


def main(links: Path) -> None:
    bird = z3.DeclareSort("Bird")
    heron, wades = (z3.Function(name, bird, z3.BoolSort()) for name in ("heron", "wades"))
    each, ardea = z3.Consts("each ardea", bird)
    rule = z3.ForAll([each], z3.Implies(heron(each), wades(each)))
    # It would download the provers into its own folder, and look for them there.
    with mock.patch.multiple(
        kdrag.solvers, download=lambda *_: False, binpath=lambda name: str(links / name)
    ):
        for kind in (kdrag.solvers.EProverSolver, kdrag.solvers.VampireSolver):
            for claim, verdict in ((z3.Not(wades(ardea)), z3.unsat), (wades(ardea), z3.sat)):
                solver = kind()
                solver.set("format", "tff")
                solver.set("timeout", 300_000)
                solver.add([rule, heron(ardea), claim])
                assert solver.check() == verdict, solver.res

        solver = kdrag.solvers.VampireSolver()
        solver.set("format", "tff")
        solver.set("timeout", 300_000)
        solver.add(rule)
        solver.assert_and_track(heron(ardea), "never_unsat")
        solver.assert_and_track(wades(each), "idle")
        solver.assert_and_track(z3.Not(wades(ardea)), "denial")
        assert solver.check() == z3.unsat, solver.res
        core = {str(name) for name in solver.unsat_core()}
        assert core == {"ax_0", "never_unsat", "denial"}, core

        # Its default for Vampire is SMT-LIB.
        for claim, verdict in ((z3.Not(wades(ardea)), z3.unsat), (wades(ardea), z3.sat)):
            solver = kdrag.solvers.VampireSolver()
            solver.set("timeout", 300_000)
            solver.add([rule, heron(ardea), claim])
            assert solver.check() == verdict, solver.res


if __name__ == "__main__":
    main(Path(sys.argv[1]))
