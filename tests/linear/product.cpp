#include <cstdlib>
#include <string>
#include <vector>

#include <invar/field/prime_field.hpp>
#include <invar/linear/product.hpp>

#include "linear/kernels/checks.hpp"
#include "linear/kernels/model.hpp"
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
    for (const detail::Isa isa : test::levels()) {
      CAPTURE(test::seed(), k.characteristic(), detail::name_of(isa), a.rows(), a.cols(), b.cols());
      MatrixOver<F> c = start;
      detail::multiply_add(k, detail::view(c), detail::view(a), detail::view(b), Run{.threads = 3},
                           sign, isa);
      REQUIRE(c == expected);
    }
  }
}

template <Field F>
void check_products(const F& k) {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 10; ++trial) {
    const std::size_t m = random.below(trial % 4 == 2 ? 70 : 20);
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

void check_word_kernel(detail::WordKernel kernel, const std::vector<std::uint32_t>& primes) {
  for (const std::uint32_t p : primes) {
    const test::Mismatch wrong = test::find_mismatch(kernel, p, test::seed());
    CAPTURE(test::seed(), p, wrong.rows, wrong.depth, wrong.cols);
    REQUIRE(!wrong);
  }
}

template <class Model>
void check_model() {
  check_word_kernel(detail::words::multiply_panel<Model>, {2, 5791, 5801, 55441, 65269, 65521});
  CHECK(detail::checked_kernel<Model>(detail::Isa::portable) != nullptr);
}

/// An instruction set whose dot product does nothing.
struct Faulty : test::Model<detail::words::Method::bytes, 4, 2, 1> {
  static void dot_bytes(Sums& /*x*/, const Factor& /*a*/, const Sums& /*b*/) {}
};

}  // namespace

TEST_CASE("the kernels on words are exact at every level", "[quick]") {
  for (const detail::Isa isa : test::levels()) {
    CAPTURE(detail::name_of(isa));
    const detail::WordKernel kernel = detail::word_kernel(isa, true);
    if (isa == detail::Isa::portable || isa == detail::Isa::avx512) {
      CHECK(kernel == nullptr);
      continue;
    }
    // A kernel that failed its own check would have given way to that of a lower level.
    REQUIRE(kernel != nullptr);
    for (const detail::Isa lower : test::levels())
      if (lower < isa) CHECK(kernel != detail::word_kernel(lower, true));
    check_word_kernel(kernel, test::word_primes());
  }
}

TEST_CASE("the kernel on words is exact on a model of each instruction set", "[standard]") {
  using detail::words::Method;
  SECTION("AVX2") { check_model<test::Model<Method::short_estimate, 8, 6, 2>>(); }
  SECTION("AVX-VNNI") { check_model<test::Model<Method::estimate, 8, 6, 2>>(); }
  SECTION("AVX-512 VNNI") { check_model<test::Model<Method::estimate, 16, 6, 4>>(); }
  SECTION("AMX") { check_model<test::Model<Method::tiles, 16, 32, 1>>(); }
  SECTION("NEON") { check_model<test::Model<Method::bytes, 4, 6, 4>>(); }
}

TEST_CASE("a kernel that is wrong gives way, unless its level was forced", "[quick]") {
  const std::string before{detail::forced_isa()};
  setenv("INVAR_ISA", "", 1);
  CHECK(detail::checked_kernel<Faulty>(detail::Isa::amx) == nullptr);
  setenv("INVAR_ISA", "amx", 1);
  CHECK_THROWS_WITH(detail::checked_kernel<Faulty>(detail::Isa::amx), test::contains("wrong"));
  setenv("INVAR_ISA", before.c_str(), 1);
}

TEST_CASE("a level is chosen by its name, or refused", "[quick]") {
  CHECK(detail::choose_isa("") == test::levels().back());
  for (std::size_t i = 0; i < detail::isa_names.size(); ++i) {
    const auto isa = static_cast<detail::Isa>(i);
    if (detail::has_isa(isa))
      CHECK(detail::choose_isa(detail::name_of(isa)) == isa);
    else
      CHECK_THROWS_WITH(detail::choose_isa(detail::name_of(isa)), test::contains("lacks"));
  }
  CHECK_THROWS_AS(detail::choose_isa("AVX2"), Error);
  CHECK_THROWS_WITH(detail::choose_isa("sse"), test::contains("INVAR_ISA is 'sse'"));
  CHECK_THROWS_WITH(detail::choose_isa("sse"), test::contains("the levels here are portable"));
}

TEST_CASE("every kernel agrees with the plain product", "[quick]") {
  for (const unsigned p : {2U, 3U, 251U, 5791U, 5801U, 32003U, 55441U, 65269U, 65521U})
    check_products(detail::SmallField{p});
  check_products(PrimeField<dynamic, std::uint32_t>{55441});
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
  for (const detail::Isa isa : test::levels())
    for (const std::size_t n : {1, 15, 32, 77}) {
      const detail::RowOps<detail::SmallField> ops{k, isa};
      const auto m = test::random_matrix(k, 3, n, random);
      std::vector<std::uint16_t> y(m.row(0).begin(), m.row(0).end());
      ops.add_multiple(y.data(), m(0, 0), m.row(1).data(), n);
      ops.add_product(y.data(), m.row(1).data(), m.row(2).data(), n);
      for (std::size_t j = 0; j < n; ++j)
        REQUIRE(y[j] == k.add(m(0, j), k.mul(m(1, j), k.add(m(0, 0), m(2, j)))));
    }
}
