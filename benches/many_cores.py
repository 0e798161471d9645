#!/usr/bin/env python3
"""Simulates the built-in schedule on 1 to 8 cores, from runs of its slices one at a time.

Each core takes the next slice when it is free. A problem counts as solved if a slice decides it
before its core has done --work units. Long searches and variations are left out.
"""

import argparse
import json
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

SCHEDULE = Path(__file__).parent.parent / "prover/src/portfolio/schedule.json"

# The most first: their slices start soonest, so their runs answer for fewer cores too.
CORES = [8, 4, 2, 1]


@dataclass
class Slice:
    strategy: str
    work: int


@dataclass
class Run:
    limit: int
    work: int
    is_solved: bool


@dataclass
class Problem:
    """A problem, and the longest run of each strategy on it."""

    command: list[str]
    runs: dict[str, Run] = field(default_factory=dict)

    def prove(self, *options: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([*self.command, *options], capture_output=True, text=True)

    def class_name(self) -> str:
        log = self.prove("-v", "--work-limit=1").stderr
        found = re.search(r"the problem's class is (\w+)", log)
        if not found:
            raise SystemExit(f"no class in:\n{log}")
        return found[1]

    def run(self, strategy: str, limit: int) -> Run:
        known = self.runs.get(strategy)
        if known is None or (known.limit < limit and not known.is_solved):
            ended = self.prove("--stats", f"--work-limit={limit}", f"--strategy={strategy}")
            work = re.search(r"^% work: (\d+)", ended.stdout, re.MULTILINE)
            known = Run(limit, int(work[1]) if work else 0, ended.returncode == 0)
            self.runs[strategy] = known
        return Run(limit, min(known.work, limit), known.is_solved and known.work <= limit)


def spread(slices: list[Slice], cores: int) -> list[Slice]:
    """As the portfolio does, merges the slices of one strategy that would start at once."""
    first: dict[str, int] = {}
    rest = list(slices)
    while rest and len(first) < cores:
        taken = rest.pop(0)
        first[taken.strategy] = max(taken.work, first.get(taken.strategy, 0))
    return [Slice(strategy, work) for strategy, work in first.items()] + rest


def is_solved(problem: Problem, slices: list[Slice], cores: int, horizon: int) -> bool:
    clocks = [0] * cores
    for taken in spread(slices, cores):
        start = min(clocks)
        if start >= horizon:
            break
        run = problem.run(taken.strategy, min(taken.work, horizon - start))
        if run.is_solved:
            return True
        clocks[clocks.index(start)] += run.work
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="+")
    parser.add_argument("--refute", default="target/release/refute")
    parser.add_argument("--work", type=int, default=20_000_000)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    classes = json.loads(SCHEDULE.read_text())["classes"]

    def simulate(path: str) -> list[bool]:
        problem = Problem([options.refute, "-t0", "--proof=none", path])
        slices = [Slice(**listed) for listed in classes[problem.class_name()]["slices"]]
        return [is_solved(problem, slices, cores, options.work) for cores in CORES]

    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(simulate, options.problems))
    print(f"| Cores | Solved, of {len(outcomes)} |\n|---|---|")
    for cores, solved in sorted(zip(CORES, zip(*outcomes, strict=True), strict=True)):
        print(f"| {cores} | {sum(solved)} |")


if __name__ == "__main__":
    main()
