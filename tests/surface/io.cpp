#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_io {

using namespace invar;
using Space = DynamicRing<Rationals>;
using Texts = std::vector<std::string>;
using test::contains;

static_assert(limits::name_length >= 100 && limits::constants >= 1000 &&
              limits::argument_bits >= 1U << 13);

TEST_CASE("a user reads a ring", "[surface][quick]") {
  const AnyField field = parse_field("GF(7)");
  CHECK(std::get<PrimeField<>>(field).characteristic() == 7);
  const std::optional<ParameterField> functions = parse_parameter_field("Q(c, d)");
  CHECK(std::get<0>(functions.value()).parameters() == Texts{"c", "d"});
  CHECK(!parse_parameter_field("Q(i)"));
  CHECK(parse_order("lex") == MatrixOrder{Lex{}});
  CHECK(parse_variables("x_1, y") == Texts{"x1", "y"});
  CHECK(parse_element(Rationals{}, "0.75") == Rational{3, 4});
}

TEST_CASE("a user lets a text choose its field and variables", "[surface][quick]") {
  const PolynomialText text{"sqrt(2)*y + x, zeta(8), cos(pi/4), sin(pi/4)"};
  CHECK(text.size() == 4);
  const std::vector<Constant> constants = text.constants();
  CHECK(constants == std::vector<Constant>{{.kind = Constant::Kind::sqrt, .argument = 2},
                                           {Constant::Kind::exp, Rational{1, 8}},
                                           {Constant::Kind::cos, Rational{1, 8}},
                                           {Constant::Kind::sin, Rational{1, 8}}});
  const auto k = std::get<NumberField>(smallest_field(constants));
  CHECK(k.degree() == 4);
  CHECK(text.variables(k) == Texts{"x", "y"});

  const Space ring{"x", "y"};
  CHECK(PolynomialText{"3x^2y = 1"}.in(ring) == parse_polynomials(ring, "3*x**2*y - 1"));
  CHECK(parse_polynomial(ring, "y") == ring.variable(1));
}

TEST_CASE("a user reads groups", "[surface][quick]") {
  const Rationals q;
  CHECK(std::get<PermutationGroup>(parse_group(q, "sub<Sym(4) | (1,2,3,4), (1,3)>")).order() == 8);
  const GroupText turn{"[[0,1],[-1,0]]"};
  CHECK(turn.constants().empty());
  CHECK(turn.matrices(q).at(0)(1, 0) == -1);
  CHECK(std::get<MatrixGroup<Rationals>>(turn.over(q)).order() == 4);
  CHECK(std::get<PermutationGroup>(GroupText{"(1,2)"}.over(q, 5)).variable_count() == 5);

  CHECK((names_reductive_group("SL2(4)") && !names_reductive_group("S4")));
  CHECK(parse_reductive_group(q, "SL2(4)").variable_count() == 5);
  const ReductiveText scaling{"diag(2, 1/2)"};
  CHECK(scaling.is_diagonal_matrices());
  CHECK(scaling.constants().empty());
  CHECK(scaling.over(q).variable_count() == 2);
}

TEST_CASE("a user reads brackets and coordinates", "[surface][quick]") {
  const BracketText text{{"[12][34]", "[21]"}};
  const BracketRing<> ring = text.ring();
  CHECK(ring.rank() == 2);
  CHECK(text.in(ring).at(0) == parse_extensor(ring, "[1,2]*[3,4]"));
  CHECK(parse_brackets(ring, "[21]").to_string() == "-[1,2]");
  const CoordinatePolynomial minor = parse_coordinates("a1*b2 - a2*b1");
  CHECK(minor.points.names() == Texts{"a", "b"});
  CHECK(minor.polynomial.size() == 2);
}

TEST_CASE("a user writes for other systems", "[surface][quick]") {
  const Space space{"x", "mass"};
  const ScriptRing ring = script_ring(space);
  const NamedPolynomials list{.name = "f",
                              .polynomials = to_strings(parse_polynomials(space, "x/2, mass")),
                              .rows = 0,
                              .letter = 'p'};
  CHECK_THAT(write_script(ring, {list}, Dialect::latex), contains("p_{1} &= \\frac{1}{2} x"));
  CHECK(write_script(ring, {list}, Dialect::singular, "two") ==
        "// two\n// names: mass_ for mass\nring R = 0, (x, mass_), (dp);\n"
        "ideal f =\n  1/2*x,\n  mass_;\n");
  CHECK_THAT(write_script(ring, {list}, Dialect::macaulay2), contains("R = K[x, mass', "));
  CHECK_THAT(write_script(ring, {list}, Dialect::magma),
             contains("R<x, mass_> := PolynomialRing(K, 2, \"grevlex\");"));
  CHECK(write_formula(ring, "1/2*x", Dialect::oscar) == "1//2*x");
  CHECK(write_formula(ring, "1/2*x^2", Dialect::latex) == "\\frac{1}{2} x^{2}");

  const ScriptRing gaussian{.field = "Q(i)",
                            .characteristic = 0,
                            .modulus = "a^2 + 1",
                            .generator = "a",
                            .constants = {{"i", "a"}},
                            .parameters = {},
                            .variables = {"x", "y"},
                            .order = parse_order("[1, 2]")};
  CHECK(write_formula(gaussian, "i*x", Dialect::sympy) == "I*x");
  CHECK(write_script(gaussian, {{"f", {"i*x"}}}, Dialect::oscar) == R"(using Oscar
K = QQ
_, a = polynomial_ring(K, "a")
K, a = number_field(a^2 + 1, "a")
R, (x, y,) = polynomial_ring(K, ["x", "y"])
R_ordering = weight_ordering([1, 2], degrevlex(R))
f_list = R.([
  a*x])
)");
  CHECK_THROWS_AS(write_script(gaussian, {{"x", {"y"}}}, Dialect::singular), InputError);
}

TEST_CASE("a user writes code for a molecule", "[surface][quick]") {
  const Molecule water = parse_molecule("H2O");
  CHECK(parse_fragments(3, "1-2; 3") == Fragments{{0, 1}, {2}});
  const Space ring{3};
  NumericSystem system = numeric(ring, parse_polynomials(ring, "1, x2 + x3, x1"));
  system.symmetries = water.distance_group().generators();

  CodeOptions options{.language = Language::c,
                      .name = "water",
                      .comment = "A fit.",
                      .distances = DistanceVariables{.atoms = 3, .bonds = water.bonds()},
                      .style = CodeStyle::automatic};
  CHECK_THAT(write_code(system, options), contains("// A fit.") && contains("water_xyz_values("));
  CHECK_THAT(write_pipfi(system, options), contains("Natoms = 3"));
  CHECK_THAT(write_code(system, {.language = Language::cpp, .style = CodeStyle::straight}),
             contains("p[1] = x[1] + x[2];"));
  CHECK_THAT(write_code(system, {.language = Language::python, .style = CodeStyle::tables}),
             contains("_weights = np.array("));
  CHECK_THAT(write_code(system, {.language = Language::fortran}), contains("module invariants"));

  const MsaFiles files = write_msa(system);
  CHECK(files.mono == "0 0 0 0\n0 0 0 1\n0 0 1 0\n0 1 0 0\n");
  CHECK(files.poly == "2 0\n2 1 2\n2 3\n");
  CHECK(write_pes_learn(system) == "G[1,1]=1\nG[1,2]=x2+x3\nG[1,3]=x1\n");
}

TEST_CASE("a user draws a lattice and exports a field", "[surface][quick]") {
  const Space ring{"x"};
  const auto flip = torus_group(Rationals{}, {{{1}, 2}});
  const GeneralForm<Space> form = general_vector_field(ring, flip, 3);
  CHECK(form.is_field);
  CHECK_THAT(write_python(form, "A pitchfork."),
             contains("# A pitchfork.") && contains("f[0] += a[1]*(x[0]**3)"));
  CHECK_THAT(write_python(general_invariant(ring, flip, 2)), contains("def energy(x, a):"));

  const auto lattice = isotropy_lattice(Rationals{}, symmetric_group(2));
  CHECK_THAT(write_lattice(lattice), contains("H1: order 2"));
  CHECK_THAT(write_dot(lattice), contains("H1 -> H2"));
}

}  // namespace surface_io

TEST_CASE("constants combine, and texts state their fields", "[surface][quick]") {
  using Kind = invar::Constant::Kind;
  const invar::Constant two{Kind::rational, 2};
  const invar::Constant root{.kind = Kind::root, .argument = 3, .operands = {two}};
  const invar::Constant sum{Kind::sum, 0, {{Kind::product, 0, {two, {Kind::power, 2, {root}}}}}};
  CHECK(std::get<invar::NumberField>(invar::smallest_field({sum})).name() == "Q(root(2, 3))");
  CHECK(std::get<invar::GaloisField>(invar::smallest_field({{Kind::primitive, 9}})).degree() == 2);
  CHECK(invar::PolynomialText{"R = ZZ/7[x]; ideal(x)"}.field().has_value());
  CHECK(invar::write_script({.variables = {"x"}}, {}, invar::Dialect::gap)
            .starts_with("K := Rationals"));
  CHECK(invar::write_script({.variables = {"x"}}, {}, invar::Dialect::sage).starts_with("K = QQ"));
  CHECK(invar::limits::radical_degree < invar::limits::ideal_products);
  CHECK(invar::limits::conway_field == 1 << 20);
}
