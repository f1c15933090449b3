#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/rationals.hpp>

// Factors of a polynomial over Q in one variable.
namespace invar::detail {

/// The integers modulo a prime of any size. characteristic() does not fit a word, and is unused.
struct LargePrimeField {
  using value_type = Integer;
  Integer p;

  [[nodiscard]] Integer from_integer(const Integer& n) const { return (n % p + p) % p; }
  [[nodiscard]] Integer from_int(std::int64_t n) const { return from_integer(n); }
  [[nodiscard]] Integer add(const Integer& a, const Integer& b) const { return (a + b) % p; }
  [[nodiscard]] Integer sub(const Integer& a, const Integer& b) const { return (a + p - b) % p; }
  [[nodiscard]] Integer mul(const Integer& a, const Integer& b) const { return a * b % p; }
  [[nodiscard]] Integer inv(const Integer& a) const {
    Integer result;
    mpz_invert(result.backend().data(), a.backend().data(), p.backend().data());
    return result;
  }
  [[nodiscard]] std::uint64_t characteristic() const { return 0; }
  [[nodiscard]] std::string to_string(const Integer& a) const { return a.str(); }
  [[nodiscard]] Integer centered(const Integer& a) const { return 2 * a > p ? a - p : a; }
};

/// A proper factor of f, or nothing if it is irreducible. It is factored modulo a prime above
/// Mignotte's bound, so that a rational factor shows as a product of modular ones.
/// @pre f is not constant.
/// @throws LimitError if f is too large, or has too many modular factors to combine.
inline std::optional<std::vector<Rational>> rational_factor(const std::vector<Rational>& f) {
  const Univariate<Rationals> exact;
  if (f.size() == 2) return {};
  check_limit("the degree of a given minimal polynomial", f.size() - 1, 48);
  Integer common = 1;
  for (const Rational& c : f) common = lcm(common, denominator(c));
  std::vector<Integer> whole;
  Integer norm = 0;
  for (const Rational& c : f) norm += abs(whole.emplace_back(numerator(c * common)));
  check_limit("the bit length of a given minimal polynomial", bit_length(norm), 256);
  if (auto repeated = exact.gcd(f, exact.derivative(f)); repeated.size() != 1) return repeated;

  Univariate<LargePrimeField> ring{{(norm * abs(whole.back())) << (f.size() + 1)}};
  LargePrimeField& k = ring.k;
  std::vector<Integer> image;
  std::vector<std::vector<Integer>> factors;
  for (int primes = 0; primes < 4 && (factors.empty() || factors.size() > 16); ++primes) {
    do {
      mpz_nextprime(k.p.backend().data(), k.p.backend().data());
      image.clear();
      for (const Integer& c : whole) image.push_back(k.from_integer(c));
    } while (ring.gcd(image, ring.derivative(image)).size() != 1);
    factors = irreducible_factors(ring, k.p, image);
  }
  check_limit("the number of modular factors of a given minimal polynomial", factors.size(), 20);
  // A factor or its cofactor leaves out the last modular factor.
  for (std::uint32_t subset = 1; subset < 1U << (factors.size() - 1); ++subset) {
    Integer constant = image.back();
    for (std::size_t i = 0; i < factors.size(); ++i)
      if ((subset >> i & 1U) != 0) constant = k.mul(constant, factors[i][0]);
    if (constant != 0 && whole[0] * whole.back() % k.centered(constant) != 0) continue;
    std::vector<Integer> product{image.back()};
    for (std::size_t i = 0; i < factors.size(); ++i)
      if ((subset >> i & 1U) != 0) product = ring.mul(product, factors[i]);
    std::vector<Rational> candidate;
    for (const Integer& c : product) candidate.emplace_back(k.centered(c));
    if (exact.remainder(f, candidate).empty()) return exact.monic(candidate);
  }
  return {};
}

inline bool is_irreducible(const Rationals& /*q*/, const std::vector<Rational>& f) {
  return f.size() > 1 && !rational_factor(f);
}

}  // namespace invar::detail
