#pragma once

#include <cstddef>

#include <invar/field/rationals.hpp>
#include <invar/linear/echelon.hpp>

namespace test {

template <invar::Field F>
invar::MatrixOver<F> random_matrix(const F& k, std::size_t rows, std::size_t cols,
                                   invar::detail::Random& random) {
  invar::MatrixOver<F> m(rows, cols);
  for (auto& x : m.entries()) x = invar::detail::random_element(k, random, 2);
  return m;
}

template <invar::Field F>
invar::MatrixOver<F> random_invertible(const F& k, std::size_t n, invar::detail::Random& random) {
  for (;;)
    if (auto m = random_matrix(k, n, n, random); invar::rank(k, m) == n) return m;
}

}  // namespace test
