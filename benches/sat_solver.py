#!/usr/bin/env python3
"""Times refute's SAT solver beside CaDiCaL, on the model finder's encodings of some problems.

One run of the finder logs when its solver starts and answers. A second one logs the clauses, which
CaDiCaL gets as a file. CaDiCaL's time to read that file is taken off.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ENCODING = "refute_prover::engines::finite_models::encoding"
# Shorter runs would measure little more than noise.
LEAST_SECONDS = 0.3


def log(command: list[str], level: str) -> Iterator[str]:
    environment = {**os.environ, "RUST_LOG": f"{ENCODING}={level}"}
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        yield from process.stderr or ()


def own_times(command: list[str]) -> list[float]:
    """For each domain size that is decided."""
    times, start = [], 0.0
    for line in log(command, "debug"):
        if "solver starts" in line:
            start = time.perf_counter()
        elif "solver answers" in line and "Unknown" not in line:
            times.append(time.perf_counter() - start)
    return times


def encodings(command: list[str]) -> Iterator[list[str]]:
    clauses: list[str] = []
    for line in log(command, "trace"):
        if "clause " in line:
            clauses.append(line.partition("clause ")[2].strip())
        elif "solver starts" in line:
            yield clauses + line.partition("assumes")[2].split()
            clauses = []


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    return time.perf_counter() - start


def peer_time(clauses: list[str]) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".cnf") as file:
        file.write("p cnf 0 0\n" + "".join(f"{clause} 0\n" for clause in clauses))
        file.flush()
        command = ["cadical", "-f", "-q", "-n", file.name]
        return seconds(command) - seconds([*command, "-c", "0"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--refute", default="target/release/refute")
    parser.add_argument("--work", default="200000000")
    options = parser.parse_args()
    ratios = []
    for problem in options.problems:
        strategy = "--strategy=finite-model,share_names=on"
        command = [options.refute, "-t0", strategy, f"--work-limit={options.work}", str(problem)]
        for own, clauses in zip(own_times(command), encodings(command), strict=False):
            peer = peer_time(clauses)
            if max(own, peer) >= LEAST_SECONDS and peer > 0:
                ratios.append(own / peer)
                print(
                    f"{problem.stem:14}{len(clauses):9} clauses{own:7.2f} s, CaDiCaL{peer:7.2f} s"
                )
    mean = statistics.geometric_mean(ratios)
    print(f"{len(ratios)} encodings; geometric mean of the ratios: {mean:.2f}")


if __name__ == "__main__":
    main()
