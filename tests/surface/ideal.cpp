#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_ideal {

using namespace invar;
using Space = DynamicRing<Rationals>;
using Ideal = Polynomials<Space>;

TEST_CASE("a user operates on ideals", "[surface][quick]") {
  const Space ring{"x", "y"};
  const auto x = ring.variable(0), y = ring.variable(1);
  CHECK(eliminate(ring, {x - y, x * x - 2}, {0}).polynomials == Ideal{y * y - 2});
  CHECK(intersect(ring, {x}, {y}).polynomials == Ideal{x * y});
  CHECK(quotient(ring, {x * x * y}, {x}).polynomials == Ideal{x * y});
  CHECK(saturate(ring, {x * x * y}, {x}).polynomials == Ideal{y});
  CHECK(in_radical(x + y, {x * x, y * y}));
  CHECK(only_zero_is_origin(ring, {x * x, y - x * y}));
  const RadicalOptions options{.method = RadicalMethod::automatic, .groebner = {.certify = true}};
  CHECK(radical(ring, {x * x * y, y * y}, options).polynomials == Ideal{y});
  CHECK_THROWS_WITH(radical(ring, {x}, {RadicalMethod::matsumoto}),
                    test::contains("characteristic"));
  CHECK(polynomial_gcd(x * x - y * y, x * x + x * y) == x + y);
  CHECK(squarefree_part(pow(x + y, 3) * x) == (x + y) * x);
}

TEST_CASE("a user goes from ring to ring", "[surface][quick]") {
  const Space line{"t"}, plane{"x", "y"}, space{"x", "y", "h"};
  const Ideal images = parse_polynomials(line, "t^2, t^3");
  const Ideal cusp = map_kernel(plane, images).polynomials;
  CHECK(cusp == parse_polynomials(plane, "x^3 - y^2"));
  CHECK(express_in(plane, parse_polynomial(line, "t^5"), images) == parse_polynomial(plane, "x*y"));
  CHECK(!express_in(plane, line.variables(), images)[0]);
  const auto closed = homogenize(space, cusp[0]);
  CHECK(closed == parse_polynomial(space, "x^3 - y^2*h"));
  CHECK(homogenize(space, cusp).polynomials == Ideal{closed});
  CHECK(dehomogenize(plane, closed) == cusp[0]);
}

TEST_CASE("a user finds systems of parameters", "[surface][quick]") {
  const Space ring{"x", "y"};
  const auto x = ring.variable(0), y = ring.variable(1);
  const ParameterOptions options{.weights = {2, 3}, .certify = true};
  const ParameterSystem<Space> cusp = check_parameters(ring, {x * x * x - y * y}, {x}, options);
  CHECK(cusp.parameters == Ideal{x});
  CHECK((cusp.independent && cusp.finite && cusp.free));
  CHECK(cusp.generators == Ideal{ring.one(), y});
  CHECK(cusp.basis.ring.variable_count() == 3);
  CHECK(noether_normalization(ring, {x * y}).parameters == Ideal{x + y});
  CHECK(!is_cohen_macaulay(ring, {x * x, x * y}));
}

TEST_CASE("a user decomposes a quotient", "[surface][quick]") {
  const Space ring{"x", "y"};
  const auto x = ring.variable(0);
  const std::vector<StanleyPiece> pieces = stanley_decomposition(groebner_basis(ring, {x * x}));
  REQUIRE(pieces.size() == 2);
  CHECK(pieces[1].monomial == std::vector<Exponent>{1, 0});
  CHECK(pieces[1].variables == std::vector<std::size_t>{1});
  CHECK(stanley_decomposition(module_basis(ring, {{ring.one(), ring.zero()}})).at(0).position == 1);
}

TEST_CASE("a user computes with parameters", "[surface][quick]") {
  using Functions = RationalFunctions<Rationals>;
  const Functions k{{"a", "b"}};
  CHECK(k.name() == "Q(a, b)");
  CHECK(k.parameters() == k.ring().names());
  CHECK(k.characteristic() == k.base().characteristic());
  const Functions::polynomial_type sum = k.ring().variable(0) + k.ring().variable(1);
  const Functions::Fraction a = k.parameter(0), b = k.constant("b").value();
  CHECK(k.add(a, b) == k.from_polynomial(sum));
  const Functions::value_type q = k.mul(k.sub(a, k.from_int(2)), k.inv(k.add(a, b)));
  CHECK(k.to_string(q) == "(a - 2)/(a + b)");
  CHECK(k.numerator(q) == k.ring().variable(0) - 2);
  CHECK(k.denominator(q) == sum);
  CHECK(q.size() == 4);
  CHECK(k.is_zero(k.from_integer(0)));
  CHECK_THROWS_AS(k.inv(k.from_int(0)), InputError);
}

TEST_CASE("a user resolves a quotient", "[surface][quick]") {
  const DynamicRing<Rationals> ring{"x", "y"};
  const Resolution<DynamicRing<Rationals>> found =
      free_resolution(ring, parse_polynomials(ring, "x^2, y"),
                      ResolutionOptions{.weights = {1, 2}, .shifts = {0}, .maps = true});
  CHECK(found.betti == BettiTable{{{{0, 1}}, {{2, 2}}, {{4, 1}}}});
  CHECK((found.betti.totals() == std::vector<std::size_t>{1, 2, 1} &&
         found.betti.lines().size() == 5));
  CHECK((found.dimension == 0 && found.depth == 0 && found.regularity == 1 &&
         found.a_invariant == 1));
  CHECK((found.cohen_macaulay && *found.gorenstein && *found.complete_intersection &&
         !*found.polynomial));
  CHECK((found.maps.size() == 2 && !found.prime && found.series == RationalSeries{{1, 1}, {}}));
  InvariantRing signs{ring, torus_group(Rationals{}, {{{1, 1}, 2}})};
  const RingResolution<Rationals> short_one = free_resolution(signs, ResolutionBase::primaries);
  CHECK((short_one.degrees.size() == 2 && short_one.betti.totals() == std::vector<std::size_t>{2}));
  CHECK(free_resolution(signs).prime.has_value());
}

}  // namespace surface_ideal
