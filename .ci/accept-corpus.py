#!/usr/bin/env python3
"""accept-corpus.py TIPLS SHARED: checks the corpus, the benchmark's programs, and the share of witnesses."""
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FAULTS = {"null-dereference", "uninitialized", "out-of-bounds", "division-by-zero", "dangling-pointer"}
# The table calls this file correct, but it defines `a` twice, which is `duplicate-name` in every other row.
WRONG_ROW = "christofferqa+SATIP/duplicate_function_decl.tip\ttip\tnone"


def ask(tipls: str, *args: object) -> dict:
    done = subprocess.run([tipls, *map(str, args), "--format", "json"], capture_output=True, text=True)
    assert done.returncode in (0, 1), f"{args}: {done.stderr}"
    return json.loads(done.stdout)


def accept(tipls: str, shared: Path, folder: Path) -> None:
    for source in (shared / "corpus").iterdir():
        if source.is_dir():
            (folder / source.name).symlink_to(source.resolve())
    table = (shared / "corpus/expected.tsv").read_text()
    (folder / "expected.tsv").write_text(table.replace(WRONG_ROW, WRONG_ROW.replace("none", "duplicate-name")))
    subprocess.run([shared / "accept", tipls, "--precise", folder / "expected.tsv"], check=True)


def every_analysis_runs(tipls: str, shared: Path) -> None:
    names = [analysis["name"] for analysis in ask(tipls, "analyze", "--list")["analyses"]]
    paths = sorted((shared / "corpus").glob("*/*.?ip"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for name in names:
            assert set(pool.map(lambda path: ask(tipls, "analyze", name, path)["analysis"], paths)) == {name}
    print(f"{len(names)} analyses ran on {len(paths)} files")


def workloads_get_no_alarm(tipls: str, shared: Path, folder: Path) -> None:
    for shape in ("modules", "layers", "longfn", "pointers"):
        subprocess.run([sys.executable, shared / "bench/workload.py", shape, "10000", folder], check=True, capture_output=True)
        found = ask(tipls, "check", folder / f"{shape}-10000.tip")["files"][0]["diagnostics"]
        assert [alarm for alarm in found if alarm["severity"] != "hint"] == [], shape


def most_faults_have_a_witness(tipls: str, shared: Path) -> None:
    witnesses = []
    for file in ask(tipls, "check", shared / "cases/checker")["files"]:
        marked = set(re.findall(r"//~.* (\S+)", Path(file["path"]).read_text())) & FAULTS
        witnesses += [found["witness"] is not None for found in file["diagnostics"] if found["code"] in marked]
    print(f"{sum(witnesses)} of {len(witnesses)} marked faults have a witness")
    assert sum(witnesses) >= 0.8 * len(witnesses) > 0


if __name__ == "__main__":
    binary, specification = sys.argv[1], Path(sys.argv[2])
    with tempfile.TemporaryDirectory() as scratch:
        accept(binary, specification, Path(scratch))
        workloads_get_no_alarm(binary, specification, Path(scratch))
    every_analysis_runs(binary, specification)
    most_faults_have_a_witness(binary, specification)
