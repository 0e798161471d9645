#!/usr/bin/env python3
"""Time 1,000 easy goals against 50,000 axioms: with --each-goal, and with a run for each.

usage: each_goal.py BINARY
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

KINDS = 25_000
GOALS = 1_000
SINGLE_RUNS = 50


def axioms() -> str:
    """A binary tree of kinds, each with a member."""
    return "".join(
        f"fof(a{n}, axiom, ![X]: (kind{n}(X) => kind{n // 2}(X))).\n"
        f"fof(b{n}, axiom, kind{n}(thing{n})).\n"
        for n in range(KINDS)
    )


def goal(number: int) -> str:
    kind = KINDS // 2 + number * (KINDS // 2 // GOALS)
    return f"fof(g{number}, conjecture, kind{kind // 4}(thing{kind})).\n"


def seconds(command: list[str], problem: Path, goals: range) -> float:
    problem.write_text(axioms() + "".join(map(goal, goals)))
    started = time.perf_counter()
    output = subprocess.run([*command, problem], capture_output=True, text=True, check=True).stdout
    elapsed = time.perf_counter() - started
    assert output.count("SZS status Theorem") == len(goals)
    return elapsed


def main() -> None:
    command = [sys.argv[1], "--cores", "1"]
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder, "goals.p")
        sample = range(0, GOALS, GOALS // SINGLE_RUNS)
        apart = sum(seconds(command, problem, range(it, it + 1)) for it in sample)
        print(f"A run for each, from {SINGLE_RUNS} of them: {apart * GOALS / SINGLE_RUNS:.1f} s")
        for options in (["--each-goal"], ["--each-goal", "--lemmas"]):
            print(f"{' '.join(options)}: {seconds(command + options, problem, range(GOALS)):.1f} s")


if __name__ == "__main__":
    main()
