#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/groebner.hpp>
#include <invar/ideal.hpp>

#include "support/ideals.hpp"

using namespace invar;

namespace {

const char* const toric_images =
    "u1^5*u4, u*u1^2*u4, u^3*u1*u4^2, u^5*u4^3, u^2*u2*u4, u1^3*u3, u*u3, u1*u2, u*u2^3";

RationalSeries stanley_series(const std::vector<StanleyPiece>& pieces, const Weights& weights,
                              const std::vector<std::int64_t>& shifts) {
  RationalSeries sum{{}, {}};
  for (const StanleyPiece& piece : pieces) {
    std::vector<Multidegree> below;
    for (const std::size_t i : piece.variables) below.push_back({weights[i]});
    const std::int64_t start =
        Grading::weighted(weights).degree(piece.monomial)[0] + shifts[piece.position];
    sum = sum + RationalSeries{1, {{{start}, 1}}, below};
  }
  return sum;
}

}  // namespace

TEST_CASE("G7: parameters and the Cohen-Macaulay test", "[ideal][quick]") {
  const test::TextRing r{"y1,y2,y3,x1,x2"};
  auto ideal = r("y1^3-y1*x1^2, y1*y2, y2^2-y2*x2, y3-x1-x2");
  const auto free = check_parameters(r.ring, ideal, r("x1, x2"));
  CHECK((free.independent && free.finite && free.free));
  CHECK(free.generators == r("1, y2, y1, y1^2"));
  CHECK(is_cohen_macaulay(r.ring, ideal));
  CHECK(!check_parameters(r.ring, ideal, r("x1, x2, y3")).independent);
  ideal.push_back(r.one("(2*x2-x1)*(y1^2-x1^2)*x2"));
  const auto bound = check_parameters(r.ring, ideal, r("x1, x2"));
  CHECK((bound.independent && bound.finite && !bound.free));
  CHECK(!is_cohen_macaulay(r.ring, ideal));
  CHECK(hilbert_series(groebner_basis(r.ring, ideal)) ==
        RationalSeries{{1, 2, 1, 0, -1, -1}, {1, 1}});

  const test::TextRing plane{"2"};
  const auto partial = check_parameters(plane.ring, {}, plane("x1^2, x1*x2"));
  CHECK((partial.independent && !partial.finite));
  CHECK(check_parameters(plane.ring, {}, plane("x1^2, x2^2")).generators.size() == 4);
  CHECK_THROWS_WITH(check_parameters(plane.ring, {}, plane("x1^2 + x2")),
                    test::contains("homogeneous"));
  CHECK_THROWS_WITH(noether_normalization(plane.ring, plane("1")), test::contains("unit ideal"));
}

TEST_CASE("G16: a weighted Noether normalization", "[ideal][standard]") {
  const NumberField k = NumberField::cyclotomic(4);
  const test::TextRing<NumberField> x{"6", "grevlex", k};
  const test::TextRing<NumberField> p{"p1,p2,p3,p4,p5,p6,p7,p8,p9,p10,p11", "grevlex", k};
  const Weights weights{2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3};
  const auto relations =
      map_kernel(p.ring, x("x1*x4, x2*x5, x3*x6, x1*x5+x2*x4, i*(x1*x5-x2*x4), x1^2*x6+x3*x4^2,"
                           "i*(x1^2*x6-x3*x4^2), x2^2*x6+x3*x5^2, i*(x2^2*x6-x3*x5^2), "
                           "x1*x2*x6+x3*x4*x5, i*(x1*x2*x6-x3*x4*x5)"));
  CHECK(dimension(relations) == 5);
  const auto ideal = minimal_generators(p.ring, relations.polynomials, {.weights = weights});
  CHECK(ideal.size() == 20);
  const auto given = check_parameters(p.ring, ideal, p("p1, p2, p3, p6+p8, p4^3+p8^2"), {weights});
  CHECK(given.free);
  CHECK(given.generators.size() == 20);
  const auto found = noether_normalization(p.ring, ideal, {weights});
  CHECK(found.parameters.size() == 5);
  CHECK(found.free);
  CHECK(found.generators.size() <= 20);
}

TEST_CASE("a tiny field forces parameters that are not linear", "[ideal][quick]") {
  const test::TextRing<PrimeField<>> r{"x,y", "grevlex", PrimeField<>{2}};
  const auto found = noether_normalization(r.ring, r("x*y*(x+y)"));
  CHECK(found.free);
  CHECK(found.parameters.at(0).degree() > 1);
}

TEST_CASE("G18: the Stanley decomposition of a toric ring", "[ideal][quick]") {
  const test::TextRing u{"u,u1,u2,u3,u4"};
  const test::TextRing y{"y1,y2,y3,y4,y5,y6,y7,y8,y9", "lex"};
  const Weights weights{3, 2, 3, 4, 2, 2, 1, 1, 2};
  const auto relations = map_kernel(y.ring, u(toric_images));
  CHECK(test::leads(relations) ==
        y.sorted("y6*y9, y4*y9, y4*y7*y8^3, y3*y9, y3*y7*y8^2, y3*y5, y3^2*y7*y8, y3^3*y7, y2*y9,"
                 "y2*y7*y8, y2*y5, y2*y4, y2*y3*y7, y2^2*y7, y1*y9, y1*y7, y1*y5, y1*y4, y1*y3"));
  CHECK(minimal_generators(y.ring, relations.polynomials, {.weights = weights}).size() == 15);
  const auto pieces = stanley_decomposition(relations);
  CHECK(stanley_series(pieces, weights, {0}) ==
        RationalSeries{{1, 1, 4, 5, 6, 4, 2}, {1, 2, 3, 4}});
  for (const auto& m : standard_monomials(relations, {{weights, 13}}))
    REQUIRE(std::count_if(pieces.begin(), pieces.end(), [&](const StanleyPiece& piece) {
              std::vector<Exponent> rest(m.begin(), m.end());
              for (const std::size_t i : piece.variables)
                rest[i] = std::min(rest[i], piece.monomial[i]);
              return rest == piece.monomial;
            }) == 1);
  CHECK(stanley_decomposition(u.basis("0")).at(0).variables.size() == 5);
  CHECK(stanley_decomposition(u.basis("1")).empty());
}

TEST_CASE("G19: the Stanley decomposition of a module", "[ideal][standard]") {
  // The relations of the generators are the kernel's part of degree 1 in the variables for them.
  const test::TextRing u{"u,u1,u2,u3,u4,z"};
  const test::TextRing wide{"17"};
  const test::TextRing y{"9"};
  auto images = u(toric_images);
  for (const auto& g : u("u*u4^2, u1*u3*u4, u2^2*u4, u2*u3^2, u2^4*u3, u1^2*u3^3, u1^3*u4^2, u2^7"))
    images.push_back(g * u.one("z"));
  PolynomialVectors<test::TextRing<>::Ring> relations;
  Weights slack(9);
  slack.resize(17, 1);
  for (const auto& f :
       map_kernel(wide.ring, images, {}, {.truncation = {{slack, 1}}}).polynomials) {
    const bool scalar = Grading::weighted(slack).degree(f.leading_monomial())[0] == 0;
    if (!scalar) relations.emplace_back();
    for (std::size_t j = 0; j < 8; ++j) {
      if (scalar) relations.emplace_back(8, y.ring.zero())[j] = change_ring(y.ring, f);
      if (!scalar) relations.back().push_back(change_ring(y.ring, derivative(f, 9 + j)));
    }
  }
  const ModuleOptions grading{.weights = {6, 4, 6, 8, 4, 4, 2, 2, 4},
                              .shifts = {3, 3, 3, 3, 5, 5, 5, 7}};
  const auto basis = module_basis(y.ring, relations, grading);
  const RationalSeries series =
      stanley_series(stanley_decomposition(basis), grading.weights, grading.shifts);
  CHECK(series == hilbert_series(basis));
  std::vector<Integer> odd;
  for (std::size_t d = 3; d <= 25; d += 2) odd.push_back(series.coefficients(26)[d]);
  CHECK(odd == std::vector<Integer>{4, 11, 24, 41, 67, 97, 139, 187, 249, 318, 404, 498});
}
