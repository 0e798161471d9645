#!/usr/bin/env python3
"""Measures what Python adds to a trivial proof, and how much faster two threads prove than one.

Run it in an environment that has the package, on two idle cores. It builds the Rust side first,
and then measures for under a minute.
"""

import argparse
import json
import os
import signal
import statistics
import subprocess
import threading
import time
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import refute

ROOT = Path(__file__).resolve().parent.parent
TRIVIAL = (ROOT / "problems/socrates.p").read_text()
SEARCH = (ROOT / "problems/ring_central_idempotents.p").read_text()
ENDLESS = "fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y)))."
ROUNDS = 5
REPEATS = 300


def build_rust_side() -> str:
    command = [
        "cargo",
        "build",
        "--release",
        "--locked",
        "--message-format=json-render-diagnostics",
    ]
    # With the wheel's features, so that it links the same build of the library.
    command += ["--package=refute-python", "--features=extension", "--example=trivial_problem"]
    output = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    return str(next(filter(None, (json.loads(it).get("executable") for it in output.splitlines()))))


def prove(text: str) -> float:
    started = time.perf_counter()
    assert refute.prove(text).status == "Theorem"
    return time.perf_counter() - started


def seconds_for(pool: Executor, texts: list[str]) -> float:
    started = time.perf_counter()
    list(pool.map(prove, texts))
    return time.perf_counter() - started


def speed_ups(kind: type[ThreadPoolExecutor | ProcessPoolExecutor], text: str) -> list[float]:
    """Each round proves the same batch, of about a second, with one worker and with two."""
    with kind(1) as one, kind(2) as two:
        seconds_for(two, [text] * 2)
        seconds_for(one, [text])
        texts = [text] * 2 * max(1, round(0.5 / prove(text)))
        return [seconds_for(one, texts) / seconds_for(two, texts) for _ in range(ROUNDS)]


def seconds_to_interrupt() -> float:
    pressed = []

    def press() -> None:
        pressed.append(time.perf_counter())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(0.2, press).start()
    try:
        refute.prove(ENDLESS, strategy="finite-model")
    except KeyboardInterrupt:
        return time.perf_counter() - pressed[0]
    raise AssertionError("the search was not interrupted")


def report(label: str, values: list[float], unit: str = "") -> None:
    middle, least, most = statistics.median(values), min(values), max(values)
    print(f"| {label} | {middle:.2f}{unit} | {least:.2f} to {most:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build-only", action="store_true", help="stop before measuring")
    arguments = parser.parse_args()
    rust_side = build_rust_side()
    if arguments.build_only:
        return

    print(f"Load average: {os.getloadavg()[0]:.2f}\n")
    print(f"| Figure | Median of {ROUNDS} rounds | Range |\n|---|---|---|")
    rust, python = [], []
    for _ in range(ROUNDS):
        rust.append(1000 * float(subprocess.check_output([rust_side, TRIVIAL, str(REPEATS)])))
        python.append(1000 * statistics.median(prove(TRIVIAL) for _ in range(REPEATS)))
    report("A trivial problem in Rust", rust, " ms")
    report("The same from Python", python, " ms")
    report(
        "What Python adds", [ours - base for ours, base in zip(python, rust, strict=True)], " ms"
    )
    report("One search", [1000 * prove(SEARCH) for _ in range(ROUNDS)], " ms")
    report("Two threads against one", speed_ups(ThreadPoolExecutor, SEARCH))
    report("Two processes against one", speed_ups(ProcessPoolExecutor, SEARCH))
    report("Two threads against one, on trivial problems", speed_ups(ThreadPoolExecutor, TRIVIAL))
    report(
        "From Ctrl-C to the exception",
        [1000 * seconds_to_interrupt() for _ in range(ROUNDS)],
        " ms",
    )


if __name__ == "__main__":
    main()
