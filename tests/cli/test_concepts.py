"""A type that misses a concept gets an error that names it and fits on a screen."""

import os
import pathlib
import subprocess
import unittest

INCLUDE = pathlib.Path(__file__).resolve().parents[2] / "include"
PROGRAM = """#include <invar/invariant/basis.hpp>
struct Odd {};
#define field invar::PolynomialRing<Odd> ring{2}
#define order invar::PolynomialRing<invar::Rationals, Odd> ring{2}
#define group auto basis = invariant_basis(invar::PolynomialRing<invar::Rationals>{2}, Odd{}, 2)
"""


class Concepts(unittest.TestCase):
    def test_errors_are_short(self):
        for mistake, concept in (("field", "Field"), ("order", "MonomialOrder"), ("group", "FiniteGroup")):
            done = subprocess.run([os.environ.get("CXX", "g++"), "-std=c++20", f"-I{INCLUDE}", "-fsyntax-only", "-xc++", "-"],
                                  input=f"{PROGRAM}{mistake};\n", capture_output=True, text=True, check=False)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn(concept, done.stderr)
            self.assertLess(len(done.stderr.splitlines()), 50, done.stderr)

    def test_a_wrong_entry_of_a_matrix_gets_advice(self):
        for entry, advice in (("0.5", "invar is exact"), ("invar::FieldNumber{invar::PrimeField<7>{}, 2}", "the matrix's own field")):
            program = f"#include <invar/linear/literal.hpp>\nauto m = matrix(invar::Rationals{{}}, {{{{1, {entry}}}}});\n"
            done = subprocess.run([os.environ.get("CXX", "g++"), "-std=c++20", f"-I{INCLUDE}", "-fsyntax-only", "-xc++", "-"],
                                  input=program, capture_output=True, text=True, check=False)
            lines = done.stderr.splitlines()
            self.assertIn(advice, next(line for line in lines if "error" in line))
            self.assertLess(len(lines), 20, done.stderr)


if __name__ == "__main__":
    unittest.main()
