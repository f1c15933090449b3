"""Generators of infinite groups by evaluation, and the groups and blocks that serve it. The counts are the published ones,
which docs/tables.md credits; the method lie is the plain twin."""

import os
import random
import tempfile
import unittest

import sympy

from support import CommandTest, run

QUBITS = "vector(1)*vector(2)*vector(3)*vector(4)"
MIXED = "vector(1)*vector(2)*dual(vector(1)*vector(2))"
ELASTICITY = "1:2 2:4 3:10 4:16 5:33 6:57 7:76 8:66 9:21 10:7 11:2"
PROVED = [
    (["SL2(7)"], "4:1 8:3 12:6 14:4 16:2 18:9 20:1 22:2 26:1 30:1"),
    (["SL2(8)"], "2:1 3:1 4:1 5:1 6:1 7:1 8:1 9:1 10:1"),
    (["SL2(9)"], "4:2 8:5 10:5 12:14 14:17 16:21 18:25 20:2 22:1"),
    (["SL2(10)"], "2:1 4:1 6:4 8:5 9:5 10:8 11:8 12:12 13:15 14:13 15:19 16:5 17:5 18:1 19:2 21:2"),
    (["SO3(4,2,2,0,0)"], ELASTICITY),
    (["O3", "--on", "C: sym2(sym2(vector))"], ELASTICITY),
    (["GL(3, matrices=3)"], "1:3 2:6 3:11 4:9 5:9 6:10"),
    (["SU(3)", "--on", "3*adjoint"], "2:6 3:11 4:9 5:9 6:10"),
    (["GL(4, matrices=2)"], "1:2 2:3 3:4 4:6 5:2 6:4 7:2 8:4 9:4 10:1"),
    (["SL(3)", "--on", "sym(4, vector)"], "3:1 6:1 9:2 12:2 15:2 18:2 21:2 27:1"),
    (["SL(3)", "--on", "weight(3,0)"], "4:1 6:1"),
    (["G2", "--on", "adjoint"], "2:1 6:1"),
    (["Sp(6)", "--on", "adjoint"], "2:1 4:1 6:1"),
    (["SO(5)", "--on", "adjoint"], "2:1 4:1"),
    (["U(3)", "--on", "adjoint"], "1:1 2:1 3:1"),
    (["Sp(4, vectors=5)"], "2:10"),
    (["SL(8)", "--on", "2*vector, dual(vector)"], "2:2"),
    (["SL(4)", "--on", "5*vector, dual(vector)"], "2:5 4:5"),
    (["SL2^3", "--on", "vector(1)*vector(2)*vector(3)"], "4:1"),
    (["GL(2) x GL(2)", "--on", "a: vector(1)*dual(vector(2)), b: vector(2)*dual(vector(1))"], "2:1 4:1"),
]
CAPPED = [
    (["SL2(12)"], "2:1 3:1 4:2 5:2 6:4 7:5 8:7 9:9 10:14 11:15 12:19 13:18 14:12 15:2 16:1 17:1"),
    (["SL2(11)"], "4:2 8:10 10:13 12:49 14:84 16:132"),
    (["SO3(3,2,1,1)"], "2:5 3:7 4:28 5:45 6:105 7:126 8:91 9:55"),
    (["SL(4)", "--on", "sym(3, vector)"], "8:1 16:1 24:1"),
    (["SL(2)^4", "--on", QUBITS], "2:1 4:2 6:1"),
    (["SU2 x SU2", "--on", MIXED], "1:1 2:3 3:2 4:4 5:1 6:4 7:2 8:2 9:2"),
    (["G2", "--on", "4*vector"], "2:10 3:4 4:1"),
]
TWINS = [
    (["SL2(2,3)"], 7), (["SL2(1,4)"], 9), (["O3(1,2+,1+)"], 5), (["SO3(3)", "--real"], 6), (["O(3, vectors=2, matrices=1)"], 4),
    (["GL(2, vectors=1, covectors=2, matrices=1)"], 3), (["SL(3, vectors=3, matrices=1)"], 4), (["SO(4, vectors=4)"], 4),
    (["Sp(4)", "--on", "alt2(vector) + 2*vector"], 4), (["G2", "--on", "3*vector"], 3), (["SL(3)", "--on", "weight(1,1) + weight(2,0)"], 5),
    (["SU2 x U1", "--on", "a: vector(1)*vector(2), b: dual(vector(1)*vector(2)), c: adjoint(1)"], 4),
    (["SL2 x SL2 x SL(3)", "--on", "2*vector(1)*vector(2)"], 4), (["SL2(1,2) x [1,1] mod 3"], 3), (["SO3(2,1)", "--real", "--field", "Q(i)"], 6),
    (["O(4, vectors=2, matrices=1)"], 4), (["SO(6, vectors=1, matrices=1)"], 3), (["S3 x SL2", "--on", "2*vector(1)*vector(2)"], 4),
    (["SO(2) x SO(3)", "--on", "vector(1)*vector(2) + vector(1)"], 6), (["O(2) x SL(3)", "--on", "vector(1)*vector(2) + dual(vector(2))"], 4),
    (["SL2 x O(3)", "--on", "vector(1)*vector(2) + adjoint(1)"], 4), (["product(C3, S2, SL2(2), S2)"], 3),
]


def degrees_in(text):
    return [int(degree) for item in text.split() for degree, count in [item.split(":")] for _ in range(int(count))]


class Evaluation(CommandTest):
    def test_classical_rings_end_complete(self):
        for arguments, counts in PROVED:
            with self.subTest(arguments):
                found = self.json("fundamental", *arguments, "--counts")
                self.assertEqual((found["degrees"], found["complete"]), (degrees_in(counts), True))
                self.assertTrue(found["proof"])

    def test_counts_up_to_a_cap(self):
        for arguments, counts in CAPPED:
            with self.subTest(arguments):
                degrees = degrees_in(counts)
                self.assertEqual(self.json("fundamental", *arguments, "--counts", "--max-degree", degrees[-1])["degrees"], degrees)
        for form, total, cap in (7, 147, 30), (8, 69, 24):
            found = self.json("fundamental", f"SL2(1,{form})", "--counts", "--max-degree", cap)
            self.assertEqual((found["total"], found["complete"], found["finished_degree"]), (total, False, cap))

    def assert_agrees_with_the_twin(self, arguments, cap):
        found, twin = (self.json("fundamental", *arguments, "--max-degree", cap, "--method", method) for method in ("evaluation", "lie"))
        self.assertEqual(found["degrees"], twin["degrees"])
        # To rewrite in them, they must be invariant and reach the twin's generators.
        for f in twin["invariants"][-2:]:
            self.output("rewrite", arguments[0], f, *arguments[1:], "--generators", "-", stdin=", ".join(found["invariants"]))

    def test_the_polynomials_generate_what_the_twin_finds(self):
        for arguments, cap in TWINS:
            with self.subTest(arguments):
                self.assert_agrees_with_the_twin(arguments, cap)

    def test_random_forms_agree_with_the_twin(self):
        chance = random.Random(0)
        for seed in range(12):
            arguments = [f"SL2({','.join(str(chance.randint(0, 4)) for _ in range(chance.randint(1, 2)))},{chance.randint(1, 3)})", "--seed", seed]
            with self.subTest(arguments):
                self.assert_agrees_with_the_twin(arguments, 6)

    def test_a_trace_is_that_of_its_word(self):
        arguments = ["fundamental", "GL(2, matrices=3)", "--method", "evaluation"]
        words, expanded = self.json(*arguments, "--compact"), self.json(*arguments)
        self.assertEqual(words["invariants"][:5], ["tr(A)", "tr(B)", "tr(C)", "tr(A^2)", "tr(A*B)"])
        entries = sympy.symbols("x1:13")
        names = {"tr": sympy.trace, **{name: sympy.Matrix(2, 2, entries[4 * i:4 * i + 4]) for i, name in enumerate("ABC")}}
        for word, f in zip(words["invariants"], expanded["invariants"], strict=True):
            self.assertEqual(sympy.expand(sympy.sympify(word, locals=names)), sympy.sympify(f))

    def test_long_generators_stay_chains(self):
        done = run("fundamental", "SL2(9)")
        self.assertIn("--expand writes them out", done.stderr)
        self.assertEqual(done.stdout.count("\n  (("), 92)

    def test_threads_and_checkpoints_change_nothing(self):
        arguments = ["fundamental", "SO3(3,2,1)", "--compact", "--max-degree"]
        expected = self.json(*arguments, 11, "--threads", 1)
        self.assertEqual(self.json(*arguments, 11, "--threads", 3), expected)
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "work")
            self.assertEqual(self.json(*arguments, 9, "--checkpoint", path)["method"], "evaluation")
            self.assertEqual(self.json(*arguments, 11, "--checkpoint", path), expected)
            self.assertEqual(self.json(*arguments, 3, "--checkpoint", path)["invariants"], expected["invariants"][:sum(expected["counts"][:3])])

    def test_a_stop_leaves_whole_degrees(self):
        done = run("fundamental", "SL2(11)", "--counts", "--time-limit", 0.5)
        self.assertEqual(done.returncode, 3)
        self.assertIn("counts: 0, 0, 0, 2, 0, 0, 0, 10, 0, 13", done.stdout)

    def test_new_groups_serve_the_other_jobs(self):
        t = sympy.Symbol("t")
        series = sympy.sympify(self.json("molien", "SL2^4", "--on", QUBITS)["series"])
        self.assertEqual(sympy.cancel(series * (1 - t**2) * (1 - t**4)**2 * (1 - t**6)), 1)
        self.assertEqual(self.json("equivariants", "SL(3)", "--on", "adjoint")["degrees"], [1, 2])
        self.assertEqual(self.json("equivariants", "SL2 x SL2", "--on", "2*vector(1)", "--target", "vector(2)")["degrees"], [])
        self.assertEqual(self.json("basis", "Sp(4, vectors=2)", "--degree", 2)["invariants"], ["x3*x5 + x4*x6 - x1*x7 - x2*x8"])
        for text in "SL2 x S2", "product(SL(2), (1,2))":  # the swap negates the determinant of two vectors
            self.assertEqual(self.json("fundamental", text, "--on", "vector(1)*vector(2)")["degrees"], [4])
        self.assertEqual(self.json("fundamental", "product(torus([1,-1]), torus([1,-2]))")["degrees"], [2, 3])
        self.assertEqual(self.json("fundamental", "O(2) x SO(3)", "--on", "vector(1)*vector(2)")["degrees"], [2, 4])

    def test_what_has_no_meaning_is_refused(self):
        for arguments, cause in [
                (["Sp(3, vectors=1)"], "even size"), (["SL2 x SL2"], "say what the group acts on"),
                (["SL2 x SL2", "--on", "vector(3)"], "no factor 3"), (["SL2 x SL2", "--on", "adjoint"], "which factor"),
                (["SL2", "--on", "vector(0)"], "count from 1"), (["S3", "--on", "adjoint"], "group with roots"),
                (["SL(3)", "--on", "weight(1)"], "2 Dynkin labels"), (["GL(2)", "--on", "weight(1)"], "determinant"),
                (["SL(3)", "--on", "weight(20,20)"], "limit"), (["SL2 x O(3)", "--on", "harmonic(2)"], "scalar product"),
                (["SL2(1)^0"], "number of factors"), (["SL2(1) x S7", "--method", "evaluation"], "at most 2000 matrices"),
                (["SL2(3)", "--method", "evaluation", "--certify"], "cannot certify")]:
            with self.subTest(arguments):
                self.assert_refused(["fundamental", *arguments], cause)


if __name__ == "__main__":
    unittest.main()
