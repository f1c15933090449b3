// Every public name for finite groups and their invariants, as a program of a user has it.
#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_finite_groups {

using namespace invar;
using R = DynamicRing<Rationals>;
using Group = AnyFiniteGroup<Rationals>;
using Degrees = std::vector<Exponent>;

static_assert(PermutationAction<PermutationGroup> &&
              MatrixAction<MatrixGroup<Rationals>, Rationals>);
static_assert(FiniteGroup<Group, Rationals> && molien_coefficient(closure({{1, 2, 0}}), 3) == 4);

/// The quarter turn of the plane, and the reflection in its diagonal.
struct Plane {
  Rationals q;
  R ring{{"x", "y"}};
  Polynomial<R> x = ring.variable(0);
  Polynomial<R> y = ring.variable(1);
  Group turn = MatrixGroup<Rationals>{q, {{{0, 1}, {-1, 0}}}};
  Group mirror = symmetric_group(2);
};

TEST_CASE("the public groups", "[quick]") {
  const Permutation g = Permutation::from_cycles(3, {{0, 1, 2}});
  CHECK((g.images() == std::vector<Permutation::Point>{1, 2, 0} && g.to_string() == "(1,2,3)"));
  CHECK(((g * g.inverse()).is_identity() && g.is_even() && g != Permutation::identity(g.size())));
  std::vector<std::uint32_t> lengths;
  g.extended(4).for_each_cycle(
      [&](Permutation::Point /*start*/, std::uint32_t length) { lengths.push_back(length); });
  CHECK(std::is_permutation(lengths.begin(), lengths.end(), g.extended(4).cycle_type().begin()));

  const PermutationGroup c3{3, {g}};
  CHECK((c3.order() == 3 && c3.variable_count() == 3 && c3.orbits().size() == 1));
  CHECK((c3.generators() == cyclic_group(3).generators() && c3.elements().size() == 3));
  CHECK((alternating_group(3).contains(g) && dihedral_group(4).order() == 8));
  CHECK((pairs(c3).variable_count() == 3 && copies(c3, 2).variable_count() == 6));
  CHECK(regular(symmetric_group(3)).variable_count() == 6);

  const Rationals q;
  const MatrixGroup<Rationals> matrices{q, c3};
  CHECK((matrices.field() == q && matrices.generators()[0] == permutation_matrix(q, g)));
  CHECK((matrices.elements().size() == 3 &&
         copies(matrices, 2).order() == regular(matrices).order()));
  CHECK((order(Group{matrices}) == 3 && variable_count(Group{c3}) == 3));
}

TEST_CASE_METHOD(Plane, "the public averages and series", "[quick]") {
  CHECK((act(x, Permutation{1, 0}) == y && is_invariant(x * y, mirror)));
  CHECK_THROWS_AS(require_invariant(x, mirror, "x"), InputError);
  CHECK(orbit_sum(ring, symmetric_group(2), {2, 0}) == 2 * reynolds(x * x, turn));
  CHECK(transfer(x, mirror) == transfer(x, mirror, Group{PermutationGroup{2, {}}}));
  CHECK(invariant_basis(ring, turn, 4).size() == molien_series(q, turn).coefficients(5)[4]);
  CHECK(hilbert_series(q, turn) == molien_series(q, turn));
  const Character<Rationals> sign = determinant_character(q, mirror);
  const Representation<Rationals> odd = character_target(q, sign);
  const MolienOptions<Rationals> options{.equivariant = true, .target = odd, .multigraded = false};
  CHECK(molien_series(q, mirror, options) == RationalSeries{{0, 1}, {1, 2}});
  CHECK(variable_blocks(q, mirror).size() == 1);
  const Representation<Rationals> own{{{0, 1}, {1, 0}}};
  CHECK((character_inner_product(q, mirror, own, own) == 2 &&
         multiplicity(q, mirror, odd, own) == 1));
  CHECK(stanley_sum(5, 1) == 2);
}

TEST_CASE_METHOD(Plane, "the public fundamental invariants", "[quick]") {
  const FundamentalOptions options{.max_degree = 9,
                                   .method = FundamentalMethod::coinvariants,
                                   .certify = true,
                                   .degrees_only = false,
                                   .checkpoint = ""};
  const FundamentalInvariants<R> found = fundamental_invariants(ring, turn, options);
  CHECK((found.degrees == Degrees{2, 4, 4} && found.complete && found.finished_degree >= 4));
  CHECK((found.method == options.method && !found.prime && !found.stopped));
  const Invariant<R>& first = found.invariants[0];
  CHECK((first.degree() == 2 && first.monomial() && first.expand() == expand(found.invariants)[0]));
  CHECK(parse_polynomials(ring, turn, first.compact())[0].monic() == first.expand().monic());
  CHECK(first.term_bound() >= 2);
  CHECK(Invariant<R>{1, Invariant<R>::Expand{[&](const Run& /*run*/) { return x; }}}.expand() == x);

  using M = FundamentalMethod;
  for (const M method : {M::automatic, M::theorem, M::abelian, M::coinvariants, M::evaluation,
                         M::orbits, M::points, M::linear, M::modular, M::king, M::noether,
                         M::intersection, M::monoid, M::lie, M::derksen}) {
    CHECK(parse_fundamental_method(to_string(method)) == method);
    if (is_plain(method))
      CHECK(plain_fundamental_invariants(ring, turn, {.method = method}).degrees == found.degrees);
  }
  CHECK(noether_invariants(ring, mirror).size() == 3);
  const Group square = MatrixGroup<Rationals>{q, {{{0, 1}, {-1, 0}}, {{0, 1}, {1, 0}}}};
  CHECK(intersect_invariant_rings(ring, expand(found.invariants), {x + y, x * y}, square).size() ==
        2);
}

TEST_CASE_METHOD(Plane, "the public structure of invariant rings", "[quick]") {
  using M = PrimaryMethod;
  for (const M method : {M::kemper, M::dade, M::elementary, M::abelian})
    CHECK(parse_primary_method(to_string(method)) == method);
  const PrimaryInvariants<R> least = primary_invariants(ring, turn);
  CHECK((least.degrees == Degrees{2, 4} && least.optimal));
  const HironakaOptions<R> options{
      .method = M::kemper, .primaries = least.invariants, .irreducible_only = false};
  const HironakaDecomposition<R> parts = hironaka_decomposition(ring, turn, options);
  const SecondaryInvariants<R>& secondary = parts.secondary;
  CHECK((parts.primary.invariants == least.invariants && secondary.degrees == Degrees{0, 4}));
  CHECK((parts.irreducible.invariants.size() == 1 && parts.factors.size() == 2));
  CHECK((parts.cohen_macaulay && parts.syzygies.empty() && parts.series == molien_series(q, turn)));
  CHECK(rewrite(pow(x, 8) + pow(y, 8), parts).size() == 2);

  const Relations<R> found =
      relations(ring, turn, RelationOptions{.series = {}, .max_degree = {}, .certify = true});
  CHECK((found.degrees.size() == 3 && found.relation_degrees == Degrees{8} && found.complete &&
         !found.prime));
  const Formula<R>& relation = found.relations[0];
  CHECK(substitute(ring, relation, found.invariants).is_zero());
  CHECK(relations(ring, found.invariants).relations == found.relations);
  CHECK(first_missing_degree(ring, least.invariants, turn) == 4);
  CHECK(first_missing_degree(ring, found.invariants, parts.series) == std::nullopt);
  const Rewriting<R> written = rewrite(x * x + y * y, mirror, RewriteOptions{.certify = true});
  CHECK((written.degrees == Degrees{1, 2} && written.result.to_string() == "y1^2 - 2*y2"));
  CHECK(rewrite(x * y, written.invariants).result.to_string() == "y2");
}

TEST_CASE_METHOD(Plane, "the public equivariants", "[quick]") {
  const EquivariantOptions<R> options{
      .target = {}, .max_degree = {}, .over_primaries = false, .primaries = {}, .relations = true};
  const Equivariants<R> found = equivariants(ring, turn, options);
  CHECK((found.degrees == Degrees{1, 1, 3, 3} && found.complete && found.invariants.size() == 3));
  const RationalSeries series = molien_series(q, turn, {.equivariant = true});
  CHECK(module_relations(ring, found.invariants, found.equivariants, {.series = series}).size() ==
        found.relations.size());
  const Polynomials<R> cubes = equivariant_reynolds(Polynomials<R>{pow(x, 3), ring.zero()}, turn);
  CHECK((is_equivariant(cubes, turn) && equivariant_basis(ring, turn, 3).size() == 4));
  CHECK(rewrite(cubes, found.invariants, found.equivariants).size() == 4);
  CHECK_THROWS_AS(require_equivariant(Polynomials<R>{x, x}, turn), InputError);
  CHECK(relative_reynolds(x, mirror, {-1}) == (x - y) / 2);
  CHECK(relative_invariants(ring, mirror, {-1}).degrees ==
        abelian_relative_invariants(ring, mirror, {-1}).degrees);
}

TEST_CASE_METHOD(Plane, "the public symmetric polynomials and algebras", "[quick]") {
  CHECK(in_elementary(power_sum(ring, 3)) == power_sum_in_elementary(q, 2, 3));
  CHECK(in_power_sums(elementary_symmetric(ring, 2)) == elementary_in_power_sums(q, 2, 2));
  const TensorSeries tensors = tensor_series(q, mirror);
  CHECK((tensors.coefficients(3)[2] == 2 && tensors.to_string() == "(1 + exp(2*t))/2"));
  CHECK((algebra_basis(q, mirror, Algebra::tensor, 2).size() == 2 &&
         !tensor_invariants_finitely_generated(q, mirror)));
  const WordSum<Rationals> area = algebra_basis(q, turn, Algebra::exterior, 2).at(0);
  CHECK((area.contains(AlgebraWord{0, 1}) && to_string(ring, area) == "x*y"));
  CHECK(exterior_series(q, turn).to_string() == "1 + t^2");
}

TEST_CASE_METHOD(Plane, "the public evaluator", "[quick]") {
  const NumericPolynomial f = numeric(3 * x * y);
  const NumericTerm& term = f.at(0);
  CHECK((term.coefficient == 3 && term.powers == Powers{{0, 1}, {1, 1}}));
  NumericSystem system = numeric(ring, {3 * x * y});
  system.symmetries = {Permutation{1, 0}};
  const PolynomialEvaluator evaluator{system};
  CHECK((evaluator.size() == system.polynomials.size() &&
         evaluator.variable_count() == system.variables.size()));
  const std::vector<double> point{2, 5};
  CHECK((evaluator.values(point)[0] == 30 && evaluator.jacobian(point)(0, 1) == 6));
  CHECK(evaluator.gradient(point, std::vector<double>{2}) == std::vector<double>{30, 12});
}

}  // namespace surface_finite_groups
