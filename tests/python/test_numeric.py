"""Values and derivatives, against SymPy and against theorems."""

import math
import os
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

import invar

RNG = np.random.default_rng(0)


@pytest.mark.parametrize("group", ["C4", "[[-1/2, -sqrt(3)/2], [sqrt(3)/2, -1/2]]", "BinaryTetrahedral", "SO3(2)", "[[0,zeta(5)],[zeta(5)^4,0]]"])
@pytest.mark.parametrize("imaginary", [0, 1j])
def test_values_and_derivatives_agree_with_sympy(group, imaginary):
    ring = invar.fundamental(group)
    symbols, column = sympy.symbols(ring.variables), sympy.Matrix(ring.invariants.to_sympy())
    points = RNG.normal(size=(3, 7, len(symbols))) * (1 + imaginary)
    weights = RNG.normal(size=(3, 7, len(column)))
    values, slopes = (np.apply_along_axis(sympy.lambdify([symbols], m), -1, points + 0j) for m in (column, column.jacobian(symbols)))
    assert np.allclose(ring.evaluate(points), values[..., 0]) and np.allclose(ring.jacobian(points), slopes)
    assert np.allclose(ring.gradient(points, weights), np.einsum("abi,abij->abj", weights, slopes))
    assert np.allclose(ring.gradient(points, weights[0, 0]), weights[0, 0] @ slopes)
    assert np.allclose(ring.invariants[1].gradient(points), slopes[..., 1, :])


def test_orbits_of_billions_of_terms_are_summed():
    x = RNG.uniform(0.5, 1.5, size=40)
    assert np.allclose(invar.fundamental("S40").evaluate(x), np.poly(-x)[1:], rtol=1e-12)
    last = invar.fundamental("A13").invariants[-1]
    assert last.evaluate(np.ones(13)) == pytest.approx(math.factorial(13) / 2, rel=1e-12)
    x = 4.0 ** np.arange(-6, 7)  # the even and the odd sum differ by Vandermonde's determinant
    assert abs(last.evaluate(x) - last.evaluate(x[[1, 0, *range(2, 13)]])) == pytest.approx(
        math.prod(b - a for i, a in enumerate(x) for b in x[i + 1:]), rel=1e-9)


def test_equivariants_have_an_axis_for_their_components():
    maps = invar.equivariants("[[0,1],[-1,0]]")
    turn, points = np.array([[0, 1], [-1, 0]]), RNG.normal(size=(5, 2))
    assert maps.evaluate(points).shape == (5, 4, 2) and maps.jacobian(points).shape == (5, 4, 2, 2)
    assert np.allclose(maps.evaluate(points @ turn.T), maps.evaluate(points) @ turn.T)


def test_any_layout_and_any_threads_give_the_same_digits(cubic):
    points = RNG.normal(size=(50_001, 9))
    values = cubic.evaluate(points, threads=1)
    assert np.array_equal(cubic.evaluate(np.asfortranarray(points), threads=3), values)
    assert np.array_equal(cubic.evaluate(points[::-7].astype(">f8")), values[::-7])
    assert np.array_equal(cubic.evaluate(points[5].tolist()), values[5])
    assert cubic.evaluate(points[:0]).shape == (0, 30) and cubic.evaluate([Fraction(1, 2)] * 9)[0] == 1.5
    assert invar.fundamental("SO3(1)", max_degree=1).evaluate([[1, 2, 3]]).shape == (1, 0)


def test_chains_are_evaluated_as_their_polynomials():
    points = RNG.normal(size=(3, 7))
    for job in invar.fundamental, invar.equivariants:
        chains, expanded = (job("SO3(3)", real=True, max_degree=6, method="evaluation", compact=compact) for compact in (True, False))
        assert np.allclose(chains.evaluate(points), expanded.evaluate(points))
        assert np.allclose(chains.jacobian(points), expanded.jacobian(points))
        assert pickle.loads(pickle.dumps(chains)) == chains


def test_elasticity_is_evaluated_without_expanding():
    ring = invar.fundamental("O(3)", on="sym2(sym2(vector))")
    pairs = [(i, j) for i in range(3) for j in range(i, 3)]
    tensor = RNG.normal(size=(3, 3, 3, 3))
    for axes in (1, 0, 2, 3), (0, 1, 3, 2), (2, 3, 0, 1):
        tensor = tensor + tensor.transpose(axes)
    turn = np.linalg.qr(RNG.normal(size=(3, 3)))[0]
    turned = np.einsum("ai,bj,ck,dl,ijkl", turn, turn, turn, turn, tensor)
    before, after = ring.evaluate([[t[a + b] for i, a in enumerate(pairs) for b in pairs[i:]] for t in (tensor, turned)])
    assert len(before) == 294 and np.all(before != 0) and np.allclose(before, after, rtol=1e-6, atol=0)


def test_the_portable_code_gives_the_same_digits():
    script = "import invar; print(invar.fundamental('C5').jacobian([0.1, 0.2, 0.3, 0.7, 1.1]).tobytes().hex())"
    digits = {subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "INVAR_ISA": level}) for level in ("", "portable")}
    assert len(digits) == 1


@pytest.mark.parametrize("kind, cause, attempt", [
    (ValueError, "3 variables", lambda ring: ring.evaluate(np.zeros((3, 4)))),
    (ValueError, "3 variables", lambda ring: ring.evaluate(1.0)),
    (TypeError, "numbers", lambda ring: ring.evaluate(["1", "2", "3"])),
    (TypeError, "numbers", lambda ring: ring.evaluate([1, 2, None])),
    (TypeError, "jacobian", lambda ring: ring.gradient([1, 2, 3])),
    (ValueError, "weights", lambda ring: ring.gradient([1, 2, 3], [1, 2])),
    (ValueError, "threads", lambda ring: ring.evaluate([1, 2, 3], threads=-1)),
    (ValueError, "number field", lambda ring: invar.fundamental("S3", field=7).evaluate([1, 2, 3])),
    (ValueError, "no main list", lambda ring: invar.molien("S3").evaluate([1, 2, 3])),
    (ValueError, "different variables", lambda ring: (ring.invariants + [invar.Polynomial("y", ["y"])]).evaluate([1, 2, 3])),
])
def test_bad_arrays_are_refused(kind, cause, attempt):
    with pytest.raises(kind, match=cause):
        attempt(invar.fundamental("S3"))
