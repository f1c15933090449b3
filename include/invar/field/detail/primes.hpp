#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <functional>
#include <vector>

#include <invar/field/reduction.hpp>

// The choice of primes for modular methods.
namespace invar::detail {

/// Random samples stand for generic ones from this prime up.
inline constexpr std::uint64_t least_generic_prime = 4096;

/// The step between the primes at which the field may reduce.
template <Reducible F>
std::uint64_t prime_step(const F& k) {
  if constexpr (std::same_as<F, NumberField>) return std::max<std::uint64_t>(k.conductor(), 1);
  return 1;
}

/// The primes below a bound that are 1 modulo a step, from the largest down. Those of the fastest
/// kernel are followed by longer ones.
class PrimeSupply {
 public:
  explicit PrimeSupply(std::uint64_t step, std::uint64_t bound = small_prime_bound)
      : step_{step}, p_{bound} {}
  PrimeField<> next() {
    p_ = previous_prime(p_, step_);
    if (p_ < 20'000) p_ = previous_prime(std::uint64_t{1} << 40, step_);
    return PrimeField<>{p_};
  }

 private:
  std::uint64_t step_;
  std::uint64_t p_;
};

/// Calls attempt(p) on the primes of the fastest kernel that are 1 modulo the step, until it
/// returns true. The seed turns the list, so that other seeds give other primes.
inline bool try_primes(std::uint64_t step, std::uint64_t seed,
                       const std::function<bool(std::uint64_t)>& attempt) {
  std::vector<std::uint64_t> skipped;
  for (std::uint64_t p = previous_prime(small_prime_bound, step); p > least_generic_prime;
       p = previous_prime(p, step))
    if (skipped.size() < seed % 8)
      skipped.push_back(p);
    else if (attempt(p))
      return true;
  return std::any_of(skipped.rbegin(), skipped.rend(), attempt);
}

}  // namespace invar::detail
