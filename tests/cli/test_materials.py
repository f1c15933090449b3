"""Crystals, magnets and continua. The answers were computed without invar, by Molien sums and ranks modulo a prime."""

import ctypes
import ctypes.util
import itertools
import unittest

import numpy
import sympy

from support import CommandTest

STRAIN, MIXED = "e: sym2(vector)", "P: vector, e: sym2(vector)"
# Symbol, Schoenflies, order, degrees on a vector, counts on strain, elastic and piezoelectric constants.
CLASSES = [row.split() for row in """1 C1 1 1,1,1 6 21 18; -1 Ci 2 2,2,2,2,2,2 6 21 0; 2 C2 2 1,2,2,2 4,3 13 8; m Cs 2 1,1,2 4,3 13 10;
    2/m C2h 4 2,2,2,2 4,3 13 0; 222 D2 4 2,2,2,3 3,3,1 9 3; mm2 C2v 4 1,2,2 3,3,1 9 5; mmm D2h 8 2,2,2 3,3,1 9 0;
    4 C4 4 1,2,4,4 2,4,4,2 7 4; -4 S4 4 2,2,3,3,4,4 2,4,4,2 7 4; 4/m C4h 8 2,2,4,4 2,4,4,2 7 0; 422 D4 8 2,2,4,5 2,3,2,1 6 1;
    4mm C4v 8 1,2,4 2,3,2,1 6 3; -42m D2d 8 2,2,3,4 2,3,2,1 6 2; 4/mmm D4h 16 2,2,4 2,3,2,1 6 0; 3 C3 3 1,2,3,3 2,4,8 7 6;
    -3 S6 6 2,2,4,4,6,6 2,4,8 7 0; 32 D3 6 2,2,3,4 2,3,4 6 2; 3m C3v 6 1,2,3 2,3,4 6 4; -3m D3d 12 2,2,4,6 2,3,4 6 0;
    6 C6 6 1,2,6,6 2,2,4,2,2,2 5 4; -6 C3h 6 2,2,3,3 2,2,4,2,2,2 5 2; 6/m C6h 12 2,2,6,6 2,2,4,2,2,2 5 0;
    622 D6 12 2,2,6,7 2,2,2,1,1,1 5 1; 6mm C6v 12 1,2,6 2,2,2,1,1,1 5 3; -6m2 D3h 12 2,2,3 2,2,2,1,1,1 5 1;
    6/mmm D6h 24 2,2,6 2,2,2,1,1,1 5 0; 23 T 12 2,3,4,6 1,2,5,3,2,1 3 1; m-3 Th 24 2,4,6,6 1,2,5,3,2,1 3 0;
    432 O 24 2,4,6,9 1,2,3,2,1 3 0; -43m Td 24 2,3,4 1,2,3,2,1 3 1; m-3m Oh 48 2,4,6 1,2,3,2,1 3 0""".split(";")]
SPGLIB = ctypes.util.find_library("symspg")


def numbers(text):
    return [int(word) for word in text.split(",")]


class Materials(CommandTest):
    def degrees(self, group, blocks, *more, job="fundamental"):
        return self.json(job, group, "--on", blocks, *more)["degrees"]

    def terms(self, group, blocks, caps):
        return self.json("basis", group, "--on", blocks, "--degree", 2, "--max-degree", caps)["invariants"]

    def assert_invariant(self, group, polynomial, *more):
        self.output("rewrite", group, polynomial, *more)

    def test_the_crystal_classes(self):
        self.assertEqual([row[0] for row in CLASSES], self.json("groups")["crystal_classes"])
        for symbol, schoenflies, order, degrees, counts, elastic, piezoelectric in CLASSES:
            with self.subTest(symbol):
                group = f"point({symbol})"
                for name in (group, f"point({schoenflies})"):
                    found = self.json("fundamental", name)
                    self.assertEqual((found["order"], found["degrees"]), (int(order), numbers(degrees)))
                self.assertEqual(self.json("fundamental", group, "--on", STRAIN, "--counts")["counts"], numbers(counts))
                self.assertEqual(len(self.terms(group, STRAIN, 2)), int(elastic))
                self.assertEqual(len(self.terms(group, MIXED, "P=1,e=1")), int(piezoelectric))
                self.assertEqual([self.json("tensor", group, name)["independent"] for name in ("elastic", "piezoelectric")],
                                 [int(elastic), int(piezoelectric)])

    def test_the_settings(self):
        real, imaginary = "x^3 - 3*x*y^2", "3*x^2*y - y^3"
        for symbols, cubic in (("-42m D2d", "x*y*z"), ("-4m2", "(x^2 - y^2)*z"), ("321 32 31m -62m D3h", real),
                               ("312 3m1 3m -6m2", imaginary), ("2 121", "y^3"), ("112 C2", "z^3")):
            for symbol in symbols.split():
                self.assert_invariant(f"point({symbol})", cubic, "--vars", "x,y,z")
        self.assertEqual(self.json("molien", "point(4̄ 3 m)"), self.json("molien", "point(-43m)"))

    def test_the_axial_families_and_the_icosahedron(self):
        for n, (family, factor) in itertools.product((5, 7, 8, 12), (("C{}", 1), ("C{}v", 2), ("C{}h", 2), ("D{}", 2), ("D{}d", 4), ("D{}h", 4))):
            self.assertEqual(self.json("molien", f"point({family.format(n)})")["order"], factor * n)
        for symbol, order in (("S8", 8), ("S10", 10), ("52", 10), ("1022", 20), ("-82m", 16), ("12/mmm", 48), ("532", 60), ("-5-3m", 120)):
            self.assertEqual(self.json("molien", f"point({symbol})")["order"], order)
        self.assertEqual(self.json("fundamental", "point(I)")["degrees"], [2, 6, 10, 15])
        self.assertEqual(self.json("equivariants", "point(Ih)")["degrees"], [1, 5, 9])
        mode = self.json("fundamental", "point(Ih)", "--on", "Q: harmonic(2)")
        self.assertEqual((mode["order"], mode["group_order"], mode["degrees"]), (60, 120, [2, 3, 3, 4, 5, 5, 6, 6, 7]))
        self.assertEqual(self.json("molien", "point(Ih)", "--on", STRAIN, "--terms", 4)["coefficients"], [1, 1, 2, 4])

    def test_the_magnetic_classes(self):
        symbols = self.json("groups")["magnetic_classes"]
        allowed = [sum(self.json("tensor", f"magnetic({symbol})", name)["independent"] > 0 for symbol in symbols)
                   for name in ("magnetization", "magnetoelectric", "piezomagnetic")]
        self.assertEqual((len(set(symbols)), allowed), (122, [31, 58, 66]))
        for symbol, electric, elastic in (("-3'm'", 2, 0), ("-3'm", 1, 0), ("-3m", 0, 2), ("4/mm'm'", 0, 3), ("m'm2'", 2, 5), ("m'm'2", 3, 5),
                                          ("-1'", 9, 0), ("m'-3'm'", 1, 0), ("m-3m1'", 0, 0)):
            self.assertEqual((len(self.terms(f"magnetic({symbol})", "P: vector, M: odd(axial)", "P=1,M=1")),
                              len(self.terms(f"magnetic({symbol})", "M: odd(axial), " + STRAIN, "M=1,e=1"))), (electric, elastic), symbol)
        for symbol, terms in (("4'/mm'm", {"M3*e11 - M3*e22", "M1*e13 - M2*e23"}), ("4'/mmm'", {"M3*e12", "M2*e13 + M1*e23"})):
            found = self.terms(f"magnetic({symbol})", "M: odd(axial), " + STRAIN, "M=1,e=1")
            self.assertEqual({sympy.sympify(f) ** 2 for f in found}, {sympy.sympify(f) ** 2 for f in terms})

    def test_a_landau_potential(self):
        whole = self.json("fundamental", "point(m-3m)", "--on", MIXED)
        self.assertEqual(whole["counts"], [1, 3, 5, 7, 7, 6, 1])
        self.assertEqual([sum(pair) for pair in whole["multidegrees"]], whole["degrees"])
        capped = self.json("fundamental", "point(m-3m)", "--on", MIXED, "--max-degree", "P=6,e=2", "--counts")
        self.assertEqual((capped["total"], capped["complete"]), (17, False))
        graded = self.json("molien", "point(m-3m)", "--on", MIXED, "--multigraded")
        p, e = sympy.symbols("t1 t2")
        series = sympy.sympify(graded["series"])
        for (i, j), count in {(6, 0): 3, (0, 2): 3, (2, 1): 3, (2, 2): 9, (4, 1): 6}.items():
            self.assertEqual(sympy.series(series.diff(e, j).subs(e, 0), p, 0, i + 1).coeff(p, i), count * sympy.factorial(j))
        self.assertEqual(self.json("molien", "point(m-3m)", "--on", MIXED, "--max-degree", "P=2,e=1")["coefficients"], [1, 1, 1, 3])
        energy = self.json("vector-field", "point(m-3m)", "--on", MIXED, "--invariant", "--max-degree", "P=4,e=1")
        self.assertEqual((len(energy["coefficients"]), len(energy["invariants"])), (1 + 2 + 1 + 3 + 6, 7))
        for job, key in ((["--invariant"], "invariant"), ([], "components")):
            form = self.json("vector-field", "point(4mm)", "--on", "P: vector, s: scalar", "--max-degree", "P=2,s=1", *job)
            names = {f"y{i}": sympy.sympify(y) for i, y in enumerate(form["invariants"], 1)}
            names |= {f"b{i}": sympy.sympify(b[0]) for i, b in enumerate(form.get("equivariants", []), 1)}
            self.assertEqual(sympy.expand(sympy.sympify(form["form"]).subs(names)), sympy.sympify(form[key] if job else form[key][0]))

    def test_isotropic_integrity_bases(self):
        s = "sym2(vector)"
        for group, blocks, degrees in (
                ("O3", f"A: {s}", "1,2,3"), ("O3", f"A: {s}, B: {s}", "1,1,2,2,2,3,3,3,3,4"),
                ("O3", f"A: {s}, W: alt(2,vector)", "1,2,2,3,3,4,6"), ("O3", f"A: {s}, v: vector", "1,2,2,3,3,4"),
                ("SO3", f"A: {s}, v: vector", "1,2,2,3,3,4,6"), ("SO3", "u: vector, v: vector, w: vector", "2,2,2,2,2,2,3"),
                ("O3", "D: harmonic(2), W: alt(2,vector)", "2,2,3,3,4,6"), ("O3", "T: harmonic(3)", "2,4,6,10"),
                ("point(Dinfh)", f"e: {s}", "1,1,2,2,3"), ("O2", f"e: {s}", "1,2"), ("O(4)", f"A: {s}", "1,2,3,4"),
                ("GL(2)", "A: vector * dual(vector)", "1,2"), ("SL2", "f: sym(4,vector)", "2,3"), ("O3", "a: axial, p: pseudoscalar", "2,2")):
            with self.subTest(blocks):
                self.assertEqual(self.degrees(group, blocks), numbers(degrees))
        self.assert_invariant("O3", "A11^2 + A22^2 + A33^2 + 2*(A12^2 + A13^2 + A23^2)", "--on", f"A: {s}")
        self.assert_invariant("O3", "D11*v1^2 + D22*v2^2 - (D11 + D22)*v3^2 + 2*(D12*v1*v2 + D13*v1*v3 + D23*v2*v3)", "--on", "D: harmonic(2), v: vector")
        pope = self.degrees("O3", "D: harmonic(2), W: alt(2,vector)", "--target", "harmonic(2)", job="equivariants")
        self.assertEqual(pope, [1, 2, 2, 2, 3, 3, 4, 4, 4, 5])
        square = self.json("equivariants", "O3", "--on", "v: vector", "--target", s)["equivariants"]
        self.assertEqual(square[0], ["1", "0", "0", "1", "0", "1"])
        self.output("rewrite", "O3", "v1^2, v1*v2, v1*v3, v2^2, v2*v3, v3^2", "--on", "v: vector", "--target", s)

    def test_blocks_of_a_group_that_is_given_by_equations(self):
        for equations, group, blocks in (("[a*d - b*c - 1], [[a,b],[c,d]]", "SL2", "f: sym(3,vector)"),
                                         ("[(a*d - b*c)*t - 1], [[a,b],[c,d]]", "GL(2)", "A: vector * dual(vector)"),
                                         ("[a*b - 1], diag(a,b,a)", "torus([1,-1,1])", "p: pseudoscalar, w: dual(alt(2,vector)), s: scalar"),
                                         ("[c^2 + s^2 - 1], [[c,-s],[s,c]]", "SO2", "D: harmonic(2), v: vector")):
            found = self.json("fundamental", f"algebraic({equations})", "--on", blocks)
            self.assertEqual(found["degrees"], self.degrees(group, blocks))
            for f in found["invariants"]:
                self.assert_invariant(group, f, "--on", blocks)

    def test_molecules_and_jahn_teller_matrices(self):
        methane = "a: irrep(A1), b: irrep(E), s: irrep(T2), t: irrep(F2)"
        self.assertEqual(self.json("fundamental", "point(Td)", "--on", methane, "--counts")["counts"], [1, 4, 8, 10, 7])
        self.assertEqual(self.json("molien", "point(Td)", "--on", methane, "--target", "vector", "--terms", 7)["coefficients"], [0, 2, 7, 25, 69, 177, 400])
        self.assertEqual(self.degrees("point(Oh)", "Q: irrep(Eg)", "--target", "sym2(irrep(Eg))", job="equivariants"), [0, 1, 2])
        self.assertEqual(self.degrees("point(Oh)", "Q: irrep(T2g)", "--target", "sym2(irrep(T1u))", job="equivariants"), [0, 1, 2, 2, 3, 4])
        self.assertEqual(self.degrees("point(3)", "q: irrep(E)"), [2, 3, 3])
        self.assert_invariant("point(Oh)", "Q1^2 + Q2^2", "--on", "Q: irrep(Eg)")

    def test_actions_that_are_not_faithful(self):
        none = self.json("equivariants", "point(m-3m)", "--on", STRAIN, "--target", "vector")
        self.assertEqual((none["order"], none["group_order"], none["equivariants"]), (24, 48, []))
        self.assertEqual(self.json("molien", "point(m-3m)", "--on", STRAIN, "--target", "vector", "--terms", 3)["coefficients"], [0, 0, 0])
        some = self.json("equivariants", "point(4mm)", "--on", "z: irrep(A1)", "--target", "vector")
        self.assertEqual(some["equivariants"], [["0", "0", "1"]])

    def test_mulliken_labels_have_the_usual_functions(self):
        for group, functions in (("C2v", {"B1": "x", "B2": "y", "A2": "x*y"}), ("D2h", {"B1u": "z", "B2u": "y", "B3u": "x", "B1g": "x*y"}),
                                 ("D4h", {"B1g": "x^2 - y^2", "B2g": "x*y", "A2u": "z", "Eu": "x"}), ("D2d", {"B2": "z", "B1": "x^2 - y^2"}),
                                 ("D3h", {"A2''": "z", "E'": "x"}), ("D6h", {"B1u": "x^3 - 3*x*y^2", "E1u": "x"}),
                                 ("Oh", {"T1u": "x", "T2g": "y*z", "A2u": "x*y*z"}), ("Td", {"T2": "x"}), ("Ih", {"T1u": "x"})):
            found = {irrep["label"]: irrep.get("basis_functions") for irrep in self.json("irreps", f"point({group})")["irreps"]}
            self.assertEqual({label: found[label][0] for label in functions}, functions, group)
        table = self.json("irreps", "point(23)", "--on", "sym2(vector)")
        self.assertEqual((table["dimensions"], table["real_dimensions"], table["decomposition"]), ([1, 1, 1, 3], [1, 2, 3], "A + 1E + 2E + T"))

    def test_tensors_are_those_of_the_handbooks(self):
        quartz = self.json("tensor", "point(32)", "elastic")["table"]
        self.assertEqual((quartz[0], quartz[5][4:]), (["c11", "c12", "c13", "c14", "0", "0"], ["c14", "1/2*c11 - 1/2*c12"]))
        self.assertEqual(self.json("tensor", "point(32)", "piezoelectric-strain")["table"][1], ["0", "0", "0", "0", "-d14", "-2*d11"])
        self.assertEqual(self.json("tensor", "O3", "compliance")["table"][3][3], "2*s11 - 2*s12")
        self.assertEqual(self.json("tensor", "point(4mm)", "[V2]")["table"], [["T11", "0", "0"], ["0", "T11", "0"], ["0", "0", "T33"]])
        for symbol, count in (("[[V2]3]", 6), ("V2", 1), ("{V2}", 0), ("[V4]", 2), ("[V2][V2]", 3), ("V4", 4), ("e{V2}V", 1), ("{V2}V", 0)):
            self.assertEqual(self.json("tensor", "point(m-3m)", symbol)["independent"], count, symbol)

    def test_operations_and_cif_files(self):
        self.assert_invariant("x,y,z; -y,x-y,z+1/3", "x1^2 - x1*x2 + x2^2")
        self.assertEqual(self.degrees("-y,x-y,z\n-x,-y,z", "Q: harmonic(2)"), self.degrees("point(6)", "Q: harmonic(2)"))
        cif = ("data_x\n_title\n;\nloop_ 'a\n;\n_name 'it's P 4'\nloop_\n_space_group_symop_id\n_symmetry_equiv_pos_as_xyz\n"
               "1 'x, y, z'\n2 -Y,X,1/2+Z # a screw\nloop_\n_atom_site_label\nC1\n")
        self.assertEqual(self.json("fundamental", cif)["degrees"], [1, 2, 4, 4])
        self.assertEqual(self.json("irreps", cif, "--k", "0,0,1/2")["dimensions"], [1, 1, 2])
        magnetic = "data_m\nloop_\n_space_group_symop_magn_operation.xyz\n-x,-y,-z,+1\nloop_\n_space_group_symop_magn_centering.xyz\nx,y,z+1/2,-1\n"
        self.assertEqual(self.json("tensor", magnetic, "magnetization")["independent"], 0)

    def test_snapping(self):
        turn = numpy.array([[numpy.cos(t), -numpy.sin(t)] for t in (2 * numpy.pi / 5, 2 * numpy.pi / 5 - numpy.pi / 2)])
        for text, order in (("[[0.5, -0.866], [0.866, 0.5]]", 6), (repr(turn), 5), (str(turn), 5), ("[[6.1e-17, -1.], [1., 6.1e-17]]", 4)):
            self.assertEqual(self.json("molien", text, "--snap")["order"], order)
        self.assertAlmostEqual(self.json("molien", "[[0.5, -0.866], [0.866, 0.5]]", "--snap")["largest_change"], 2.5e-5)
        self.assert_refused(["molien", "[[0.6143, 0.7891], [0.7891, -0.6143]]", "--snap"], "general orientation")
        self.assert_refused(["molien", "diag(2.0, 0.5)", "--snap"], "infinite")

    def test_mistakes(self):
        for arguments, cause in ((["432"], "point(432)"), (["4/mmm"], "point(4/mmm)"), (["point(4/mmmm)"], "nearest are 4/mmm"),
                                 (["magnetic(4'/mmm)"], "contradict"), (["point(Oh)", "--on", "irrep(T3g)"], "there are A1g"),
                                 (["point(Oh)", "--on", "vektor"], "nearest are vector"), (["point(Oh)", "--k", "0,0,1/2"], "needs a space group"),
                                 (["S3", "--on", "a: vector, a: vector"], "two blocks"), (["S3", "--on", "alt(4,vector)"], "is zero"),
                                 (["S3", "--on", "sym(90,vector)"], "exceeds the limit"), (["O3", "--on", "irrep(1)"], "harmonic(l)"),
                                 (["S3", "--on", "a: vector", "--max-degree", "b=2"], "no block b"), (["x,y,z; x+y,y,z"], "no finite")):
            with self.subTest(arguments):
                self.assert_refused(["fundamental", *arguments], cause)


@unittest.skipUnless(SPGLIB, "spglib is not installed")
class SpaceGroups(CommandTest):
    def test_irreps_by_their_labels(self):
        for row in """221 1/2,1/2,1/2 R4+ 3 48 1,0,2,0,3; 221 1/2,1/2,0 M3+ 3 24 1,0,2,0,3; Pm-3m 0,1/2,0 X5+ 6 192 1,0,5,0,11;
                225 0,1,0 X1+ 3 24 1,1,2,1,3; Fm-3m 1/2,1/2,1/2 L2- 4 192 1,0,3,0,4; 225 1/2,1,0 W1 6 1536 1,0,3,0,6;
                227 0,1,0 X1 6 192 1,1,4,2,8; Fd-3m 1,0,0 X4 6 192 1,0,4,0,8; P6_3/mmc 1/3,1/3,0 K3 2 12 1,0,1,0,2;
                139 1/2,1/2,0 X3- 2 8 1,0,2,0,2; 198 1/2,1/2,1/2 R1 4 24 1,0,5,0,8; P2_13 1/2,1/2,1/2 R2 4 24 1,0,1,0,8""".split(";"):
            group, k, label, dimension, image, series = row.split()
            found = self.json("molien", f"space({group})", "--k", k, "--on", f"q: irrep({label})", "--terms", 7)
            self.assertEqual((len(found["variables"]), found["order"], found["coefficients"][2:]), (int(dimension), int(image), numbers(series)), row)

    def test_perovskite_tilts(self):
        self.assertEqual(self.json("irreps", "space(221)", "--k", "1/2,1/2,1/2")["dimensions"], [1, 1, 1, 1, 2, 2, 3, 3, 3, 3])
        tilts = ["space(221)", "--k", "1/2,1/2,1/2", "--k", "1/2,1/2,0", "--on", "r: irrep(R4+), m: irrep(M3+)"]
        found = self.json("fundamental", *tilts)
        self.assertEqual((found["order"], found["degrees"]), (192, [2, 2, 4, 4, 4, 6, 6, 6, 6, 7, 9, 9, 9, 9]))
        self.output("rewrite", tilts[0], "r1^2*m1^2 + r2^2*m2^2 + r3^2*m3^2", *tilts[1:])
        self.assert_refused(["molien", "space(221)", "--on", "irrep(R4+)"], "needs the wave vector 1/2,1/2,1/2")
        self.assert_refused(["molien", "space(221)", "--k", "1/2,0,0"], "needs an irrep", 2)
        self.assert_refused(["molien", "space(Pm-3x)"], "nearest are Pm-3, Pm-3m")

    def test_every_group_has_the_operations_of_spglib(self):
        library = ctypes.CDLL(SPGLIB)
        rotations, translations = (ctypes.c_int * (9 * 192))(), (ctypes.c_double * (3 * 192))()
        known = []
        for hall in range(1, 531):
            count = library.spg_get_symmetry_from_database(rotations, translations, hall)
            known.append({(*rotations[9 * g:9 * g + 9], *(round(24 * t) % 24 for t in translations[3 * g:3 * g + 3])) for g in range(count)})
        for number in range(1, 231):
            table = self.json("irreps", f"space({number})")
            ours = set()
            for text in table["stars"][0]["operations"]:
                image = [eval(text, dict(zip("xyz", point))) for point in ((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))]
                ours.add((*(round(image[j + 1][i] - image[0][i]) for i in range(3) for j in range(3)), *(round(24 * t) % 24 for t in image[0])))
            self.assertTrue(any(ours <= theirs and len({g[:9] for g in theirs}) == len(ours) for theirs in known), number)
            squares = {"real": 1, "complex": 2, "quaternionic": 4}
            self.assertEqual(sum(irrep["dimension"] ** 2 / squares[irrep["type"]] for irrep in table["irreps"]), len(ours))

    def test_a_general_wave_vector_and_a_hard_real_form(self):
        wave = self.json("molien", "space(2)", "--k", "1/5,0,0", "--on", "q: irrep(1)", "--terms", 6)
        self.assertEqual((wave["order"], wave["coefficients"]), (10, [1, 0, 1, 0, 1, 1]))
        for irrep in self.json("irreps", "space(230)", "--k", "1/2,1/2,1/2")["irreps"]:
            found = self.json("molien", "space(230)", "--k", "1/2,1/2,1/2", "--on", f"irrep({irrep['label']})", "--terms", 3)
            self.assertEqual(found["coefficients"], [1, 0, 1])


if __name__ == "__main__":
    unittest.main()
