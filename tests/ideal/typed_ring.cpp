#include <vector>

#include <invar/groebner.hpp>
#include <invar/ideal.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("ideal operations in a typed ring", "[ideal][quick]") {
  const PolynomialRing<Rationals, Lex, 3> ring;
  const auto [x, y, z] = ring.variables();
  using std::vector;
  CHECK(intersect(ring, {x * x * y}, {x * y * y}).polynomials == vector{x * x * y * y});
  CHECK(saturate(ring, {x * x + z, y * y + z}, {x - y}).polynomials == vector{y * y + z, x + y});
  CHECK(quotient(ring, {x * x + z, y * y + z}, {x - y}).polynomials == vector{y * y + z, x + y});
  CHECK(eliminate(ring, {x - pow(z, 4), y - pow(z, 5)}, {2}).polynomials ==
        vector{pow(x, 5) - pow(y, 4)});
  CHECK(only_zero_is_origin(ring, {x * x + y * y, x * y, z * z - x}));
  CHECK(in_radical(x, {x * x * x}));
  const vector images{x * x + y * y, pow(x, 3) * y - x * pow(y, 3), x * x * y * y};
  CHECK(map_kernel(ring, images).polynomials == vector{x * x * z - y * y - 4 * z * z});
  CHECK(express_in(ring, pow(x, 4) + pow(y, 4), images) == x * x - 2 * z);
  CHECK(!express_in(ring, x * y, images));
}
