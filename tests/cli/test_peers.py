"""Other systems print random groups and ideals in each of their ways, and the command reads those back."""

import random
import unittest

import sympy
from sympy.combinatorics import Permutation, PermutationGroup

from peers import gap, macaulay2, needs, sage, singular
from support import CommandTest

MARK = "@@@@"


def random_system(choose):
    """Two polynomials in x, y and z, in a syntax that every system takes."""
    def term():
        return f"({choose.choice([-3, -1, 1, 2, 5])})*" + "*".join(f"{v}^{choose.randrange(3)}" for v in "xyz")
    return [" + ".join([f"{v}^7", *(term() for _ in range(3))]) for v in "xy"]


def random_matrices(choose, n=3):
    """Two signed permutation matrices in a random basis."""
    change = sympy.Matrix(n, n, lambda i, j: 2 if i == j else choose.randrange(-2, 3) if i < j else 0)
    def one():
        images = choose.sample(range(n), n)
        return change * sympy.Matrix(n, n, lambda i, j: choose.choice([1, -1]) * (images[i] == j)) * change.inv()
    return [one(), one()]


class Peers(CommandTest):
    def setUp(self):
        self.choose = random.Random(7)

    def assert_groups(self, texts, count, *plain):
        self.assertEqual(len(texts), count, texts)
        expected = self.json("basis", *plain, "--degree", 4)
        for text in texts:
            with self.subTest(text):
                self.assertTrue(self.json("basis", text, *plain[1:], "--degree", 4) == expected)

    def assert_ideals(self, texts, count, system, *options):
        self.assertEqual(len(texts), count, texts)
        expected = self.json("groebner", ",".join(system), *options)["basis"]
        for text in texts:
            with self.subTest(text):
                self.assertEqual(self.json("groebner", text, *options)["basis"], expected)

    @needs("gap")
    def test_gap_groups(self):
        sources = ["SymmetricGroup(6)", "SylowSubgroup(SymmetricGroup(32), 2)", "SL(2,5)", "GL(2,9)", "SL(3,2)", "GL(2,8)", "GL(2,16)",
                   "Group([[E(5),0],[0,E(5)^4]], [[0,1],[-1,0]]) ^ [[1,Sqrt(2)],[0,3]]"]
        script = f"""SizeScreen([60, 24]); mark := "\\n{MARK}\\n";
            for source in [{", ".join(sources)}] do for round in [1, 2] do
              G := Group(Random(source), Random(source));
              Print("\\n", Size(G), mark, G, mark, GeneratorsOfGroup(G), mark, String(GeneratorsOfGroup(G)), mark);
              View(GeneratorsOfGroup(G)); Print(mark);
              if IsPermGroup(G) then View(G); else for g in GeneratorsOfGroup(G) do Display(g); Print("\\n"); od; fi;
              Print(mark, "====");
            od; od;"""
        rounds = gap(script).split("====")[:-1]
        self.assertEqual(len(rounds), 16, rounds)
        for printed in rounds:
            order, *texts = printed.split(MARK)[:-1]
            field = ["--field", self.json("basis", texts[0], "--degree", 1)["field"]] if "Z(" in texts[0] else []
            self.assertEqual(self.json("basis", texts[0], "--degree", 1)["order"], int(order))
            self.assert_groups([text for text in texts if "matrix over GF" not in text and "matrix of size" not in text],
                               sum("<" not in text for text in texts), texts[0], *field)

    @needs("gap")
    def test_gap_numbers(self):
        names = [f"E{c}({n})" for c, ns in {"B": (5, 7, 9, 15), "C": (7, 13, 19), "D": (13, 17), "E": (11,), "F": (13,), "G": (29,), "H": (17,),
                                            "I": (2, 3), "R": (-7, 6), "Y": (7, 15, "15,1", "15,2", "8,1"), "X": (7, 9), "W": (5, 13, "13,1"), "V": (11,),
                                            "U": (7, 13), "T": (29,), "S": (17,), "M": (5, 8, "8,1"), "L": (5, 16), "K": (7, 13), "J": (17,)}.items()
                 for n in ns]
        sizes = [4, 8, 9, 16, 25, 27, 49, 64, 81, 121, 125, 243, 256, 343, 625, 729, 1024, 2187, 4096, 15625, 59049, 65536]
        lines = gap('SetPrintFormattingStatus("*stdout*", false);' + "".join(f'Print({name}, "\\n");' for name in names) + "".join(
            f'Print(Z({q}) + 1, ",", Z({q})^2 + Z(Characteristic(Z({q}))), "\\n");' for q in sizes)).splitlines()
        self.assertEqual(len(lines), len(names) + len(sizes), lines)
        for name, value in zip(names, lines):
            self.assertEqual(self.json("groebner", f"x*({name} - ({value}))")["basis"], [], name)
        for q, values in zip(sizes, lines[len(names):]):
            first, second = values.split(",")
            p = sympy.primefactors(q)[0]
            self.assertEqual(self.json("groebner", f"x*(Z({q}) + 1 - {first}), x*(Z({q})^2 + Z({p}) - {second})")["basis"], [], q)

    @needs("Singular")
    def test_singular(self):
        for _ in range(3):
            system, matrices = random_system(self.choose), random_matrices(self.choose)
            ring = "ring r = 0,(x,y,z),dp;\n"
            shows = ["I;", "print(I);", "string(I);", 'print(I, "%l");']
            script = ring + f"ideal I = {','.join(system)};" + "".join(
                f'short = {short}; {show} "{MARK}";' for short in (0, 1) for show in shows)
            texts = singular(script).split(MARK)[:-1]
            self.assert_ideals(texts[:4] + [ring + text for text in texts[5:]], 7, system)
            self.assert_refused(["groebner", texts[4]], "declare the variables")
            script = ring + "".join(f"matrix {name}[3][3] = {str(list(m))[1:-1]};" for name, m in zip("AB", matrices))
            texts = singular(script + f'A; B; "{MARK}"; list(A, B); "{MARK}"; print(A); ""; print(B);').split(MARK)
            self.assert_groups(texts, 3, str([m.tolist() for m in matrices]))

    @needs("M2")
    def test_macaulay2(self):
        for _ in range(2):
            system, matrices = random_system(self.choose), random_matrices(self.choose)
            plain = str([m.tolist() for m in matrices])
            script = f"R = QQ[x,y,z]; I = ideal({','.join(system)}); L = apply({plain.translate(str.maketrans('[]', '{}'))}, matrix);"
            shows = ["toString I", "toExternalString I", "toString gens I", "toString flatten entries gens I", "tex first I_* | \",\" | tex last I_*",
                     "L", "toString L", "toExternalString L", 'stack(net L#0, "", net L#1)', 'tex L#0 | "," | tex L#1', "I"]
            texts = macaulay2(script + "".join(f'print({show}); print "{MARK}";' for show in shows)).split(MARK + "\n")[:-1]
            self.assert_ideals(texts[:5], 5, system)
            self.assert_groups(texts[5:10], 5, plain)
            self.assert_refused(["groebner", texts[10]], "toString")

    def test_sympy(self):
        x, y, z = sympy.symbols("x y z")
        for _ in range(3):
            system, matrices = random_system(self.choose), random_matrices(self.choose)
            values = [sympy.sympify(f) for f in system]
            self.assert_ideals([str(values), str([sympy.Eq(f + x, x) for f in values]), str([sympy.Poly(f, x, y, z) for f in values]),
                                str(sympy.groebner(values, x, y, z, order="grevlex")), sympy.latex(values), sympy.mathematica_code(values)], 6, system)
            self.assert_groups([str(matrices), repr(matrices), sympy.latex(matrices), sympy.mathematica_code(matrices),
                                "\n".join(map(sympy.octave_code, matrices)), "\n".join(map(sympy.julia_code, matrices))],
                               6, str([m.tolist() for m in matrices]))
            group = PermutationGroup([Permutation(self.choose.sample(range(6), 6)) for _ in range(2)])
            self.assert_groups([str(group), repr(group)], 2, str([g.array_form for g in group.generators]))
        for n in (5, 8, 10, 12, 16, 20, 24):
            turn = sympy.Matrix(2, 2, lambda i, j, n=n: sympy.cos(2 * sympy.pi / n + (j - i) * sympy.pi / 2).rewrite(sympy.sqrt))
            for text in (str(turn), sympy.latex(turn)):
                self.assertEqual(self.json("basis", text, "--degree", 2)["order"], n, text)

    @needs("sage")
    def test_sage(self):
        system, matrices = random_system(self.choose), random_matrices(self.choose)
        plain = str([m.tolist() for m in matrices])
        shows = ["I", "I.gens()", "list(I.groebner_basis())", "G", "repr_pretty(G.gens())", "latex(G.gens())", "P", "P.gens()"]
        script = f"""
from sage.repl.display.formatter import SagePlainTextFormatter
repr_pretty = SagePlainTextFormatter()
R.<x,y,z> = QQ[]
I = R.ideal({",".join(system)})
G = MatrixGroup([matrix(QQ, m) for m in {plain}])
P = PermutationGroup([[(1,2,3),(4,5)], [(1,2)]])
""" + "".join(f"print({show}); print('{MARK}')\n" for show in shows)
        texts = sage(script).split(MARK)[:-1]
        self.assert_ideals(texts[:3], 3, system)
        self.assert_groups(texts[3:6], 3, plain)
        self.assert_groups(texts[6:], 2, "(1,2,3)(4,5),(1,2)")


if __name__ == "__main__":
    unittest.main()
