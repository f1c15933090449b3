"""Classical finite matrix groups, built from their definitions.

A matrix is a list of rows of formulas in E(n) and sqrt(n), as the command reads them.
"""

import dataclasses
import math
import random
from collections.abc import Iterator

Matrix = list[list[str]]
GOLDEN = "(1+sqrt(5))/2"


@dataclasses.dataclass
class Group:
    """With the classical degrees of its minimal generators."""
    name: str
    generators: list[Matrix]
    degrees: list[int]

    def text(self) -> str:
        return ", ".join(str(m).replace("'", "") for m in self.generators)


def diagonal(*entries: str) -> Matrix:
    return [[entry if i == j else "0" for j in range(len(entries))] for i, entry in enumerate(entries)]


def scalar(entry: str, size: int) -> Matrix:
    return diagonal(*[entry] * size)


def permutation(*images: int) -> Matrix:
    return [[str(int(j == image)) for j in range(len(images))] for image in images]


def product(a: Matrix, b: Matrix) -> Matrix:
    return [["+".join(f"({x})*({y})" for x, y in zip(row, column) if "0" not in (x, y)) or "0" for column in zip(*b)]
            for row in a]


def doubled(m: Matrix) -> Matrix:
    zeros = ["0"] * len(m)
    return [row + zeros for row in m] + [zeros + row for row in m]


def symmetric_power(m: Matrix, degree: int) -> Matrix:
    """The action on the monomials of a degree in two variables."""
    (a, b), (c, d) = m

    def entry(i: int, j: int) -> str:
        return "+".join(f"{math.comb(degree - i, t) * math.comb(i, j - t)}*({a})^{degree - i - t}*({b})^{t}*({c})^{i - j + t}*({d})^{j - t}"
                        for t in range(max(0, j - i), min(j, degree - i) + 1))

    return [[entry(i, j) for j in range(degree + 1)] for i in range(degree + 1)]


def in_dense_basis(group: Group) -> Group:
    """Conjugated by the product of a lower and an upper triangular matrix with random signs."""
    size = len(group.generators[0])
    draw = random.Random(group.name)
    forth = [[int(i == j) for j in range(size)] for i in range(size)]
    back = [row[:] for row in forth]
    lower = [(i, j) for i in range(size) for j in range(i)]
    for i, j in lower + [(j, i) for i, j in lower]:
        sign = draw.choice([-1, 1])
        for t in range(size):
            forth[i][t] += sign * forth[j][t]
            back[t][j] -= sign * back[t][i]
    left, right = ([[str(x) for x in row] for row in m] for m in (forth, back))
    return Group(group.name + ", dense", [product(product(left, m), right) for m in group.generators], group.degrees)


def reflections(size: int, bonds: list[tuple[int, int, str, str]]) -> list[Matrix]:
    """The simple reflections on the roots. A bond is (i, j, -a_ij, -a_ji) in the Cartan matrix."""
    matrices = [scalar("1", size) for _ in range(size)]
    for m in range(size):
        matrices[m][m][m] = "-1"
    for i, j, forth, back in bonds:
        matrices[j][i][j], matrices[i][j][i] = forth, back
    return matrices


def coxeter_groups() -> Iterator[Group]:
    def line(first: int, last: int) -> list[tuple[int, int, str, str]]:
        return [(i, i + 1, "1", "1") for i in range(first, last)]

    golden = [(0, 1, GOLDEN, GOLDEN)]
    for name, bonds, degrees in (
            ("H3", golden + line(1, 2), [2, 6, 10]), ("F4", line(0, 1) + [(1, 2, "2", "1")] + line(2, 3), [2, 6, 8, 12]),
            ("H4", golden + line(1, 3), [2, 12, 20, 30]), ("E6", line(0, 4) + [(2, 5, "1", "1")], [2, 5, 6, 8, 9, 12]),
            ("E7", line(0, 5) + [(2, 6, "1", "1")], [2, 6, 8, 10, 12, 14, 18])):
        first, *others = reflections(len(degrees), bonds)
        yield Group(name, [first, *others], degrees)
        yield Group(name + " rotations", [product(first, m) for m in others], degrees + [sum(degrees) - len(degrees)])


def binary_groups() -> Iterator[Group]:
    """Subgroups of SL2, their extensions by scalars under the numbers of Shephard and Todd, and their actions on forms."""
    tetrahedral = [diagonal("E(4)", "-E(4)"), [["(1+E(4))/2", "(1+E(4))/2"], ["(E(4)-1)/2", "(1-E(4))/2"]]]
    octahedral = [diagonal("E(8)", "E(8)^7"), tetrahedral[1]]
    a, b = "(E(5)-E(5)^4)/sqrt(5)", "(E(5)^2-E(5)^3)/sqrt(5)"
    icosahedral = [diagonal("E(5)^3", "E(5)^2"), [["-" + a, b], [b, a]]]
    yield Group("binary tetrahedral", tetrahedral, [6, 8, 12])
    yield Group("binary octahedral", octahedral, [8, 12, 18])
    yield Group("binary icosahedral", icosahedral, [12, 20, 30])
    yield Group("G11", octahedral + [scalar("E(24)", 2)], [24, 24])
    for number, order, degrees in ((19, 60, [60, 60]), (20, 3, [12, 30]), (22, 4, [12, 20])):
        yield Group(f"G{number}", icosahedral + [scalar(f"E({order})", 2)], degrees)
    yield Group("binary icosahedral on quadratics", [symmetric_power(m, 2) for m in icosahedral], [2, 6, 10, 15])
    yield Group("binary icosahedral on quartics", [symmetric_power(m, 4) for m in icosahedral], [2, 3, 3, 4, 5, 5, 6, 6, 7])
    yield Group("binary icosahedral, two planes", [doubled(m) for m in icosahedral], [2] + [12] * 13 + [20] * 21 + [30] * 31)


def weil_group(name: str, q: int, squares: list[int], degrees: list[int]) -> Group:
    """PSL(2,q) on the odd functions of GF(q), for a prime q = 3 modulo 4."""
    root = "+".join(f"E({q})^{s}-E({q})^{q - s}" for s in squares)
    fourier = [[f"(E({q})^{q - 2 * s * t % q}-E({q})^{2 * s * t % q})/({root})" for t in squares] for s in squares]
    return Group(name, [diagonal(*(f"E({q})^{s * s % q}" for s in squares)), fourier], degrees)


def ternary_groups() -> Iterator[Group]:
    """Primitive subgroups of SL3, and the reflection groups over two of them."""
    cycle = permutation(1, 2, 0)
    klein = weil_group("Klein 168", 7, [2, 4, 1], [4, 6, 14, 21])
    yield klein
    yield Group("G24", klein.generators + [scalar("-1", 3)], [4, 6, 14])
    fourier = [[f"E(3)^{i * j}/(E(3)-E(3)^2)" for j in range(3)] for i in range(3)]
    hessian = [diagonal("1", "E(3)", "E(3)^2"), cycle, fourier]
    yield Group("Hessian 108", hessian, [6, 6, 9, 12, 12])
    yield Group("Hessian 648", hessian + [diagonal("E(9)^2", "E(9)^2", "E(9)^5")], [9, 12, 18, 18])
    a, b = "(sqrt(5)-1)/4", "(-sqrt(5)-1)/4"
    icosahedral = [cycle, diagonal("1", "-1", "-1"), [["-1/2", b, a], [b, a, "-1/2"], [a, "-1/2", b]]]
    valentiner = icosahedral + [[["-1", "0", "0"], ["0", "0", "-E(3)"], ["0", "-E(3)^2", "0"]]]
    yield Group("icosahedral 60", icosahedral, [2, 6, 10, 15])
    yield Group("Valentiner 1080", valentiner, [6, 12, 30, 45])
    yield Group("G27", valentiner + [scalar("-1", 3)], [6, 12, 30])


def clifford_group() -> Group:
    """Generated by the Hadamard, swap, phase and controlled phase gates on two qubits."""
    h = "1/sqrt(2)"
    hadamard = doubled([[h, h], [h, "-" + h]])
    return Group("complex Clifford, genus 2",
                 [hadamard, permutation(0, 2, 1, 3), diagonal("1", "E(4)", "1", "E(4)"), diagonal("1", "1", "1", "-1")],
                 [8, 24, 24, 32, 40])


def all_groups() -> list[Group]:
    return [*binary_groups(), *ternary_groups(), weil_group("PSL(2,11)", 11, [1, 3, 9, 5, 4], [3, 5, 6, 7, 8, 9, 10, 11, 12, 14]),
            *coxeter_groups(), clifford_group()]
