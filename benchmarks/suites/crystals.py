"""Each space group at each special wave vector: the irreps, and the series of the largest. Needs spglib."""

import json
import pathlib
import re
import subprocess

from harness import Case, Row, invar

LABELS = pathlib.Path(__file__).resolve().parents[2] / "include/invar/group/crystal/detail/space_labels.hpp"


def special_points():
    """For each group, the names and the wave vectors."""
    rows = re.findall(r'((?:\s*"[^"]*")+)(?:,|};)\s*// \d+', LABELS.read_text())
    return [[point.split()[:2] for point in "".join(re.findall(r'"([^"]*)"', row)).split(";")] for row in rows]


def rows(options):
    for number, points in enumerate(special_points(), 1):
        for name, k in points:
            group = [f"space({number})", f"--k={k}"]
            listed = subprocess.run([options.invar, "irreps", *group, "--json"], capture_output=True, check=True)
            largest = max(json.loads(listed.stdout)["irreps"], key=lambda irrep: irrep["dimension"])
            # A real irrep keeps one quadratic form.
            series = invar(options, "molien", *group, "--on", f"irrep({largest['label']})", "--terms", 7,
                           answer=lambda found: found["coefficients"][2])
            yield Row(f"{number} at {name}: dimension {largest['dimension']}", [Case(series, expected=1)])
