#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/group/permutation.hpp>

// Molien's formula at compile time.
namespace invar {

/// One coefficient of the Molien series of a small permutation group, from all its elements. It
/// works at compile time: molien_coefficient(closure({{1, 2, 3, 0}}), 4).
/// @throws LimitError if the sum passes 64 bits.
[[nodiscard]] constexpr std::uint64_t molien_coefficient(const std::vector<Permutation>& elements,
                                                         std::size_t degree) {
  if (elements.empty()) throw InputError{"a group has at least one element"};
  const auto add = [](std::uint64_t& sum, std::uint64_t term) {
    detail::check_limit("a count of monomials", term, ~sum);
    sum += term;
  };
  std::uint64_t total = 0;
  for (const Permutation& g : elements) {
    std::vector<std::uint64_t> fixed(degree + 1, 0);
    fixed[0] = 1;
    g.for_each_cycle([&](std::uint32_t /*start*/, std::uint32_t length) {
      for (std::size_t d = length; d <= degree; ++d) add(fixed[d], fixed[d - length]);
    });
    add(total, fixed[degree]);
  }
  return total / elements.size();
}

}  // namespace invar
