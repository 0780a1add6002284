#!/usr/bin/env python3
"""Checks that every analysis runs on the corpus, that the benchmark's programs get no alarm,
and that most marked faults have a witness.

Usage: survey.py TIPLS SHARED
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

FAULTS = {"null-dereference", "uninitialized", "out-of-bounds", "division-by-zero", "dangling-pointer"}


def ask(tipls: str, *args: object) -> dict[str, Any]:
    done = subprocess.run([tipls, *map(str, args), "--format", "json"], capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), f"{args}: {done.stderr}"
    return dict(json.loads(done.stdout))


def every_analysis_runs(tipls: str, shared: Path) -> None:
    names = [analysis["name"] for analysis in ask(tipls, "analyze", "--list")["analyses"]]
    paths = sorted((shared / "corpus").glob("*/*.?ip"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name in names:
            results = pool.map(partial(ask, tipls, "analyze", name), paths)
            assert {result["analysis"] for result in results} == {name}
    print(f"{len(names)} analyses ran on {len(paths)} files")


def workloads_get_no_alarm(tipls: str, shared: Path, folder: Path) -> None:
    for shape in ("modules", "layers", "longfn", "pointers"):
        generator = shared / "bench/workload.py"
        subprocess.run([sys.executable, generator, shape, "10000", folder], check=True, capture_output=True)
        found = ask(tipls, "check", folder / f"{shape}-10000.tip")["files"][0]["diagnostics"]
        assert [alarm for alarm in found if alarm["severity"] != "hint"] == [], shape


def most_faults_have_a_witness(tipls: str, shared: Path) -> None:
    witnesses: list[bool] = []
    for file in ask(tipls, "check", shared / "cases/checker")["files"]:
        marked = set(re.findall(r"//~.* (\S+)", Path(file["path"]).read_text())) & FAULTS
        witnesses += [found["witness"] is not None for found in file["diagnostics"] if found["code"] in marked]
    print(f"{sum(witnesses)} of {len(witnesses)} marked faults have a witness")
    assert sum(witnesses) >= 0.8 * len(witnesses) > 0


if __name__ == "__main__":
    binary, specification = sys.argv[1], Path(sys.argv[2])
    with tempfile.TemporaryDirectory() as scratch:
        workloads_get_no_alarm(binary, specification, Path(scratch))
    every_analysis_runs(binary, specification)
    most_faults_have_a_witness(binary, specification)
