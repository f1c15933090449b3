#pragma once

#include <concepts>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

#include <invar/field/radicals.hpp>
#include <invar/field/rationals.hpp>

// Elements that know their field, so that formulas can be written with operators.
namespace invar {

/// An element with its field. It is for writing down input, as in FieldNumber i{k,
/// root_of_unity(k, 4)} and then (1 + i)/2; the algorithms take the bare value(). Operators throw
/// InputError on numbers of different fields, and on a division by zero.
template <Field F>
class FieldNumber {
 public:
  /// An integer or a fraction, or else an element of the field.
  template <RationalNumber S>
  FieldNumber(const F& k, const S& number) : k_{k}, value_{detail::element_of(k, number)} {}
  FieldNumber(const F& k, Element<F> element) requires(!RationalNumber<Element<F>>)
      : k_{k}, value_{std::move(element)} {}

  [[nodiscard]] const F& field() const { return k_; }
  [[nodiscard]] const Element<F>& value() const { return value_; }

  friend FieldNumber operator-(const FieldNumber& a) { return {a.k_, negate(a.k_, a.value_)}; }
  friend FieldNumber operator+(const FieldNumber& a, const FieldNumber& b) {
    return {a.k_, a.k_.add(a.value_, a.operand(b))};
  }
  friend FieldNumber operator-(const FieldNumber& a, const FieldNumber& b) {
    return {a.k_, a.k_.sub(a.value_, a.operand(b))};
  }
  friend FieldNumber operator*(const FieldNumber& a, const FieldNumber& b) {
    return {a.k_, a.k_.mul(a.value_, a.operand(b))};
  }
  friend FieldNumber operator/(const FieldNumber& a, const FieldNumber& b) {
    if (is_zero(a.k_, a.operand(b))) throw InputError{"division by zero in " + field_name(a.k_)};
    return {a.k_, a.k_.mul(a.value_, a.k_.inv(b.value_))};
  }
  friend bool operator==(const FieldNumber& a, const FieldNumber& b) {
    return a.value_ == a.operand(b);
  }
  friend std::ostream& operator<<(std::ostream& out, const FieldNumber& a) {
    return out << a.k_.to_string(a.value_);
  }

 private:
  [[nodiscard]] const Element<F>& operand(const FieldNumber& other) const {
    detail::check_same_field(other.k_, k_, "a number is");
    return other.value_;
  }

  F k_;
  Element<F> value_;
};

template <Field F, RationalNumber S>
FieldNumber<F> operator+(const FieldNumber<F>& a, const S& s) {
  return a + FieldNumber<F>{a.field(), s};
}
template <Field F, RationalNumber S>
FieldNumber<F> operator+(const S& s, const FieldNumber<F>& a) {
  return a + s;
}
template <Field F, RationalNumber S>
FieldNumber<F> operator-(const FieldNumber<F>& a, const S& s) {
  return a - FieldNumber<F>{a.field(), s};
}
template <Field F, RationalNumber S>
FieldNumber<F> operator-(const S& s, const FieldNumber<F>& a) {
  return -a + s;
}
template <Field F, RationalNumber S>
FieldNumber<F> operator*(const FieldNumber<F>& a, const S& s) {
  return a * FieldNumber<F>{a.field(), s};
}
template <Field F, RationalNumber S>
FieldNumber<F> operator*(const S& s, const FieldNumber<F>& a) {
  return a * s;
}
template <Field F, RationalNumber S>
FieldNumber<F> operator/(const FieldNumber<F>& a, const S& s) {
  return a / FieldNumber<F>{a.field(), s};
}
template <Field F, RationalNumber S>
FieldNumber<F> operator/(const S& s, const FieldNumber<F>& a) {
  return FieldNumber<F>{a.field(), s} / a;
}
template <Field F, RationalNumber S>
bool operator==(const FieldNumber<F>& a, const S& s) {
  return a == FieldNumber<F>{a.field(), s};
}

/// @throws InputError for a negative power of zero.
template <Field F, std::integral I>
[[nodiscard]] FieldNumber<F> pow(const FieldNumber<F>& a, I exponent) {
  const auto count = static_cast<std::uint64_t>(exponent);
  if (std::cmp_less(exponent, 0)) return pow(1 / a, 0 - count);
  return {a.field(), power(a.field(), a.value(), count)};
}

}  // namespace invar
