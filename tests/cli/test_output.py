"""The polynomials of fundamental: readable, compact, announced and streamed."""

import json
import pathlib
import subprocess
import tempfile
import unittest

import sympy

from support import INVAR, CommandTest, run

ROOT = pathlib.Path(__file__).resolve().parents[2]
KLEIN = ROOT / "examples" / "klein.txt"


class Output(CommandTest):
    def test_the_first_command_of_the_readme(self):
        result = self.json("fundamental", KLEIN, "--vars", "x,y,z")
        self.assertEqual((result["degrees"], result["invariants"][0]), ([4, 6, 14, 21], "x^3*y + y^3*z + x*z^3"))

    def test_coefficients_are_whole_and_coprime_as_they_are_printed(self):
        for group in (KLEIN, "[[-1, (1+sqrt(5))/2], [0, 1]], [[1, 0], [(1+sqrt(5))/2, -1]]",
                      "[[0, -sqrt(3)/(1+i)], [(1+i)/sqrt(3), -1]]", "[[0, 2/3], [3/2, 0]]"):
            for text in self.json("fundamental", group)["invariants"]:
                numbers = sympy.expand(sympy.sympify(text)).as_coefficients_dict().values()
                self.assertTrue(all(c.is_Integer for c in numbers), text)
                self.assertEqual(sympy.gcd(list(numbers)), 1, text)

    def test_compact_generators_read_back_and_generate(self):
        for group in ([KLEIN], ["(1,2,3,4),(1,3)"], ["diag(i,-i), [[0,1],[-1,0]]"], ["copies([[0,-1],[1,-1]], 2)"],
                      ["[[0,-1],[1,-1]]", "--field", "GF(2)"], ["C4", "--field", "GF(2)"]):
            with self.subTest(group):
                compact = self.json("fundamental", *group, "--compact")
                result = self.json("relations", *group, "--generators", ", ".join(compact["invariants"]))
                self.assertEqual((result["generates"], result["degrees"]), (True, compact["degrees"]))
        self.assertEqual(self.json("rewrite", "S3", "orbit_sum(x1^2)", "--in", "elementary")["result"], "e1^2 - 2*e2")

    def test_compact_is_short_and_refuses_what_contradicts_it(self):
        self.assertLess(len(self.output("fundamental", "A20", "--compact")), 3000)
        self.assert_refused(["fundamental", "S3", "--compact", "--counts"], "not both", 2)
        self.assert_refused(["fundamental", "S3", "--compact", "--emit", "c"], "not both", 2)
        self.assertEqual(*(self.json("fundamental", "SL2(4)", *more)["invariants"] for more in ([], ["--compact"])))
        self.assert_refused(["groebner", "reynolds(x)"], "a finite group is given")

    def test_long_output_is_announced_and_stays_whole(self):
        self.assertEqual(run("fundamental", "A7").stderr, "")
        done = run("fundamental", "S18", "--json")
        self.assertIn("up to 262143 terms; --compact", done.stderr)
        result = json.loads(done.stdout)
        self.assertEqual((result["complete"], result["degrees"]), (True, list(range(1, 19))))
        self.assertEqual(sum(f.count("+") + 1 for f in result["invariants"]), 2**18 - 1)
        lines = self.output("fundamental", "S18").splitlines()
        self.assertEqual([line.strip() for line in lines if line.startswith(" ")], result["invariants"])
        self.assertIn("complete: true", lines)

    def test_the_first_invariants_come_before_the_last_is_expanded(self):
        with subprocess.Popen([INVAR, "fundamental", "A14"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            try:
                self.assertIn("--compact", process.stderr.readline())
                first = next(line for line in process.stdout if line.startswith(" "))
            finally:
                process.kill()
        self.assertEqual(first.count("+"), 13)

    def test_a_stop_ends_the_stream_in_order(self):
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "out.json")
            self.assertEqual(run("fundamental", "A14", "--json", "--memory-limit", "100M", "-o", path).returncode, 3)
            result = json.loads(path.read_text())
            self.assertEqual(list(pathlib.Path(folder).iterdir()), [path])
        self.assertEqual((result["complete"], result["stopped"], result["finished_degree"]), (False, "memory limit", 90))
        self.assertEqual((result["degrees"], len(result["invariants"])), (list(range(1, 15)), 14))

    def test_a_seed_moves_the_prime(self):
        for group in ("SL2(4)", "D5"):
            self.assertNotEqual(*(self.json("fundamental", group, "--seed", seed)["minimality"] for seed in (0, 1)))


if __name__ == "__main__":
    unittest.main()
