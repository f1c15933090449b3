#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/linear/hilbert_basis.hpp>

namespace test {

/// From one to `most` conditions on n variables. A third of them have a modulus.
inline std::vector<invar::Congruence> random_congruences(invar::detail::Random& random,
                                                         std::size_t n, std::size_t most,
                                                         std::int64_t largest_weight,
                                                         std::int64_t largest_modulus) {
  std::vector<invar::Congruence> conditions(1 + random.below(most));
  for (invar::Congruence& c : conditions) {
    c.modulus = random.below(3) == 0 ? random.between(1, largest_modulus) : 0;
    for (std::size_t i = 0; i < n; ++i)
      c.weights.push_back(random.between(-largest_weight, largest_weight));
  }
  return conditions;
}

}  // namespace test
