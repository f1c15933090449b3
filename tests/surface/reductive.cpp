#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_reductive {

using namespace invar;
using Space = DynamicRing<Rationals>;
using Degrees = std::vector<Exponent>;

static_assert(AlgebraicField<NumberField> && !AlgebraicField<PrimeField<7>>);
static_assert(ReductiveAction<ReductiveGroup<Rationals>, Rationals>);
static_assert(LinearGroup<PermutationGroup, Rationals>);

Degrees degrees_of(const ReductiveGroup<Rationals>& group) {
  return fundamental_invariants(Space{group.variable_count(), group.field()}, group).degrees;
}

TEST_CASE("a user makes infinite groups", "[surface][quick]") {
  const Rationals q;
  CHECK(degrees_of(torus_group(q, {{{2, -3}}})) == Degrees{5});
  CHECK(torus_group(q, {{{1, 2}, 5}}).diagonal_order() == Integer{5});
  CHECK(degrees_of(diagonal_group(q, {{4, Rational{1} / 2}})) == Degrees{3});
  CHECK(degrees_of(so2_group(q, {1, 2})) == Degrees{2, 2, 3, 3});
  CHECK(degrees_of(o2_group(q, {Irreducible{.index = 0, .odd = true}, {1}})) == Degrees{2, 2});
  CHECK(degrees_of(so3_group(q, {2})) == Degrees{2, 3});
  CHECK(degrees_of(o3_group(q, {{2, true}})) == Degrees{2, 6});
  CHECK(degrees_of(sl2_group(q, {3})) == Degrees{4});
  CHECK(degrees_of(reductive_group(q, symmetric_group(2))) == Degrees{1, 2});
  const Space ab{"a", "b"};
  const auto a = ab.variable(0), b = ab.variable(1);
  CHECK(degrees_of(algebraic_group(ab, {a * b - 1}, {{a, ab.zero()}, {ab.zero(), b}})) ==
        Degrees{2});
  CHECK_THROWS_AS(algebraic_group(ab, {}, {{Space{1}.one()}}), InputError);
}

TEST_CASE("a user takes products, and keeps generators as chains", "[surface][quick]") {
  const Rationals q;
  const auto plane = classical_group(q, Classical::symplectic, 2, {.vectors = 1});
  const Action<Rationals> product{q, direct_product<Rationals>({plane, g2_group(q)})};
  const Quantity seven = Quantity::weight({0, 1, 0});
  CHECK((seven.dynkin_labels.size() <= limits::lie_rank && limits::covariant_size > 7));
  static_assert(limits::averaged_order > 2 && limits::quick_monomials > 100);
  const auto action =
      on(product, {{"a", Quantity::adjoint(1)}, {"u", Quantity::vector(2) + seven}});
  const auto found = InvariantRing{Space{action.variable_names()}, action}.fundamental(
      {.max_degree = 3, .method = FundamentalMethod::evaluation});
  CHECK((found.degrees == Degrees{2, 2, 2, 2} && found.forms.size() == 3 && found.proof.empty()));
  CHECK(found.invariants[0].recipe().kind == Recipe<Space>::Kind::chain);
  CHECK(is_invariant(found.invariants[2].expand(), action.as_reductive()));
}

TEST_CASE("a user keeps chains unexpanded", "[surface][quick]") {
  const Rationals q;
  InvariantRing ring{Space{4}, sl2_group(q, {3})};
  const auto discriminant =
      ring.fundamental({.max_degree = 8, .method = FundamentalMethod::evaluation}).invariants.at(0);
  const std::vector<Rational> point{1, 2, -3, 5};
  const Rational value = discriminant.value(point);
  CHECK(value == evaluate(discriminant.expand(), point));
  CHECK(discriminant.recipe().steps != nullptr);
  const auto square = ring.rewrite(pow(discriminant.expand(), 2), {.expand = false});
  CHECK((square.invariants.empty() && square.result.to_string() == "y1^2"));
  CHECK(ring.relations({.max_degree = 8, .expand = false}).invariants.empty());
  CHECK(ring.first_terms(8, {.quick = true}) == RationalSeries{{1, 0, 0, 0, 1, 0, 0, 0, 1}, {}});

  const auto maps =
      ring.equivariants({.max_degree = 3, .expand = false}, FundamentalMethod::evaluation);
  CHECK((maps.degrees == Degrees{1, 3} && maps.equivariants.empty() && maps.proof.empty()));
  CHECK((maps.chains.at(0).compact() == "f" && maps.forms.size() == 2));
  StraightLineBuilder builder{4};
  add_invariant(builder, discriminant);
  add_invariant(builder, maps.chains[1]);
  const StraightLineProgram program = std::move(builder).finish();
  CHECK(program.outputs().size() == 5);
  CHECK_THAT(write_code(program, ring.ring().names()), test::contains("5 polynomials"));
}

TEST_CASE("a user takes the classical groups", "[surface][quick]") {
  const Rationals q;
  const Tensors one_each{.vectors = 1, .covectors = 1, .matrices = 1};
  CHECK(degrees_of(classical_group(q, Classical::general_linear, 2, one_each)) ==
        Degrees{1, 2, 2, 3});
  CHECK(degrees_of(classical_group(q, Classical::special_linear, 2, {2})) == Degrees{2});
  CHECK(degrees_of(classical_group(q, Classical::orthogonal, 2, {2})) == Degrees{2, 2, 2});
  CHECK(degrees_of(classical_group(q, Classical::special_orthogonal, 2, {2})) ==
        Degrees{2, 2, 2, 2});
}

TEST_CASE("a user finds the invariants of an infinite group", "[surface][quick]") {
  const Rationals q;
  const Space ring{"z", "c"};
  const auto z = ring.variable(0), c = ring.variable(1);
  const ReductiveGroup<Rationals> circle = so2_group(q, {1});
  CHECK(circle.conjugates(ring) == Polynomials<Space>{c, z});
  CHECK(is_invariant(z * c, circle));
  CHECK(expand(fundamental_invariants(ring, circle.in_real_coordinates()).invariants) ==
        Polynomials<Space>{z * z + c * c});
  CHECK(invariant_basis(ring, circle, 4) == Polynomials<Space>{z * z * c * c});
  CHECK(molien_series(q, circle) == RationalSeries{{1}, {2}});
  CHECK(variable_blocks(q, circle).size() == 2);
  CHECK(molien_series(q, circle, {.multigraded = true}).variable_count() == 2);
  CHECK(rewrite(z * z * c * c, circle).result.to_string() == "y1^2");
  CHECK(hironaka_decomposition(ring, circle).primary.degrees == Degrees{2});
  CHECK(relations(Space{4}, so2_group(q, {1, 2})).relation_degrees == Degrees{6});
}

TEST_CASE("a user finds the equivariants of an infinite group", "[surface][quick]") {
  const Space ring{"z", "c"};
  const auto circle = so2_group(Rationals{}, {1});
  CHECK(molien_series(Rationals{}, circle, {.equivariant = true}) == RationalSeries{{0, 2}, {2}});
  CHECK(equivariants(ring, circle).degrees == Degrees{1, 1});
  CHECK(equivariants(ring, circle, {}, FundamentalMethod::derksen).degrees == Degrees{1, 1});
  CHECK(equivariant_basis(ring, circle, 3).size() == 2);
  CHECK(is_equivariant(ring.variables(), circle));
  CHECK_THROWS_AS(
      is_equivariant(Polynomials<Space>{ring.variable(0), Space{2}.variable(1)}, circle),
      InputError);
}

}  // namespace surface_reductive
