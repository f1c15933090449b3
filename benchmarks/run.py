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


def plot(points, path):
    from matplotlib.figure import Figure
    figure = Figure(figsize=(7, 4.5), layout="tight")
    axes = figure.subplots()
    for (peer, pairs), marker in zip([item for item in points.items() if item[1]], "o^sDvP" * 9):
        axes.loglog([theirs.seconds for _, theirs in pairs], [ours.seconds for ours, _ in pairs],
                    marker, label=peer, markersize=5, alpha=0.8)
    axes.set(xlabel="the peer, seconds", ylabel="invar, seconds", xlim=axes.get_xlim(), ylim=axes.get_ylim())
    for ratio in (1, 10, 100, 1000, 10000):
        axes.axline((1, 1 / ratio), (10, 10 / ratio), color="0.75", linewidth=0.7, zorder=0)
        low = axes.get_ylim()[0] * 1.05
        axes.annotate(f"{ratio}x", (max(low * ratio, axes.get_xlim()[0]), max(low, axes.get_xlim()[0] / ratio)),
                      color="0.4", fontsize=8)
    axes.legend(loc="upper left")
    figure.savefig(path, dpi=100)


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
    parser.add_argument("--plot", metavar="FILE", help="draw each input's two times; needs Matplotlib")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(suites):
        parser.error("no suite " + ", ".join(sorted(unknown)))

    all_agree, points = True, {}
    for suite in options.suites or suites:
        print(f"\n## {suite}\n\n| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
        times = []
        for row in importlib.import_module("suites." + suite).rows(options):
            if re.search(options.only, row.work):
                cells, agree, pairs = harness.run_row(row, options)
                points.setdefault(row.peer, []).extend(pairs)
                print("| " + " | ".join(cells) + " |", flush=True)
                all_agree = all_agree and agree
                times.append((float(cells[1].removeprefix("> ").removesuffix(" s")), row.work))
        worst = "; ".join(f"{work} ({seconds} s)" for seconds, work in sorted(times, reverse=True)[:5])
        print(f"\nIn total {sum(seconds for seconds, _ in times):.3g} s. The slowest: {worst}.")
    if options.plot:
        plot(points, options.plot)
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
