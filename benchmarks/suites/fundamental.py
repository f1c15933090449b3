"""Counts of fundamental invariants over Q, beside Singular, and the product kernel beside OpenBLAS.

The permutation groups and their known counts are those of docs/tables.md.
"""

import pathlib
import re

from harness import Case, Command, Row, invar, singular
from matrix_groups import coxeter_groups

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
    for degree in (8, 9, 10, 11):
        groups = transitive(degree)
        yield Row(f"degree {degree}, {len(groups)} groups", [Case(ours(options, ", ".join(g)), expected=counts) for _, _, g, counts in groups])
    yield Row("pairs(S5)", [Case(ours(options, "pairs(S5)"), expected=[1, 2, 4, 7, 10, 13, 13, 4, 2])])
    for n, counts in re.findall(r"^\| C(15|16|20) \| \d+ \| (.*) \|$", TABLES.read_text(), re.MULTILINE):
        yield Row(f"C{n}", [Case(ours(options, f"C{n}"), expected=numbers(counts))])
    for group in coxeter_groups():
        if group.name.startswith("E"):
            counted = invar(options, "fundamental", group.text(), "--counts", answer=lambda result: result["degrees"])
            yield Row(group.name, [Case(counted, expected=group.degrees)])
    for threads in (1, 2):
        yield Row(f"pairs(S6), {threads} thread{'s' * (threads - 1)}",
                  [Case(ours(options, "pairs(S6)", "--threads", threads), expected=[1, 2, 5, 10, 21, 41, 74, 121, 162, 109, 21])])
    yield kernel(options, 55441)
    yield kernel(options, 55441, avx2=True)
    yield kernel(options, 970201)
