"""Gives refute each option that the real E lists. The argument is the folder of the links."""

import importlib.resources
import re
import subprocess
import sys
from pathlib import Path

FACT = "fof(fact, axiom, heron(ardea))."

# The options of E that change the meaning of a problem, or ask for another job.
REFUSED = {"app-encode", "free-numbers", "free-objects", "lop-in", "print-strategy", "prune"}


def main(links: Path) -> None:
    real = importlib.resources.files("eprover") / "eprover-ho"
    manual = subprocess.run([str(real), "--help"], capture_output=True, text=True).stdout
    options = re.findall(r"(?m)^(?:   (-\w)(?: <arg>)?\n)?  --([\w-]+)(=?)", manual)
    assert len(options) > 200, manual
    for short, long, equals in options:
        forms = [f"--{long}=500" if equals else f"--{long}"]
        forms += [f"{short}500" if equals else short] if short else []
        for form in forms:
            command = [str(links / "eprover-ho"), form]
            run = subprocess.run(command, input=FACT, capture_output=True, text=True, cwd=links)
            assert run.returncode == (2 if long in REFUSED else 0), (form, run.stderr)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
