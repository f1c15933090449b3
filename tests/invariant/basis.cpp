#include <invar/invariant/basis.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/series/molien.hpp>
#include <invar/series/molien_coefficient.hpp>

#include "support/catch.hpp"
#include "support/finite_groups.hpp"

using namespace invar;

static_assert(molien_coefficient(closure({{1, 2, 3, 4, 0}}), 5) == 26);

TEST_CASE("Reynolds images and bases of the worked cases", "[quick]") {
  const DynamicRing<Rationals> space{3};
  const auto s3 = parse_group(space.field(), "S3");
  CHECK(invariant_basis(space, s3, 2) ==
        parse_polynomials(space, "x1^2+x2^2+x3^2, x1*x2+x1*x3+x2*x3"));
  CHECK(6 * reynolds(parse_polynomial(space, "x1^2*x2"), s3) ==
        orbit_sum(space, symmetric_group(3), {0, 1, 2}));
  CHECK(orbit_sum(space, symmetric_group(3), {0, 1, 2}).size() == 6);

  const DynamicRing<Rationals> plane{2};
  const auto c6 = parse_group(plane.field(), "[[0,-1],[1,1]]");
  CHECK(reynolds(parse_polynomial(plane, "x1^6"), c6) ==
        parse_polynomial(plane, "(x1^6+x2^6+(x1+x2)^6)/3"));
  CHECK_FALSE(is_invariant(parse_polynomial(plane, "x1^2+x2^2"), c6));

  const DynamicRing<NumberField> real{{"x", "y"}, NumberField::cyclotomic(20)};
  const auto c10 = parse_group(real.field(), "[[cos(pi/5),-sin(pi/5)],[sin(pi/5),cos(pi/5)]]");
  CHECK(reynolds(parse_polynomial(real, "x^10"), c10) ==
        parse_polynomial(real, "(127x^10+585x^8y^2+1470x^6y^4+1050x^4y^6+675x^2y^8+125y^10)/512"));
  const DynamicRing<NumberField> complex{2, NumberField::cyclotomic(8)};
  const auto clifford =
      parse_group(complex.field(), "[[1/sqrt(2),1/sqrt(2)],[1/sqrt(2),-1/sqrt(2)]], diag(1,i)");
  CHECK(order(clifford) == 192);
  CHECK(invariant_basis(complex, clifford, 8) ==
        parse_polynomials(complex, "x1^8+14*x1^4*x2^4+x2^8"));

  const DynamicRing<PrimeField<>> five{2, PrimeField<>{5}};
  CHECK(
      invariant_basis(five, parse_group(five.field(), "[[1,2],[3,4]], [[0,3],[1,2]]"), 8) ==
      Polynomials<DynamicRing<PrimeField<>>>{
          parse_polynomial(
              five, "2x1^8+x1^7x2+x1^6x2^2+2x1^5x2^3+3x1^4x2^4+4x1^3x2^5+4x1^2x2^6+3x1*x2^7+2x2^8")
              .monic()});
  const DynamicRing<PrimeField<>> seven{{"x", "y"}, PrimeField<>{7}};
  const auto c4 = parse_group(seven.field(), "[[0,-1],[1,0]]");
  CHECK(reynolds(parse_polynomial(seven, "x^3*y"), c4) == parse_polynomial(seven, "4x^3y+3x*y^3"));
  CHECK(molien_series(seven.field(), c4).coefficients(13)[12] == 7);
}

TEST_CASE("in the modular case there are bases and permutation series, but no averages",
          "[quick]") {
  const DynamicRing<PrimeField<>> ring{2, PrimeField<>{3}};
  const auto shear = parse_group(ring.field(), "[[1,1],[0,1]]");
  CHECK(invariant_basis(ring, shear, 3) == parse_polynomials(ring, "x1^3 - x1*x2^2, x2^3"));
  CHECK_THROWS_WITH(reynolds(ring.variable(0), shear), test::contains("divides the group order 3"));
  CHECK(molien_series(PrimeField<>{2}, cyclic_group(4)).coefficients(9) ==
        std::vector<Integer>{1, 1, 3, 5, 10, 14, 22, 30, 43});
}

TEST_CASE("the Molien series counts the bases of random groups, in any coordinates", "[standard]") {
  detail::Random random{test::seed()};
  const auto check = [&](const auto& k) {
    using F = std::remove_cvref_t<decltype(k)>;
    const PermutationGroup group = test::random_permutation_group(3 + random.below(3), 120, random);
    CAPTURE(test::seed(), k.characteristic(), group.order());
    const DynamicRing<F> ring{group.variable_count(), k};
    const AnyFiniteGroup<F> matrices = test::conjugated(MatrixGroup{k, group}, random);
    const RationalSeries series = molien_series(k, group);
    REQUIRE(order(matrices) == group.order());
    if (!detail::is_modular(k, group.order())) REQUIRE(molien_series(k, matrices) == series);
    for (Exponent d = 0; d < 4; ++d) {
      const auto basis = invariant_basis(ring, matrices, d);
      REQUIRE(basis.size() == series.coefficients(4)[d]);
      REQUIRE(basis.size() == molien_coefficient(group.elements(), d));
      for (const auto& f : basis) REQUIRE(is_invariant(f, matrices));
      if (!detail::is_modular(k, group.order())) REQUIRE(reynolds(basis[0], matrices) == basis[0]);
    }
  };
  for (int trial = 0; trial < 10; ++trial) {
    check(Rationals{});
    check(PrimeField<>{2});
    check(PrimeField<>{7});
  }
}

TEST_CASE("series of groups that are too large to list", "[quick]") {
  // Multigraphs with up to 7 edges, OEIS A050535.
  CHECK(molien_series(Rationals{}, pairs(symmetric_group(14))).coefficients(8) ==
        std::vector<Integer>{1, 1, 3, 8, 23, 66, 212, 686});
  CHECK(molien_series(Rationals{}, alternating_group(4)).to_string() ==
        "(1 + t^6)/((1 - t)*(1 - t^2)*(1 - t^3)*(1 - t^4))");
  CHECK(molien_series(Rationals{}, symmetric_group(100)).coefficients(101)[100] == 190569292);
}

TEST_CASE("nothing is computed across fields, or without a variable", "[quick]") {
  const DynamicRing<PrimeField<>> five{2, PrimeField<>{5}};
  const DynamicRing<PrimeField<>> seven{2, PrimeField<>{7}};
  const MatrixGroup group{seven.field(), symmetric_group(2)};
  CHECK_THROWS_WITH(is_invariant(five.one(), group), test::contains("over GF(7), not GF(5)"));
  CHECK_THROWS_WITH(change_ring(five, seven.one()), test::contains("over GF(7), not GF(5)"));
  CHECK_THROWS_WITH(substitute(five, seven.one(), five.variables()), test::contains("over GF(7)"));
  CHECK_THROWS_WITH(molien_series(five.field(), symmetric_group(0)), test::contains("no variable"));
}
