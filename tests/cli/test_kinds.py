"""Options mean the same for finite and infinite groups, and one that cannot apply is refused."""

import pathlib
import random
import tempfile
import unittest

from support import CommandTest, run


class Kinds(CommandTest):
    def dimensions(self, *arguments):
        return self.json("molien", *arguments, "--terms", 7)["coefficients"]

    def test_copies_are_the_direct_sum(self):
        for built, written in (("copies(O2(1),2)", "O2(1,1)"), ("copies(copies(SO3(1),2),2)", "SO3(1,1,1,1)"),
                               ("copies(torus([1,-1]), (1,2), 2)", "O2(1,1)"), ("copies([1,2] mod 5, 2)", "[1,2,1,2] mod 5"),
                               ("copies(diag(2,1/2), 2)", "torus([1,-1,1,-1])"), ("copies(O(2,vectors=1),3)", "O(2,vectors=3)"),
                               ("copies(algebraic([a*b-1], diag(a,b)), 2)", "torus([1,-1,1,-1])")):
            with self.subTest(built):
                self.assertEqual(self.dimensions(built), self.dimensions(written))
                self.assertEqual(*(self.json("fundamental", group)["degrees"] for group in (built, written)))
        self.assert_refused(["molien", "pairs(O2(1))"], "needs a finite group")
        self.assert_refused(["molien", "copies(O2(1))"], "a group and a number")
        self.assert_refused(["molien", "copies(O2(1), (1,2), 2)"], "further generators")

    def test_a_cyclic_group_has_the_same_targets_by_weights_and_by_matrices(self):
        choose = random.Random(0)
        for _ in range(8):
            m = choose.randint(2, 6)
            weights = [1, choose.randrange(m), choose.randrange(m)]
            w = choose.randrange(m)
            matrices = "diag(" + ",".join(f"zeta({m})^{a}" for a in weights) + ")"
            for options in (["--character", "det"], ["--character", f"zeta({m})^{w}"], ["--target", f"diag(zeta({m})^{w})"]):
                with self.subTest(f"{weights} mod {m} {options}"):
                    groups = (f"{weights} mod {m}", matrices)
                    self.assertEqual(*(self.dimensions(group, *options) for group in groups))
                    self.assertEqual(*(self.json("equivariants", group, *options)["degrees"] for group in groups))

    def test_targets_of_infinite_groups(self):
        for group, options, degrees in (
                ("O2(1)", ["--character", "det"], []), ("O2(1,1)", ["--character", "-1"], [2]),
                ("O3(1,1,1)", ["--character", "det"], [3]), ("O3(1,1)", ["--target", "O3(1+)"], [2]),
                ("O(3,vectors=3)", ["--character", "det"], [3]), ("SO3(1)", ["--target", "SO3(2)", "--real"], [2]),
                ("SL2(3)", ["--target", "SL2(2)"], [2]), ("SL2(2)", ["--target", "SL2(1)"], []),
                ("SL2(4)", ["--target", "SL2(6)"], [3]), ("torus([1,-1])", ["--target", "torus([2])"], [2]),
                ("O2(0)", ["--character", "-1"], []), ("O3(1+)", ["--character", "1"], [0]),
                ("GL(2,vectors=2)", ["--target", "GL(2,vectors=1)"], [1, 1])):
            with self.subTest(f"{group} {options}"):
                found = self.json("equivariants", group, *options)
                self.assertEqual((found["degrees"], found["complete"]), (degrees, True))
                self.assertEqual(self.dimensions(group, *options)[:5],
                                 [len(self.json("equivariants", group, *options, "--degree", d)["degrees"]) for d in range(5)])
        self.assert_refused(["equivariants", "SO3(1)", "--target", "SL2(2)"], "of the same group")
        self.assert_refused(["equivariants", "O2(1)", "--character", "2"], "no homomorphism")
        self.assert_refused(["equivariants", "O(2,vectors=2)", "--target", "[[0,i],[-i,0]]"], "must be real too")
        self.assert_refused(["equivariants", "S3", "--target", "O2(1)"], "generate a finite group")

    def test_a_finite_group_in_real_coordinates(self):
        found = self.json("fundamental", "diag(i,-i)", "--real", "--vars", "x,y")
        self.assertEqual((found["degrees"], found["invariants"][0]), ([2, 4, 4], "x^2 + y^2"))
        self.assert_refused(["fundamental", "diag(i)", "--real"], "no real coordinates")

    def test_the_two_last_degrees_of_relations(self):
        for group in ("diag(zeta(3),zeta(3)^2)", "[1,2] mod 3"):
            for options, degrees, relations, complete in (
                    ([], [2, 3, 3], [6], True), (["--generator-degree", 2], [2], [], False),
                    (["--relation-degree", 2], [2, 3, 3], [], False)):
                found = self.json("relations", group, *options)
                self.assertEqual((found["degrees"], found["relation_degrees"], found["complete"]), (degrees, relations, complete))

    def test_own_generators_and_primaries_of_an_infinite_group(self):
        self.assertEqual(self.json("relations", "SO2(1,1)", "--generators", "x1*x2, x3*x4")["first_missing_degree"], 2)
        self.assertTrue(self.json("relations", "O2(1)", "--generators", "x1*x2")["generates"])
        self.assertEqual(self.json("rewrite", "O2(1)", "x1^2*x2^2", "--in", "hironaka")["result"], ["y1^2"])

    def test_a_checkpoint_resumes_to_the_same_result(self):
        for group in (["C4", "--field", "GF(2)"], ["[[1,1,0],[0,1,1],[0,0,1]]", "--field", "GF(9)"], ["S3", "--field", "GF(3)"],
                      ["SL2(5)"], ["O2(1,2)", "--field", "Q(i)"], ["SO3(1,2)", "--real"], ["torus([1,2,-3])"], ["S4"]):
            with self.subTest(group), tempfile.TemporaryDirectory() as folder:
                path = pathlib.Path(folder, "saved")
                for cap in (["--max-degree", 4], [], [], ["--max-degree", 3]):
                    self.assertEqual(*([found["invariants"], found["complete"]] for found in (
                        self.json("fundamental", *group, *cap, "--checkpoint", path), self.json("fundamental", *group, *cap))))
                self.assert_refused(["fundamental", "SL2(3)", "--checkpoint", path], "another group")

    def test_a_checkpoint_keeps_its_method(self):
        for group, method in (("torus([1,2,-3])", "lie"), ("SL2(2)", "derksen")):
            with tempfile.TemporaryDirectory() as folder:
                self.output("fundamental", group, "--method", method, "--max-degree", 1, "--checkpoint", "saved", cwd=folder)
                found = self.json("fundamental", group, "--checkpoint", "saved", cwd=folder)
                self.assertEqual((found["method"], found["degrees"]), (method, self.json("fundamental", group)["degrees"]))

    def test_no_option_is_ignored(self):
        for arguments, cause in ((["molien", "O2(1)", "--algebra", "tensor"], "not for infinite groups"),
                                 (["rewrite", "SO2(1)", "x1*x2", "--in", "power-sums"], "not for infinite groups"),
                                 (["equivariants", "S3", "--degree", 2, "--relations"], "not both"),
                                 (["rewrite", "S2", "x1+x2", "--in", "elementary", "--generators", "x1+x2"], "takes no")):
            self.assert_refused(arguments, cause, 2)
        self.assert_refused(["fundamental", "S3", "--method", "king", "--checkpoint", "unused"], "keeps no checkpoint")
        done = run("hironaka", "S3", "--max-degree", 2)
        self.assertEqual((done.returncode, done.stderr), (0, "invar: note: --max-degree has no effect here\n"))


if __name__ == "__main__":
    unittest.main()
