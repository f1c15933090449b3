#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// Lists of positions.
namespace invar::detail {

using Indices = std::vector<std::uint32_t>;

/// first, first + 1, ..., so many of them.
constexpr Indices iota(std::size_t count, std::size_t first = 0) {
  Indices all(count, 0);
  for (std::size_t i = 0; i < count; ++i) all[i] = static_cast<std::uint32_t>(first + i);
  return all;
}

}  // namespace invar::detail
