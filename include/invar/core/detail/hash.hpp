#pragma once

#include <cstddef>
#include <cstdint>

// Hashes that are the same on every machine.
namespace invar::detail {

/// Scrambles a word: the output function of SplitMix64 (Steele, Lea and Flood, 2014).
constexpr std::uint64_t mix(std::uint64_t z) {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

/// Hashes a range of integers.
struct RangeHash {
  template <class Range>
  constexpr std::size_t operator()(const Range& range) const {
    std::uint64_t hash = 0;
    for (const auto x : range)
      hash = (hash + static_cast<std::uint64_t>(x) + 1) * 0x9e3779b97f4a7c15U;
    return mix(hash);
  }
};

}  // namespace invar::detail
