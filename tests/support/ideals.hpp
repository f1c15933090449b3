#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/groebner/basis.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/io/read_ring.hpp>

#include "support/catch.hpp"

namespace test {

/// A ring whose ideals are written as text.
template <invar::Field F = invar::Rationals>
struct TextRing {
  using Ring = invar::DynamicRing<F>;
  using Ideal = invar::Polynomials<Ring>;
  Ring ring;

  explicit TextRing(std::string_view variables, std::string_view order = "grevlex", F k = F{})
      : ring{invar::parse_variables(variables), k, invar::parse_order(order)} {}

  Ideal operator()(std::string_view text) const { return parse_polynomials(ring, text); }
  [[nodiscard]] invar::Polynomial<Ring> one(std::string_view text) const {
    return parse_polynomial(ring, text);
  }
  /// Monic and by ascending leading monomial, as a reduced basis is.
  [[nodiscard]] Ideal sorted(std::string_view text) const {
    Ideal ideal = (*this)(text);
    for (auto& f : ideal) f = f.monic();
    std::sort(ideal.begin(), ideal.end(), [&](const auto& f, const auto& g) {
      return std::is_lt(ring.order().compare(f.leading_monomial(), g.leading_monomial()));
    });
    return ideal;
  }
  [[nodiscard]] invar::GroebnerBasis<Ring> basis(std::string_view text,
                                                 const invar::GroebnerOptions& options = {}) const {
    return groebner_basis(ring, (*this)(text), options);
  }
};

template <invar::Ring R>
invar::Polynomials<R> leads(const invar::GroebnerBasis<R>& basis) {
  invar::Polynomials<R> result;
  for (const auto& f : basis.polynomials)
    result.push_back(basis.ring.monomial(f.leading_monomial()));
  return result;
}

template <invar::Ring R>
invar::Polynomials<R> cyclic_roots(const R& ring) {
  const std::size_t n = ring.variable_count();
  invar::Polynomials<R> ideal(n, ring.zero());
  for (std::size_t start = 0; start < n; ++start) {
    auto product = ring.one();
    for (std::size_t d = 0; d < n; ++d) {
      product *= ring.variable((start + d) % n);
      ideal[d] = d + 1 < n ? ideal[d] + product : product - 1;
    }
  }
  return ideal;
}

/// Up to `terms` terms of at most the degree, or of exactly that degree.
template <invar::Ring R>
invar::Polynomial<R> random_polynomial(const R& ring, invar::detail::Random& random,
                                       std::size_t terms, std::uint64_t degree,
                                       bool homogeneous = false) {
  auto f = ring.zero();
  for (std::size_t t = 0; t < terms; ++t) {
    std::vector<invar::Exponent> m(ring.variable_count());
    for (std::uint64_t d = homogeneous || t == 0 ? degree : random.below(degree + 1); d > 0; --d)
      ++m[random.below(m.size())];
    f += ring.term(invar::detail::random_element(ring.field(), random, 9), m);
  }
  return f;
}

template <invar::Ring R>
invar::Polynomials<R> random_ideal(const R& ring, invar::detail::Random& random,
                                   bool homogeneous = false, std::uint64_t degree = 3) {
  invar::Polynomials<R> ideal;
  for (std::uint64_t i = 2 + random.below(ring.variable_count() - 1); i > 0; --i)
    ideal.push_back(random_polynomial(ring, random, 2 + random.below(3),
                                      2 + random.below(degree - 1), homogeneous));
  return ideal;
}

}  // namespace test
