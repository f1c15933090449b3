"""The jobs besides fundamental that run on chains. The method lie is the plain twin, and SymPy checks the identities."""

import itertools
import math
import random
import unittest

import sympy
from sympy.combinatorics import Permutation

from support import CommandTest, run

FLAVOUR = "a: vector(1)*dual(vector(2)), b: dual(vector(1))*vector(2), c: vector(1)*dual(vector(3)), d: dual(vector(1))*vector(3)"
MODULES = [
    (["SL2(3)"], 7), (["SL2(4)", "--target", "SL2(2,0,3)"], 5), (["SO3(2,1)", "--real"], 4), (["O3(1,1)", "--character", "det"], 4),
    (["SL(3)", "--on", "adjoint + vector", "--target", "vector"], 4), (["O(4, vectors=1, matrices=1)"], 2),
    (["SO(6, vectors=2)"], 2), (["SL2 x S3", "--on", "vector(1)*vector(2)"], 3),
]


def value_at(text, names, point):
    return eval(text.replace("^", "**").replace("/", "*R(1)/"), {"R": sympy.Rational, **dict(zip(names, point))})


def transvectant(text, forms):
    """The coefficients of a chain, with forms as the lists a of the sum of binomial(d, j) a[j] X^(d-j) Y^j."""
    if text in forms:
        return forms[text]
    inner, k = text[1:].rsplit(")_", 1)
    (a, b), k = (transvectant(part, forms) for part in inner.rsplit(",", 1)), int(k)
    m, n = len(a) - 1 - k, len(b) - 1 - k
    return [sum((-1)**r * math.comb(k, r) * math.comb(m, i) * math.comb(n, j - i) * a[i + r] * b[j - i + k - r]
                for r in range(k + 1) for i in range(max(0, j - n), min(m, j) + 1)) / sympy.Integer(math.comb(m + n, j))
            for j in range(m + n + 1)]


def point_of(size):
    chance = random.Random(size)
    return [chance.randint(-9, 9) for _ in range(size)]


class ChainJobs(CommandTest):
    def test_a_chain_is_exactly_its_transvectant(self):
        point = point_of(7)
        for job, key in ("fundamental", "invariants"), ("equivariants", "equivariants"):
            arguments = [job, "SL2(2,3)", "--max-degree", 7, "--method", "evaluation"] + ["--target", "SL2(3)"] * (job != "fundamental")
            chains, expanded = self.json(*arguments, "--compact"), self.json(*arguments)
            self.assertEqual(chains["forms"][:2], ["f of order 2 starts with x1", "g of order 3 starts with x4"])
            for chain, f in zip(chains[key], expanded[key], strict=True):
                self.assertEqual(transvectant(chain, {"f": point[:3], "g": point[3:]}),
                                 [value_at(text, expanded["variables"], point) for text in ([f] if job == "fundamental" else f)])

    def test_equivariants_generate_what_the_twin_finds(self):
        for arguments, cap in MODULES:
            with self.subTest(arguments):
                found, twin = (self.json("equivariants", *arguments, "--max-degree", cap, "--method", m) for m in ("evaluation", "lie"))
                self.assertEqual(found["degrees"], twin["degrees"])
                for vector in found["equivariants"][-2:]:  # rewrite refuses what is not equivariant
                    self.output("rewrite", arguments[0], ", ".join(vector), *arguments[1:])

    def test_equivariants_are_the_covariants_of_one_order(self):
        # The covariants of order 1 are the invariants of a form and a linear one that are linear in the latter.
        joint = self.json("fundamental", "SL2(1,7)", "--max-degree", 20, "--compact")
        linear = [degree - 1 for degree, chain in zip(joint["degrees"], joint["invariants"]) if chain.count("f") == 1]
        self.assertEqual(self.json("equivariants", "SL2(7)", "--target", "SL2(1)", "--max-degree", 19, "--counts")["degrees"], linear)

    def test_a_free_module_ends_complete(self):
        found, twin = (self.json("equivariants", "SO3(4)", "--target", "SO3(1)", "--counts", *more) for more in ([], ["--max-degree", 20]))
        self.assertEqual((found["complete"], found["degrees"]), (True, twin["degrees"]))
        self.assertIn("Stanley", found["proof"])
        self.assert_refused(["equivariants", "SL2(3,4)", "--method", "evaluation"], "a last degree")

    def assert_relations_hold(self, found, forms):
        values = [transvectant(chain, forms)[0] for chain in found["invariants"]]
        for relation in found["relations"]:
            self.assertEqual(value_at(relation, [f"y{i + 1}" for i in range(len(values))], values), 0)

    def test_the_relations_of_shioda(self):
        found = self.json("relations", "SL2(8)", "--compact")
        self.assertEqual((found["relation_degrees"], found["complete"]), ([16, 17, 18, 19, 20], True))
        self.assert_relations_hold(found, {"f": point_of(9)})

    def test_relations_in_several_forms(self):
        found = self.json("relations", "SL2(4,6)", "--max-degree", 11, "--compact")
        point = point_of(12)
        self.assert_relations_hold(found, {"f": point[:5], "g": point[5:]})
        # Below the first syzygy, the plethystic logarithm counts the generators less the relations.
        t = sympy.Symbol("t")
        logarithm = self.json("molien", "SL2(4,6)", "--counts", "--plethystic", "--terms", 12)["plethystic_logarithm"]
        self.assertEqual(sum(t**d for d in found["degrees"]) - sum(t**d for d in found["relation_degrees"]), sympy.sympify(logarithm))
        self.assertTrue(found["relations"])

    def test_a_multiple_of_the_catalecticant_in_chains(self):
        a = sympy.symbols("x1:12")
        determinant = " + ".join(f"{Permutation(list(p)).signature()}*" + "*".join(str(a[i + j]) for i, j in enumerate(p))
                                 for p in itertools.permutations(range(6)))
        f = f"({determinant.replace('+ -', '- ')})*({sum((-1)**j * math.comb(10, j) * a[j] * a[10 - j] for j in range(11))})"
        found, point = self.json("rewrite", "SL2(10)", f, "--compact"), point_of(11)
        values = [transvectant(chain, {"f": point})[0] for chain in found["invariants"]]
        self.assertEqual(value_at(found["result"], [f"y{i + 1}" for i in range(len(values))], values), value_at(f, map(str, a), point))

    def test_first_terms_are_those_of_the_series(self):
        for arguments in (["SL2(2,3)", "--multigraded"], ["SO3(2,1)", "--equivariant"], ["O(4, vectors=2)", "--multigraded"], ["D4"],
                          ["GL(2, vectors=1, covectors=1, matrices=1)"], ["O2(1,2)"], ["O3(1,2)", "--character", "det"]):
            with self.subTest(arguments):
                more = ["--terms", 8] + ["--plethystic"] * (len(arguments) == 1 or "--multigraded" in arguments)
                found, twin = self.json("molien", *arguments, *more, "--counts"), self.json("molien", *arguments, *more)
                del found["first_terms"], twin["series"]
                self.assertEqual(found, twin)

    def test_the_flavour_invariants_of_quarks(self):
        # Jenkins and Manohar, "Algebraic structure of lepton and quark flavor invariants and CP violation" (2009).
        done = run("molien", "U(3)^3", "--on", FLAVOUR, "--plethystic", "--terms", 13)
        self.assertIn("plethystic_logarithm: 2*t^2 + 3*t^4 + 4*t^6 + t^8 + t^12\n", done.stdout)
        self.assertIn("first terms alone", done.stderr)


if __name__ == "__main__":
    unittest.main()
