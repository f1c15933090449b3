"""The jobs on invariant rings, for infinite groups. The figures are from Gatermann's book, with its
errors corrected, and from classical invariant theory."""

import unittest

import sympy

from support import CommandTest, run

t = sympy.Symbol("t")
LEIS = "torus([-1,0,1,1,0,-1], [1,1,1,-1,-1,-1]), (1,3)(4,6)"
COUETTE = "torus([1,-1,1,-1,-1,1], [0,0,1,-1,1,-1]), (1,2)(3,5)(4,6)"
RESONANCE = "torus([1,1,2,-1,-1,-2])"
HOPF = "torus([-1,1,1,-1], [1,-1,1,-1]), (1,3)(2,4)"
HOPF_BY_IDEAL = """algebraic([Z1*Z3 - 1, Z2*Z4 - 1, Z5^2 - 1],
    [[Z1*Z4*(1+Z5)/2, 0, Z1*Z4*(1-Z5)/2, 0], [0, Z2*Z3*(1+Z5)/2, 0, Z2*Z3*(1-Z5)/2],
     [Z1*Z2*(1-Z5)/2, 0, Z1*Z2*(1+Z5)/2, 0], [0, Z3*Z4*(1-Z5)/2, 0, Z3*Z4*(1+Z5)/2]])"""

# group, degrees, primary degrees, numerators of the invariants and equivariants, their degrees
BOOK = [
    ("SO3(1)", [2], [2], 1, t, [1]),
    ("SO3(2)", [2, 3], [2, 3], 1, t + t**2, [1, 2]),
    ("O3(1-,2+)", [2, 2, 3, 3, 4], [2, 2, 3, 3, 4], 1, 2*t + 3*t**2 + 2*t**3 + t**4,
     [1, 1, 2, 2, 2, 3, 3, 4]),
    (LEIS, [2, 2, 4, 4, 4], [2, 2, 4, 4], 1 + t**4, 4*t + 6*t**3 + 2*t**5, None),
    (HOPF, [2, 4], [2, 4], 1, 2*t + 2*t**3, [1, 1, 3, 3]),
    (HOPF_BY_IDEAL, [2, 4], [2, 4], 1, 2*t + 2*t**3, [1, 1, 3, 3]),
    ("O2(1,2)", [2, 2, 3], [2, 2, 3], 1, 2*t + 2*t**2, [1, 1, 2, 2]),
    (COUETTE, [2, 2, 4, 4, 6], [2, 2, 4, 4], 1 + t**6, 3*t + 6*t**3 + 3*t**5,
     [1] * 3 + [3] * 6 + [5] * 3),
]


def over(numerator, degrees):
    return numerator / sympy.prod(1 - t**d for d in degrees)


class Reductive(CommandTest):
    def assert_series(self, arguments, expected):
        series = sympy.sympify(self.json("molien", *arguments)["series"])
        self.assertEqual(sympy.cancel(series - expected), 0, series)

    def degrees(self, job, *arguments):
        result = self.json(job, *arguments)
        self.assertTrue(result["complete"])
        return result["degrees"]

    def test_the_book(self):
        for group, degrees, primaries, invariants, equivariants, module in BOOK:
            with self.subTest(group):
                self.assert_series([group], over(invariants, primaries))
                self.assert_series([group, "--equivariant"], over(equivariants, primaries))
                self.assertEqual(self.degrees("fundamental", group), degrees)
                self.assertEqual(self.json("hironaka", group)["primary"]["degrees"], primaries)
                free = self.json("equivariants", group, "--over-primaries", "--relations")
                self.assertEqual(sum(t**d for d in free["degrees"]), equivariants)
                self.assertEqual(free["relations"], [])
                if module:
                    self.assertEqual(self.degrees("equivariants", group), module)

    def test_resonance(self):
        self.assertEqual(self.degrees("fundamental", RESONANCE), [2] * 5 + [3] * 6)
        self.assertEqual(self.json("relations", RESONANCE)["relation_degrees"], [4] + [5] * 8 + [6] * 11)
        numerator = 1 + 2*t**2 + 5*t**3 + 2*t**4 + 2*t**5 + 5*t**6 + 2*t**7 + t**9
        self.assert_series([RESONANCE], over(numerator, [2, 2, 2, 3, 6]))
        result = self.json("hironaka", RESONANCE)
        self.assertEqual(result["primary"]["degrees"], [2, 2, 2, 3, 6])
        self.assertEqual(sum(t**d for d in result["secondary"]["degrees"]), numerator)

    def test_binary_forms(self):
        for group, degrees in [("SL2(1)", []), ("SL2(3)", [4]), ("SL2(4)", [2, 3]), ("SL2(5)", [4, 8, 12, 18]),
                               ("SL2(6)", [2, 4, 6, 10, 15]), ("SL2(8)", list(range(2, 11))),
                               ("SO3(4)", list(range(2, 11))), ("SL2(2,3)", [2, 3, 4, 5, 7])]:
            self.assertEqual(self.degrees("fundamental", group, "--counts"), degrees)
        self.assert_series(["SL2(8)"], over(1 + t**8 + t**9 + t**10 + t**18, range(2, 8)))
        self.assertEqual(self.json("relations", "SL2(5)")["relation_degrees"], [36])

    def test_classical_groups(self):
        self.assertEqual(self.degrees("fundamental", "GL(3, matrices=1)"), [1, 2, 3])
        self.assertEqual(self.degrees("fundamental", "GL(2, matrices=2)"), [1, 1, 2, 2, 2])
        self.assertEqual(self.degrees("fundamental", "SL(3, vectors=4, covectors=1)"), [2] * 4 + [3] * 4)
        self.assertEqual(self.degrees("fundamental", "SO(3, vectors=3)"), [2] * 6 + [3])
        self.assertEqual(self.json("fundamental", "O(3, vectors=1)")["invariants"], ["x1^2 + x2^2 + x3^2"])
        self.assert_series(["GL(4, matrices=1)"], over(1, [1, 2, 3, 4]))
        self.assert_series(["O(4, vectors=4)"], over(1, [2] * 10))
        self.assert_series(["SO(4, vectors=4)"], over(1 + t**4, [2] * 10))

    def test_diagonal_groups(self):
        for group, invariants in [("diag(2,2)", []), ("diag(2,1/2)", ["x1*x2"]), ("diag(-2,1/2)", ["x1^2*x2^2"]),
                                  ("diag(1/2,1/3,6,1)", ["x4", "x1*x2*x3"])]:
            self.assertEqual(self.json("fundamental", group)["invariants"], invariants)
        self.assertEqual(self.json("molien", "diag(1/2,1/3,6,1)", "--terms", 7)["coefficients"], [1, 1, 1, 2, 2, 2, 3])
        result = self.json("fundamental", "[1,2,3] mod 6")
        self.assertEqual((result["order"], result["degrees"]), (6, [2, 3, 3, 4, 4, 5, 6]))

    def test_derksen(self):
        for group in ["SO3(1)", "SL2(3)", RESONANCE, HOPF, "O2(1,2)"]:
            self.assertEqual(self.degrees("fundamental", group, "--method", "derksen"), self.degrees("fundamental", group))
        self.assertEqual(self.degrees("equivariants", HOPF, "--method", "derksen"), [1, 1, 3, 3])

    def test_multigraded(self):
        t1, t2 = sympy.symbols("t1 t2")
        below = (1 - t1**2) * (1 - t2**2) * (1 - t2**3) * (1 - t1**2 * t2) * (1 - t1**2 * t2**2)
        self.assert_series(["O3(1,2)", "--multigraded"], 1 / below)
        self.assert_series(["SO3(1,2)", "--multigraded"], (1 + t1**3 * t2**3) / below)

    def test_coordinates_and_rewriting(self):
        self.assertEqual(self.json("fundamental", "O2(1)", "--vars", "z,c")["conjugates"], ["c", "z"])
        self.assertEqual(self.json("fundamental", "O2(1)", "--real")["invariants"], ["x1^2 + x2^2"])
        self.assertEqual(self.json("rewrite", "SO2(1)", "(x1^2 + x2^2)^2 + 1", "--real")["result"], "y1^2 + 1")
        self.assertEqual(self.json("rewrite", "O2(1)", "x1^2*x2, x1*x2^2")["result"], ["y1"])
        self.assertEqual(len(self.json("basis", "SL2(4)", "--degree", 6)["invariants"]), 2)

    def test_limits(self):
        result = self.json("fundamental", "SL2(5)", "--max-degree", 12)
        self.assertEqual((result["degrees"], result["complete"]), ([4, 8, 12], False))
        done = run("fundamental", "SL2(11)", "--time-limit", 0.3)
        self.assertEqual(done.returncode, 3)
        self.assertIn("complete: false", done.stdout)

    def test_refusals(self):
        for group, cause in [("torus([1,2,-1]), (1,2)", "does not normalise"),
                             ("torus([1,-1]), [[1,1],[0,-1]]", "different weights"),
                             ("torus([1,-1]), diag(2,1)", "infinite"),
                             ("torus([1,-1], [1])", "column 15"), ("[1,2] mod 0", "at least 1"),
                             ("SL(3)", "what the group acts on"), ("SO3(1-)", "parity"),
                             ("algebraic([a*b - 1], diag(a, a + 1))", "no representation"),
                             ("algebraic([a^2 - 4], diag(a, 1))", "no representation"),
                             ("algebraic([], [[1,a],[0,1]])", "not reductive")]:
            self.assert_refused(["fundamental", group], cause)
        self.assert_refused(["fundamental", "SL2(2)", "--field", "GF(7)"], "characteristic 0")
        self.assert_refused(["fundamental", "SL2(2)", "--real"], "no real coordinates")
        self.assert_refused(["fundamental", "SL2(2)", "--method", "monoid"], "does not suit")
        self.assert_refused(["rewrite", "SL2(2)", "x2^2"], "the Lie algebra moves it")
        self.assert_refused(["hironaka", "O2(1,2)", "--primaries", "x1*x2, x3*x4"], "nullcone")
        self.assert_refused(["fundamental", "S3", "--real", "--field", "GF(7)"], "needs characteristic 0")


if __name__ == "__main__":
    unittest.main()
