// The compiler counts the cubic invariants of the 4-cycle, and so sizes an array of coefficients.
#include <array>
#include <cstdint>
#include <iostream>

#include <invar/group/named.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/series/molien_coefficient.hpp>

constexpr std::size_t cubics = invar::molien_coefficient(invar::closure({{1, 2, 3, 0}}), 3);
static_assert(cubics == 5);

// The symmetric group of three variables has the series 1/((1 - t)(1 - t^2)(1 - t^3)).
static_assert([] {
  std::array<std::uint64_t, 8> series{1};
  for (std::size_t factor = 1; factor <= 3; ++factor)
    for (std::size_t d = factor; d < series.size(); ++d) series[d] += series[d - factor];
  const auto elements = invar::closure({{1, 2, 0}, {1, 0, 2}});
  for (std::size_t d = 0; d < series.size(); ++d)
    if (invar::molien_coefficient(elements, d) != series[d]) return false;
  return true;
}());

int main() try {
  const invar::PolynomialRing<invar::Rationals, invar::Grevlex, 4> ring;
  const auto basis = invariant_basis(ring, invar::cyclic_group(4), 3);
  const std::array<int, cubics> coefficients{1, 0, 0, 0, -2};
  auto sum = ring.zero();
  for (std::size_t i = 0; i < cubics; ++i) sum += coefficients[i] * basis.at(i);
  std::cout << sum << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
