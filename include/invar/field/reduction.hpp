#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/field/rationals.hpp>

// From characteristic 0 to a prime field, and back.
namespace invar {

/// q modulo p, or nothing if p divides its denominator.
template <ResidueField F>
[[nodiscard]] std::optional<Element<F>> reduce_modulo(const F& k, const Rational& q) {
  const std::uint64_t p = k.characteristic();
  const auto above = static_cast<Element<F>>(mpz_fdiv_ui(mpq_numref(q.backend().data()), p));
  const auto below = static_cast<Element<F>>(mpz_fdiv_ui(mpq_denref(q.backend().data()), p));
  if (below == 0) return {};
  return below == 1 ? above : k.mul(above, k.inv(below));
}

/// The fraction that is congruent to the residue and whose numerator and denominator are at most
/// sqrt(modulus/2) in size, if there is one. Source: Wang's half of Euclid's algorithm (1981).
/// @throws InputError unless the modulus is positive.
[[nodiscard]] inline std::optional<Rational> reconstruct_rational(const Integer& residue,
                                                                  const Integer& modulus) {
  if (modulus < 1) throw InputError{"a modulus must be positive"};
  const Integer bound = sqrt((modulus - 1) / 2);
  Integer previous = modulus;
  Integer rest = (residue % modulus + modulus) % modulus;
  Integer previous_factor = 0;
  Integer factor = 1;
  for (Integer quotient; rest > bound; rest.swap(previous), factor.swap(previous_factor)) {
    mpz_tdiv_qr(quotient.backend().data(), previous.backend().data(), previous.backend().data(),
                rest.backend().data());
    mpz_submul(previous_factor.backend().data(), quotient.backend().data(),
               factor.backend().data());
  }
  if (abs(factor) > bound || gcd(rest, factor) != 1) return {};
  return Rational{rest} / factor;
}

}  // namespace invar
