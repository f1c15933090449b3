#include <invar/algebra/rewrite.hpp>
#include <invar/invariant/equivariants.hpp>
#include <invar/invariant/hilbert_series.hpp>
#include <invar/poly/plethystic.hpp>
#include <invar/series/characters.hpp>

#include "support/catch.hpp"
#include "support/rings.hpp"

using namespace invar;
using test::Degrees;
using test::over_gf;
using test::over_q;

namespace {

/// The generators commute with the group, give all equivariants of low degree, and none is spare.
template <Field F>
void check_module(const test::Example<F>& e, EquivariantOptions<DynamicRing<F>> options) {
  options.relations = true;
  const auto found = equivariants(e.ring, e.group, options);
  CHECK(found.complete);
  const auto matrices = detail::as_matrices(e.k, e.group).generators();
  const Representation<F> target = options.target.value_or(matrices);
  const std::size_t r = target[0].rows();
  for (std::size_t g = 0; g < matrices.size(); ++g)
    for (const auto& v : found.equivariants)
      for (std::size_t i = 0; i < r; ++i)
        CHECK(act(v[i], matrices[g]) == detail::combination(e.ring, target[g].row(i), v));
  const auto value = [&](const auto& coefficients) {
    Polynomials<DynamicRing<F>> sum(r, e.ring.zero());
    for (std::size_t j = 0; j < coefficients.size(); ++j)
      for (std::size_t i = 0; i < r; ++i)
        sum[i] += substitute(e.ring, coefficients[j], found.invariants) * found.equivariants[j][i];
    return sum;
  };
  for (const auto& relation : found.relations) {
    CHECK(value(relation) == Polynomials<DynamicRing<F>>(r, e.ring.zero()));
    for (const auto& c : relation) CHECK((c.is_zero() || !c.is_constant()));
  }
  const std::vector<Integer> counts =
      hilbert_series(e.k, e.group, {true, options.target}).coefficients(8);
  Polynomials<DynamicRing<F>> map(r, e.ring.zero());
  std::size_t weight = 0;
  for (Exponent d = 0; d < counts.size(); ++d) {
    const auto basis = equivariant_basis(e.ring, e.group, d, options.target);
    CHECK(counts[d] == basis.size());
    for (const auto& v : basis) {
      ++weight;
      for (std::size_t i = 0; i < r; ++i) map[i] += v[i] * weight;
    }
  }
  CHECK(value(rewrite(map, found.invariants, found.equivariants)) == map);
}

}  // namespace

TEST_CASE("Gatermann's equivariants", "[equivariants][quick]") {
  const auto d3 = over_gf(65521, "diag(-1,1,-1), [[1,0,0],[0,-1/2,sqrt(3)/2],[0,-sqrt(3)/2,-1/2]]");
  CHECK(molien_series(d3.k, d3.group, {.equivariant = true}) ==
        RationalSeries{{0, 2, 2, 2}, {2, 2, 3}});
  CHECK(equivariants(d3.ring, d3.group, {.over_primaries = true}).degrees ==
        Degrees{1, 1, 2, 2, 3, 3});
  const auto d4 = over_q("[[1,0,0],[0,0,1],[0,-1,0]], diag(-1,1,-1)");
  CHECK(molien_series(d4.k, d4.group, {.equivariant = true}) ==
        RationalSeries{{0, 2, 1, 1, 2}, {2, 2, 4}});
  const auto s4 = over_q("S4");
  CHECK(equivariants(s4.ring, s4.group).degrees == Degrees{0, 1, 2, 3});
  const auto cut = equivariants(s4.ring, s4.group, {.max_degree = 2});
  CHECK((cut.degrees == Degrees{0, 1, 2} && !cut.complete));
  CHECK(is_equivariant(equivariant_reynolds(s4.list("x1*x2, 0, x4, 0"), s4.group), s4.group));
  CHECK_FALSE(is_equivariant(s4.list("x2, x1, x3, x4"), s4.group));
}

TEST_CASE("relative invariants", "[equivariants][quick]") {
  const auto s3 = over_q("S3");
  const auto sign = determinant_character(s3.k, s3.group);
  CHECK(relative_reynolds(s3("x1^2*x2"), s3.group, sign) == s3("(x1-x2)*(x1-x3)*(x2-x3)/6"));
  CHECK(relative_invariants(s3.ring, s3.group, sign).degrees == Degrees{3});
  CHECK(molien_series(s3.k, s3.group, {.target = character_target(s3.k, sign)}) ==
        RationalSeries{{0, 0, 0, 1}, {1, 2, 3}});
  for (const Character<Rationals>& bad : {Character<Rationals>{-1, -1}, {2, 1}, {0, 1}})
    CHECK_THROWS_WITH(relative_invariants(s3.ring, s3.group, bad),
                      test::contains("no homomorphism"));
  CHECK_THROWS_WITH(relative_invariants(s3.ring, s3.group, {1}), test::contains("2 generators"));

  const auto e = over_gf(13, "diag(-1,5,-5)");  // 5 is a square root of -1
  const auto found = abelian_relative_invariants(e.ring, e.group, {5});
  const auto wanted =
      e.list("x3, x1*x2, x2^3, x2*x3^2, x1*x3^3, x1*x2^2*x3, x2^2*x3^3, x1*x2^3*x3^2");
  REQUIRE(found.equivariants.size() == 8);
  for (const auto& v : found.equivariants)
    CHECK(std::count(wanted.begin(), wanted.end(), v[0]) == 1);
  CHECK(relative_invariants(e.ring, e.group, {5}, {.primaries = found.invariants}).degrees ==
        found.degrees);
}

TEST_CASE("several degrees, characters and the plethystic logarithm", "[equivariants][quick]") {
  const auto two = over_q("(1,2)(3,4)");
  const RationalSeries series = molien_series(two.k, two.group, {.multigraded = true});
  CHECK(series == RationalSeries{2, {{{0, 0}, 1}, {{1, 1}, 1}}, {{1, 0}, {2, 0}, {0, 1}, {0, 2}}});
  CHECK(plethystic_logarithm(series, 6) ==
        RationalSeries::Numerator{
            {{1, 0}, 1}, {{0, 1}, 1}, {{2, 0}, 1}, {{0, 2}, 1}, {{1, 1}, 1}, {{2, 2}, -1}});
  CHECK(plethystic_logarithm({{1, 0, 0, 0, 1}, {2, 4}}, 20) ==
        RationalSeries::Numerator{{{2}, 1}, {{4}, 2}, {{8}, -1}});
  const auto mixed = over_gf(7, "diag(2,4,2)");
  CHECK(molien_series(mixed.k, mixed.group, {true, {}, true}).coefficients(9) ==
        molien_series(mixed.k, mixed.group, {.equivariant = true}).coefficients(9));

  const auto s3 = over_q("(1,2), (1,2,3)");
  const auto natural = detail::as_matrices(s3.k, s3.group).generators();
  const auto plane = GroupText{"[[0,1],[1,0]], [[0,1],[-1,-1]]"}.matrices(s3.k);
  CHECK(character_inner_product(s3.k, s3.group, natural, natural) == 2);
  CHECK(multiplicity(s3.k, s3.group, plane, natural) == 1);
  CHECK(multiplicity(s3.k, s3.group, character_target(s3.k, {-1, 1}), natural) == 0);
  check_module(s3, {plane});
}

TEST_CASE("random small groups have modules of equivariants", "[equivariants][standard]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 5; ++trial) {
    const std::string text = test::random_small_group(random, 3);
    CAPTURE(test::seed(), text);
    const auto all_kinds = [](const auto& e) {
      CAPTURE(e.k.characteristic());
      check_module(e, {});
      check_module(e, {.over_primaries = true});
      check_module(e, {character_target(e.k, determinant_character(e.k, e.group))});
    };
    all_kinds(over_q(text));
    for (const std::uint64_t p : {2, 3, 5}) all_kinds(over_gf(p, text));
  }
}
