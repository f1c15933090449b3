"""Free resolutions: against classical tables, the plain twin behind --maps, and Macaulay2."""

import itertools
import math
import random
import unittest

import sympy

from peers import macaulay2, needs
from support import CommandTest

PROJECTIVE_PLANE = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f"


def random_form(chance, degree, names="abcde"):
    return " + ".join(f"{chance.randint(1, 5)}*" + "*".join(chance.choices(names, k=degree)) for _ in range(chance.randint(1, 3)))


def random_ideal(chance):
    return ", ".join(random_form(chance, chance.randint(1, 3) if i == 0 else chance.randint(2, 3)) for i in range(chance.randint(3, 6)))


class Resolution(CommandTest):
    def test_rational_normal_curves(self):
        # Eagon and Northcott. The same ring is that of the invariants of a scalar matrix.
        for d in 3, 4, 7:
            ideal = ", ".join(f"x{i}*x{j + 1} - x{j}*x{i + 1}" for i, j in itertools.combinations(range(d), 2))
            found = self.json("resolution", ideal)
            self.assertEqual(found["betti"], [[0, 0, 1]] + [[i, i + 1, i * math.comb(d, i + 1)] for i in range(1, d)])
            self.assertEqual([found[key] for key in ("dimension", "depth", "regularity", "a_invariant", "gorenstein")], [2, 2, 1, -1, False])
            self.assertEqual(self.json("resolution", f"[1,1] mod {d}")["betti"], [[i, d * j, count] for i, j, count in found["betti"]])

    def test_the_characteristic_matters(self):
        # Reisner's triangulation.
        self.assertEqual([self.json("resolution", PROJECTIVE_PLANE, "--field", field)["depth"] for field in ("Q", "GF(2)", "GF(4)", "GF(3)")],
                         [3, 2, 2, 3])

    def test_kinds_of_rings(self):
        keys = "cohen_macaulay", "gorenstein", "complete_intersection", "polynomial_ring"
        for arguments, count in [(["S4"], 4), (["A4"], 3), (["SL2(8)"], 2), (["SL2(1,1,1,1,1)"], 2), (["C4"], 1), (["C4", "--field", "GF(2)"], 0),
                                 (["x - y^2, z", "--ideal", "--weights", "2,1,1"], 4), (["0", "--ideal", "--vars", "x,y"], 4)]:
            with self.subTest(arguments):
                found = self.json("resolution", *arguments)
                self.assertEqual([found[key] for key in keys], [i < count for i in range(4)])
        self.assertEqual(self.json("resolution", "SL2(8)")["ranks"], [1, 5, 5, 1])  # Shioda

    def test_both_bases_agree(self):
        for arguments in (["C4"], ["A4"], ["C4", "--field", "GF(2)"], ["copies(C2, 3)", "--field", "GF(2)"], ["SO3(2,1)"], ["C5"]):
            with self.subTest(arguments):
                long, short = self.json("resolution", *arguments), self.json("resolution", *arguments, "--over-primaries")
                for key in "dimension", "depth", "regularity", "a_invariant", "gorenstein":
                    self.assertEqual(long[key], short[key], key)
                self.assertEqual(sympy.cancel(sympy.sympify(long["series"]) - sympy.sympify(short["series"])), 0)
        # Ellingsrud and Skjelbred: for a cyclic p-group the depth is that of the fixed space, plus 2.
        self.assertEqual(self.json("resolution", "copies(C2, 4)", "--field", "GF(2)", "--over-primaries")["depth"], 6)

    def test_the_maps_form_a_complex_with_the_same_table(self):
        chance = random.Random(1)
        for trial in range(24):
            vectors = [f"[{random_form(chance, d + 1)}, {random_form(chance, d) if d else 1}]" for d in chance.choices([0, 1, 1, 1, 2], k=4)]
            arguments = ["resolution", *([random_ideal(chance), "--ideal"] if trial % 2 else [", ".join(vectors), "--module"])]
            arguments += ["--field", "GF(32003)"] * (trial >= 6)  # over Q, the numbers in the maps can grow very long
            with self.subTest(arguments):
                found, twin = self.json(*arguments), self.json(*arguments, "--maps")
                self.assertEqual(found["betti"], twin["betti"])
                maps = [sympy.Matrix(rows) for rows in twin["maps"] if trial < 6 and len(str(twin["maps"])) < 3000]
                for first, second in zip(maps, maps[1:]):
                    self.assertTrue((second * first).expand().is_zero_matrix)

    @needs("M2")
    def test_macaulay2_agrees(self):
        chance = random.Random(2)
        ideals = [random_ideal(chance) for _ in range(12)]
        printed = macaulay2("R = ZZ/7[a,b,c,d,e];" + "".join(
            f"B = betti res ideal({ideal}); print toString new Array from apply(keys B, k -> [k#0, k#2, B#k]);" for ideal in ideals))
        self.assertEqual([self.json("resolution", ideal, "--ideal", "--field", "GF(7)")["betti"] for ideal in ideals],
                         [sorted(eval(line)) for line in printed.splitlines() if line.startswith("[[")])

    def test_syzygies_and_modules(self):
        found = self.json("syzygies", "[x, y], [y, z], [z, w]", "--module")
        self.assertTrue((sympy.Matrix(found["syzygies"]) * sympy.Matrix([["x", "y"], ["y", "z"], ["z", "w"]])).expand().is_zero_matrix)
        self.assertEqual((found["size"], self.json("syzygies", "x, y, z")["size"], self.json("syzygies", "x*y - 1")["size"]), (1, 3, 0))
        found = self.json("module", "[[x, y], [y, z]]", "--position-first")
        self.assertIn(["0", "y^2 - x*z"], found["basis"])
        self.assertEqual(found["series"], "2/(1 - t)^2")
        self.assertNotIn("series", self.json("module", "[x + 1, y]"))

    def test_what_has_no_resolution_is_refused(self):
        for arguments, cause in [(["x^2, y^2 - x", "--ideal"], "generator 2"), (["x, 1", "--ideal"], "is zero"),
                                 (["[x, y, z], [x]", "--module"], "has 1 entries"), (["[x, y], z, x", "--module"], "square brackets"),
                                 (["[x, y]", "--module", "--shifts", "1"], "one shift for each"), (["S3x"], "no such group")]:
            with self.subTest(arguments):
                self.assert_refused(["resolution", *arguments], cause)


if __name__ == "__main__":
    unittest.main()
