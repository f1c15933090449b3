#include <invar/field/prime_field.hpp>
#include <invar/linear/product.hpp>

#include "support/catch.hpp"
#include "support/matrices.hpp"

using namespace invar;

namespace {

template <Field F>
void check_every_kernel(const F& k, const MatrixOver<F>& a, const MatrixOver<F>& b,
                        const MatrixOver<F>& start) {
  for (const detail::Sign sign : {detail::Sign::plus, detail::Sign::minus}) {
    MatrixOver<F> expected = start;
    for (std::size_t i = 0; i < a.rows(); ++i)
      for (std::size_t t = 0; t < a.cols(); ++t) {
        const Element<F> c = sign == detail::Sign::plus ? a(i, t) : negate(k, a(i, t));
        for (std::size_t j = 0; j < b.cols(); ++j)
          expected(i, j) = k.add(expected(i, j), k.mul(c, b(t, j)));
      }
    for (int isa = 0; isa <= static_cast<int>(detail::best_isa()); ++isa) {
      CAPTURE(test::seed(), k.characteristic(), isa, a.rows(), a.cols(), b.cols());
      MatrixOver<F> c = start;
      detail::multiply_add(k, detail::view(c), detail::view(a), detail::view(b), Run{.threads = 3},
                           sign, static_cast<detail::Isa>(isa));
      REQUIRE(c == expected);
    }
  }
}

template <Field F>
void check_products(const F& k) {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 10; ++trial) {
    const std::size_t m = random.below(20);
    const std::size_t depth = random.below(trial % 2 == 0 ? 600 : 12);
    const std::size_t n = random.below(trial == 1 ? 1700 : 140);
    check_every_kernel(k, test::random_matrix(k, m, depth, random),
                       test::random_matrix(k, depth, n, random),
                       test::random_matrix(k, m, n, random));
  }
  // Equal entries near p/2 and near p make every sum and every rounding error as large as can be.
  const auto p = static_cast<std::int64_t>(k.characteristic());
  const std::int64_t edge = (p / 2 - 128) / 256 * 256 + 127;
  for (const std::int64_t x : {p / 2, p / 2 + 1, p - 1, edge, edge + 1, -edge})
    for (const std::int64_t y : {p / 2, p - 1, edge, edge + 1}) {
      MatrixOver<F> a(2, 520);
      MatrixOver<F> b(520, 3);
      for (auto& entry : a.entries()) entry = k.from_int(x);
      for (auto& entry : b.entries()) entry = k.from_int(y);
      check_every_kernel(k, a, b, test::random_matrix(k, 2, 3, random));
    }
}

}  // namespace

TEST_CASE("every kernel agrees with the plain product", "[quick]") {
  for (const unsigned p : {2U, 3U, 251U, 5791U, 5801U, 32003U, 55441U, 65269U, 65521U})
    check_products(detail::SmallField{p});
  check_products(PrimeField<970201>{});
  check_products(PrimeField<4294967291>{});
  for (const int bits : {3, 16, 22, 23, 31, 36, 37, 62})
    check_products(PrimeField<>{detail::previous_prime(std::uint64_t{1} << bits)});
}

TEST_CASE("threads share a large product", "[quick]") {
  const detail::SmallField k{55441};
  detail::Random random{test::seed()};
  const auto a = test::random_matrix(k, 301, 270, random);
  const auto b = test::random_matrix(k, 270, 801, random);
  CHECK(multiply(k, a, b, {.threads = 1}) == multiply(k, a, b, {.threads = 4}));
  CHECK_THROWS_AS(multiply(k, b, a), InputError);
}

TEST_CASE("row operations agree with the field on every processor", "[quick]") {
  const detail::SmallField k{GENERATE(2U, 3U, 32003U, 65521U)};
  detail::Random random{test::seed()};
  for (int isa = 0; isa <= static_cast<int>(detail::best_isa()); ++isa)
    for (const std::size_t n : {1, 15, 32, 77}) {
      const detail::RowOps<detail::SmallField> ops{k, static_cast<detail::Isa>(isa)};
      const auto m = test::random_matrix(k, 3, n, random);
      std::vector<std::uint16_t> y(m.row(0).begin(), m.row(0).end());
      ops.add_multiple(y.data(), m(0, 0), m.row(1).data(), n);
      ops.add_product(y.data(), m.row(1).data(), m.row(2).data(), n);
      for (std::size_t j = 0; j < n; ++j)
        REQUIRE(y[j] == k.add(m(0, j), k.mul(m(1, j), k.add(m(0, 0), m(2, j)))));
    }
}
