#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/reduction.hpp>

// The accumulator behind every lifting: from residues to integers and fractions.
namespace invar::detail {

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
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const std::uint64_t old = values_[i].is_zero() ? 0 : residue(values_[i], p);
      if (old != residues[i])
        mpz_addmul_ui(values_[i].backend().data(), modulus_.backend().data(),
                      mul_mod(residues[i] + (residues[i] < old ? p : 0) - old, scale, p));
    }
    modulus_ *= p;
  }

  /// The integers of least size with these residues.
  [[nodiscard]] std::vector<Integer> integers() && {
    const Integer half = modulus_ / 2;
    for (Integer& value : values_)
      if (value > half) value -= modulus_;
    return std::move(values_);
  }

  /// The fractions behind so many values from the first on. Neighbours share most of their
  /// denominator, so few need Euclid's algorithm. With `spare` bits a fraction is believed if it is
  /// so much shorter than the modulus, however unbalanced. With none it is the one of
  /// reconstruct_rational, and the caller must test it.
  [[nodiscard]] std::optional<std::vector<Rational>> fractions(std::size_t first, std::size_t count,
                                                               std::size_t spare,
                                                               const Run& run) const {
    const std::size_t bits = bit_length(modulus_);
    const std::size_t room = spare == 0 ? (bits - 2) / 2 : bits - std::min(bits, spare);
    std::vector<std::pair<Integer, std::size_t>> numerators;
    std::vector<Integer> denominators{1};
    for (const Integer& value : std::span{values_}.subspan(first, count)) {
      if (numerators.size() % 64 == 63) run.check();
      Integer scaled = value;
      if (denominators.size() > 1 && !value.is_zero()) (scaled *= denominators.back()) %= modulus_;
      if (bit_length(scaled) > room) scaled -= modulus_;
      if (bit_length(scaled) > room) {
        const std::optional<Rational> q = spare == 0
                                              ? reconstruct_rational(value, modulus_)
                                              : short_fraction(scaled + modulus_, spare, run);
        if (!q) return {};
        Integer common = spare == 0 ? lcm(denominators.back(), denominator(*q))
                                    : denominators.back() * denominator(*q);
        if (spare == 0 && bit_length(common) > room) common = denominator(*q);
        scaled = spare == 0 ? numerator(*q) * (common / denominator(*q)) : numerator(*q);
        denominators.push_back(std::move(common));
      }
      numerators.emplace_back(std::move(scaled), denominators.size() - 1);
    }
    std::vector<Rational> result(count);
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 64 == 63) run.check();
      if (numerators[i].first.is_zero()) continue;
      mpq_ptr q = result[i].backend().data();
      mpz_swap(mpq_numref(q), numerators[i].first.backend().data());
      if (numerators[i].second == 0) continue;
      mpz_set(mpq_denref(q), denominators[numerators[i].second].backend().data());
      mpq_canonicalize(q);
    }
    return result;
  }

 private:
  /// Stops Euclid's algorithm at its first huge quotient, which chance hardly gives.
  /// Source: Monagan, "Maximal quotient rational reconstruction" (2004).
  [[nodiscard]] std::optional<Rational> short_fraction(Integer rest, std::size_t spare,
                                                       const Run& run) const {
    const std::size_t bits = bit_length(modulus_);
    spare += std::bit_width(bits);
    Integer previous = modulus_;
    Integer previous_factor = 0;
    Integer factor = 1;
    std::size_t steps = 0;
    for (Integer quotient; rest != 0; rest.swap(previous), factor.swap(previous_factor)) {
      if (steps++ % 1024 == 0) run.check();
      if (bit_length(rest) + bit_length(factor) + spare <= bits && gcd(rest, factor) == 1)
        return Rational{rest} / factor;
      mpz_tdiv_qr(quotient.backend().data(), previous.backend().data(), previous.backend().data(),
                  rest.backend().data());
      mpz_submul(previous_factor.backend().data(), quotient.backend().data(),
                 factor.backend().data());
    }
    return {};
  }

  Integer modulus_ = 1;
  std::vector<Integer> values_;
};

}  // namespace invar::detail
