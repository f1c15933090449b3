"""Counts of fundamental invariants over Q, beside Singular and two prototypes of our methods.

The groups and their known counts are those of docs/tables.md. The prototypes, coinv and evalu, are
short programs on OpenBLAS that are not part of the project; --prototypes names their folder.
"""

import pathlib
import re

from harness import Case, Command, Row, invar, singular

TABLES = pathlib.Path(__file__).resolve().parents[2] / "docs" / "tables.md"
# OpenBLAS picks its own kernel, on one thread.
OPENBLAS = {"OPENBLAS_NUM_THREADS": "1", "OPENBLAS_CORETYPE": None, "OPENBLAS_L2_SIZE": None}


def numbers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


def transitive(degree):
    """Name, order, generators and counts of each group."""
    rows = re.findall(rf"^\| ({degree}T\d+) \| (\d+) \| `(.*)` \| (.*) \|$", TABLES.read_text(), re.MULTILINE)
    return [(name, int(order), generators.split(", "), numbers(counts) or None) for name, order, generators, counts in rows]


def ours(options, group, *more):
    return invar(options, "fundamental", group, "--counts", *more, answer=lambda result: result["counts"])


def king(degree, generators):
    def counts(output):
        degrees = numbers(output)
        return [degrees.count(d) for d in range(1, max(degrees) + 1)]

    lists = ",".join("list(" + g.replace("(", "list(").replace(")l", "),l") + ")" for g in generators)
    return singular(f'LIB "finvar.lib"; ring R = 0, (x(1..{degree})), dp; matrix M = invariant_algebra_perm(list({lists}));'
                    "for (int j = 1; j <= ncols(M); j++) { deg(M[1,j]); }", counts)


def prototype(options, name, degree, generators):
    cap = ["99"] if name == "coinv" else []
    return Command([f"{options.prototypes}/{name}", str(degree), *cap, *generators], numbers, environment=OPENBLAS)


def better_prototypes(options, degree, order, generators):
    """Both where either may win. The other would take hours."""
    low, high = {8: (8, 200), 9: (54, 108), 10: (160, 160)}[degree]
    names = ["coinv"] * (order <= high) + ["evalu"] * (order > low)
    return [prototype(options, name, degree, generators) for name in names]


def coxeter(size, bonds, rotations):
    """Simple reflections on the roots. A bond is (i, j, a_ij, a_ji); rotations are their products."""
    cartan = {(i, i): "2" for i in range(size)}
    for i, j, forth, back in bonds:
        cartan[i, j], cartan[j, i] = f"-({forth})", f"-({back})"

    def entry(m, i, j):
        return f"({int(i == j)} - ({cartan.get((i, j), 0) if j == m else 0}))"

    def matrix(m):
        if not rotations:
            return [[entry(m, i, j) for j in range(size)] for i in range(size)]
        return [[" + ".join(f"{entry(0, i, t)}*{entry(m, t, j)}" for t in range(size)) for j in range(size)] for i in range(size)]

    return ", ".join(str(matrix(m)).replace("'", "") for m in range(rotations, size))


def matrix_groups():
    """Name, generators and the classical degrees."""
    def line(first, last):
        return [(i, i + 1, 1, 1) for i in range(first, last)]

    golden = [(0, 1, "(1+sqrt(5))/2", "(1+sqrt(5))/2")]
    for name, bonds, degrees in (
            ("H3", golden + line(1, 2), [2, 6, 10]), ("F4", line(0, 1) + [(1, 2, 2, 1)] + line(2, 3), [2, 6, 8, 12]),
            ("H4", golden + line(1, 3), [2, 12, 20, 30]), ("E6", line(0, 4) + [(2, 5, 1, 1)], [2, 5, 6, 8, 9, 12]),
            ("E7", line(0, 5) + [(2, 6, 1, 1)], [2, 6, 8, 10, 12, 14, 18])):
        yield name, coxeter(len(degrees), bonds, False), degrees
        yield name + " rotations", coxeter(len(degrees), bonds, True), degrees + [sum(degrees) - len(degrees)]
    yield ("binary icosahedral, two planes",
           "copies(diag(E(5)^3, E(5)^2), [[(E(5)^4-E(5))/sqrt(5), (E(5)^2-E(5)^3)/sqrt(5)], "
           "[(E(5)^2-E(5)^3)/sqrt(5), (E(5)-E(5)^4)/sqrt(5)]], 2)", [2] + [12] * 13 + [20] * 21 + [30] * 31)
    yield ("complex Clifford, genus 2",
           "[[h,h,0,0],[h,-h,0,0],[0,0,h,h],[0,0,h,-h]], [[h,0,h,0],[0,h,0,h],[h,0,-h,0],[0,h,0,-h]], "
           "diag(1,i,1,i), diag(1,1,i,i), diag(1,1,1,-1)".replace("h", "1/sqrt(2)"), [8, 24, 24, 32, 40])


def kernel(options, prime, avx2=False):
    """With `avx2`, both sides are held to those instructions."""
    environment = {**OPENBLAS, "INVAR_ISA": "avx2", "OPENBLAS_CORETYPE": "Haswell"} if avx2 else {**OPENBLAS, "INVAR_ISA": None}
    program = [str(pathlib.Path(options.invar).parent / "benchmarks" / "benchmark_product"), "2000", str(prime)]

    def side(column):
        return Command(program, lambda output: output.split()[2], environment=environment, seconds=lambda output: float(output.split()[column]))

    held = ", AVX2" if avx2 else ""
    return Row(f"product modulo {prime}, 2000 by 2000, one thread{held}", [Case(side(0), [side(1)], "1")], f"OpenBLAS dgemm{held}")


def rows(options):
    yield Row("degree 7, 7 groups", [Case(ours(options, ", ".join(g)), [king(7, g)], counts) for _, _, g, counts in transitive(7)], "Singular")
    for degree in (8, 9, 10):
        groups = transitive(degree)
        yield Row(f"degree {degree}, {len(groups)} groups",
                  [Case(ours(options, ", ".join(g)), better_prototypes(options, degree, order, g), counts) for _, order, g, counts in groups],
                  "better prototype")
    yield Row("degree 11, 8 groups", [Case(ours(options, ", ".join(g)), expected=counts) for _, _, g, counts in transitive(11)])
    yield Row("C13", [Case(ours(options, "C13"), [prototype(options, "coinv", 13, [str(tuple(range(1, 14)))])])], "coinv")
    yield Row("pairs(S5)", [Case(ours(options, "pairs(S5)"), [prototype(options, "coinv", 10, transitive(10)[12][2])])], "coinv")
    for n, counts in re.findall(r"^\| C(15|16|20) \| \d+ \| (.*) \|$", TABLES.read_text(), re.MULTILINE):
        yield Row(f"C{n}", [Case(ours(options, f"C{n}"), expected=numbers(counts))])
    for name, group, degrees in matrix_groups():
        yield Row(name, [Case(invar(options, "fundamental", group, "--counts", answer=lambda result: result["degrees"]), expected=degrees)])
    for threads in (1, 2):
        yield Row(f"pairs(S6), {threads} thread{'s' * (threads - 1)}",
                  [Case(ours(options, "pairs(S6)", "--threads", threads), expected=[1, 2, 5, 10, 21, 41, 74, 121, 162, 109, 21])])
    yield kernel(options, 55441)
    yield kernel(options, 55441, avx2=True)
    yield kernel(options, 970201)
