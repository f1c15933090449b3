"""Polynomials and series as values, their pickles, and their display."""

import base64
import pathlib
import pickle
from fractions import Fraction

import pytest
import sympy

import invar
from invar import Polynomial

DATA = pathlib.Path(__file__).resolve().parents[1] / "data"


def test_a_huge_generator_is_never_expanded_unasked():
    ring = invar.fundamental("A14")
    last = ring.invariants[-1]
    assert last.degree == 91 and last != ring.invariants[0] and last.compact().startswith("orbit_sum(")
    assert all("orbit_sum(" in shown for shown in (repr(last), str(ring), ring._repr_html_()))
    with pytest.raises(invar.Stopped, match="memory"):
        str(last)


def test_a_chain_is_a_lazy_polynomial():
    ring = invar.fundamental("SL2(9)")
    assert ring.complete and ring.forms == ["f of order 9 starts with x1"] and ",f)_9>" in repr(ring.invariants[-1])
    assert abs(ring.invariants[0].evaluate([1] * 10)) < 1e-12  # (X + Y)^9 lies in the nullcone


def test_equal_polynomials_hash_alike():
    f = Polynomial("x^2 - y/2", ["x", "y"])
    same = [f, Polynomial("-y/2 + x^2", ["z", "y", "x"]), Polynomial("x^2 - y/2", ["x", "y"], "Q(i)"), (2 * f - f)]
    assert len(set(same)) == 1 and f != Polynomial("y^2 - x/2", ["x", "y"]) and f != str(f)
    assert Polynomial("x", ["x"]) != Polynomial("x", ["x"], "GF(5)")
    assert Polynomial("a*x", ["x"], "Q[a]/(a^2-2)") != Polynomial("a*x", ["x"], "Q[a]/(a^2-3)")
    assert {f - f, f**0 / 2} == {0, Fraction(1, 2)} and not f - f


def test_arithmetic_is_in_the_field():
    x = Polynomial("x", ["x"], "GF(3)")
    assert (x + 1)**3 == x**3 + 1 and 1 - x == -(x - 1)
    assert (Polynomial("x", ["x"]) * Polynomial("y", ["y"])).terms() == {(1, 1): 1}
    with pytest.raises(ValueError, match="different fields"):
        x + Polynomial("x", ["x"], "GF(5)")
    with pytest.raises(TypeError):
        x * 0.5


def test_terms_and_sympy():
    f = Polynomial("x^2/3 + sqrt(2)*x*E - 10^5000", ["x", "E"], "Q(sqrt(2))")
    assert f.terms() == {(2, 0): Fraction(1, 3), (1, 1): "sqrt(2)", (0, 0): -10**5000}
    x, e = sympy.symbols("x E")
    assert f.to_sympy() == x**2 / 3 + sympy.sqrt(2) * x * e - 10**5000 == sympy.sympify(f)
    assert Polynomial("x^2/3", ["x"])._repr_latex_() == r"$\frac{1}{3} x^{2}$"


def test_a_series_gives_its_coefficients():
    found = invar.molien("C3", terms=30)
    t = sympy.Symbol("t")
    assert sympy.cancel(found.series.to_sympy() - (1 / (1 - t)**3 + 2 / (1 - t**3)) / 3) == 0
    assert found.series.coefficients(30) == found.coefficients
    with pytest.raises(ValueError):
        found.series.coefficients(10**30)


@pytest.mark.parametrize("text, options", [
    ("x - y/3", {"order": [[1, 2]]}), ("x - zeta(7)*y", {}), ("x - 2^(1/3)*y + sqrt(2 + sqrt(2))", {}), ("x - i*y", {"vars": "x,y,i"}),
    ("x - a*y", {"field": "GF(9)"}), ("x - a*y", {"field": "Q[a]/(a^3-a-1)"}), ("c*x - y", {"field": "GF(7)(c)", "order": "lex"}),
    ("x - cos(2*pi/7)*y", {}), ("x2 + y2 - 1", {"vars": "x2,y2"}), ("R", {"vars": "R"}), ("ideal1", {"vars": "ideal1"}),
])
def test_a_pickle_keeps_the_ring(text, options):
    f = invar.groebner(text, **options).basis[0]
    copy = pickle.loads(pickle.dumps(f))
    assert (copy, hash(copy), str(copy), copy.field, copy.variables) == (f, hash(f), str(f), f.field, f.variables)


def test_pickles_of_format_1_open():
    stored = pickle.loads(base64.b64decode((DATA / "pickle_format_1.txt").read_text()))
    group = invar.group("D4", vars="a,b,c,d")
    assert stored["group"] == group and stored["hironaka"] == invar.hironaka(group)
    assert stored["formula"] == invar.vector_field("S2", max_degree=1).form
    assert str(stored["polynomial"]) == "y^3 + sqrt(2)*x" and stored["polynomial"].evaluate([0, 2]) == 8


def test_a_later_format_is_refused():
    load, (version, *rest) = Polynomial("x", ["x"]).__reduce__()
    with pytest.raises(ValueError, match="upgrade"):
        load(version + 1, *rest)


def test_pictures(cubic):
    pytest.importorskip("matplotlib").use("agg")
    assert [bar.get_height() for bar in cubic.plot().patches] == cubic.counts
    lattice = invar.isotropy("S4")
    axes = lattice.plot()
    assert len(axes.texts) == len(lattice.classes) and len(axes.lines) == sum(len(c.below) for c in lattice.classes)
    with pytest.raises(ValueError, match="to draw"):
        invar.molien("S2").plot()
