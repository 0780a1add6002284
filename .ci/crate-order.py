#!/usr/bin/env python3
"""Checks the workspace: each crate depends only on those above it in docs/architecture.md and says what it
is for, and a bare `cargo run` means tipls."""
import json
import re
import subprocess
import sys
from pathlib import Path


def problems() -> list[str]:
    order = re.findall(r"^\| `([a-z-]+)` \|", Path("docs/architecture.md").read_text(), re.MULTILINE)
    metadata = json.loads(subprocess.check_output(["cargo", "metadata", "--no-deps", "--format-version", "1"]))
    packages = {package["name"]: package for package in metadata["packages"]}
    strays = sorted(set(order) ^ set(packages))
    found = [f"{name} is in the workspace or in the table, but not in both" for name in strays]
    for place, name in enumerate(order):
        for dependency in packages.get(name, {}).get("dependencies", []):
            if dependency["kind"] != "dev" and dependency["name"] in order[place:]:
                found.append(f"{name} depends on {dependency['name']}, which comes later")
    for name, package in packages.items():
        root = next(target["src_path"] for target in package["targets"] if {"lib", "bin"} & set(target["kind"]))
        comment = " ".join(line[3:].strip() for line in Path(root).read_text().splitlines() if line.startswith("//!"))
        if not comment or name.startswith("tip-") and "internal" not in comment.lower():
            found.append(f"the first comment of {name} must say what it is for, and if it is internal")
    if metadata["workspace_default_members"] != [packages["tipls"]["id"]]:
        found.append("`cargo run`, as in the README, needs tipls to be the only default member")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(problems()) or 0)
