"""Straightening, the Plücker ideal and Pascal's theorem, against Singular working from the minors."""

import itertools
import random
import re

from harness import Case, Row, invar, singular


def terms(text):
    """A polynomial in brackets, or in p123, as a set of signed terms."""
    text = re.sub(r"[\], ]", "", text.replace("[", "p"))
    return frozenset((sign == "-", tuple(sorted(term.split("*"))))
                     for sign, term in re.findall(r"([+-]?)([^+-]+)", text))


def kernel_script(n, d, ending):
    """Eliminates the coordinates, which leaves the reduced basis K in the tableau order."""
    subsets = list(itertools.combinations(range(1, n + 1), d))[::-1]
    names = ["p" + "".join(map(str, subset)) for subset in subsets]
    minors = ",\n".join(f"{name} - det(submat(X, intvec{subset}, 1..{d}))"
                        for name, subset in zip(names, subsets))
    return f"""LIB "matrix.lib";
ring R = 0, (x(1..{n * d}), {", ".join(names)}), (dp({n * d}), wp({f"{d}," * (len(names) - 1)}{d}));
matrix X[{n}][{d}] = x(1..{n * d});
ideal I = {minors};
option(redSB);
ideal K = nselect(std(I), 1..{n * d});
ring S = 0, ({", ".join(names)}), dp;
ideal K = simplify(imap(R, K), 1);
attrib(K, "isSB", 1);
{ending}"""


def straightening(points, count):
    generator = random.Random(0)
    products = [["".join(map(str, sorted(generator.sample(range(1, points + 1), 3)))) for _ in range(6)]
                for _ in range(count)]
    ours = " + ".join("".join(f"[{bracket}]" for bracket in product) for product in products)
    theirs = " + ".join("*".join("p" + bracket for bracket in product) for product in products)
    return ours, singular(kernel_script(points, 3, f"reduce({theirs}, K);"), lambda text: terms(text.strip()))


def conic():
    """The 720 terms of the determinant with the rows x^2, y^2, z^2, xy, xz, yz."""
    columns = ["xx", "yy", "zz", "xy", "xz", "yz"]
    return " ".join("+-"[sum(a > b for a, b in itertools.combinations(order, 2)) % 2] +
                    "*".join(f"{axis}{row + 1}" for row in range(6) for axis in columns[order[row]])
                    for order in itertools.permutations(range(6)))


def rows(options):
    for points in (6, 9):
        text, peer = straightening(points, 20)
        yield Row(f"straighten a sum of 20 random products of 6 brackets, rank 3, {points} points",
                  [Case(invar(options, "straighten", text, answer=lambda found: terms(found["result"])), [peer])],
                  "Singular")
    for n, d in [(6, 3), (8, 4)]:
        peer = singular(kernel_script(n, d, "string(K);"), lambda text: set(map(terms, text.strip().split(","))))
        yield Row(f"Plücker ideal ({n}, {d})",
                  [Case(invar(options, "plucker", f"{n},{d}", answer=lambda found: set(map(terms, found["basis"]))),
                        [peer])], "Singular")
    yield Row("Pascal's determinant in brackets",
              [Case(invar(options, "straighten", "-", "--coordinates", stdin=conic(),
                          answer=lambda found: found["result"]),
                    expected="[1,2,4]*[1,3,5]*[2,3,6]*[4,5,6] - [1,2,3]*[1,4,5]*[2,4,6]*[3,5,6]")])
