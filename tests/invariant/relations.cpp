#include <invar/algebra/relations.hpp>
#include <invar/algebra/rewrite.hpp>
#include <invar/io/read_polynomials.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("the relation of the rotations of the square", "[relations][quick]") {
  const DynamicRing<Rationals> ring{2};
  const auto y = parse_polynomials(ring, "x1^2+x2^2, x1^3*x2-x1*x2^3, x1^2*x2^2");
  const RationalSeries series{{1, 0, 0, 0, 1}, {2, 4}};
  for (const RelationOptions& options :
       {RelationOptions{}, RelationOptions{series, {}, true}, RelationOptions{{}, 9}}) {
    const auto found = relations(ring, y, options);
    REQUIRE(found.relations.size() == 1);
    CHECK(found.relations[0] == parse_polynomial(found.relations[0].ring(), "y1^2*y3-y2^2-4*y3^2"));
    CHECK(found.complete == !options.max_degree);
  }
  CHECK_THROWS_WITH(relations(ring, y, {RationalSeries{{1}, {2, 2}}}), test::contains("degree 2"));
  CHECK_FALSE(first_missing_degree(ring, y, series));
  CHECK(first_missing_degree(ring, {y[0], y[1]}, series) == 4);

  const auto f = parse_polynomial(
      ring, "x1^8+2*x1^6*x2^2-x1^5*x2^3+2*x1^4*x2^4+x1^3*x2^5+2*x1^2*x2^6+x2^8 + 10^40/7");
  CHECK(substitute(ring, rewrite(f, y).result, y) == f);
  CHECK_THROWS_WITH(rewrite(parse_polynomial(ring, "x1*x2"), y), test::contains("degree 2"));
  CHECK_THROWS_WITH(relations(ring, parse_polynomials(ring, "x1, x2+1")),
                    test::contains("generator 2 is not homogeneous"));
}

TEST_CASE("relations over a number field and a small field", "[relations][quick]") {
  const auto check = [](const auto& ring, const char* text) {
    const auto y = parse_polynomials(ring, text);
    const auto found = relations(ring, y);
    CHECK(found.relation_degrees == std::vector<Exponent>{6, 6, 6});
    for (const auto& r : found.relations) CHECK(substitute(ring, r, y).is_zero());
    const auto f = y[0] * y[3] * y[3] + y[1];
    CHECK(substitute(ring, rewrite(f, y).result, y) == f);
  };
  check(DynamicRing<NumberField>{2, NumberField::cyclotomic(4)},
        "(x1+1000*i*x2)^3, x1^2*x2, x1*x2^2/(2+i), x2^3");
  check(DynamicRing<PrimeField<>>{2, PrimeField<>{2}}, "(x1+x2)^3, x1^2*x2, x1*x2^2, x2^3");
}

TEST_CASE("relations and rewriting in a module", "[relations][quick]") {
  const DynamicRing<Rationals> ring{2};
  const auto y = parse_polynomials(ring, "x1^2, x1*x2, x2^2");
  const PolynomialVectors<DynamicRing<Rationals>> v{parse_polynomials(ring, "x1, 2*x1"),
                                                    parse_polynomials(ring, "x2, 2*x2")};
  const auto found = module_relations(ring, y, v, {RationalSeries{{0, 2}, {2, 2}}});
  REQUIRE(found.size() == 2);
  for (const auto& r : found)
    CHECK((substitute(ring, r[0], y) * v[0][0] + substitute(ring, r[1], y) * v[1][0]).is_zero());
  CHECK(rewrite(parse_polynomials(ring, "x2^3, 2*x2^3"), y, v)[1].to_string() == "y3");
  CHECK_THROWS_AS(rewrite(parse_polynomials(ring, "x2^3, x2^3"), y, v), InputError);
}
