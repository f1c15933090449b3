#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <type_traits>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/field/concepts.hpp>
#include <invar/field/detail/modular.hpp>

// The integers modulo a prime.
namespace invar {
namespace detail {

template <std::uint64_t P>
using ResidueWord =
    std::conditional_t<(P >> 16) == 0, std::uint16_t,
                       std::conditional_t<(P >> 32) == 0, std::uint32_t, std::uint64_t>>;

template <std::uint64_t P, class Word>
concept SupportedPrime = P == dynamic || (P <= limits::prime && P <= Word(-1) && is_prime(P));

/// A number that needs no test.
struct KnownPrime {
  std::uint64_t value;
};

constexpr KnownPrime checked_prime(std::uint64_t p, std::uint64_t limit) {
  check_limit("the prime", p, limit);
  if (!is_prime(p)) throw InputError{std::to_string(p) + " is not a prime"};
  return {p};
}

}  // namespace detail

/// The integers modulo a prime up to 2^62: PrimeField<32003>{}, or PrimeField<>{p} for a prime
/// chosen at run time. Elements are 0, ..., p - 1, stored in a Word.
template <std::uint64_t P = dynamic, std::unsigned_integral Word = detail::ResidueWord<P>>
requires detail::SupportedPrime<P, Word>
class PrimeField {
 public:
  using value_type = Word;
  static constexpr bool is_finite = true;
  static constexpr bool is_residue_field = true;

  constexpr PrimeField() requires(P != dynamic) = default;
  /// @throws InputError if p is no prime, or too large.
  constexpr explicit PrimeField(std::uint64_t p) requires(P == dynamic)
      : PrimeField{detail::checked_prime(p, sizeof(Word) == 8 ? limits::prime : Word(-1))} {}
  /// For the library's own constructions.
  constexpr explicit PrimeField(detail::KnownPrime p) requires(P == dynamic)
      : p_{p.value},
        reciprocal_{(p_ >> 32) == 0 ? ~std::uint64_t{0} / p_ : detail::wide_reciprocal(p_)} {}

  [[nodiscard]] constexpr std::uint64_t characteristic() const { return P == dynamic ? p_ : P; }
  [[nodiscard]] constexpr std::size_t degree() const { return 1; }
  [[nodiscard]] constexpr Word generator() const { return 1; }

  [[nodiscard]] constexpr Word from_int(std::int64_t n) const {
    const auto p = static_cast<std::int64_t>(characteristic());
    if (n < 0 || n >= p) n = (n % p + p) % p;
    return static_cast<Word>(n);
  }
  [[nodiscard]] constexpr Word add(Word a, Word b) const {
    const std::uint64_t sum = std::uint64_t{a} + b;
    return static_cast<Word>(sum >= characteristic() ? sum - characteristic() : sum);
  }
  [[nodiscard]] constexpr Word sub(Word a, Word b) const {
    return static_cast<Word>((a < b ? characteristic() : 0) + a - b);
  }
  [[nodiscard]] constexpr Word mul(Word a, Word b) const {
    if (sizeof(Word) == 8 && (characteristic() >> 32) != 0)
      return static_cast<Word>(
          detail::wide_residue(detail::Wide{a} * b, characteristic(), reciprocal_));
    const std::uint64_t product = std::uint64_t{a} * b;
    if constexpr (P != dynamic) return static_cast<Word>(product % P);
    // Barrett: the quotient is short by at most one.
    const auto quotient = static_cast<std::uint64_t>((detail::Wide{product} * reciprocal_) >> 64);
    const std::uint64_t rest = product - quotient * p_;
    return static_cast<Word>(rest >= p_ ? rest - p_ : rest);
  }
  [[nodiscard]] constexpr Word inv(Word a) const {
    assert(a != 0);
    return static_cast<Word>(detail::inv_mod(a, characteristic()));
  }

  [[nodiscard]] std::string to_string(Word a) const { return std::to_string(a); }
  [[nodiscard]] std::string name() const { return "GF(" + std::to_string(characteristic()) + ")"; }
  friend constexpr bool operator==(const PrimeField&, const PrimeField&) = default;

 private:
  std::uint64_t p_ = P;
  std::uint64_t reciprocal_ = P == dynamic ? 0 : detail::wide_reciprocal(P);
};

namespace detail {
/// The field of the fast modular methods: a run-time prime below 2^16.
using SmallField = PrimeField<dynamic, std::uint16_t>;
}  // namespace detail

}  // namespace invar
