"""What releases offered and printed: flags may only grow, and a changed output belongs in the changelog.

With the argument `record` it writes tests/data/outputs.txt anew for the commands that are listed there.
"""

import hashlib
import pathlib
import re
import shlex
import sys
import unittest

from support import CommandTest, run

DATA = pathlib.Path(__file__).resolve().parents[1] / "data"
RECORD = re.compile(r"^[0-9a-f]{16} invar (.*)$", re.MULTILINE)


def record(match):
    digest = hashlib.sha256(run(*shlex.split(match[1])).stdout.encode()).hexdigest()
    return f"{digest[:16]} invar {match[1]}"


class Recorded(CommandTest):
    def test_each_job_has_the_promised_flags(self):
        promised = dict(re.findall(r"^([a-z-]+): (.*)$", (DATA / "flags.txt").read_text(), re.MULTILINE))
        self.assertEqual(set(promised), set(self.jobs()))
        for job, flags in promised.items():
            offered = re.findall(r"^  (-[-a-z,]+)", self.output(job, "--help"), re.MULTILINE)
            self.assertEqual(set(flags.split()), set(",".join(offered).split(",")), job)

    def test_outputs_are_as_recorded(self):
        records = list(RECORD.finditer((DATA / "outputs.txt").read_text()))
        self.assertGreater(len(records), 50)
        for match in records:
            with self.subTest(match[1]):
                self.assertEqual(record(match), match[0])


if __name__ == "__main__":
    if sys.argv[1:] == ["record"]:
        (DATA / "outputs.txt").write_text(RECORD.sub(record, (DATA / "outputs.txt").read_text()))
    else:
        unittest.main()
