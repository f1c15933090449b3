#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <invar/field/detail/residue_map.hpp>

// Bounds on the coordinates of exact results, which tell how many primes determine them.
namespace invar::detail {

/// Results are lifted from primes of this many bits, or else from those of the fastest kernel.
inline constexpr std::uint64_t lifting_bound = std::uint64_t{1} << 60;

template <Reducible F>
Primes lifting_primes(const F& k, bool small = false) {
  return Primes{small ? small_prime_bound : lifting_bound, prime_step(k)};
}

/// Whether lifting beats exact arithmetic in the field. It needs a generator that is an algebraic
/// integer, and primes that split completely, which can be as rare as 1 in n!.
template <Field F>
bool is_liftable(const F& k) {
  if constexpr (std::same_as<F, NumberField>) {
    if (std::any_of(k.modulus().begin(), k.modulus().end(),
                    [](const Rational& c) { return denominator(c) != 1; }))
      return false;
    if (k.conductor() == 0 && k.degree() > 64) return false;
    if (k.conductor() != 0 || k.degree() <= 4) return true;
    Primes primes = lifting_primes(k);
    std::size_t split = 0;
    for (std::size_t i = 0; i < 8 * k.degree() && split < 2; ++i)
      split += all_residue_maps(k, primes.next()).empty() ? 0 : 1;
    return split == 2;
  }
  return Reducible<F>;
}

/// Makes `common` a multiple of the denominators of the coordinates.
inline void include_denominators(Integer& common, std::span<const Rational> coordinates) {
  for (const Rational& c : coordinates)
    if (const mpz_srcptr below = mpq_denref(c.backend().data());
        mpz_divisible_p(common.backend().data(), below) == 0)
      mpz_lcm(common.backend().data(), common.backend().data(), below);
}

/// The least positive integer that makes all coordinates of the elements whole.
template <class Range>
Integer common_denominator(const Range& elements) {
  Integer common = 1;
  for (const auto& a : elements) include_denominators(common, coordinates_of(a));
  return common;
}

/// A norm on the polynomials in the field's generator t: the sum of the |c[i]| r^i. That of a sum
/// or product is at most the sum or product of the norms. In general r is so large that reducing
/// t^n by the minimal polynomial raises no norm. For a root of unity r is 1, and reduction waits
/// until the end. @pre is_liftable(k)
class Heights {
 public:
  explicit Heights(const Rationals& /*k*/) {}
  explicit Heights(const NumberField& k) {
    std::vector<Integer> f;
    for (const Rational& c : k.modulus()) f.push_back(numerator(c));
    if (k.conductor() != 0) {
      raise_slack(f, k.conductor());
      return;
    }
    const auto suffices = [&](const Integer& r) {
      Integer excess = 1;
      for (std::size_t i = f.size() - 1; i-- > 0;) excess = excess * r - abs(f[i]);
      return excess >= 0;
    };
    while (!suffices(radius_)) radius_ += 1 + radius_ / 8;
  }

  /// Of scale times the element. @pre That has whole coordinates.
  [[nodiscard]] Integer norm(std::span<const Rational> a, const Integer& scale) const {
    Integer sum;
    Integer factor;
    for (std::size_t i = a.size(); i-- > 0;) {
      if (radius_ != 1) sum *= radius_;
      if (a[i].is_zero()) continue;
      const mpq_srcptr c = a[i].backend().data();
      mpz_divexact(factor.backend().data(), scale.backend().data(), mpq_denref(c));
      (mpq_sgn(c) > 0 ? mpz_addmul : mpz_submul)(sum.backend().data(), factor.backend().data(),
                                                 mpq_numref(c));
    }
    return sum;
  }

  /// The sum of the norms.
  template <class Range>
  [[nodiscard]] Integer total(const Range& elements, const Integer& scale) const {
    Integer sum;
    for (const auto& a : elements) sum += norm(coordinates_of(a), scale);
    return sum;
  }

  /// A modulus above this determines the coordinates of a whole element with at most this norm.
  [[nodiscard]] Integer modulus_for(const Integer& bound) const { return 2 * slack_ * bound; }

 private:
  /// To the largest coordinate of a power of the root of unity.
  void raise_slack(const std::vector<Integer>& f, std::uint64_t order) {
    std::vector<Integer> c(f.size() - 1);
    c.back() = 1;
    for (std::uint64_t e = c.size(); e < order; ++e) {
      const Integer top = c.back();
      for (std::size_t i = c.size(); i-- > 0;) {
        c[i] = (i == 0 ? Integer{} : c[i - 1]) - top * f[i];
        if (abs(c[i]) > slack_) slack_ = abs(c[i]);
      }
    }
  }

  Integer radius_ = 1;
  Integer slack_ = 1;
};

}  // namespace invar::detail
