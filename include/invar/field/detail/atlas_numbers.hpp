#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include <invar/field/detail/modular.hpp>

// The irrationalities of the ATLAS of Finite Groups, as GAP's EB(n), ..., EY(n) give them.
namespace invar::detail {

inline bool is_atlas_name(const std::string& name) {
  return name.size() == 2 && name[0] == 'E' &&
         ((name[1] >= 'B' && name[1] <= 'M') || (name[1] >= 'R' && name[1] <= 'Y'));
}

/// A sum of powers of zeta(n), over a divisor.
struct AtlasNumber {
  std::map<std::uint64_t, std::int64_t> coefficients;  ///< By exponent.
  std::int64_t divisor = 1;
};

/// For the letters B to H, J to M and S to Y; nothing if it is not defined. `dashes` counts how
/// many multipliers of the right order are passed over, in the sequence 1, -1, 2, -2, ...
inline std::optional<AtlasNumber> atlas_number(char letter, std::uint64_t n, std::uint64_t dashes) {
  AtlasNumber sum;
  if (letter <= 'H') {
    const auto k = static_cast<std::uint64_t>(letter - 'A') + 1;
    if (n % k != 1 || dashes != 0) return {};
    for (std::uint64_t j = 1; j < n; ++j) ++sum.coefficients[pow_mod(j, k, n)];
    sum.divisor = static_cast<std::int64_t>(k);
    return sum;
  }
  const bool alternating = letter <= 'M';
  const auto k = static_cast<std::uint64_t>(alternating ? 2 * ('N' - letter) : 'Z' - letter + 1);
  for (std::uint64_t step = 2; n > 2 && step <= n; ++step) {
    const std::uint64_t multiplier = step % 2 == 0 ? step / 2 : n - step / 2;
    std::uint64_t order = 1;
    while (order <= k && pow_mod(multiplier, order, n) != 1) ++order;
    if (order != k || dashes-- != 0) continue;
    for (std::uint64_t j = 0; j < k; ++j)
      sum.coefficients[pow_mod(multiplier, j, n)] += alternating && j % 2 != 0 ? -1 : 1;
    return sum;
  }
  return {};
}

}  // namespace invar::detail
