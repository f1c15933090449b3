"""Groups that are given by equations, beside the same groups by name and beside Derksen's ideal."""

import itertools
import unittest

import sympy

from support import CommandTest


def on_forms(size, degree, equation=lambda g: g.det() - 1):
    """The matrix of a substitution, on the coefficients of a form."""
    g, x = sympy.Matrix(size, size, sympy.symbols(f"g1:{size * size + 1}")), sympy.symbols(f"x1:{size + 1}")
    monomials = [sympy.prod(word) for word in itertools.combinations_with_replacement(x, degree)]
    images = [sympy.Poly(m.subs(dict(zip(x, g * sympy.Matrix(x))), simultaneous=True), *x) for m in monomials]
    return f"algebraic([{sympy.expand(equation(g))}], {[[f.coeff_monomial(m) for f in images] for m in monomials]})"


def orthogonal(size, special):
    g = sympy.Matrix(size, size, sympy.symbols(f"g1:{size * size + 1}"))
    equations = list(dict.fromkeys(g * g.T - sympy.eye(size))) + [sympy.expand(g.det() - 1)] * special
    return f"algebraic({equations}, {g.tolist()})"


class Algebraic(CommandTest):
    def test_forms(self):
        for size, degree, degrees in (3, 2, [3]), (3, 3, [4, 6]), (2, 5, [4, 8, 12, 18]), (2, 8, list(range(2, 11))), (4, 2, [4]):
            with self.subTest((size, degree)):
                found = self.json("fundamental", on_forms(size, degree), "--counts")
                self.assertEqual((found["degrees"], found["complete"]), (degrees, True))
                self.assertNotEqual(found["method"], "derksen")

    def test_a_second_component_counts(self):
        self.assertEqual(self.json("fundamental", on_forms(2, 2, lambda g: g.det()**4 - 1))["degrees"], [4])
        self.assertEqual(self.json("fundamental", f"copies({on_forms(2, 1, lambda g: g.det()**3 - 1)}, 2)")["degrees"], [6])

    def test_groups_without_a_diagonal_torus(self):
        for size, special, blocks in [(3, True, "3*vector"), (3, False, "3*vector"), (3, True, "sym2(vector) + vector"),
                                      (3, False, "vector, alt2(vector)"), (2, True, "sym(3, vector)"), (2, False, "2*vector")]:
            with self.subTest((size, special, blocks)):
                named = f"{'S' * special}O({size})"
                found = self.json("fundamental", orthogonal(size, special), "--on", blocks)
                self.assertEqual((found["degrees"], found["complete"], found["method"]),
                                 (self.json("fundamental", named, "--on", blocks)["degrees"], True, "lie"))
                self.output("rewrite", named, found["invariants"][-1], "--on", blocks)
        for job, key in ("molien", "series"), ("equivariants", "degrees"):
            for special in False, True:
                self.assertEqual(self.json(job, f"copies({orthogonal(3, special)}, 2)")[key],
                                 self.json(job, f"{'S' * special}O(3, vectors=2)")[key])

    def test_the_twin_agrees(self):
        for group in (on_forms(2, 2), "algebraic([a*b - 1], [[a,a-b],[0,b]])", f"copies({orthogonal(2, False)}, 2)",
                      "algebraic([a*b - 1, c*d - 1], diag(a*c, b^2*d^2))", "algebraic([(a*b - 1)*(a*b + 1)], diag(a, b))"):
            for job in "fundamental", "equivariants":
                with self.subTest((job, group)):
                    self.assertEqual(self.json(job, group)["degrees"], self.json(job, group, "--method", "derksen")["degrees"])

    def test_a_curve_through_the_identity_is_no_group(self):
        for group in ("algebraic([a*b - 1], diag(a, b, 2*a - 1))", "algebraic([(a*b - 1)*(a - 2), (a*b - 1)*(b - 3)], diag(a, b))",
                      "algebraic([], [[1 + s*t, s], [t, 1]])", "algebraic([], diag(a, a^2))"):
            with self.subTest(group):
                self.assert_refused(["fundamental", group], "no representation")


if __name__ == "__main__":
    unittest.main()
