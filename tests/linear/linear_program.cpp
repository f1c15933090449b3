#include <numeric>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/linear/linear_program.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("the simplex method does not cycle on Beale's program", "[linear][quick]") {
  const Rational half{1, 2};
  const LinearOptimum best =
      maximize({Rational{3, 4}, -20, half, -6},
               {{Rational{1, 4}, -8, -1, 9}, {half, -12, -half, 3}, {0, 0, 1, 0}}, {0, 0, 1});
  CHECK(best.value == Rational{5, 4});
  CHECK(best.point == std::vector<Rational>{1, 0, 1, 0});
  CHECK(maximize({1}, {}, {}).status == LinearOptimum::Status::unbounded);
  CHECK_THROWS_AS(maximize({1}, {}, {1}), InputError);
}

TEST_CASE("linear programs meet their duals", "[linear][quick]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 300; ++trial) {
    Matrix<Rational> a(1 + random.below(5), 1 + random.below(5));
    std::vector<Rational> b(a.rows());
    std::vector<Rational> c(a.cols());
    for (Rational& x : a.entries()) x = random.between(-2, 3);
    for (Rational& x : b) x = random.between(-1, 3);
    for (Rational& x : c) x = random.between(-2, 3);
    const LinearOptimum primal = maximize(c, a, b);
    Matrix<Rational> turned = transpose(a);
    std::vector<Rational> cost;
    for (Rational& x : turned.entries()) x = -x;
    for (const Rational& x : b) cost.push_back(-x);
    for (Rational& x : c) x = -x;
    const LinearOptimum dual = maximize(cost, turned, c);
    CAPTURE(test::seed(), trial);
    using enum LinearOptimum::Status;
    REQUIRE((primal.status == optimal) == (dual.status == optimal));
    REQUIRE((primal.status != unbounded || dual.status == infeasible));
    if (primal.status != optimal) continue;
    REQUIRE(primal.value == -dual.value);
    for (std::size_t i = 0; i < a.rows(); ++i)
      REQUIRE(std::inner_product(primal.point.begin(), primal.point.end(), a.row(i).begin(),
                                 Rational{}) <= b[i]);
  }
}
