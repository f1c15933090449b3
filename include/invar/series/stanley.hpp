#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/field/rationals.hpp>

// Stanley's sums over roots of unity.
namespace invar {

/// The sum of z^c/|1 - z|^(2n) over the g-th roots of unity z other than 1. Stanley finds it at the
/// pole t = 1 of a cyclic group's Molien series (Bayer, section 4.3); this takes the residue there.
/// Complexity: O(n^2) operations on rational numbers, whatever g is.
/// @throws InputError if g is 0, or n is beyond limits::root_order.
[[nodiscard]] inline Rational stanley_sum(std::uint64_t g, std::uint64_t n, std::int64_t c = 0,
                                          const Run& run = {}) {
  if (g == 0) throw InputError{"the order of a root of unity is at least 1"};
  detail::check_limit("the power", n, limits::root_order);
  const std::uint64_t twist = detail::residue(Integer{c}, g);
  if (n == 0) return Rational{Integer{twist == 0 ? g : 0} - 1};
  // With z = 1 + u, it is the coefficient of u^(2n) in -(-1)^n g z^(c+n-1) u/(z^g - 1).
  std::vector<Integer> below{Integer{g}};
  std::vector<Rational> quotient;
  Integer above = 1;
  for (std::size_t i = 0; i <= 2 * n; ++i) {
    run.check();
    Rational next{above};
    for (std::size_t j = 1; j <= i && j < g; ++j) next -= below[j] * quotient[i - j];
    quotient.push_back(next / g);
    above = above * (Integer{twist} + n - 1 - i) / (i + 1);
    below.push_back(below.back() * (Integer{g} - i - 1) / (i + 2));
  }
  return quotient.back() * g * (n % 2 == 0 ? -1 : 1);
}

}  // namespace invar
