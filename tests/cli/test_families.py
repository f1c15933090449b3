"""The groups of algebra by their names, each family whole, and character tables beside those of GAP."""

import math
import re
import unittest

import sympy

from peers import gap, needs
from support import CommandTest

# The degrees of Shephard and Todd's groups 4 to 37.
DEGREES = """4,6 6,12 4,12 12,12 8,12 8,24 12,24 24,24 6,8 8,12 6,24 12,24 20,30 20,60 30,60 60,60 12,30 12,60 12,20 2,6,10 4,6,14 6,9,12
    6,12,18 6,12,30 2,6,8,12 4,8,12,20 2,12,20,30 8,12,20,24 12,18,24,30 4,6,10,12,18 6,12,18,24,30,42 2,5,6,8,9,12 2,6,8,10,12,14,18
    2,8,12,14,18,20,24,30""".split()


class Families(CommandTest):
    def assert_degrees(self, group, degrees, order=None):
        found = self.json("fundamental", group, "--counts")
        self.assertEqual((found["degrees"], found["order"]), (sorted(degrees), order or math.prod(degrees)), group)

    def order(self, group):
        return self.json("basis", group, "--degree", 0)["order"]

    def test_reflection_groups(self):
        for number, degrees in enumerate(DEGREES[:-1], 4):
            self.assert_degrees(f"ST({number})", [int(d) for d in degrees.split(",")])
        self.assertEqual(self.order("ST(37)"), math.prod(map(int, DEGREES[-1].split(","))))  # its series takes a minute
        for m, p, n in ((1, 1, 3), (3, 1, 1), (4, 2, 2), (6, 3, 3), (5, 5, 2), (3, 3, 4)):
            self.assert_degrees(f"G({m},{p},{n})", [m * j for j in range(1, n)] + [n * m // p])
        for name, degrees in {"Weyl(A4)": [2, 3, 4, 5], "Weyl(B3)": [2, 4, 6], "Weyl(C2)": [2, 4], "Weyl(D4)": [2, 4, 4, 6], "Weyl(G2)": [2, 6],
                              "Weyl(F4)": [2, 6, 8, 12], "Weyl(E6)": [2, 5, 6, 8, 9, 12], "Coxeter(H4)": [2, 12, 20, 30], "Coxeter(I2(7))": [2, 7]}.items():
            self.assert_degrees(name, degrees)
        self.assert_degrees("rotations(Coxeter(H3))", [2, 6, 10, 15], 60)
        self.assertEqual(self.order("rotations(ST(4))"), 8)

    def test_subgroups_of_sl2_and_sl3(self):
        for name, degrees, order in (("Kleinian(A4)", [2, 5, 5], 5), ("BinaryDihedral(3)", [4, 6, 8], 12), ("BinaryTetrahedral", [6, 8, 12], 24),
                                     ("binary_octahedral", [8, 12, 18], 48), ("Kleinian(E8)", [12, 20, 30], 120), ("Klein", [4, 6, 14, 21], 168),
                                     ("Hessian", [9, 12, 18, 18], 648), ("Valentiner", [6, 12, 30, 45], 1080)):
            self.assert_degrees(name, degrees, order)
        for order in (60, 108, 168, 180, 216, 504, 648, 1080):
            self.assertEqual((self.order(f"Sigma({order})"), self.order(f"rotations(Sigma({order}))")), (order, order))

    def test_clifford_groups(self):
        self.assert_degrees("RealClifford(1)", [2, 8])
        self.assert_degrees("ComplexClifford(1)", [8, 24])
        self.assertEqual([self.order(name) for name in ("Clifford(2)", "ComplexClifford(2)", "RealClifford(3)")], [2304, 92160, 5160960])

    def test_groups_over_finite_fields(self):
        for n, q in ((1, 5), (2, 2), (2, 4), (2, 9), (3, 3), (4, 2), (4, 3), (4, 4), (6, 2)):
            general = math.prod(q**n - q**j for j in range(n))
            self.assertEqual([self.order(f"GL({n},{q})"), self.order(f"SL({n},GF({q}))"), self.order(f"unipotent(GL({n},{q}))")],
                             [general, general // (q - 1), q**(n * (n - 1) // 2)])
            if n % 2 == 0:
                sylow = q**(n * n // 4)
                self.assertEqual([self.order(f"Sp({n},{q})"), self.order(f"unipotent(Sp({n},{q}))")],
                                 [sylow * math.prod(q**j - 1 for j in range(2, n + 1, 2)), sylow])
        self.assert_degrees("GL(3,2)", [4, 6, 7])  # Dickson's

    def test_products(self):
        self.assert_degrees("product(S3, G(3,1,1), S2)", [1, 2, 3, 3, 1, 2])
        self.assert_degrees("G(2,1,1) wr S3 × Weyl(G2)", [2, 4, 6, 2, 6])
        self.assertEqual((self.order("wreath(S3, C4)"), self.order("C3 x (1,2)(3,4)"), self.order("DirectProduct(A4, Z2)")), (6**4 * 4, 6, 24))

    def test_blocks_of_any_finite_group(self):
        self.assertEqual(self.json("molien", "S4", "--on", "sym2(vector)")["series"], self.json("molien", "S4", "--on", "harmonic(2) + scalar")["series"])
        self.assertEqual(self.json("fundamental", "S3", "--on", "irrep(3)")["degrees"], [2, 3])
        self.assertEqual(self.json("fundamental", "C4", "--on", "z: irrep(3), w: real_irrep(3)", "--max-degree", 2)["variables"], ["z", "w1", "w2"])
        self.assertEqual(self.json("fundamental", "SL(2,3)", "--on", "sym2(vector)")["order"], 12)
        self.assertEqual(self.json("molien", "S3", "--on", "2*vector")["series"], self.json("molien", "copies(S3,2)")["series"])

    def test_the_list_of_names(self):
        for family in self.json("groups")["families"]:
            for name in family["examples"]:
                if not re.match("space|Transitive|Small", name):
                    self.output("basis", name, "--degree", 1)
        for name, cause in (("Wyel(E6)", "nearest names are Weyl(E6)"), ("Valentine", "Valentiner"), ("ST(38)", "4 to 37"), ("G(4,3,2)", "p divides m"),
                            ("Weyl(H3)", "Coxeter(H3)"), ("GL(30,2)", "exceeds the limit"), ("Sp(3,2)", "even"), ("GL(2,6)", "no power of a prime"), ("wreath(S2, ST(4))", "permutations")):
            self.assert_refused(["molien", name], cause)

    def test_irreps_are_homomorphisms_with_their_characters(self):
        for group, real in (("S4", []), ("A5", []), ("BinaryTetrahedral", []), ("BinaryTetrahedral", ["--real"]), ("C7", ["--real"]), ("GL(3,2)", [])):
            for irrep in self.json("irreps", group, "--matrices", *real)["irreps"]:
                matrices = ",".join(irrep["matrices"])
                self.assertEqual(self.order(group) % self.order(matrices), 0)
                quantity = f"{'real_' if real else ''}irrep({irrep['label']})"
                if group != "GL(3,2)":
                    self.assertEqual(self.json("irreps", group, "--on", quantity, *real)["decomposition"], f"irrep({irrep['label']})")

    @needs("gap")
    def test_gap_has_the_same_groups_and_characters(self):
        self.assertEqual(self.order("TransitiveGroup(5, 3)"), 20)
        self.assert_refused(["molien", "SmallGroup(4, 3)"], "there is none")
        groups = ["SmallGroup(21,1)", "SmallGroup(32,8)", "SmallGroup(48,28)", "SmallGroup(75,2)", "TransitiveGroup(8,37)", "SymmetricGroup(6)"]
        script = 'LoadPackage("smallgrp", false);; LoadPackage("transgrp", false);; SetPrintFormattingStatus("*stdout*", false);' + "".join(
            f'Print(List(Irr({group}), c -> ValuesOfClassFunction(c)), "\\n");' for group in groups)
        def rows(table):
            return sorted(sorted((round(z.real, 6), round(z.imag, 6)) for z in map(complex, row)) for row in table)
        def root(n):
            return sympy.exp(2 * sympy.pi * sympy.I / n)
        names = {"E": root, "zeta": root, "i": sympy.I}
        for group, line in zip(groups, gap(script).splitlines(), strict=True):
            ours = [[sympy.sympify(value, names) for value in irrep["character"]] for irrep in self.json("irreps", group)["irreps"]]
            self.assertEqual(rows(ours), rows(sympy.sympify(line, names)), group)


if __name__ == "__main__":
    unittest.main()
