#!/usr/bin/env python3
"""Checks that `tipls fmt` changes neither the diagnostics' codes nor the run of any file in a corpus.

Usage: format-corpus.py TIPLS CORPUS. It works on copies.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

INPUTS = [["3", "1", "4", "1", "5", "9", "2", "6"] * 4, ["0"] * 32]
MAX_STEPS = "200000"

Run = tuple[list[str], str | None]


def tipls(binary: str, *args: object) -> subprocess.CompletedProcess[str]:
    command = [binary, *map(str, args)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"tipls {' '.join(map(str, args))} ended with {done.returncode}:\n{done.stderr}")
    return done


def run(binary: str, path: str, numbers: list[str]) -> Run:
    result = json.loads(tipls(binary, "run", "--format", "json", "--max-steps", MAX_STEPS, path, *numbers).stdout)
    return result["output"], (result["stopped"] or {}).get("code")


def behaviour(binary: str, folder: Path) -> dict[str, tuple[list[str], list[Run]]]:
    """The codes and the runs of each file, by its path."""
    files = json.loads(tipls(binary, "check", "--format", "json", folder).stdout)["files"]
    return {
        file["path"]: (
            [diagnostic["code"] for diagnostic in file["diagnostics"]],
            [run(binary, file["path"], numbers) for numbers in INPUTS],
        )
        for file in files
    }


def main(binary: str, corpus: str) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for source in Path(corpus).rglob("*.[ts]ip"):
            copy = folder / source.relative_to(corpus)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)

        before = behaviour(binary, folder)
        originals = {path: Path(path).read_bytes() for path in before}
        notes = tipls(binary, "fmt", folder).stderr.splitlines()
        after = behaviour(binary, folder)

        changed = [path for path in before if Path(path).read_bytes() != originals[path]]
        problems = [f"{path}: {before[path]} became {after[path]}" for path in before if before[path] != after[path]]
        problems += [f"{path}: changed despite a syntax error" for path in changed if "syntax-error" in before[path][0]]
        problems += [note for note in notes if "syntax error" not in note]
        problems += [f"{path}: not idempotent" for path in tipls(binary, "fmt", "--check", folder).stdout.splitlines()]

    summary = f"{len(before)} files: {len(changed)} changed, {len(notes)} left alone, {len(problems)} problems"
    print(*problems, summary, sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
