#include <algorithm>
#include <vector>

#include <invar/linear/detail/sparse_kernel.hpp>
#include <invar/linear/hilbert_basis.hpp>
#include <invar/poly/monomial.hpp>

#include "support/catch.hpp"
#include "support/congruences.hpp"

TEST_CASE("the Hilbert basis is the set of minimal solutions", "[monoid][quick]") {
  using namespace invar;
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 150; ++trial) {
    const std::size_t n = 2 + random.below(5);
    const auto conditions = test::random_congruences(random, n, 3, 3, 7);
    std::vector<detail::Indices> minimal;
    for (Exponent d = 1; d <= 11; ++d)
      detail::for_each_monomial(n, d, [&](Exponents x) {
        for (const Congruence& c : conditions) {
          const std::int64_t sum =
              std::inner_product(x.begin(), x.end(), c.weights.begin(), std::int64_t{0});
          if ((c.modulus == 0 ? sum : sum % c.modulus) != 0) return;
        }
        for (const detail::Indices& y : minimal)
          if (std::equal(y.begin(), y.end(), x.begin(), std::less_equal<>{})) return;
        minimal.emplace_back(x.begin(), x.end());
      });
    CAPTURE(test::seed(), trial);
    const HilbertBasis cut = hilbert_basis(n, conditions, 11);
    HilbertBasis whole = hilbert_basis(n, conditions);
    REQUIRE(cut.elements == minimal);
    REQUIRE(whole.complete);
    REQUIRE((!cut.complete || whole.elements == minimal));
    whole.elements.resize(minimal.size());
    REQUIRE(whole.elements == minimal);
  }
  CHECK_THROWS_AS(hilbert_basis(3, {{{1, -1}}}), InputError);
  CHECK_THROWS_AS(hilbert_basis(1, {{{INT64_MIN}}}), LimitError);
}

TEST_CASE("the sparse kernel agrees with the dense one", "[monoid][quick]") {
  using namespace invar;
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 30; ++trial) {
    Matrix<Rational> dense(1 + random.below(14), 12);
    std::vector<detail::RationalRow> rows(dense.rows());
    for (std::size_t i = 0; i < rows.size(); ++i)
      for (std::uint32_t j = 0; j < 12; ++j)
        if (random.below(3) == 0)
          rows[i].emplace_back(
              j, dense(i, j) = Rational{random.between(1, 999)} / random.between(1, 5));
    CAPTURE(test::seed(), trial);
    REQUIRE(detail::sparse_kernel(rows, 12, {}) ==
            echelon_form(Rationals{}, kernel(Rationals{}, dense)));
  }
}
