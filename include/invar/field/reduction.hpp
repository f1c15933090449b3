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

namespace detail {

/// Chinese remaindering, one prime at a time, of many numbers at once.
class Remainders {
 public:
  [[nodiscard]] const Integer& modulus() const { return modulus_; }
  /// In [0, modulus).
  [[nodiscard]] const std::vector<Integer>& values() const { return values_; }

  /// @pre p is a new prime, and every call brings equally many residues.
  template <class Range>
  void add(std::uint64_t p, const Range& residues) {
    values_.resize(residues.size());
    const std::uint64_t scale = inv_mod(residue(modulus_, p), p);
    for (std::size_t i = 0; i < values_.size(); ++i)
      mpz_addmul_ui(values_[i].backend().data(), modulus_.backend().data(),
                    mul_mod((residues[i] + p - residue(values_[i], p)) % p, scale, p));
    modulus_ *= p;
  }

 private:
  Integer modulus_ = 1;
  std::vector<Integer> values_;
};

/// The fields that the modular methods reduce. All others are computed in as they are.
template <class F>
concept Reducible = std::same_as<F, Rationals> || std::same_as<F, NumberField>;

/// A ring map onto a prime field from the elements whose coefficients have no p below the line.
template <ResidueField Target>
struct Reduction {
  Target field;
  Element<Target> root{};  ///< The image of a number field's generator.

  std::optional<Element<Target>> operator()(const Rational& q) const {
    return reduce_modulo(field, q);
  }
  std::optional<Element<Target>> operator()(const std::vector<Rational>& a) const {
    Element<Target> value{};
    for (std::size_t i = a.size(); i-- > 0;) {
      const std::optional<Element<Target>> c = reduce_modulo(field, a[i]);
      if (!c) return {};
      value = field.add(field.mul(value, root), *c);
    }
    return value;
  }
};

template <ResidueField Target>
std::optional<Reduction<Target>> reduction(const Rationals& /*k*/, const Target& target) {
  return Reduction<Target>{target};
}

/// Nothing unless the minimal polynomial has a simple root modulo p.
template <ResidueField Target>
std::optional<Reduction<Target>> reduction(const NumberField& k, const Target& target) {
  const std::uint64_t p = target.characteristic();
  if (const std::uint64_t n = k.conductor(); n != 0) {
    if ((p - 1) % n != 0) return {};
    return Reduction<Target>{target, static_cast<Element<Target>>(root_of_unity_mod(n, p))};
  }
  std::vector<Element<Target>> f;
  for (const Rational& c : k.modulus()) {
    const std::optional<Element<Target>> image = reduce_modulo(target, c);
    if (!image) return {};
    f.push_back(*image);
  }
  const Univariate<Target> ring{target};
  for (const Element<Target> root : roots(target, f))
    if (ring.evaluate(ring.derivative(f), root) != 0) return Reduction<Target>{target, root};
  return {};
}

}  // namespace detail
}  // namespace invar
