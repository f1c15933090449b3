"""Texts of other systems are read rightly or refused, and none of their tokens is passed over."""

import json
import random
import re
import unittest

from dialects import BOTH, FLIP, GROUPS, IDEALS, TURN
from support import CommandTest, run

GROUP_JOB, IDEAL_JOB = ["basis", "--degree", 6], ["groebner"]
# What docs/input.md lists as harmless: the number of a prompt, comments, and lines that repeat or sum up the data.
HARMLESS = re.compile(r"^[io]\d+ .*|In\[\d+\]|Order = .*|with \d+ gen|\nGroup\(\[ \(1,2,3,4,5\).*|\n10$|\(Cyclotomic field.*"
                      r"|gap> GeneratorsOf.*|% a quarter.*|J = ideal\(x\)|^\[a 0\]\n.*|G := Group\(\(1,2,3,4\),\(1,2\)\)", re.MULTILINE)


def answer(job, arguments):
    """What a text means, or None if it is refused."""
    done = run(job[0], *arguments, *job[1:], "--json", "--time-limit", 20)
    if done.returncode not in (0, 1):
        raise AssertionError(f"status {done.returncode} for {arguments}: {done.stderr}")
    if done.returncode == 1:
        return None
    return {key: value for key, value in json.loads(done.stdout).items() if key not in ("work", "method")}


class Pasted(CommandTest):
    def test_each_dialect_means_what_the_plain_text_does(self):
        for job, table in ((GROUP_JOB, GROUPS), (IDEAL_JOB, IDEALS)):
            for text, plain in table:
                with self.subTest(text):
                    self.assertIsNotNone(answer(job, plain))
                    self.assertEqual(answer(job, [text]), answer(job, plain))

    def test_a_changed_token_changes_the_result_or_is_refused(self):
        choose = random.Random(1)
        for job, table in ((GROUP_JOB, GROUPS), (IDEAL_JOB, IDEALS)):
            for text, _ in table:
                original = answer(job, [text])
                free = [match.span() for match in HARMLESS.finditer(text)]
                numbers = [match for match in re.finditer(r"(?<![\w.])\d+", text)
                           if not any(start <= match.start() < end for start, end in free)]
                for match in choose.sample(numbers, min(len(numbers), 6)):
                    # Another number may give the same group, as 2 and 7 do in GF(5), but not all of these do.
                    mutants = [text[:match.start()] + str(int(match[0]) + step) + text[match.end():] for step in (1, 2, 3)]
                    if not text[match.end():].startswith("*Z("):
                        self.assertTrue(any(answer(job, [mutant]) != original for mutant in mutants), mutants[0])
                ends = [match for match in re.finditer(r"[])}>](?=[,;]|$)", text)
                        if not any(start <= match.start() < end for start, end in free)]
                for match in choose.sample(ends, min(len(ends), 2)):
                    for stray in (" 7", " foo", ".T", "^T", "!", " @", "?"):
                        mutant = text[:match.end()] + stray + text[match.end():]
                        self.assertNotEqual(answer(job, [mutant]), original, mutant)

    def test_groups_that_are_refused(self):
        for text, cause in (
                ("[0 i; i 0]'", "may conjugate"), ("(1,2)'", "can be transposed"), ("<0,1|1,0>", "each column"),
                ("MatrixGroup<2, Integers(4) | [0,1,1,0]>", "no field"), ("sub<GL(3,5) | [0,1,1,0]>", "size that is given"),
                ("sub<GL(2,K) | [0,1,1,0]>", "does not define K"), ("Group((1,2), action=[2,1,3])", "keyword action"),
                ("Group(matrix(GF(3), [[2]]), matrix(GF(5), [[2]]))", "two fields"), ("[[Z(3)]], [[Z(5)]]", "two fields"),
                ("sub<SL(2,5) | [0,1,1,0]>", "not in SL"), ("sub<Alt(4) | (1,2)>", "is odd"),
                ("PermutationGroup<3 | (1,4)>", "more points"), ("matrix(QQ, 3, 3, [[0,1],[1,0]])", "size that is given"),
                ("[[0,,1],[1,0]]", "entry is missing"), ('"(1,2)', "not closed"), ("(1,2) | (1,3)", "expected a comma"),
                (f"A = {TURN}; B = {FLIP}; Group(A*B)", "products"), (f"A = {TURN}; B = {FLIP}; Group(A - B)", "sums"),
                (f"A = {TURN}; Group(A.T)", "method of A"), (f"A = {FLIP}; [A A; A A]", "blocks"),
                ("G := Group((1,2,3),(1,2));; H := DerivedSubgroup(G);", "cannot be read"),
                (f"Generators modulo 7\n{FLIP}", "--field"), (f"Transposed generators\n{FLIP}", "title"),
                (" . 1\n 1 .", "--field"), ("x -> -x\ny -> -y", "one generator or several"),
                ("x -> y, y -> x, x -> -x", "two images"), ("x -> y^2, y -> x", "linear form"), ("x -> x + 1", "linear form"),
                (r"\begin{vmatrix}0&1\\1&0\end{vmatrix}", "environment"), (r"\bar{z}", "command of LaTeX"),
                ("{{0,1},{1,0}} // Transpose", "operator or a comment"), ("PermutationGroup([[1,2,3]], [[1,2]])", "as in Maple"),
                ("(1,2,3)\n(4,5),\n(1,2)", "continue the line"),
                ("[[cbrt(-1)]]", "real or the principal"), ("[[EC(5)]]", "not defined")):
            with self.subTest(text):
                self.assert_refused(["molien", text], cause)

    def test_ideals_that_are_refused(self):
        for text, cause in (
                ("2\n x^2 - y;\n x*y - 2;", "count the polynomials"), ("2\nx\ny", "count the polynomials"),
                ("ac-b2, a2-bc", "as Singular prints"), ("ideal j = ac-b2, a2-bc;", "as Singular prints"),
                ("x^2 - y\tx*y - 1", "a tab could"), ("h + i - j", "i could be a variable"), ("x, y\n6\nx*y", "0 or a prime"),
                ("ring r = 0,(x,y),ds; ideal I = x;", "order cannot be read"), ("R = ZZ[x]; ideal(2*x)", "no field"),
                ("ring r = 0,(x,y),dp; ideal I = 3x^2;", "Singular raises"), ("R = QQ[x,y]; ideal(x, z)", "not among"),
                ("R = QQ[x,y]/(x*y); ideal(x)", "expected the end"), ("I = ideal(x^2); J = radical I", "cannot be read"),
                ("x + y = 1  (1)\nx - y = 3  (2)", "number of an equation"), ("1. x = 1\n2. y = 3", "number of an equation"),
                ("x^2*y // x", "operator or a comment"), ("R = QQ[x]; f = x + 1; ideal(f(2))", "call or method"),
                ("R = QQ[x,y]; ideal(x^2*y/x, y^2)", "divide by a variable"),
                ("[x, y]^2", "only an ideal"), ("x/y", "divide by a variable"), ("x/(y - y) = 1", "division by zero"),
                ("ideal(a,b,c,d,e,f,g,h)^100", "exceeds the limit")):
            with self.subTest(text):
                self.assert_refused(["groebner", text], cause)

    def test_the_field_of_a_text_and_that_of_the_option(self):
        for job, text, field in (
                ("molien", "sub<GL(2,5) | [2,1,4,3]>", "Q"), ("molien", f"matrix(QQ, {FLIP})", "GF(5)"),
                ("molien", f"matrix(GF(5), {FLIP})", "GF(25)"), ("molien", "MatrixGroup<1, CyclotomicField(5) | [-1]>", "Q(i)"),
                ("groebner", "x, y\n7\nx*y", "GF(5)"), ("groebner", "ring r = 0,x,dp; ideal I = x;", "GF(5)")):
            self.assert_refused([job, text, "--field", field], "the text states the field")
        self.assert_refused(["molien", "[[Z(5)]]", "--field", "GF(7)"], "does not contain Z(5)")
        for text, field, order in (("MatrixGroup<2, L | [1,1,0,1]>", "ZZ/3", 3), ("sub<GL(2,K) | [1,1,0,1]>", "F_5", 5),
                                   (" . 1\n 1 1\n 1 1\n . 1", "Z/2Z", 6), ("[[Z(9)]]", "GF(81)", 8),
                                   ("[[zeta(5000)]]", "FiniteField(70001)", 5000), ("[[i]]", "CyclotomicField(12)", 4)):
            self.assertEqual(self.json("basis", text, "--degree", 1, "--field", field)["order"], order)

    def test_what_was_assumed_is_said(self):
        for arguments, note in ((["groebner", "x/y = 2"], "saturated by the denominators y"),
                                (["groebner", "x - zeta5"], "zeta5 is read as a number"),
                                (["groebner", "x - z_8"], "z8 is read as a variable"),
                                (["groebner", "g + i*h"], "i is read as a number"),
                                (["molien", "G := Group((1,2)); H := Group((1,2,3));"], "not used: G")):
            done = run(*arguments)
            self.assertEqual(done.returncode, 0)
            self.assertIn(note, done.stderr)
        self.assertEqual(self.json("groebner", "x*y/y = 0, y*z = 0")["basis"], ["z", "x"])
        self.assertEqual(self.json("groebner", "zeta1 - zeta5")["variables"], ["zeta1", "zeta5"])

    def test_the_output_starts_with_what_was_understood(self):
        for group, line in (("C3", "order 3, dimension 3, over Q, acting by x_i -> x_g(i)"),
                            ("matrix(GF(5), [[2]])", "order 4, dimension 1, over GF(5), acting by f(x) -> f(A x)"),
                            ("SO(3, vectors=2)", "SO(3), dimension 6, over Q, acting by f(x) -> f(A x)")):
            self.assertEqual(self.output("fundamental", group).splitlines()[0], "group: " + line)

    def test_vars_orders_the_variables_of_substitutions(self):
        self.assertEqual(answer(GROUP_JOB, ["x -> -y, y -> x - y", "--vars", "y,x,z"]),
                         answer(GROUP_JOB, ["[[-1,1,0],[-1,0,0],[0,0,1]]", "--vars", "y,x,z"]))

    def test_errors_show_the_text_as_it_was_given(self):
        self.assert_refused(["molien", f"gap> a := 1/0;\ngap> Group({BOTH}, [[a,0],[0,1]]);"], "line 1, column 13")

    def test_numbers_on_lines_of_their_own_are_no_header(self):
        self.assertEqual(*(self.json("molien", "S3", "--character", values) for values in ("1\n-1", "1,-1")))


if __name__ == "__main__":
    unittest.main()
