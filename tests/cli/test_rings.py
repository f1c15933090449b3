"""The jobs hironaka, relations, rewrite and equivariants, and the options of molien."""

import pathlib
import sys
import unittest

from support import CommandTest

sys.path.append(str(pathlib.Path(__file__).resolve().parents[2] / "benchmarks"))
from suites import rings  # noqa: E402

try:
    import sympy
except ImportError:
    sympy = None

C4 = "[[0,1],[-1,0]]"


class Hironaka(CommandTest):
    def degrees(self, *arguments):
        result = self.json("hironaka", *arguments)
        return result["primary"]["degrees"], result["secondary"]["degrees"]

    def test_number_fields(self):
        self.assertEqual(self.degrees("[[1/sqrt(2),1/sqrt(2)],[1/sqrt(2),-1/sqrt(2)]], diag(1,i)"),
                         ([8, 24], [0]))
        self.assertEqual(self.degrees("diag(E(9), E(9)^2, E(9)^4, E(9)^7)")[0], [2, 3, 6, 9])
        self.assertEqual(self.degrees(C4, "--field", "Q(i)", "--method", "abelian"), ([4, 4], [0, 2, 4, 6]))

    def test_rotations_and_dihedral_groups(self):
        for m in range(3, 13):
            c, s = f"cos(2*pi/{m})", f"sin(2*pi/{m})"
            rotation = f"[[{c},-{s}],[{s},{c}]]"
            self.assertEqual(self.degrees(rotation), ([2, m], [0, m]))
            self.assertEqual(self.degrees(rotation + ", diag(1,-1)"), ([2, m], [0]))
            self.assertEqual(self.json("relations", rotation)["relation_degrees"], [2 * m])

    def test_modular(self):
        for field in "GF(2)", "GF(4)":
            result = self.json("hironaka", "C4", "--field", field)
            self.assertEqual(result["secondary"]["degrees"], [0, 3, 3, 4, 5])
            self.assertFalse(result["cohen_macaulay"])
            self.assertEqual(len(result["syzygies"]), 1)
        # Dickson: SL(2, q) has a polynomial ring with degrees q + 1 and q^2 - q.
        group = "[[1,1],[0,1]], [[1,0],[1,1]], diag(a,1/a)"
        self.assertEqual(self.json("fundamental", group, "--field", "GF(4)")["degrees"], [5, 12])

    def test_kings_example_10(self):
        group = rings.text_of(map(rings.permutation_matrix, rings.KING_IMAGES))
        result = self.json("hironaka", group, "--primaries", rings.KING_PRIMARIES, "--irreducible")
        self.assertEqual((result["secondary_count"], len(result["irreducible"]["degrees"])), (248832, 283))
        self.assert_refused(["hironaka", group, "--primaries", rings.KING_PRIMARIES], "irreducible")

    def test_refusals(self):
        self.assert_refused(["hironaka", C4, "--primaries", "x1^2, x2^2"], "not invariant")
        self.assert_refused(["hironaka", C4, "--primaries", "x1^2 +"], "--primaries")
        self.assert_refused(["hironaka", C4, "--method", "abelian"], "does not contain")
        self.assert_refused(["hironaka", C4, "--method", "fast"], "kemper")


class Relations(CommandTest):
    def test_own_generators(self):
        result = self.json("relations", C4, "--generators", "x1^2+x2^2, x1^2*x2^2")
        self.assertEqual((result["generates"], result["first_missing_degree"], result["relations"]),
                         (False, 4, []))
        result = self.json("relations", C4, "--generators", "x1^2+x2^2, x1^3*x2-x1*x2^3, x1^2*x2^2")
        self.assertEqual((result["generates"], result["relation_degrees"]), (True, [8]))

    @unittest.skipUnless(sympy, "needs SymPy")
    def test_rewriting_substitutes_back(self):
        f = "x1^6 + x2^6 + i*x1^2*x2^2 + 1/3"
        result = self.json("rewrite", C4, f)
        images = {f"y{j + 1}": sympy.sympify(g) for j, g in enumerate(result["invariants"])}
        self.assertEqual(sympy.expand(sympy.sympify(result["result"]).subs(images) -
                                      sympy.sympify(f.replace("i", "I"))), 0)

    def test_rewriting(self):
        self.assertEqual(self.json("rewrite", "S2", "x1^2+x2^2", "--in", "elementary")["result"],
                         "e1^2 - 2*e2")
        self.assertEqual(self.json("rewrite", C4, "(x1^3*x2-x1*x2^3)^2", "--primaries",
                                   "x1^2+x2^2, x1^2*x2^2")["result"], ["y1^2*y2 - 4*y2^2", "0"])
        self.assertEqual(len(self.json("rewrite", "S2", "x1^3, x2^3")["result"]), 2)
        self.assert_refused(["rewrite", "(1,2), (1,2,3)", "x1*x2"], "generator 2")
        self.assert_refused(["rewrite", "S2", "x1, x1"], "not equivariant")


class Equivariants(CommandTest):
    def test_generators(self):
        d3 = "diag(-1,1,-1), [[1,0,0],[0,-1/2,sqrt(3)/2],[0,-sqrt(3)/2,-1/2]]"
        self.assertEqual(self.json("equivariants", d3, "--over-primaries")["degrees"], [1, 1, 2, 2, 3, 3])
        self.assertEqual(len(self.json("equivariants", d3, "--degree", 3)["equivariants"]), 6)
        self.assertEqual(self.json("equivariants", "diag(-1,i,-i)", "--character", "i",
                                   "--congruences")["degrees"], [1, 2, 3, 3, 4, 4, 5, 6])
        self.assertEqual(len(self.json("equivariants", "diag(-1,-1)", "--character", "-1",
                                       "--relations")["relations"]), 2)
        self.assert_refused(["equivariants", C4, "--target", "[[0,1],[-1,-1]]"], "no homomorphism")

    def test_series(self):
        self.assertEqual(self.json("molien", "[[i]]", "--character", "i")["series"], "t^3/(1 - t^4)")
        self.assertEqual(self.json("molien", "S3", "--equivariant", "--terms", 4)["coefficients"], [1, 2, 4, 6])
        self.assertEqual(self.json("molien", C4, "--plethystic")["plethystic_logarithm"], "t^2 + 2*t^4 - t^8")
        self.assertEqual(self.json("molien", "diag(-1,-1)", "--multigraded")["series"],
                         "(1 + t1*t2)/((1 - t1^2)*(1 - t2^2))")
        self.assertEqual(self.json("molien", "[[1,1],[0,1]]", "--field", "GF(3)")["series"],
                         "1/((1 - t)*(1 - t^3))")

    def test_classical_methods(self):
        for method in "king", "noether", "intersection":
            result = self.json("fundamental", "D4", "--method", method)
            self.assertEqual((result["degrees"], result["method"]), ([1, 2, 2, 3, 4], method))


if __name__ == "__main__":
    unittest.main()
