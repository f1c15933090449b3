#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/core/detail/hash.hpp>
#include <invar/core/detail/processor.hpp>

// Seeded random numbers.
namespace invar::detail {

/// Random numbers that are the same on every machine and standard library.
class Random {
 public:
  /// Different streams of one seed are independent, so parallel tasks can each have their own.
  constexpr explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_{mix(mix(seed + 1) + stream)} {}

  constexpr std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }
  /// A number in [0, bound).
  constexpr std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((Wide{next()} * bound) >> 64);
  }
  /// A number in [low, high].
  constexpr std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::uint64_t>(high - low) + 1));
  }
  template <class T>
  constexpr void shuffle(std::vector<T>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace invar::detail
