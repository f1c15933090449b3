"""Fits a model surface for H3O+ to energies and forces, and plots the result.

    invar molecule H3O+ --basis --max-degree 5 --transform morse --emit python -o h3o.py
    PYTHONPATH=. python3 examples/fit_surface.py fit.png
"""

import sys

import numpy as np

import h3o  # its atoms are H, H, H, O


def model(xyz):
    """Morse bonds to the oxygen, and bends that prefer 112 degrees. It stands in for your data."""
    bonds = xyz[..., :3, :] - xyz[..., 3:, :]
    r = np.sqrt((bonds**2).sum(-1))
    cosines = (bonds * np.roll(bonds, 1, -2)).sum(-1) / (r * np.roll(r, 1, -1))
    return (5 * (1 - np.exp(-2.2 * (r - 0.98)))**2 + 1.5 * (cosines - np.cos(np.radians(112)))**2).sum(-1)


def model_forces(xyz):
    steps = 1e-20j * np.eye(12).reshape(12, 4, 3)
    return -1e20 * model(xyz[:, None] + steps).imag.reshape(-1, 4, 3)


def pyramid(height):
    """The geometries with the oxygen at these heights above the hydrogens."""
    angles = 2 * np.pi * np.arange(3) / 3
    xyz = np.zeros((len(height), 4, 3))
    xyz[:, :3, :2] = np.sqrt(0.98**2 - height**2)[:, None, None] * np.c_[np.cos(angles), np.sin(angles)]
    xyz[:, 3, 2] = height
    return xyz


random = np.random.default_rng(0)
train, test = (pyramid(random.uniform(-0.5, 0.5, n)) + random.normal(0, 0.05, (n, 4, 3)) for n in (300, 500))

# One equation for each energy and one for each component of a force.
slopes = np.moveaxis(h3o.xyz_jacobian(train), 1, -1).reshape(-1, h3o.POLYNOMIAL_COUNT)
weights = np.linalg.lstsq(np.r_[h3o.xyz_values(train), -0.1 * slopes],
                          np.r_[model(train), 0.1 * model_forces(train).ravel()], rcond=None)[0]

energy_errors = h3o.xyz_values(test) @ weights - model(test)
force_errors = -h3o.xyz_gradient(test, weights) - model_forces(test)
print(f"{len(weights)} weights; RMS errors on new geometries: {1000 * np.sqrt(np.mean(energy_errors**2)):.2f} meV, "
      f"{1000 * np.sqrt(np.mean(force_errors**2)):.1f} meV/Å")

if len(sys.argv) > 1:
    import matplotlib.pyplot as plt

    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.2), layout="constrained")
    height = np.linspace(-0.45, 0.45, 61)
    left.plot(height, model(pyramid(height)), label="model")
    left.plot(height[::3], h3o.xyz_values(pyramid(height[::3])) @ weights, "o", label="fit")
    left.set(xlabel="height of O above the H plane (Å)", ylabel="energy (eV)", title="Inversion")
    left.legend()
    right.plot(model(test), 1000 * energy_errors, ".")
    right.set(xlabel="energy (eV)", ylabel="fit − model (meV)", title="Geometries outside the training set")
    figure.savefig(sys.argv[1], dpi=90)
