#!/usr/bin/env python3
"""Recomputes the rows of docs/tables.md for the transitive groups of some degrees.

A count is printed only if two primes and seeds give it, and each other method that finishes in time.
"""

import argparse
import json
import pathlib
import subprocess
import sys

from suites.fundamental import transitive

HERE = pathlib.Path(__file__).resolve().parent


def result(options, generators, *more):
    """The JSON of a complete run, or None."""
    done = subprocess.run([options.invar, "fundamental", ", ".join(generators), "--counts", "--json", *map(str, more)],
                          capture_output=True, text=True, check=False)
    return json.loads(done.stdout) if done.returncode == 0 else None


def confirmed(options, name, generators):
    runs = []
    for seed in (0, 1):
        runs.append(result(options, generators, "--seed", seed, "--time-limit", options.seconds * (1 + seed)))
        if not runs[-1]:
            return []
    if runs[0]["minimality"] == runs[1]["minimality"] != "exact":
        sys.exit(f"{name}: both seeds chose the same prime")
    for method in {"coinvariants", "evaluation"} - {runs[0]["method"]}:
        runs.append(result(options, generators, "--method", method, "--time-limit", 1))
    if any(run and run["counts"] != runs[0]["counts"] for run in runs):
        sys.exit(f"{name}: the runs disagree")
    return runs[0]["counts"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("degrees", type=int, nargs="+")
    parser.add_argument("--invar", default=str(HERE.parent / "build" / "invar"))
    parser.add_argument("--seconds", type=float, default=10, help="for each group")
    options = parser.parse_args()
    for degree in options.degrees:
        for name, order, generators, _ in transitive(degree):
            counts = ",".join(map(str, confirmed(options, name, generators))) or "-"
            print(f"| {name} | {order} | `{', '.join(generators)}` | {counts} |", flush=True)


if __name__ == "__main__":
    main()
