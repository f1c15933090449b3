"""Texts of other systems that could pass for something else are read rightly, or refused."""

import unittest

from support import CommandTest


class Pasted(CommandTest):
    def test_groups(self):
        turn, flip = "[[0,-1],[1,-1]]", "[[0,1],[1,0]]"
        for text, plain in (
                ("[ 0 -1]  [0 1]\n[ 1 -1], [1 0]", [f"{turn},{flip}"]),
                ("[ 0 -1]  [0 1]  [-1  0]\n[ 1 -1], [1 0], [ 0 -1]", [f"{turn},{flip},diag(-1,-1)"]),
                ("[0 -1] [1 -1]\n[0 1] [1 0]", [f"{turn},{flip}"]),
                ("[0 1; -1 -1]'", [turn]), (f"'{turn}'", [turn]),
                ("<<0,1>|<-1,-1>>", [turn]), ("<<0|-1>,<1|-1>>", [turn]),
                ("PermutationGroup([[(1,2)]], domain=[3,2,1])", ["(1,2)", "--vars", 3]),
                ("sub<GL(2,5) | [2,1,4,3]>", ["[[2,1],[4,3]]", "--field", "GF(5)"]),
                (f"Subgroup(GL(2,4), [{turn}])", [turn, "--field", "GF(4)"]),
                ("MatrixGroup<2, Integers(3) | [0,-1,1,-1]>", [turn, "--field", "GF(3)"]),
                ("copies(MatrixGroup([matrix(GF(7), 2, [2,0, 0,3])]), 1)", ["diag(2,3)", "--field", "GF(7)"])):
            with self.subTest(text):
                self.assertEqual(self.json("basis", text, "--degree", 6), self.json("basis", *plain, "--degree", 6))
        for text, cause in (("[0 i; i 0]'", "may conjugate"), ("(1,2)'", "can be transposed"), ("<0,1|1,0>", "each column"),
                            ("MatrixGroup<2, Integers(4) | [0,1,1,0]>", "no field"), ("sub<GL(3,5) | [0,1,1,0]>", "size that is given"),
                            ("sub<GL(2,K) | [0,1,1,0]>", "size of a field"), ("Group((1,2), action=[2,1,3])", "keyword action"),
                            ("Group(matrix(GF(3), [[2]]), matrix(GF(5), [[2]]))", "two fields")):
            self.assert_refused(["molien", text], cause)
        self.assert_refused(["molien", "sub<GL(2,5) | [2,1,4,3]>", "--field", "Q"], "states the field GF(5)")

    def test_numbers_on_lines_of_their_own_are_no_header(self):
        self.assertEqual(*(self.json("molien", "S3", "--character", values) for values in ("1\n-1", "1,-1")))

    def test_polynomials(self):
        for given, plain in ((["y, x\n7\nx^2+3*y,\nx*y-5"], ["x^2+3*y, x*y-5", "--vars", "y,x", "--field", "GF(7)"]),
                             (["x - 3//t*y // note", "--field", "Q(t)"], ["x - 3/t*y", "--field", "Q(t)"]),
                             (["θ^2 - σ"], ["theta^2 - sigma"])):
            self.assertEqual(self.json("groebner", *given), self.json("groebner", *plain))
        for text, cause in (("2\n x^2 - y;\n x*y - 2;", "count the polynomials"),
                            ("2\nx\ny", "count the polynomials"),
                            ("x - GoldenRatio", "GoldenRatio could be"), ("ac-b2, a2-bc", "as Singular prints"),
                            ("h + i - j", "i could be a variable"), ("x, y\n6\nx*y", "0 or a prime")):
            self.assert_refused(["groebner", text], cause)
        self.assert_refused(["groebner", "x, y\n7\nx*y", "--field", "GF(5)"], "states the characteristic 7")


if __name__ == "__main__":
    unittest.main()
