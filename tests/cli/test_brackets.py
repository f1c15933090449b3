"""The jobs straighten, incidence, plucker and root-sum, and the option --algebra."""

import unittest

import sympy

from support import CommandTest

PASCAL = "[1,2,4]*[1,3,5]*[2,3,6]*[4,5,6] - [1,2,3]*[1,4,5]*[2,4,6]*[3,5,6]"


class Brackets(CommandTest):
    def result(self, *arguments, **options):
        return self.json("straighten", *arguments, **options)["result"]

    def test_spellings(self):
        for text in ["[1 4][2 3]", "[1,4]*[2,3]", "[14][23]", "p14*p23", "-[41] [23]",
                     "join(1,4)*[23]", "2/4*[14][23] + 0.5[23][14]", "\ufeff[14][23] # note\r\n"]:
            self.assertEqual(self.result(text), "[1,3]*[2,4] - [1,2]*[3,4]", text)
        self.assertEqual(self.result("[a d][b c]"), "[a,c]*[b,d] - [a,b]*[c,d]")
        self.assertEqual(self.result("[ab'][a'b]"), "[a,b]*[a',b'] - [a,a']*[b,b']")
        self.assertEqual(self.result("[1 12][2 10]"), "[1,10]*[2,12] - [1,2]*[10,12]")
        self.assertEqual(self.result("join(9, 10, 11)"), "[9,10,11]")
        self.assertEqual(self.result("[ad][bc]", "--vars", "b,c,a,d"), "[b,c]*[a,d]")
        self.assertEqual(self.result("[21]^3 + [11]"), "-[1,2]^3")
        self.assertEqual(self.result("[14][23] = [13][24] - [12][34]"), "0")
        self.assertEqual(self.result("[14][23]", "--method", "ideal"), "[1,3]*[2,4] - [1,2]*[3,4]")

    def test_joins_and_meets(self):
        concurrent = "[1,2,4]*[3,5,6] - [1,2,3]*[4,5,6]"
        self.assertEqual(self.result("meet(meet(12,34),56)"), concurrent)
        self.assertEqual(self.result("[meet(12,34) 5 6]"), concurrent)
        self.assertEqual(self.result("join(1, 2, meet(34,56))"), concurrent)
        self.assertEqual(self.result("meet(12,34)"), "[1,3,4]*join(2) - [2,3,4]*join(1)")
        self.assertEqual(self.result("meet(12,34) + meet(34,12)"), "0")
        self.assertEqual(self.result("meet(12, 34)", "--rank", 4), "[1,2,3,4]")
        self.assertEqual(self.result("join(meet(12,45), meet(23,56), meet(34,61))"), PASCAL)

    def test_coordinates(self):
        self.assertEqual(sympy.sympify(self.result("[ab]", "--expand")), sympy.sympify("a1*b2 - a2*b1"))
        for text in ["x1*y2 - x2*y1", "x11*x22 - x12*x21", "x[1,1]*x[2,2] - x[1,2]*x[2,1]"]:
            self.assertEqual(self.result(text, "--coordinates"), "[1,2]")
        conic = self.result(PASCAL, "--expand")
        self.assertEqual(conic.count(" + ") + conic.count(" - "), 719)
        self.assertEqual(self.result("-", "--coordinates", stdin=conic), PASCAL)
        self.assert_refused(["straighten", "a1*b2 + a2*b1", "--coordinates"], "not invariant under SL(2)")
        self.assert_refused(["straighten", "a*b", "--coordinates"], "a is no coordinate")

    def test_errors_show_the_place(self):
        for text, cause in [("[12][345]", "column 5: this bracket has length 3, but the rank is 2"),
                            ("[1 2 3][4 5]", "column 8: this bracket has length 2"),
                            ("join(1, meet(2,3))", "column 9: a meet of steps 1 and 1"),
                            ("join(12,34)", "a join of steps 2 and 2"), ("[12", "expected ']'"),
                            ("[12]/[34]", "a divisor"), ("[12]/0", "a divisor"), ("[]", "a point"),
                            ("", "the input ends"), ("(" * 999, "nesting"),
                            ("([12]^9999)^9999", "limit of 10000"), ("span(1,2)", "no function")]:
            self.assert_refused(["straighten", text], cause)

    def test_desargues(self):
        found = self.json("incidence", "join(meet(12,45), meet(23,56), meet(13,46))", "meet(14,25,36)")
        self.assertTrue(found["equivalent"])
        self.assertEqual(found["nondegenerate"], ["[1,2,3]", "[4,5,6]"])
        self.assertEqual(found["identity"], "first = [1,2,3]*[4,5,6]*second")
        self.assertFalse(self.json("incidence", "meet(12,34,56)", "meet(14,25,36)")["equivalent"])

    def test_plucker_and_sums(self):
        self.assertEqual(self.json("plucker", "4,2")["basis"], ["p23*p14 - p24*p13 + p34*p12"])
        self.assertEqual(len(self.json("plucker", "8 4")["basis"]), 721)
        self.assert_refused(["plucker", "2,3"], "rank D")
        self.assertEqual(self.output("root-sum", "7,3"), "34/7\n")
        self.assertEqual(self.output("root-sum", "4,1,1"), "-1/4\n")


class Algebras(CommandTest):
    def test_series(self):
        found = self.json("molien", "S3", "--algebra", "tensor")
        self.assertEqual(found["coefficients"], [1, 1, 2, 5, 14, 41, 122, 365, 1094, 3281])
        self.assertFalse(found["finitely_generated"])
        self.assertEqual(self.json("molien", "S3", "--algebra", "exterior", "--character", "det")["series"],
                         "t^2 + t^3")
        self.assert_refused(["molien", "S3", "--algebra", "lie"], "tensor, exterior", 2)
        self.assert_refused(["molien", "S3", "--algebra", "exterior", "--field", "GF(2)"], "non-modular")

    def test_irrational_traces(self):
        found = self.json("molien", "diag(zeta(5), zeta(5)^2)", "--algebra", "tensor", "--terms", 7)
        series, t = sympy.sympify(found["series"]), sympy.Symbol("t")
        self.assertEqual(found["coefficients"], [1, 0, 0, 3, 4, 2, 15])
        for degree, count in enumerate(found["coefficients"]):
            self.assertAlmostEqual(complex(series.diff(t, degree).subs(t, 0)), count)

    def test_basis(self):
        self.assertEqual(self.json("basis", "[[0,1],[-1,0]]", "--degree", 2, "--algebra", "tensor")["invariants"],
                         ["x1*x1 + x2*x2", "x1*x2 - x2*x1"])


if __name__ == "__main__":
    unittest.main()
