"""Gröbner bases beside giac and Singular, and random ideals checked against Singular."""

import json
import random
import re
import shutil
import subprocess

from harness import Case, Command, Row, invar, singular


def cyclic(n):
    x = [f"x{i + 1}" for i in range(n)]
    sums = ["+".join("*".join(x[(i + j) % n] for j in range(d)) for i in range(n))
            for d in range(1, n)]
    return x, sums + ["*".join(x) + "-1"]


def katsura(n):
    """In n + 1 variables, with 2^n solutions."""
    x = [f"x{i + 1}" for i in range(n + 1)]
    products = ["+".join(f"{x[abs(i)]}*{x[abs(m - i)]}" for i in range(m - n, n + 1)) + "-" + x[m]
                for m in range(n)]
    return x, ["+".join(x[abs(i)] for i in range(-n, n + 1)) + "-1"] + products


def field(p):
    return f"GF({p})" if p else "Q"


def ours(options, system, p, threads=1):
    return invar(options, "groebner", ",".join(system[1]), "--field", field(p), "--counts",
                 "--threads", threads, answer=lambda result: result["size"])


def giac(system, p):
    """It leaves a file in its folder, and prints to standard error."""
    names, polynomials = system
    script = (f"threads:=1:; G:=gbasis([{','.join(polynomials)}]{f' % {p}' if p else ''},"
              f"[{','.join(names)}],revlex):; print(\"elements \"+size(G));")
    shell = 'd=$(mktemp -d) && cd "$d" && cat > input && giac input 2>&1; s=$?; rm -r "$d"; exit $s'
    return Command(["sh", "-c", shell] if shutil.which("giac") else ["giac"],
                   lambda output: int(re.search(r"elements (\d+)", output)[1]), script)


def std(system, p):
    names, polynomials = system
    return singular(f"ring r = {p}, ({','.join(names)}), dp; ideal I = {','.join(polynomials)};"
                    "size(std(I));", int)


def speed_rows(options):
    both = [32003, 2**31 - 1]
    for name, system, size, primes in [("cyclic-8", cyclic(8), 372, both),
                                       ("katsura-11", katsura(11), 1050, both),
                                       ("cyclic-7", cyclic(7), 209, [0]),
                                       ("katsura-9", katsura(9), 272, [0]),
                                       ("cyclic-9", cyclic(9), 1344, [32003])]:
        for p in primes:
            work = f"{name}, {field(p)}"
            alone = ours(options, system, p)
            yield Row(work + ", giac", [Case(alone, [giac(system, p)], size)], "giac")
            if primes == both:
                yield Row(work + ", std", [Case(alone, [std(system, p)], size)], "Singular")
            yield Row(work + ", 2 threads", [Case(ours(options, system, p, 2), [], size)])


def hilbert_driven_row(options, method):
    """The equation of the surface that four random quartics in three variables parametrize."""
    rng = random.Random(0)
    monomials = [f"a^{i}*b^{j}*c^{4 - i - j}" for i in range(5) for j in range(5 - i)]
    graph = ",".join(f"y{k}-" + "-".join(f"{rng.randrange(1, 32003)}*{m}" for m in monomials)
                     for k in range(4))
    blind = ["eliminate", graph, "--drop", "a,b,c", "--field", "GF(32003)", "--method", method,
             "--weights", "1,1,1,4,4,4,4", "--threads", 1]
    case = Case(invar(options, *blind, "--series", "1/(1-t)^3"), [invar(options, *blind)])
    row = Row(f"elimination with a series, {method}", [case], "invar without the series")

    def agree(driven, plain):
        zeros = [result["work"]["reduced_to_zero"] for result in (driven, plain)]
        row.work += f": {zeros[0]} reductions to zero, not {zeros[1]}"
        return driven["basis"] == plain["basis"] and zeros[0] < zeros[1]

    row.agree = agree
    return row


def radical_row(options, p):
    """Vaccon's example, which is radical unless p is 7."""
    ideal = "z^7-x*y*u^5, y^4-x^3*u"
    command = invar(options, "radical", ideal, "--field", field(p), answer=lambda result: result["size"])
    script = f'LIB "primdec.lib"; ring r = {p}, (u,x,y,z), dp; size(std(radical(ideal({ideal}))));'
    return Row(f"radical of {ideal}, {field(p)}", [Case(command, [singular(script, int)])], "Singular")


# For invar; for Singular, with its minimal polynomial; and what coefficients may contain.
FIELDS = [("GF(2)", "2", "", "1"), ("GF(3)", "3", "", "1"), ("GF(32003)", "32003", "", "1"),
          ("Q", "0", "", "1"), ("Q[a]/(a^2-2)", "(0,a)", "minpoly = a^2-2;", "a"),
          ("GF(3)[a]/(a^2+1)", "(3,a)", "minpoly = a^2+1;", "a"),
          ("Q(a)", "(0,a)", "", "a"), ("GF(7)(a)", "(7,a)", "", "a")]
ORDERS = [("grevlex", "dp"), ("lex", "lp"), ("grlex", "Dp"), ("[[3,1,2]]", "(a(3,1,2),dp)"),
          ("[[1,0,0]]", "(a(1,0,0),dp)")]
JOBS = {"groebner": "I", "eliminate": "eliminate(I, x)", "intersect": "intersect(I, J)",
        "quotient": "quotient(I, J)", "saturate": "saturation(I, J)", "radical": "radical(I)"}
SATURATION = """proc saturation(ideal I, ideal J) {
  ideal larger = std(quotient(I, J));
  if (size(reduce(larger, std(I))) == 0) { return(larger); }
  return(saturation(larger, J));
}
"""


def random_polynomial(rng, degree, symbol):
    text = "0"
    for size in [degree] + [rng.randint(0, degree) for _ in range(rng.randint(2, 4))]:
        factors = [str(rng.randint(1, 9)), rng.choice([symbol, "1", "1"])]
        text += rng.choice("+-") + "*".join(factors + rng.choices("xyz", k=size))
    return f"({text})"


def random_case(options, job, index):
    """Singular's reduced basis, read back only to respell it, must be invar's."""
    rng = random.Random(f"{job} {index}")
    # Singular's radical is for prime fields.
    name, base, minimal, symbol = FIELDS[index % (4 if job == "radical" else len(FIELDS))]
    order, their_order = rng.choice(ORDERS)
    plain = job in ("groebner", "eliminate")
    degree = 4 if plain and symbol == "1" and name != "Q" else 3 if plain and symbol == "1" else 2
    first = [random_polynomial(rng, rng.randint(2, degree), symbol) for _ in range(rng.randint(2, 3))]
    shared = random_polynomial(rng, 1, symbol)
    if not plain:
        first[0] += f"*{shared}^{2 if symbol == '1' else 1}"
        first[1] += f"*{shared}"
    inputs = [",".join(first), f"{shared},{random_polynomial(rng, 1, symbol)}"]
    ring = ["--field", name, "--vars", "x,y,z", "--order", order]
    arguments = inputs[:1 + ("J" in JOBS[job])] + (["--drop", "x"] if job == "eliminate" else [])
    script = (('LIB "primdec.lib";' if job == "radical" else SATURATION) +
              f"ring r = {base}, (x,y,z), dp; {minimal} ideal I = {inputs[0]}; ideal J = {inputs[1]};"
              f"ideal K = std({JOBS[job]}); ring s = {base}, (x,y,z), {their_order}; {minimal}"
              "short = 0; option(redSB); string(simplify(std(fetch(r, K)), 1 + 2));")

    def read_back(output):
        done = subprocess.run([options.invar, "groebner", "-", *ring, "--method", "buchberger", "--json"],
                              input=output, capture_output=True, text=True, check=True)
        basis = json.loads(done.stdout)["basis"]
        return basis if len(basis) == (output.strip() != "0") + output.count(",") else None

    # By default, ideals this small would hardly get past Buchberger's algorithm.
    method = "automatic" if name.endswith("(a)") else rng.choice(["automatic", "f4", "hilbert-driven"])
    command = invar(options, job, *arguments, *ring, "--method", method,
                    answer=lambda result: result["basis"])
    return Case(command, [singular(script, read_back)])


def rows(options):
    yield from speed_rows(options)
    for method in ("buchberger", "f4"):
        yield hilbert_driven_row(options, method)
    for p in (7, 32003):
        yield radical_row(options, p)
    for job in JOBS:
        cases = [random_case(options, job, i) for i in range(240 if job == "groebner" else 48)]
        yield Row(f"random: {job}, {len(cases)} ideals", cases, "Singular")
