#include <invar/field/detail/primes.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/linear/square.hpp>

#include "support/catch.hpp"
#include "support/matrices.hpp"

using namespace invar;

namespace {

template <Field F>
void check_echelon(const F& k, std::size_t size) {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 8; ++trial) {
    CAPTURE(test::seed(), k.characteristic(), trial);
    // A matrix with a known reduced form: random rows behind random pivots, mixed invertibly.
    const std::size_t width = 1 + random.below(size);
    std::vector<bool> is_pivot(width);
    for (std::size_t j = 0; j < width; ++j) is_pivot[j] = random.below(3) != 0;
    MatrixOver<F> reduced(0, width);
    for (std::size_t j = 0; j < width; ++j) {
      if (!is_pivot[j]) continue;
      auto row = test::random_matrix(k, 1, width, random);
      for (std::size_t t = 0; t < width; ++t)
        if (t <= j || is_pivot[t]) row(0, t) = k.from_int(t == j ? 1 : 0);
      reduced.append_row(row.row(0));
    }
    const auto mix = test::random_invertible(k, reduced.rows() + 5, random);
    const auto m =
        multiply(k, detail::copy_of(detail::view(mix).col_range(0, reduced.rows())), reduced);
    REQUIRE(echelon_form(k, m) == reduced);
    const auto null = kernel(k, m);
    REQUIRE(rank(k, null) == width - reduced.rows());
    REQUIRE(multiply(k, m, transpose(null)) == MatrixOver<F>(m.rows(), null.rows()));
    REQUIRE(multiply(k, mix, *inverse(k, mix)) == identity_matrix(k, mix.rows()));
  }
}

}  // namespace

TEST_CASE("the reduced echelon form is recovered from mixed rows", "[quick]") {
  check_echelon(detail::SmallField{2}, 90);
  check_echelon(detail::SmallField{55441}, 200);
  check_echelon(PrimeField<>{detail::previous_prime(limits::prime)}, 60);
  check_echelon(Rationals{}, 20);
}

TEST_CASE("systems without a solution, and singular matrices", "[quick]") {
  const Rationals q;
  const Matrix<Rational> m{{1, 2, 3}, {2, 4, 6}, {0, 0, 1}};
  CHECK_FALSE(inverse(q, m));
  CHECK_FALSE(solve(q, m, transpose(Matrix<Rational>{{1, 1, 1}})));
  const auto b = transpose(Matrix<Rational>{{1, 2, 5}});
  CHECK(multiply(q, m, *solve(q, m, b)) == b);
  CHECK(determinant(q, m) == 0);
  CHECK(determinant(q, Matrix<Rational>{{0, 1, 0}, {1, 0, 0}, {0, 0, 7}}) == -7);
}

TEST_CASE("a matrix satisfies its characteristic polynomial", "[quick]") {
  const detail::SmallField k{GENERATE(2U, 5U, 55441U)};
  detail::Random random{test::seed()};
  for (std::size_t n = 1; n < 10; ++n) {
    const auto m = test::random_matrix(k, n, n, random);
    const auto f = characteristic_polynomial(k, m);
    Matrix<std::uint16_t> value(n, n);
    for (std::size_t i = f.size(); i-- > 0;)
      value = detail::minus_scalar(k, multiply(k, value, m), negate(k, f[i]));
    REQUIRE((f.size() == n + 1 && f.back() == 1));
    REQUIRE(value == Matrix<std::uint16_t>(n, n));
  }
}
