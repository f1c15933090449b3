#pragma once

#include <invar/io/detail/write/code_patterns.hpp>

// The text of generated Python.
namespace invar::detail {

/// NumPy. Leading axes of the arguments run over points, and broadcast.
inline constexpr CodePatterns python_patterns{
    .usage =
        R"(The functions take and return NumPy arrays; the axes '...' run over any number of points.
  values(x)       x[..., ${n}] -> p[..., ${m}]
  jacobian(x)     [..., i, j] = d p[i] / d x[j]
  gradient(x, w)  [..., j] = d (sum of w[..., i] p[i]) / d x[j]
)",
    .cartesian_usage = R"(From the coordinates xyz[..., ${atoms}, 3]:
  xyz_values(xyz)
  xyz_jacobian(xyz)     [..., i, a, c] = d p[i] / d xyz[a, c]
  xyz_gradient(xyz, w)  [..., a, c] = d (sum of w[..., i] p[i]) / d xyz[a, c]
From the distances r[..., ${n}]:
  transform(r)          x, and d x / d r
)",
    .head = R"(import numpy as np

VARIABLE_COUNT = ${n}
POLYNOMIAL_COUNT = ${m}


def _array(a, *shape):
    a = np.asarray(a, dtype=float)
    if a.shape[-len(shape):] != shape:
        raise ValueError(f"the shape must end in {shape}, but it is {a.shape}")
    return a


)",
    .straight = R"(

def values(x):
    x = _array(x, ${n})
    p = np.empty(x.shape[:-1] + (${m},))
${values}    return p


def jacobian(x):
    x = _array(x, ${n})
    dp = np.zeros(x.shape[:-1] + (${m}, ${n}))
${jacobian}    return dp


def gradient(x, w):
    x, w = _array(x, ${n}), _array(w, ${m})
    g = np.empty(np.broadcast_shapes(x.shape[:-1], w.shape[:-1]) + (${n},))
${gradient}    return g
)",
    .loops = R"(_gather = _gather.reshape(${n}, ${lanes})
_factors, _terms = _factors.reshape(-1, 2), _terms.reshape(-1, 2)
_term_weights = np.repeat(_weights, np.diff(_term_starts))[:, None]
_owners = np.repeat(np.arange(${m}), np.diff(_term_starts[_sum_starts]))


${adder}def _layers():
    """The products in groups that depend only on earlier groups."""
    depth = np.zeros(${nodes}, dtype=int)
    for k, (a, b) in enumerate(_factors, 1 + ${n}):
        depth[k] = 1 + max(depth[a], depth[b])
    for level in range(1, depth.max() + 1):
        nodes = np.flatnonzero(depth == level)
        a, b = _factors[nodes - 1 - ${n}].T
        yield nodes, a, b, _Adder(a), _Adder(b)


_LAYERS = list(_layers())
_a, _b = _terms.T
_to_owners, _to_a, _to_b = _Adder(_owners), _Adder(_a), _Adder(_b)


def _forward(x):
    v = np.ones((${nodes}, ${lanes}, x.shape[1]))
    v[1:1 + ${n}] = x[_gather]
    for nodes, a, b, _, _ in _LAYERS:
        v[nodes] = v[a] * v[b]
    return v


def _values(x):
    v, p = _forward(x), np.zeros((${m}, x.shape[1]))
    _to_owners(p, _term_weights * np.einsum('tlp,tlp->tp', v[_a], v[_b]))
    return p


def _jacobian(x):
    v, dp = _forward(x), np.zeros((${n}, ${m}, x.shape[1]))
    va, vb, d = v[_a], v[_b], np.zeros_like(v)
    for j in range(${n}):
        d[1:1 + ${n}] = (_gather == j)[:, :, None]
        for nodes, a, b, _, _ in _LAYERS:
            d[nodes] = d[a] * v[b] + v[a] * d[b]
        _to_owners(dp[j], _term_weights * (d[_a] * vb + va * d[_b]).sum(axis=1))
    return dp.swapaxes(0, 1)


def _gradient(x, w):
    v, g = _forward(x), np.zeros(x.shape)
    d, c = np.zeros_like(v), (_term_weights * w[_owners])[:, None]
    _to_a(d, c * v[_b])
    _to_b(d, c * v[_a])
    for nodes, a, b, to_a, to_b in reversed(_LAYERS):
        to_a(d, d[nodes] * v[b])
        to_b(d, d[nodes] * v[a])
    for lane in range(${lanes}):
        g[_gather[:, lane]] += d[1:1 + ${n}, lane]
    return g


${functions})",
    .steps = R"(_terms = _terms.reshape(-1, 3)
_owners = np.repeat(np.arange(2 + ${n}, ${nodes}), np.diff(_term_starts))


${adder}def _layers():
    """The terms in groups that depend only on earlier groups."""
    depth = np.zeros(${nodes}, dtype=int)
    for s in range(${steps}):
        depth[2 + ${n} + s] = 1 + depth[_terms[_term_starts[s]:_term_starts[s + 1], 1:]].max(initial=0)
    for level in range(1, depth.max() + 1):
        own = np.flatnonzero(depth[_owners] == level)
        c, a, b = _terms[own].T
        yield _owners[own], _weights[c, None], a, b, _Adder(_owners[own]), _Adder(a), _Adder(b)


_LAYERS = list(_layers())
_to_outputs = _Adder(_outputs)


def _forward(x):
    v = np.zeros((${nodes}, x.shape[1]))
    v[0], v[2:2 + ${n}] = 1, x
    for _, c, a, b, to_nodes, _, _ in _LAYERS:
        to_nodes(v, c * v[a] * v[b])
    return v


def _values(x):
    return _forward(x)[_outputs]


def _jacobian(x):
    v, dp = _forward(x), np.zeros((${m}, ${n}, x.shape[1]))
    for j in range(${n}):
        d = np.zeros_like(v)
        d[2 + j] = 1
        for _, c, a, b, to_nodes, _, _ in _LAYERS:
            to_nodes(d, c * (d[a] * v[b] + v[a] * d[b]))
        dp[:, j] = d[_outputs]
    return dp


def _gradient(x, w):
    v = _forward(x)
    d = np.zeros_like(v)
    _to_outputs(d, w)
    for nodes, c, a, b, _, to_a, to_b in reversed(_LAYERS):
        slope = c * d[nodes]
        to_a(d, slope * v[b])
        to_b(d, slope * v[a])
    return d[2:2 + ${n}]


${functions})",
    .cartesian = R"(

BONDS = _bonds.reshape(-1, 2)  # the atoms of each variable, counted from 0
_INCIDENCE = np.eye(${atoms})[BONDS[:, 0]] - np.eye(${atoms})[BONDS[:, 1]]


def transform(r):
    r = _array(r, ${n})
    x = ${transform}
    return x, ${slope}


def _differences(xyz):
    xyz = _array(xyz, ${atoms}, 3)
    return xyz[..., BONDS[:, 0], :] - xyz[..., BONDS[:, 1], :]


def _measure(xyz):
    """The variables, and their derivatives [..., variable, coordinate]."""
    u = _differences(xyz)
    r = np.linalg.norm(u, axis=-1)
    x, dx = transform(r)
    slopes = _INCIDENCE[:, :, None] * (u * (dx / r)[..., None])[..., None, :]
    return x, slopes.reshape(x.shape + (${coordinates},))


def xyz_values(xyz):
    return values(transform(np.linalg.norm(_differences(xyz), axis=-1))[0])


def xyz_jacobian(xyz):
    x, slopes = _measure(xyz)
    return (jacobian(x) @ slopes).reshape(x.shape[:-1] + (${m}, ${atoms}, 3))


def xyz_gradient(xyz, w):
    x, slopes = _measure(xyz)
    g = gradient(x, w)[..., None, :] @ slopes
    return g.reshape(g.shape[:-2] + (${atoms}, 3))
)",
    .tail = "",
};

/// What `loops` and `steps` share.
inline constexpr std::string_view python_adder = R"(class _Adder:
    """Adds rows to the given places of an array; places may repeat."""

    def __init__(self, places):
        self.order = np.argsort(places, kind="stable")
        self.places, self.starts = np.unique(places[self.order], return_index=True)

    def __call__(self, array, rows):
        if len(rows):
            array[self.places] += np.add.reduceat(rows[self.order], self.starts)


)";

inline constexpr std::string_view python_functions = R"(def _by_blocks(function, shape, *arrays):
    """Applies a function of arrays [entry, point] to blocks of points, which bounds the memory."""
    points = np.broadcast_shapes(*(a.shape[:-1] for a in arrays))
    arrays = [np.broadcast_to(a, points + a.shape[-1:]).reshape(-1, a.shape[-1]) for a in arrays]
    result = np.empty((len(arrays[0]),) + shape)
    step = max(1, 2**22 // (${lanes} * (len(_terms) + ${nodes})))
    for at in range(0, len(result), step):
        result[at:at + step] = np.moveaxis(function(*(a[at:at + step].T for a in arrays)), -1, 0)
    return result.reshape(points + shape)


def values(x):
    return _by_blocks(_values, (${m},), _array(x, ${n}))


def jacobian(x):
    return _by_blocks(_jacobian, (${m}, ${n}), _array(x, ${n}))


def gradient(x, w):
    return _by_blocks(_gradient, (${n},), _array(x, ${n}), _array(w, ${m}))
)";

}  // namespace invar::detail
