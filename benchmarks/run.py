#!/usr/bin/env python3
"""Prints a Markdown table of times, memory and ratios for each suite in suites/."""

import argparse
import importlib
import pathlib
import re
import sys

import harness

HERE = pathlib.Path(__file__).resolve().parent
COLUMNS = ["Work", "invar", "Memory", "Peer", "Time", "Memory", "Ratio", "Answers"]


def main():
    suites = sorted(path.stem for path in (HERE / "suites").glob("*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help="of " + ", ".join(suites) + "; default: all")
    parser.add_argument("--invar", default=str(HERE.parent / "build" / "invar"))
    parser.add_argument("--only", default="", help="the rows whose name matches this pattern")
    parser.add_argument("--timeout", type=float, default=120, help="seconds for each process")
    parser.add_argument("--memory", type=float, default=16, help="gigabytes for each process")
    parser.add_argument("--cpu-time", action="store_true",
                        help="count processor time instead of elapsed time, on a busy machine")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--prototypes", default=".", help="the folder of the peers coinv and evalu")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(suites):
        parser.error("no suite " + ", ".join(sorted(unknown)))

    all_agree = True
    for suite in options.suites or suites:
        print(f"\n## {suite}\n\n| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
        for row in importlib.import_module("suites." + suite).rows(options):
            if re.search(options.only, row.work):
                cells, agree = harness.run_row(row, options)
                print("| " + " | ".join(cells) + " |", flush=True)
                all_agree = all_agree and agree
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
