"""What --emit writes loads in the system that it is for, and holds the polynomials that --json gives."""

import itertools
import re
import shutil
import unittest

import sympy

from peers import gap, macaulay2, needs, run_script, sage, singular
from support import CommandTest

AWKWARD = "R,K,std,res,basis,pi,ii,I,E,a,dp,x1_2,lambda,zeta,gamma,in,mass,mass_"
LONG = "(x + y + z - 1)^26"  # 3654 terms
CASES = [
    ["fundamental", "(1,2,3)"],
    ["fundamental", "[[1,1],[0,1]]", "--field", "GF(3)"],
    ["fundamental", "C3", "--field", "GF(2147483647)", "--order", "lex"],
    ["fundamental", "[[0,a],[1/a,0]]", "--field", "GF(9)"],
    ["fundamental", "[[1,sqrt(2)/3],[0,-1]]", "--order", "grlex"],
    ["fundamental", "[[0,i],[-i,0]]", "--vars", "I,beta"],
    ["fundamental", "[[0,zeta(8)],[zeta(8)^7,0]]", "--vars", "I,a"],
    ["fundamental", "[[1,cos(2*pi/7)],[0,-1]]", "--vars", "pi,cos"],
    ["fundamental", "[[1,E],[0,-1]]", "--field", "Q[E]/(E^3-2)"],
    ["fundamental", "[[1,2^(1/3)],[0,-1]]"],
    ["fundamental", "SL2(4)"],
    ["basis", "S3", "--degree", 0],
    ["molien", "S3"],
    ["hironaka", "C3"],
    ["relations", "C3"],
    ["relations", "S3"],
    ["rewrite", "S2", "x1^3 + x2^3"],
    ["equivariants", "[[0,1],[-1,0]]"],
    ["vector-field", "O2(1)", "--max-degree", 3],
    ["orbit-space", "S3"],
    ["isotropy", "S3"],
    ["reduce", "S2", "x1 + x2 - 1, x1^2 + x2^2 - 3"],
    ["groebner", " + ".join(f"{j + 1}*{name}" for j, name in enumerate(AWKWARD.split(","))),
     "--vars", AWKWARD],
    ["groebner", "a^2 - 100000000000000000001/3*y, a*y - 1", "--order", "[[1,3]]"],
    ["groebner", "c*x^2 - y/(R + 1), x*y - R", "--field", "Q(c, R)"],
    ["groebner", "c*x^2 - y, x*y - 1", "--field", "GF(7)(c)"],
    ["hilbert", "x^2, x*y"],
    ["straighten", "[14][23]"],
    ["plucker", "4,2"],
    ["molecule", "H2O"],
]


def lists_in(script):
    """The names of the lists in a script for Singular."""
    return re.findall(r"^(?:ideal|matrix) (\w+)", script, re.MULTILINE)


def entries(result, name):
    """The texts that a list's name stands for in the JSON: primary_invariants is a key in a key."""
    name = name.removesuffix("_list")
    if name in result:
        value = result[name] if isinstance(result[name], list) else [result[name]]
        return list(itertools.chain(*(item if isinstance(item, list) else [item] for item in value)))
    key, number, rest = re.fullmatch(r"([a-z]+)(\d*)_(.*)", name).groups()
    return entries(result[key][int(number) - 1] if number else result[key], rest)


def parsed(text, names):
    """Reads a text in which even a keyword or a function's name may be a variable."""
    def hide(match):
        return match[0] if match[2] or match[1] not in names else f"v{list(names).index(match[1])}"
    text = re.sub(r"\[(\d),(\d)\]", r"p\1\2", text)  # a script has p12 for a bracket
    text = re.sub(r"([A-Za-z][\w']*)(\([^()]*\))?", hide, text)
    return sympy.sympify(text, {f"v{j}": value for j, value in enumerate(names.values())})


class Case:
    """A job's script for Singular, which names the ring, and the values that its lists must have."""

    def __init__(self, test, arguments):
        self.arguments, self.result = arguments, test.json(*arguments)
        self.singular = test.output(*arguments, "--emit", "singular")
        field, variables = re.search(r"^ring R = \(?(.*?)\)?, \((.*?)\), \(", self.singular, re.MULTILINE).groups()
        self.prime, *extra = field.split(", ")
        modulus = re.search(r"^minpoly = (.*);", self.singular, re.MULTILINE)
        self.generator = extra.pop() if modulus else None
        self.modulus = modulus and sympy.sympify(modulus[1])
        original = dict(re.findall(r"(\w+) for (\w+)", "".join(re.findall(r"// names: .*", self.singular))))
        self.names = [original.get(name, name) for name in variables.split(", ") + extra]
        own = re.search(r"\[(\w+)\]/", self.result["field"])
        self.symbols = {name: sympy.Symbol(name) for name in self.names + ([own[1]] if own else [])}
        self.own = own and self.symbols[own[1]]
        self.lists = {name: [parsed(text, self.symbols) for text in entries(self.result, name)]
                      for name in lists_in(self.singular)}

    def value(self, text, script):
        """What another system printed, in the symbols and numbers of the JSON."""
        renamed = dict(re.findall(r"([\w']+) for (\w+)", "".join(re.findall(r" names: .*", script))))
        names = {name: self.symbols[name] for name in self.names}
        names.update({new: self.symbols[old] for new, old in renamed.items()})
        if self.generator:
            roots = {"Q(i)": sympy.I, "Q(sqrt(2))": sympy.sqrt(2), "Q(zeta(8))": sympy.exp(sympy.pi * sympy.I / 4),
                     "Q(root(2, 3))": sympy.cbrt(2), "Q(cos(2*pi/7))": sympy.exp(2 * sympy.pi * sympy.I / 7)}
            names[self.generator] = self.own or roots[self.result["field"]]
        return parsed(text, names)

    def is_zero(self, f):
        f = sympy.expand(sympy.numer(sympy.together(f)))
        if self.own:
            f = sympy.rem(f, self.modulus.subs(sympy.Symbol(self.generator), self.own), self.own)
        numbers = sympy.Poly(f, *self.symbols.values()).coeffs()
        return all(abs(sympy.N(c, 30)) < 1e-25 if self.prime == "0" else c % int(self.prime) == 0 for c in numbers)


class Scripts(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.cases = [Case(cls(), arguments) for arguments in CASES]

    def assert_printed(self, case, script, output):
        """The output has a line for each entry of each list, and no message."""
        expected = list(itertools.chain(*case.lists.values()))
        lines = output.splitlines()
        self.assertEqual([line[:2] for line in lines], ["= "] * len(expected), output)
        for line, f in zip(lines, expected):
            self.assertTrue(case.is_zero(case.value(line[2:], script) - f), f"{line} for {f}")

    @needs("Singular")
    def test_singular(self):
        for case in self.cases:
            with self.subTest(case.arguments):
                show = "short = 0;\n" + "".join(f'"= " + string(ideal({name})[{j + 1}]);\n'
                                                for name, values in case.lists.items() for j in range(len(values)))
                self.assert_printed(case, case.singular, singular(case.singular + show))

    @needs("M2")
    def test_macaulay2(self):
        # One process for all, since each takes a second to start.
        scripts = [self.output(*case.arguments, "--emit", "macaulay2") for case in self.cases]
        whole = ""
        for case, script in zip(self.cases, scripts):
            whole += script + "".join(f'scan(flatten {name}, f -> print("= " | toString f));\n'
                                      for name in re.findall(r"^(.*List) = ", script, re.MULTILINE))
            whole += 'print "----"; scan(userSymbols(), s -> s <- s);\n'
        outputs = macaulay2(whole).split("----\n")
        self.assertEqual(len(outputs), len(scripts) + 1, outputs[-1])
        for case, script, output in zip(self.cases, scripts, outputs):
            with self.subTest(case.arguments):
                self.assert_printed(case, script, output)

    def check_in_one_process(self, dialect, program, show):
        scripts = [self.output(*case.arguments, "--emit", dialect) for case in self.cases]
        outputs = program("".join(script + show(case) for case, script in zip(self.cases, scripts))).split("----\n")
        self.assertEqual(len(outputs), len(scripts) + 1, outputs[-1])
        return zip(self.cases, scripts, outputs)

    @needs("gap")
    def test_gap(self):
        # GAP prints the elements of extensions in its own way, so those are checked by their invariance.
        for case in self.cases:
            with self.subTest(case.arguments):
                script = self.output(*case.arguments, "--emit", "gap")
                names = [name.removesuffix("_list") for name in case.lists]
                show = "".join(f'for f in Flat({name}) do Print("= ", IsRationalFunction(f), " ", f, "\\n"); od;\n' for name in names)
                output = gap(script + 'SetPrintFormattingStatus("*stdout*", false);\n' + show)
                self.assertEqual(output.count("= true "), sum(map(len, case.lists.values())), output)
                if case.prime == "0" and not case.generator:
                    self.assert_printed(case, "", output.replace("= true", "="))
        script = self.output("fundamental", "[[0,zeta(8)],[zeta(8)^7,0]]", "--emit", "gap")
        script += "Print(List(invariants, f -> f = Value(f, [x1, x2], [E(8)*x2, E(8)^7*x1])));"
        self.assertEqual(gap(script), "[ true, true ]")

    @needs("sage")
    def test_sage(self):
        def show(case):
            return "".join(f"for f in (lambda v: v if type(v) is type([]) else v.list())({name if name == 'matrix_list' else name.removesuffix('_list')}): print('=', f)\n"
                           for name in case.lists) + "print('----')\n"
        for case, script, output in self.check_in_one_process("sage", sage, show):
            with self.subTest(case.arguments):
                self.assert_printed(case, script, output)

    @needs("pdflatex")
    def test_latex_compiles_and_fits_the_page(self):
        jobs = [case.arguments for case in self.cases] + [["groebner", LONG], ["groebner", "a_ + b__c + d_e1 + x1y + Omega"
                                                                               " + sqrt(2 + sqrt(2))", "--vars", "a_,b__c,d_e1,x1y,Omega"]]
        body = "\n".join(self.output(*job, "--emit", "latex") for job in jobs)
        log = run_script(["pdflatex", "-interaction=nonstopmode", "-no-shell-escape"],
                         "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" + body + "\\end{document}\n")
        self.assertIn("Output written", log)
        self.assertNotRegex(log, r"(?m)^!|Overfull")

    def test_scripts_read_back(self):
        for case in self.cases:
            if case.arguments[0] not in ("groebner", "fundamental") or "SL2(4)" in case.arguments:
                continue
            key = "basis" if case.arguments[0] == "groebner" else "invariants"
            ring = ["--field", case.result["field"], "--vars", ",".join(case.result["variables"])]
            expected = self.json("groebner", ",".join(case.result[key]), *ring)["basis"]
            for dialect in (None, "latex", "sympy", "singular", "macaulay2", "magma", "oscar", "gap", "sage"):
                script = self.output(*case.arguments, *(["--emit", dialect] if dialect else []))
                if " names: " in script or (dialect == "gap" and "c" in case.result["field"].split("(")[-1][:1]):
                    continue  # it has other variables
                with self.subTest(script):
                    found = self.json("groebner", script, "--order", "grevlex")
                    self.assertEqual(found["variables"], case.result["variables"])
                    if dialect in (None, "latex", "sympy") or not case.generator:
                        self.assertEqual(found["basis"], expected)
                    else:  # the numbers are written in a generator
                        own = self.json("groebner", case.singular, "--order", "grevlex")["basis"]
                        self.assertEqual(len(found["basis"]), len(own))
                        self.assertTrue(dialect == "gap" or "names: " in case.singular or found["basis"] == own)

    def test_sympy(self):
        for case in self.cases:
            with self.subTest(case.arguments):
                defined = {}
                exec(self.output(*case.arguments, "--emit", "sympy"), defined)
                self.assertEqual(list(map(str, defined["variables"])), case.names[:len(defined["variables"])])
                for name, values in case.lists.items():
                    self.assertEqual(list(defined[name.removesuffix("_list")]), values)

    def test_the_values_are_invariant(self):
        defined = {}
        exec(self.output("fundamental", "[[0,i],[-i,0]]", "--vars", "I,beta", "--emit", "sympy"), defined)
        x, y = defined["variables"]
        self.assertEqual(defined["invariants"][0], x + sympy.I * y)
        if shutil.which("Singular"):
            script = self.output("fundamental", "[[1,sqrt(2)/3],[0,-1]]", "--emit", "singular")
            script += "map g = R, x1 + a/3*x2, -x2; matrix(g(invariants)) == matrix(invariants); size(invariants);"
            self.assertEqual(singular(script).split(), ["1", "2"])

    def test_series_and_forms_reach_sympy_and_latex(self):
        defined = {}
        exec(self.output("molien", "S2", "--emit", "sympy"), defined)
        t = sympy.Symbol("t")
        self.assertEqual(sympy.cancel(defined["series"][0] * (1 - t) * (1 - t**2)), 1)
        self.assertIn("s_{1} &= 1/((1 - t) (1 - t^{2}))", self.output("molien", "S2", "--emit", "latex"))
        self.assertRegex(self.output("vector-field", "O2(1)", "--max-degree", 3, "--emit", "latex"),
                         r"(?s)y_\{1\} &= .*b_\{1\} &= .*&= a_\{1\} b_\{1\} \+ a_\{2\} y_\{1\} b_\{1\}")

    def test_the_order_is_passed_on(self):
        for order, leader in [("lex", "x^2"), ("grlex", "x*z^2"), ("grevlex", "y^3"), ("[[0,0,1]]", "x*z^2")]:
            job = ["groebner", "x^2 + x*z^2 + y^3", "--order", order, "--emit"]
            if shutil.which("Singular"):
                self.assertEqual(singular(self.output(*job, "singular") + "short = 0; lead(basis[1]);"), leader + "\n")
            if shutil.which("M2"):
                self.assertEqual(macaulay2(self.output(*job, "macaulay2") + "print toString leadTerm basisList#0"), leader + "\n")

    def test_long_sums_load(self):
        job = ["groebner", LONG, "--emit"]
        defined = {}
        exec(self.output(*job, "sympy"), defined)
        self.assertEqual(defined["basis"][0].xreplace({x: sympy.Integer(1) for x in defined["variables"]}), 2**26)
        if shutil.which("Singular"):
            self.assertEqual(singular(self.output(*job, "singular") + f"basis[1] == {LONG};"), "1\n")
        if shutil.which("M2"):
            self.assertEqual(macaulay2(self.output(*job, "macaulay2") + f"print(basisList#0 == {LONG})"), "true\n")

    def test_what_we_print_reads_back(self):
        for case in self.cases:
            if case.arguments[0] != "groebner" and (case.arguments[0] != "fundamental" or "SL2(4)" in case.arguments):
                continue
            with self.subTest(case.arguments):
                key = "basis" if case.arguments[0] == "groebner" else "invariants"
                ring = ["--field", case.result["field"], "--vars", ",".join(case.result["variables"])]
                shown = re.search(rf"^{key}:\n((?:  .*\n)+)", self.output(*case.arguments), re.MULTILINE)[1]
                self.assertEqual(self.json("groebner", shown, *ring)["basis"],
                                 self.json("groebner", ",".join(case.result[key]), *ring)["basis"])

    def test_refusals(self):
        self.assert_refused(["fundamental", "[[0,i],[-i,0]]", "--vars", "i,j"], "both a variable and a number")
        self.assert_refused(["groebner", "a + b", "--vars", "a,b", "--field", "GF(9)"], "both a variable and a number")
        self.assert_refused(["fundamental", "S2", "--field", "GF(2^61-1)", "--emit", "singular"], "no prime fields above")


if __name__ == "__main__":
    unittest.main()
