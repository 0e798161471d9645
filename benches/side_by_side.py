#!/usr/bin/env python3
"""Measures refute beside E on this machine, and prints Markdown tables.

side_by_side.py inner-loop --tptp DIR      clauses per second, and memory per kept clause
side_by_side.py clausify --tptp DIR FILE.. time to read and clausify
side_by_side.py small                      start-up time, and scaling with ground facts
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# TPTP problems that neither prover solves in 10 s with the settings below.
UNIT_EQUALITY = ["GRP164-1", "GRP187-1", "GRP196-1", "LAT140-1", "LAT166-1"]
NON_HORN = ["ANA002-1", "ANA004-5", "SET012-3", "SWC125-1", "SWV851-1"]

# KBO with unit weights and rare symbols greatest; the largest negative literal selected; one
# oldest clause for every four smallest; only units simplify a new conclusion.
REFUTE_STRATEGY = "plain,selection=negative,queues=fifo:1+weight:4"
E_STRATEGY = [
    "-tKBO6",
    "-Ginvfreq",
    "-wconstant",
    "-WSelectLargestNegLit",
    "-H(1*FIFOWeight(ConstPrio),4*Clauseweight(ConstPrio,1,1,1))",
    "--simul-paramod",
]


@dataclass
class Run:
    output: str
    seconds: float
    peak_bytes: int

    def count(self, label: str) -> int:
        found = re.search(rf"^[%#] +{re.escape(label)} *: *(\d+)", self.output, re.MULTILINE)
        if not found:
            raise SystemExit(f"no count of {label!r} in:\n{self.output[-2000:]}")
        return int(found[1])


def run(command: list[str], tptp: Path | None = None) -> Run:
    environment = {**os.environ, "TPTP": str(tptp or "")}
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(output.read(), seconds, usage.ru_maxrss * 1024)


def median_seconds(command: list[str], repeats: int, tptp: Path | None = None) -> float:
    return statistics.median(run(command, tptp).seconds for _ in range(repeats))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def inner_loop(options: argparse.Namespace) -> None:
    header("Problem", "Clauses/s, refute", "Clauses/s, E", "Bytes/kept, refute", "Bytes/kept, E")
    for name in options.problems or UNIT_EQUALITY + NON_HORN:
        path = str(options.tptp / "Problems" / name[:3] / f"{name}.p")
        limit = options.seconds
        ours = run(
            [options.refute, "--stats", f"-t{limit}", "--strategy", REFUTE_STRATEGY, path],
            options.tptp,
        )
        limits = [f"--soft-cpu-limit={limit}", f"--cpu-limit={2 * limit}"]
        theirs = run(
            [options.eprover, "-s", "--print-statistics", *limits, *E_STRATEGY, path], options.tptp
        )
        if "status Timeout" not in ours.output or "status ResourceOut" not in theirs.output:
            row(name, "solved, so it does not count", "", "", "")
            continue
        held = theirs.count("Current number of unprocessed clauses")
        held += theirs.count("Current number of processed clauses")
        waiting = ours.count("kept clauses") - ours.count("selected clauses")
        row(
            name,
            f"{ours.count('generated clauses') / limit:,.0f}",
            f"{theirs.count('Generated clauses') / limit:,.0f}",
            ours.peak_bytes // (waiting + ours.count("activated clauses")),
            theirs.peak_bytes // held,
        )


def clausify(options: argparse.Namespace) -> None:
    header("Problem", "refute clausify", "eprover --cnf")
    for path in options.problems:
        commands = [
            [options.refute, "clausify", path],
            [options.eprover, "--cnf", "--free-numbers", "-s", path],
        ]
        times = [median_seconds(command, 3, options.tptp) for command in commands]
        row(Path(path).stem, *(f"{seconds:.2f} s" for seconds in times))


def small(options: argparse.Namespace) -> None:
    header("Input", "refute")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "facts.p"
        for count, repeats in [(1, 200), (20_000, 9), (200_000, 9)]:
            facts = "".join(f"fof(f{n},axiom,next(c{n},c{n + 1})).\n" for n in range(count))
            path.write_text(f"{facts}fof(goal,conjecture,?[X]:next(X,c{count})).\n")
            command = [options.refute, str(path)]
            if "status Theorem" not in run(command).output:
                raise SystemExit(f"no proof from {count} facts")
            row(f"{count:,} ground facts", f"{1000 * median_seconds(command, repeats):.1f} ms")


def main() -> None:
    measurements = {"inner-loop": inner_loop, "clausify": clausify, "small": small}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("measurement", choices=measurements)
    parser.add_argument("problems", nargs="*")
    parser.add_argument("--refute", default="target/release/refute")
    parser.add_argument("--eprover", default="eprover")
    parser.add_argument("--tptp", type=Path, default=os.environ.get("TPTP", "."))
    parser.add_argument("--seconds", type=int, default=10)
    options = parser.parse_intermixed_args()
    measurements[options.measurement](options)


if __name__ == "__main__":
    main()
