#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <invar/field/detail/modular.hpp>
#include <invar/field/prime_field.hpp>

// The choice of primes for modular methods.
namespace invar::detail {

/// Random samples stand for generic ones from this prime up.
inline constexpr std::uint64_t least_generic_prime = 4096;

/// The largest prime below `bound` that is 1 modulo `step`, or 0 if there is none.
constexpr std::uint64_t previous_prime(std::uint64_t bound, std::uint64_t step = 1) {
  if (bound < 3) return 0;
  for (std::uint64_t k = (bound - 2) / step; k > 0; --k)
    if (is_prime(k * step + 1)) return k * step + 1;
  return 0;
}

/// The primes below `size` that are 1 modulo `step`, from the largest down. A seed passes over up
/// to seven of them.
class Primes {
 public:
  explicit Primes(std::uint64_t size, std::uint64_t step = 1, std::uint64_t seed = 0)
      : step_{step}, p_{size} {
    for (std::uint64_t i = 0; i < seed % 8; ++i) next();
  }

  /// Never runs out: the primes of the fastest kernel are followed by longer ones.
  PrimeField<> next() {
    if (!next_above(20'000)) p_ = previous_prime(std::uint64_t{1} << 40, step_);
    return PrimeField<>{KnownPrime{p_}};
  }

  /// Nothing once they have come down to `least`.
  std::optional<std::uint64_t> next_above(std::uint64_t least) {
    p_ = previous_prime(p_, step_);
    if (p_ <= least) return {};
    return p_;
  }

 private:
  std::uint64_t step_;
  std::uint64_t p_;
};

/// Calls attempt(p) on the primes of the fastest kernel that are 1 modulo the step, until it
/// returns true. Those that the seed passes over come last, as there may be no others.
inline bool try_primes(std::uint64_t step, std::uint64_t seed,
                       const std::function<bool(std::uint64_t)>& attempt) {
  std::vector<std::uint64_t> skipped;
  Primes primes{small_prime_bound, step};
  while (const std::optional<std::uint64_t> p = primes.next_above(least_generic_prime))
    if (skipped.size() < seed % 8)
      skipped.push_back(*p);
    else if (attempt(*p))
      return true;
  return std::any_of(skipped.rbegin(), skipped.rend(), attempt);
}

}  // namespace invar::detail
