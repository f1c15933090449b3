#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/io/read_group.hpp>
#include <invar/io/read_polynomials.hpp>

namespace test {

using Degrees = std::vector<invar::Exponent>;

/// A group in its ring.
template <invar::Field F>
struct Example {
  Example(const F& field, const std::string& text)
      : k{field}, group{invar::parse_group(k, text)}, ring{invar::variable_count(group), k} {}

  [[nodiscard]] invar::Polynomials<invar::DynamicRing<F>> list(const std::string& text) const {
    return invar::parse_polynomials(ring, text);
  }
  [[nodiscard]] invar::Polynomial<invar::DynamicRing<F>> operator()(const std::string& text) const {
    return invar::parse_polynomial(ring, text);
  }

  F k;
  invar::AnyFiniteGroup<F> group;
  invar::DynamicRing<F> ring;
};

inline Example<invar::Rationals> over_q(const std::string& text) { return {{}, text}; }
inline Example<invar::PrimeField<>> over_gf(std::uint64_t p, const std::string& text) {
  return {invar::PrimeField<>{p}, text};
}

/// One or two signed permutation matrices, at times after the change of variables x1 -> x1 + x2.
inline std::string random_small_group(invar::detail::Random& random, std::size_t n) {
  const bool signs = random.below(2) == 0;
  const bool skew = random.below(3) == 0;
  std::string text;
  for (std::uint64_t count = 1 + random.below(2); count-- > 0;) {
    std::vector<std::vector<int>> m(n, std::vector<int>(n));
    for (std::size_t i = 0; i < n; ++i) m[i][i] = signs && random.below(3) == 0 ? -1 : 1;
    random.shuffle(m);
    for (std::size_t j = 0; j < n && skew; ++j) m[0][j] += m[1][j];
    for (std::size_t i = 0; i < n && skew; ++i) m[i][1] -= m[i][0];
    text += text.empty() ? "[" : ", [";
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        text += std::to_string(m[i][j]) + (j + 1 < n ? ", " : i + 1 < n ? "; " : "]");
  }
  return text;
}

}  // namespace test
