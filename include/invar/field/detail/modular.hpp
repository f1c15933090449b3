#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include <invar/core/detail/random.hpp>

// Number theory on machine words.
namespace invar::detail {

/// The fastest kernels take the primes below this.
inline constexpr std::uint64_t small_prime_bound = 65280;

constexpr std::uint64_t mul_mod(std::uint64_t a, std::uint64_t b, std::uint64_t m) {
  if (((a | b) >> 32) == 0) return a * b % m;
  return static_cast<std::uint64_t>(Wide{a} * b % m);
}

/// What wide_residue needs of a modulus.
constexpr std::uint64_t wide_reciprocal(std::uint64_t m) {
  return static_cast<std::uint64_t>(~Wide{0} / (m << std::countl_zero(m)));
}

/// x modulo m, without a division. @pre x < 2^64 m
/// Source: Möller and Granlund, "Improved division by invariant integers" (2011), algorithm 4.
constexpr std::uint64_t wide_residue(Wide x, std::uint64_t m, std::uint64_t reciprocal) {
  const int shift = std::countl_zero(m);
  const std::uint64_t divisor = m << shift;
  x <<= shift & 63;
  const Wide estimate = Wide{reciprocal} * static_cast<std::uint64_t>(x >> 64) + x;
  std::uint64_t rest =
      static_cast<std::uint64_t>(x) - (static_cast<std::uint64_t>(estimate >> 64) + 1) * divisor;
  rest += divisor & -static_cast<std::uint64_t>(rest > static_cast<std::uint64_t>(estimate));
  return (rest >= divisor ? rest - divisor : rest) >> shift;
}

constexpr std::uint64_t pow_mod(std::uint64_t a, std::uint64_t exponent, std::uint64_t m) {
  const std::uint64_t reciprocal = wide_reciprocal(m);
  std::uint64_t result = 1 % m;
  for (a %= m; exponent != 0; exponent /= 2, a = wide_residue(Wide{a} * a, m, reciprocal))
    if (exponent % 2 != 0) result = wide_residue(Wide{result} * a, m, reciprocal);
  return result;
}

/// @pre a and m are coprime, and m < 2^63.
constexpr std::uint64_t inv_mod(std::uint64_t a, std::uint64_t m) {
  std::int64_t x = 1;
  std::int64_t y = 0;
  for (std::uint64_t b = m; b != 0;) {
    const std::uint64_t quotient = a / b;
    a = std::exchange(b, a % b);
    x = std::exchange(y, x - static_cast<std::int64_t>(quotient) * y);
  }
  return x < 0 ? m - static_cast<std::uint64_t>(-x) : static_cast<std::uint64_t>(x);
}

/// Miller-Rabin with the first twelve primes as bases, which is exact for 64 bits. Below 3.2
/// billion the first four suffice (Pomerance, Selfridge and Wagstaff, 1980).
constexpr bool is_prime(std::uint64_t n) {
  const std::initializer_list<std::uint64_t> bases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  if (n < 2) return false;
  for (const std::uint64_t base : bases)
    if (n % base == 0) return n == base;
  std::uint64_t odd = n - 1;
  while (odd % 2 == 0) odd /= 2;
  for (const std::uint64_t base : bases) {
    if (base == 11 && n < 3'215'031'751) break;
    std::uint64_t x = pow_mod(base, odd, n);
    if (x == 1) continue;
    for (std::uint64_t e = odd; x != n - 1; x = mul_mod(x, x, n))
      if ((e *= 2) == n - 1) return false;
  }
  return true;
}

/// The distinct prime factors, ascending, by trial division.
constexpr std::vector<std::uint64_t> prime_factors(std::uint64_t n) {
  std::vector<std::uint64_t> primes;
  for (std::uint64_t p = 2; p <= n / p; ++p) {
    if (n % p == 0) primes.push_back(p);
    while (n % p == 0) n /= p;
  }
  if (n > 1) primes.push_back(n);
  return primes;
}

constexpr std::vector<std::uint64_t> divisors(std::uint64_t n) {
  std::vector<std::uint64_t> found;
  for (std::uint64_t d = 1; d <= n / d; ++d)
    if (n % d == 0) found.push_back(d);
  for (std::size_t i = found.size(); i-- > 0;)
    if (found[i] * found[i] != n) found.push_back(n / found[i]);
  return found;
}

constexpr std::uint64_t euler_phi(std::uint64_t n) {
  for (const std::uint64_t p : prime_factors(n)) n = n / p * (p - 1);
  return n;
}

constexpr int moebius(std::uint64_t n) {
  int sign = 1;
  for (const std::uint64_t p : prime_factors(n)) sign = n / p % p == 0 ? 0 : -sign;
  return sign;
}

/// An element of order n modulo the prime p. @pre n divides p - 1.
constexpr std::uint64_t root_of_unity_mod(std::uint64_t n, std::uint64_t p) {
  const std::vector<std::uint64_t> primes = prime_factors(n);
  for (std::uint64_t a = 1;; ++a) {
    const std::uint64_t root = pow_mod(a, (p - 1) / n, p);
    bool primitive = true;
    for (const std::uint64_t q : primes) primitive = primitive && pow_mod(root, n / q, p) != 1;
    if (primitive) return root;
  }
}

}  // namespace invar::detail
