"""The fundamental invariants of classical matrix groups, with the polynomials written to a file.

Each group comes in its usual basis and in a dense one. Singular runs both of its procedures, and the faster counts.
The polynomials are checked here, at a random point modulo a prime, by arithmetic that shares nothing with the library.
"""

import math
import random
import re
from collections.abc import Iterator
from typing import Any

from harness import Case, Command, Row, invar, singular
from matrix_groups import Group, all_groups, in_dense_basis

ORDER = 8 * 9 * 5 * 7 * 11  # of a root of unity whose powers give all numbers here
PRIME = next(p for p in range(ORDER * 10**12 + 1, 10**18, ORDER) if all(pow(a, p - 1, p) == 1 for a in (2, 3, 5, 7)))
ROOT = next(r for r in (pow(a, (PRIME - 1) // ORDER, PRIME) for a in range(2, 999))
            if all(pow(r, ORDER // q, PRIME) != 1 for q in (2, 3, 5, 7, 11)))
SQUARE_ROOTS = {"sqrt(2)": "(E(8)+E(8)^7)", "sqrt(5)": "(E(5)-E(5)^2-E(5)^3+E(5)^4)"}
TOO_LONG = {"E6 rotations", "E7 rotations"}  # their last generator takes over 100 MB


def in_roots_of_unity(formula: str) -> str:
    formula = re.sub(r"exp\(2\*pi\*I/(\d+)\)", r"E(\1)", formula).replace("I", "E(4)")
    return re.sub(r"sqrt\(\d\)", lambda match: SQUARE_ROOTS[match[0]], formula)


def value(formula: str, point: dict[str, int]) -> int:
    """Modulo PRIME."""
    tokens = re.findall(r"E\(\d+\)|\w+|\S", in_roots_of_unity(formula))[::-1]

    def accept(*choices: str) -> str:
        return tokens.pop() if tokens and tokens[-1] in choices else ""

    def factor() -> int:
        token = tokens.pop()
        if token == "-":
            return -factor()
        if token == "(":
            base = total()
            tokens.pop()
        elif token.startswith("E("):
            base = pow(ROOT, ORDER // int(token[2:-1]), PRIME)
        else:
            base = point[token] if token in point else int(token)
        return pow(base, int(tokens.pop()), PRIME) if accept("^") else base

    def term() -> int:
        result = factor()
        while sign := accept("*", "/"):
            result = result * pow(factor(), 1 if sign == "*" else -1, PRIME) % PRIME
        return result

    def total() -> int:
        result = term()
        while sign := accept("+", "-"):
            result += term() if sign == "+" else -term()
        return result % PRIME

    return total()


def checked_degrees(group: Group, result: dict[str, Any]) -> list[int]:
    """The degrees of those polynomials that are nonzero invariants of the stated degree."""
    draw = random.Random(0)
    x = [draw.randrange(PRIME) for _ in result["variables"]]
    images = [[sum(value(entry, {}) * c for entry, c in zip(row, x)) for row in m] for m in group.generators]
    points = [dict(zip(result["variables"], point)) for point in [[2 * c for c in x], x, *images]]
    degrees = []
    for degree, f in zip(result["degrees"], result["invariants"]):
        doubled, first, *others = (value(f, point) for point in points)
        if first != 0 and doubled == first * 2**degree % PRIME and set(others) == {first}:
            degrees.append(degree)
    return degrees


def singular_procedures(group: Group) -> list[Command]:
    entries = [in_roots_of_unity(",".join(entry for row in m for entry in row)) for m in group.generators]
    order = math.lcm(*(int(n) for n in re.findall(r"E\((\d+)\)", "".join(entries))))
    size = len(group.generators[0])
    script = f'LIB "finvar.lib"; ring R = (0,a), (x(1..{size})), dp; minpoly = rootofUnity({order}); number one = 1;' if order > 1 else \
        f'LIB "finvar.lib"; ring R = 0, (x(1..{size})), dp; number one = 1;'
    for index, text in enumerate(entries):
        text = re.sub(r"E\((\d+)\)", lambda match: f"(a^{order // int(match[1])})", text).replace("/", "*one/")
        script += f"matrix m{index}[{size}][{size}] = {text};"
    names = ",".join(f"m{index}" for index in range(len(entries)))
    king = f"list L = group_reynolds({names}); matrix M = invariant_algebra_reynolds(L[1]); M;"
    hironaka = f"matrix P, S, T = invariant_ring({names}); P; T;"

    def finished(output: str) -> list[int]:
        return [] if "error" in output else group.degrees

    return [singular(script + procedure, finished) for procedure in (king, hironaka)]


def row(options: Any, group: Group) -> Row:
    ours = invar(options, "fundamental", "-", stdin=group.text(), answer=lambda result: checked_degrees(group, result))
    return Row(group.name, [Case(ours, singular_procedures(group), group.degrees)], "Singular")


def rows(options: Any) -> Iterator[Row]:
    for group in all_groups():
        if group.name not in TOO_LONG:
            yield row(options, group)
            yield row(options, in_dense_basis(group))
