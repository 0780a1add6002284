#!/usr/bin/env python3
"""Checks that no verdict on the programs with known verdicts is wrong, and that no fewer are proved than before.

Usage: score.py TIPLS SHARED
"""

import json
import subprocess
import sys
from pathlib import Path

# Raise a count when the checker proves more. The table in docs/checker.md has the same figures.
PROVED = {
    "ordinary": 29,
    "suites/code2inv": 63,
    "suites/ikos": 62,
    "suites/loopy": 225,
    "suites/loopy-arrays": 22,
    "suites/svcomp-loops": 89,
    "suites/svcomp-nonlinear": 7,
    "suites/svcomp-recursive": 23,
}


def holds(tipls: str, shared: Path, folder: str) -> bool:
    command = [str(shared / "score"), tipls, "--json", str(shared / folder)]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    print(done.stdout, end="")
    if done.returncode != 0:
        print(f"{folder}: a verdict is wrong")
        return False
    proved = int(json.loads(done.stdout)["proved"])
    if proved < PROVED[folder]:
        print(f"{folder}: {proved} are proved, and {PROVED[folder]} were before")
    return proved >= PROVED[folder]


if __name__ == "__main__":
    failed = [folder for folder in PROVED if not holds(sys.argv[1], Path(sys.argv[2]), folder)]
    sys.exit(1 if failed else 0)
