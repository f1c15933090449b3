#pragma once

#include <cassert>
#include <concepts>
#include <cstdint>
#include <string>

#include <boost/multiprecision/gmp.hpp>

#include <invar/core/detail/random.hpp>
#include <invar/core/error.hpp>
#include <invar/field/concepts.hpp>

// Integers and fractions of any size, and their images in other fields.
namespace invar {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

/// The field Q.
class Rationals {
 public:
  using value_type = Rational;

  [[nodiscard]] constexpr std::uint64_t characteristic() const { return 0; }
  [[nodiscard]] Rational from_int(std::int64_t n) const { return n; }
  [[nodiscard]] Rational from_integer(const Integer& n) const { return Rational{n}; }
  [[nodiscard]] Rational add(const Rational& a, const Rational& b) const { return a + b; }
  [[nodiscard]] Rational sub(const Rational& a, const Rational& b) const { return a - b; }
  [[nodiscard]] Rational mul(const Rational& a, const Rational& b) const { return a * b; }
  [[nodiscard]] Rational inv(const Rational& a) const {
    assert(!a.is_zero());
    return 1 / a;
  }
  [[nodiscard]] bool is_zero(const Rational& a) const { return a.is_zero(); }
  [[nodiscard]] std::string to_string(const Rational& a) const {
    const mpq_srcptr q = a.backend().data();
    if (mpz_cmp_ui(mpq_denref(q), 1) == 0 && mpz_fits_slong_p(mpq_numref(q)) != 0)
      return std::to_string(mpz_get_si(mpq_numref(q)));
    std::string text(mpz_sizeinbase(mpq_numref(q), 10) + mpz_sizeinbase(mpq_denref(q), 10) + 3, 0);
    mpq_get_str(text.data(), 10, q);
    text.resize(text.find('\0'));
    return text;
  }
  [[nodiscard]] std::string name() const { return "Q"; }
  friend constexpr bool operator==(const Rationals&, const Rationals&) = default;
};

namespace detail {

/// n modulo m, in [0, m).
inline std::uint64_t residue(const Integer& n, std::uint64_t m) {
  return mpz_fdiv_ui(n.backend().data(), m);
}

inline std::size_t bit_length(const Integer& n) { return mpz_sizeinbase(n.backend().data(), 2); }

inline Integer factorial(std::uint64_t n) {
  Integer result;
  mpz_fac_ui(result.backend().data(), n);
  return result;
}

inline Integer binomial(std::uint64_t n, std::uint64_t k) {
  Integer result;
  mpz_bin_uiui(result.backend().data(), n, k);
  return result;
}

}  // namespace detail

/// The image of an integer in any field.
template <Field F>
[[nodiscard]] Element<F> from_integer(const F& k, const Integer& n) {
  if constexpr (requires { k.from_integer(n); }) {
    return k.from_integer(n);
  } else {
    if (k.characteristic() != 0)
      return k.from_int(static_cast<std::int64_t>(detail::residue(n, k.characteristic())));
    constexpr std::int64_t base = std::int64_t{1} << 30;
    Element<F> result{};
    Element<F> scale = k.from_int(1);
    for (Integer rest = n; rest != 0; rest /= base) {
      result = k.add(result, k.mul(scale, k.from_int((rest % base).convert_to<std::int64_t>())));
      if (abs(rest) >= base) scale = k.mul(scale, k.from_int(base));
    }
    return result;
  }
}

/// @throws InputError if the characteristic divides the denominator.
template <Field F>
[[nodiscard]] Element<F> from_rational(const F& k, const Rational& q) {
  if constexpr (std::same_as<F, Rationals>) return q;
  if (denominator(q) == 1) return from_integer(k, numerator(q));
  const Element<F> below = from_integer(k, denominator(q));
  if (is_zero(k, below))
    throw InputError{q.str() + " does not exist in characteristic " +
                     std::to_string(k.characteristic())};
  return k.mul(from_integer(k, numerator(q)), k.inv(below));
}

/// What every field takes in a formula: an integer of any size, or a Rational.
template <class S>
concept RationalNumber = std::integral<S> || std::same_as<S, Integer> || std::same_as<S, Rational>;

namespace detail {

template <Field F, RationalNumber S>
Element<F> element_of(const F& k, const S& s) {
  if constexpr (std::same_as<S, Rational>)
    return from_rational(k, s);
  else
    return from_integer(k, Integer{s});
}

}  // namespace detail

/// The name of a field as the command spells it; fields without a name() are called K.
template <Field F>
[[nodiscard]] std::string field_name(const F& k) {
  if constexpr (requires { k.name(); })
    return k.name();
  else
    return "K";
}

namespace detail {

/// Fields without an == are taken to agree.
template <Field F>
void check_same_field(const F& given, const F& wanted, const std::string& what) {
  if constexpr (std::equality_comparable<F>)
    if (given != wanted)
      throw InputError{what + " over " + field_name(given) + ", not " + field_name(wanted)};
}

template <FiniteField F>
Integer field_size(const F& k) {
  return pow(Integer{k.characteristic()}, static_cast<unsigned>(k.degree()));
}

template <Field F>
Element<F> big_power(const F& k, const Element<F>& a, const Integer& exponent) {
  Element<F> result = k.from_int(1);
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    result = k.mul(result, result);
    if (bit_test(exponent, static_cast<unsigned>(bit))) result = k.mul(result, a);
  }
  return result;
}

/// Uniform in a finite field; elsewhere an integer of at most `bound` in size.
template <Field F>
Element<F> random_element(const F& k, Random& random, std::int64_t bound = 1 << 15) {
  if constexpr (ResidueField<F>) {
    return static_cast<Element<F>>(random.below(k.characteristic()));
  } else if constexpr (FiniteField<F>) {
    Element<F> result{};
    for (std::size_t i = 0; i < k.degree(); ++i)
      result = k.add(k.mul(result, k.generator()),
                     k.from_int(static_cast<std::int64_t>(random.below(k.characteristic()))));
    return result;
  } else {
    return k.from_int(random.between(-bound, bound));
  }
}

}  // namespace detail
}  // namespace invar
